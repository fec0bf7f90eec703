// Writes the entry file of a baked module. It holds no arithmetic: it gives the library's generic kernels classes
// whose fields are constants, and the compiler does the rest.
import { Arithmetic, BlockFlag, StepFlag, StepKind } from "../../assembly/abi/constants.js";
import type { StepRecord } from "../design/records.js";
import type { Plan } from "./plan.js";

const IMPORTS = `import { createWith } from "./create";
import { runBlock } from "../filters/cascade";
import { runFrame } from "../filters/cascade-frame";
import { framesAfter, primeStep, runStep, tidyStep } from "../runtime/dispatch";
import { processWith, resetWith } from "../runtime/driver";
import { intake } from "../runtime/intake";
import { outlet } from "../runtime/outlet";
export { memoryBase as pz_memory_base } from "../support/memory";`;

const EXPORTS = `export function pz_size(spec: usize): i32 { return changetype<Plan>(0).bytes; }
export function pz_create(buffer: usize, length: u32, spec: usize): i32 { return createWith<Plan>(buffer, length); }
export function pz_reset(filter: usize): i32 { return resetWith<Plan>(filter); }
export function pz_process(filter: usize, input: usize, output: usize, frames: i32): i32 {
  return processWith<Plan>(filter, input, output, frames);
}`;

function constants(fields: Record<string, number>): string {
  return Object.entries(fields)
    .map(([name, value]) => `@inline get ${name}(): u32 { return ${value}; }`)
    .join("\n");
}

/** Bit patterns, so that no parser rounds them. */
function words(values: DataView, bytes: 4 | 8): string[] {
  return Array.from({ length: values.byteLength / bytes }, (_, index) =>
    bytes === 4 ? values.getUint32(4 * index, true) : values.getBigUint64(8 * index, true),
  ).map((word) => `0x${word.toString(16)}`);
}

/** A cascade's kernels take their values as constants; only a steady start reads them from memory. */
export function needsTable(step: StepRecord, { fields }: Plan): boolean {
  const primed = fields.flags & BlockFlag.steadyStart || step.flags & StepFlag.startsItself;
  return step.values.byteLength > 0 && (step.kind !== StepKind.Cascade || Boolean(primed));
}

function stepClass(step: StepRecord, index: number, plan: Plan): string {
  const { values, ...fields } = step;
  const arithmetic = Arithmetic[plan.fields.arithmetic];
  const bytes = arithmetic === "f32" ? 4 : 8;
  const literal = (word: string): string =>
    arithmetic === "i64" ? `<i64><u64>${word}` : `reinterpret<${arithmetic}>(<u${8 * bytes}>${word})`;
  const literals = step.kind === StepKind.Cascade ? words(values, bytes).map(literal) : [];
  // The "address" of a section is its index.
  const coefficient = (name: string, place: number): string => {
    const choices = literals
      .filter((_, at) => at % 5 === place)
      .map((value, at) => `changetype<usize>(this) == ${at} ? ${value} : `);
    return `@inline get ${name}(): ${arithmetic} { return ${choices.join("")}0; }`;
  };
  return `const TABLE${index}: usize = ${needsTable(step, plan) ? `memory.data<u64>([${words(values, 8)}])` : 0};
@unmanaged class Section${index} {
${["b0", "b1", "b2", "a1", "a2"].map(coefficient).join("\n")}
}
@unmanaged class Step${index} {
${constants(fields)}
@inline get isBaked(): bool { return true; }
@inline get values(): usize { return TABLE${index}; }
@inline section<W>(index: u32): Section${index} { return changetype<Section${index}>(index); }
}`;
}

function planClass({ fields, gain, steps }: Plan): string {
  const number = Arithmetic[fields.arithmetic];
  const each = (line: (type: string, step: string) => string): string =>
    steps.map((_, index) => line(`Step${index}`, `changetype<Step${index}>(0)`)).join("\n");
  const stepByStep = `${steps[0].reads ? "" : `intake<Plan, ${number}>(this.handle, input, frames);`}
${each((type, step) => `frames = runStep<Plan, ${type}, ${number}>(${step}, this.handle, input, output, frames);`)}
${steps.at(-1)!.writes ? "" : `outlet<Plan, ${number}>(this.handle, output, frames);`}`;
  return `@unmanaged class Plan {
${constants(fields)}
@inline get handle(): usize { return changetype<usize>(this); }
@inline get maySteadyStart(): bool { return ${Boolean(fields.flags & BlockFlag.steadyStart)}; }
@inline get gain(): f64 { return reinterpret<f64>(<u64>${words(new DataView(Float64Array.of(gain).buffer), 8)}); }
outputFrames(count: u32): u64 {
let frames = <u64>count;
${each((type, step) => `frames = framesAfter<${type}>(${step}, this.handle, frames);`)}
return frames;
}
@inline runFrame(input: usize, output: usize): void {
${fields.fused ? `runFrame<Step0, ${number}>(changetype<Step0>(0), this.handle, input, output);` : ""}
}
@inline runChunk(input: usize, output: usize, frames: u32): u32 {
${fields.fused ? `runBlock<Step0, ${number}>(changetype<Step0>(0), this.handle, input, output, frames);` : stepByStep}
return frames;
}
@inline prime(frame: usize): void {
intake<Plan, ${number}>(this.handle, frame, 1);
${each((type, step) => `primeStep<${type}, ${number}>(${step}, this.handle, this.handle + this.work);`)}
}
@inline tidy(): void {
${each((type, step) => `tidyStep<${type}, ${number}>(${step}, this.handle);`)}
}
}`;
}

export function sourceOf(plan: Plan): string {
  return [IMPORTS, ...plan.steps.map((step, index) => stepClass(step, index, plan)), planClass(plan), EXPORTS].join(
    "\n",
  );
}
