// `NAME_self_test` makes a signal, filters it, and compares a hash of the result with that of the module's.
import { Filter } from "../../core/filter.js";
import type { Module } from "../../core/module.js";
import { bytesOf, type Counts, type Format, SAMPLE_ARRAYS, type Samples } from "../../core/samples.js";
import type { Constant } from "./constants.js";
import type { CType, Value } from "./numbers.js";
import type { Plan } from "./plan.js";
import { block, lines, paragraphs } from "./text.js";
import { bitsOfFloat, type Tuning } from "./tuning.js";

/**
 * The signal's ten parts. Floats have these exponents or the next: subnormal numbers, then a reset, then usual ones,
 * with a part that overflows and has NaN. Fixed-point samples are shifted right by these.
 */
const LEVELS: Record<Format, number[]> = {
  f64: [0, 1021, 1021, 1021, 1000, 1021, 1021, 2046, 1021, 1021],
  f32: [0, 125, 125, 125, 110, 125, 125, 254, 125, 125],
  q31: [24, 2, 2, 2, 12, 2, 0, 0, 2, 2],
  q15: [28, 18, 18, 18, 24, 18, 16, 16, 18, 18],
};
/** Of one part, for most filters. The nine after the reset then pass two flushes. */
const USUAL_FRAMES = 65;
/** Of one part. It bounds the time that baking takes. */
const MOST_SAMPLES = 2 ** 17;
/**
 * A steady start runs only once after a reset, and one wrongly rounded operation in it changes the output of about one
 * start in five. So a filter that has such starts takes the signal this many more times, with a reset before each part.
 */
const RESTARTING_PASSES = 3;
/** FNV-1a */
const [HASH_START, HASH_PRIME] = [0x811c9dc5, 0x01000193];

function hashed(hash: number, bytes: Uint8Array): number {
  for (const byte of bytes) hash = Math.imul(hash ^ byte, HASH_PRIME) >>> 0;
  return hash;
}

function bytesOfValues(values: Value[], type: CType): Uint8Array {
  const arrays = {
    double: Float64Array,
    float: Float32Array,
    int32_t: Int32Array,
    uint32_t: Uint32Array,
    int16_t: Int16Array,
  };
  return new Uint8Array(
    (type === "int64_t" ? BigInt64Array.from(values.map(BigInt)) : new arrays[type](values.map(Number))).buffer,
  );
}

interface Lengths {
  /** In one call. Five frames take a kernel for four and a kernel for one. */
  frames: number;
  /** In one part of the signal. */
  calls: number;
  /** The passes over the signal that come before the last, and only test the starts. */
  restartingPasses: number;
}

function lengthsOf({ inputWidth, design, steadyStart, chain }: Plan): Lengths {
  const { interpolation, decimation } = design;
  const frames = inputWidth * interpolation <= 8 ? 5 : 1;
  const wanted = Math.max(USUAL_FRAMES, Math.ceil((2 * decimation) / interpolation));
  const hasStarts = steadyStart || chain.links.some(({ starts }) => starts.length > 0);
  return {
    frames,
    calls: Math.ceil(Math.min(wanted, MOST_SAMPLES / (inputWidth * interpolation)) / frames),
    restartingPasses: hasStarts ? RESTARTING_PASSES : 0,
  };
}

/** The C of `fill`. */
function sampleText(format: Format): string {
  if (format === "q15" || format === "q31")
    return `input[k] = ${format === "q15" ? "(int16_t)((int32_t)seed >> levels[part])" : "(int32_t)seed >> levels[part]"};`;
  const [bits, value] =
    format === "f32"
      ? ["uint32_t", "(seed & 0x80ffffff) + ((uint32_t)levels[part] << 23)"]
      : ["uint64_t", "(uint64_t)((seed & 0x801fffff) + ((uint32_t)levels[part] << 20)) << 32 | seed"];
  return `const ${bits} bits = ${value};
    memcpy(input + k, &bits, sizeof bits);`;
}

function fill(samples: Samples, format: Format, level: number, next: () => number): void {
  const words = new Uint32Array(samples.buffer, 0, samples.byteLength >> 2);
  for (let index = 0; index < samples.length; index++) {
    const seed = next();
    if (format === "f32") words[index] = (seed & 0x80ffffff) + (level << 23);
    else if (format === "f64") words.set([seed, (seed & 0x801fffff) + (level << 20)], 2 * index);
    else samples[index] = seed >> level;
  }
}

/** For each part after the second, a frequency for each stage: five in its range, one beyond each end, and NaN. */
function frequenciesOf({ ranges }: Tuning): number[][] {
  return [0.3, 1.1, 0.9, NaN, -0.1, 0.7, 0.1, 0.5].map((place) =>
    ranges.map(({ low, high }) => Math.fround(low + (high - low) * place)),
  );
}

function tuningText(tuning: Tuning): { table: string; calls: string } {
  const stages = tuning.ranges.length;
  const bits = frequenciesOf(tuning)
    .flat()
    .map((hz) => `0x${(Number.isNaN(hz) ? 0x7fc00000 : bitsOfFloat(hz)).toString(16)}`);
  return {
    table: `// As bits: within the range, beyond its ends, and NaN.
      static const uint32_t frequencies[] = {${bits.join(", ")}};\n`,
    calls: block(
      "for (unsigned index = 0; index < @TUNABLE_STAGES && part >= 2; index++)",
      `float hz;
      memcpy(&hz, &frequencies[${stages > 1 ? "@TUNABLE_STAGES * (part - 2) + index" : "part - 2"}], sizeof hz);
      @tune(&state, index, hz);`,
    ),
  };
}

function expectedOf(module: Module, plan: Plan, constants: Constant[]): Counts & { hash: number } {
  const { format } = plan.design.spec;
  const { frames, calls, restartingPasses } = lengthsOf(plan);
  const input = new SAMPLE_ARRAYS[format](frames * calls * plan.inputWidth);
  let seed = 1;
  let hash = constants.reduce((sum, { values, type }) => hashed(sum, bytesOfValues(values, type)), HASH_START);
  const filter = new Filter(module, plan.design);
  try {
    for (let pass = 0; pass <= restartingPasses; pass++) {
      for (const [part, level] of LEVELS[format].entries()) {
        if (pass < restartingPasses || part < 2) filter.reset();
        if (plan.tuning) frequenciesOf(plan.tuning)[part - 2]?.forEach((hz, index) => filter.tune(hz, index));
        fill(input, format, level, () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0));
        hash = hashed(hash, bytesOf(filter.process(input)));
      }
    }
    return { hash, ...filter.counts };
  } finally {
    filter.dispose();
  }
}

/** The C that makes one call's input, filters it and hashes the output. */
function callText(plan: Plan, frames: number): string {
  const { inputWidth, outputWidth, design, hasStep } = plan;
  return lines(
    block(
      `for (size_t k = 0; k < ${frames * inputWidth}; k++)`,
      "seed = seed * 1664525u + 1013904223u;",
      sampleText(design.spec.format),
    ),
    hasStep && frames > 1
      ? `if (call % 4) process(&state, input, output, ${frames});
        else for (size_t k = 0; k < ${frames}; k++) output[k] = step(&state, input[k]);
        hash = @hash(hash, output, sizeof *output, ${frames});`
      : `hash = @hash(hash, output, sizeof *output, ${outputWidth} * process(&state, input, output, ${frames}));`,
  );
}

/** The C of the loops in `expectedOf`. */
function signalText(plan: Plan, tuningCalls?: string): string {
  const { frames, calls, restartingPasses } = lengthsOf(plan);
  const pass = block(
    `for (unsigned part = 0; part < ${LEVELS[plan.design.spec.format].length}; part++)`,
    `if (${restartingPasses ? `pass < ${restartingPasses} || ` : ""}part < 2) @reset(&state);`,
    tuningCalls,
    block(`for (uint32_t call = 0; call < ${calls}; call++)`, callText(plan, frames)),
  );
  if (!restartingPasses) return pass;
  return lines(
    "// All passes but the last reset the filter before each part, so that every channel makes many steady starts.",
    block(`for (unsigned pass = 0; pass <= ${restartingPasses}; pass++)`, pass),
  );
}

export function selfTestOf(module: Module, plan: Plan): string {
  const { sample, inputWidth, outputWidth, design, chain } = plan;
  const { format } = design.spec;
  const { frames } = lengthsOf(plan);
  const constants = [...chain.constants, ...(plan.tuning?.constants ?? [])];
  const { hash, ...counts } = expectedOf(module, plan, constants);
  const tuning = plan.tuning && tuningText(plan.tuning);
  const checks = Object.entries(counts).map(([name, count]) => ` && state.${name} == ${count}`);
  const outputs = frames * design.interpolation * outputWidth;
  return paragraphs(
    `// FNV-1a, over each number's bytes from the lowest.
    static uint32_t @hash(uint32_t hash, const void *numbers, size_t size, size_t count) {
      const uint16_t one = 1, flip = *(const uint8_t *)&one ? 0 : (uint16_t)(size - 1);  // for big-endian chips
      for (size_t k = 0; k < size * count; k++) hash = (hash ^ ((const uint8_t *)numbers)[k ^ flip]) * 0x01000193u;
      return hash;
    }`,
    lines(
      "// Hashes the constants, then the output for noise at several levels. The module gave the values at the end.",
      block(
        "bool @self_test(void)",
        `// Calls go through volatile pointers, or the compiler could test an inlined copy that rounds differently.
        size_t (*volatile process)(@state *, const ${sample} *, ${sample} *, size_t) = @process;`,
        plan.hasStep && frames > 1 && `${sample} (*volatile step)(@state *, ${sample}) = @step;`,
        `static const uint16_t levels[] = {${LEVELS[format].join(", ")}};  // ${format.startsWith("f") ? "exponents" : "shifts"}
        ${tuning?.table ?? ""}@state state;
        ${sample} input[${frames * inputWidth}], output[${outputs}];
        uint32_t seed = 1, hash = 0x${HASH_START.toString(16)};`,
        constants.map(
          ({ name, type, values, isArray }) =>
            `hash = @hash(hash, ${isArray ? "" : "&"}${name}, sizeof(${type}), ${values.length});`,
        ),
        signalText(plan, tuning?.calls),
        `return hash == 0x${hash.toString(16).padStart(8, "0")}${checks.join("")};`,
      ),
    ),
  );
}
