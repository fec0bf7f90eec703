// Writes the entry file of a baked module. It holds no logic: it gives the library's driver and kernels a setup and
// steps whose fields are constants, and the compiler does the rest. `assembly/runtime/driver.ts` says what they need.
import { Arithmetic, BlockFlag } from "../../../assembly/abi/constants.js";
import { StepFlag, StepKind } from "../../../assembly/abi/kernels.js";
import { KERNELS } from "../../core/kernels/index.js";
import type { StepRecord } from "../../core/kernels/records.js";
import type { Setup } from "./setup.js";

const IMPORTS = `import { createWith } from "./create";
import { processWith, resetWith } from "../runtime/driver";
import * as kernels from "../runtime/kernel-table";
import { framesAfter } from "../runtime/passes";
export { memoryBase as pz_memory_base } from "../support/memory";`;

const EXPORTS = `export function pz_size(spec: usize): i32 { return changetype<Setup>(0).bytes; }
export function pz_create(buffer: usize, length: u32, spec: usize): i32 { return createWith<Setup>(buffer, length); }
export function pz_reset(filter: usize): i32 { return resetWith<Setup>(filter); }
export function pz_process(filter: usize, input: usize, output: usize, frames: i32): i32 {
  return processWith<Setup>(filter, input, output, frames);
}`;

const TUNE = `import { tuneWith } from "../runtime/tune";
export function pz_tune(filter: usize, index: i32, hertz: f32): i32 { return tuneWith<Setup>(filter, index, hertz); }`;

const PASSED = "source: usize, target: usize, count: u32";

function constants(fields: Record<string, number>): string {
  return Object.entries(fields)
    .map(([name, value]) => `@inline get ${name}(): ${value < 0 ? "i32" : "u32"} { return ${value}; }`)
    .join("\n");
}

/** Bit patterns, so that no parser rounds them. */
function words(values: DataView, bytes: 4 | 8): string[] {
  return Array.from({ length: values.byteLength / bytes }, (_, index) =>
    bytes === 4 ? values.getUint32(4 * index, true) : values.getBigUint64(8 * index, true),
  ).map((word) => `0x${word.toString(16)}`);
}

const sectionFieldsOf = (step: StepRecord): readonly string[] => KERNELS[step.kind as StepKind].sectionFields ?? [];

/** The type in which the kernels hold an arithmetic's numbers. */
function numberOf({ fields }: Setup): "f64" | "f32" | "i64" {
  return fields.arithmetic === Arithmetic.f64 ? "f64" : fields.arithmetic === Arithmetic.f32 ? "f32" : "i64";
}

/** Kernels take sections as constants; only a steady start reads them from memory. */
export function needsTable(step: StepRecord, { fields }: Setup): boolean {
  const primed = fields.flags & BlockFlag.steadyStart || step.flags & StepFlag.startsItself;
  return step.values.byteLength > 0 && (!sectionFieldsOf(step).length || Boolean(primed));
}

/** The "address" of a section is its index. */
function sectionClass(step: StepRecord, name: string, setup: Setup): string {
  const number = numberOf(setup);
  const bytes = number === "f32" ? 4 : 8;
  const literal = (word: string): string =>
    number === "i64" ? `<i64><u64>${word}` : `reinterpret<${number}>(<u${8 * bytes}>${word})`;
  const getters = sectionFieldsOf(step).map((field, place, { length }) => {
    const choices = words(step.values, bytes)
      .filter((_, at) => at % length === place)
      .map((word, at) => `changetype<usize>(this) == ${at} ? ${literal(word)} : `);
    return `@inline get ${field}(): ${number} { return ${choices.join("")}0; }`;
  });
  return `@unmanaged class ${name} {\n${getters.join("\n")}\n}`;
}

function stepClass(step: StepRecord, index: number, setup: Setup): string {
  const { values, ...fields } = step;
  return `const TABLE${index}: usize = ${needsTable(step, setup) ? `memory.data<u64>([${words(values, 8)}])` : 0};
${sectionClass(step, `Section${index}`, setup)}
@unmanaged class Step${index} {
${constants(fields)}
@inline get isBaked(): bool { return true; }
@inline get values(): usize { return TABLE${index}; }
@inline section<C>(index: u32): Section${index} { return changetype<Section${index}>(index); }
@inline withKernel<A, W>(filter: usize, ${PASSED}): u32 {
return changetype<A>(0).apply<kernels.${StepKind[step.kind]}, Step${index}, W>(this, filter, source, target, count);
}
}`;
}

function setupClass(setup: Setup): string {
  const { fields, gain, steps } = setup;
  const step = (index: number): string => `changetype<Step${index}>(0)`;
  const each = (line: (index: number) => string): string => steps.map((_, index) => line(index)).join("\n");
  const last = steps.length - 1;
  return `@unmanaged class Setup {
${constants(fields)}
@inline get handle(): usize { return changetype<usize>(this); }
@inline get maySteadyStart(): bool { return ${Boolean(fields.flags & BlockFlag.steadyStart)}; }
@inline get gain(): f64 { return reinterpret<f64>(<u64>${words(new DataView(Float64Array.of(gain).buffer), 8)}); }
@inline get firstStep(): Step0 { return ${step(0)}; }
@inline get finalStep(): Step${last} { return ${step(last)}; }
@inline withNumber<A>(${PASSED}): u32 {
return changetype<A>(0).withNumber<Setup, ${numberOf(setup)}>(this.handle, source, target, count);
}
@inline eachStep<A, W>(${PASSED}): u32 {
${each((index) => `count = changetype<A>(0).visit<Step${index}, W>(${step(index)}, this.handle, source, target, count);`)}
return count;
}
@inline onlyStep<A, W>(${PASSED}): u32 { return ${fields.fused ? "this.eachStep<A, W>(source, target, count)" : "count"}; }
outputFrames(count: u32): u64 {
let frames = <u64>count;
${each((index) => `frames = framesAfter<Step${index}>(${step(index)}, this.handle, frames);`)}
return frames;
}
}`;
}

export function sourceOf(setup: Setup): string {
  const steps = setup.steps.map((step, index) => stepClass(step, index, setup));
  return [IMPORTS, ...steps, setupClass(setup), EXPORTS, setup.fields.flags & BlockFlag.tunable ? TUNE : ""].join("\n");
}
