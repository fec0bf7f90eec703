import type { Design } from "../core/design/design.js";
import { frameWidths } from "../core/design/frames.js";
import { type Engine, SelfTestError } from "../engines/engine.js";
import { processTuned } from "../engines/tuned.js";
import { PolezeroError } from "../core/errors.js";
import { counted, numberText } from "../core/words.js";
import { SAMPLE_ARRAYS, type Format, type Samples } from "../core/samples.js";
import type { Golden } from "./file.js";
import { checkGoldenSize } from "./record.js";

const EDITED = "the spec was changed after the file was recorded";

/** How the engine's output differs from the golden file's, if it does. `design` is made anew from its spec. */
export async function replayGolden(engine: Engine, design: Design, golden: Golden): Promise<string | undefined> {
  const input = SAMPLE_ARRAYS[design.spec.format].from(golden.input);
  const misfit = misfitOf(input, golden, design);
  if (misfit && golden.specIsIntact) throw new PolezeroError(misfit);
  if (misfit) return `${EDITED}: ${misfit}`;

  checkGoldenSize(design, input.length);
  const selfTestFailure = await engine.start(design).catch((error: unknown) => {
    // The replay goes on, since it can say where the bits differ.
    if (error instanceof SelfTestError) return error.message;
    throw error;
  });
  let difference = compareSamples(golden.output, await processTuned(engine, input, golden.tuning), design);
  const counts = await engine.counts();
  for (const kind of ["held", "clipped", "limited"] as const)
    if (counts[kind] !== golden.counts[kind])
      difference ??= `expected ${counted(golden.counts[kind], kind === "limited" ? "limited tuning" : `${kind} sample`)}, got ${counts[kind]}`;
  return [difference, selfTestFailure, !golden.specIsIntact && EDITED].filter(Boolean).join("; ") || undefined;
}

function misfitOf(input: Samples, golden: Golden, design: Design): string | undefined {
  const width = frameWidths(design).input;
  if (input.length % width)
    return `input has ${counted(input.length, "value")}, which are not whole frames of ${width}`;
  const [frames, stages] = [input.length / width, design.tunable.length];
  if (golden.tuning && golden.tuning.length !== frames * stages)
    return (
      `tuning has ${counted(golden.tuning.length, "value")}, but there are ${counted(frames, "frame")} ` +
      `and ${counted(stages, "tunable stage")}`
    );
  const index = input.findIndex((sample, at) => !Object.is(sample, golden.input[at]));
  if (index >= 0)
    return `input[${index}] is ${numberText(golden.input[index])}, which ${design.spec.format} cannot hold`;
  return undefined;
}

function compareSamples(expected: ArrayLike<number>, actual: Samples, design: Design): string | undefined {
  const shared = Math.min(expected.length, actual.length);
  let [first, count] = [-1, 0];
  for (let index = 0; index < shared; index++)
    if (!Object.is(expected[index], actual[index]) && count++ === 0) first = index;
  if (!count)
    return expected.length === actual.length
      ? undefined
      : `expected ${counted(expected.length, "output value")}, got ${actual.length}`;

  const width = frameWidths(design).output;
  const lane = first % width;
  const channel = design.complexOutput ? `${lane >> 1} (${lane % 2 ? "im" : "re"})` : lane;
  return (
    `first at frame ${Math.floor(first / width)}, channel ${channel}: ` +
    `expected ${numberText(expected[first])}, got ${numberText(actual[first])}, ` +
    `${distance(expected[first], actual[first], design.spec.format)}; ${count} of ${counted(shared, "value")} differ`
  );
}

/** In units of the last place: how many steps between neighbouring samples of the format lead from one to the other. */
function distance(expected: number, actual: number, format: Format): string {
  if (Number.isNaN(expected) || Number.isNaN(actual)) return "no distance in ULP";
  const rank = (value: number): bigint => {
    const samples = SAMPLE_ARRAYS[format].of(Math.abs(value));
    if (samples instanceof Float64Array) return new BigInt64Array(samples.buffer)[0] * (value < 0 ? -1n : 1n);
    if (samples instanceof Float32Array) return BigInt(new Int32Array(samples.buffer)[0] * Math.sign(value));
    return BigInt(Math.round(Math.max(-(2 ** 53), Math.min(2 ** 53, value))));
  };
  const steps = rank(expected) - rank(actual);
  if (steps === 0n) return expected === actual ? "0 ULP apart, but of opposite sign" : "less than 1 ULP apart";
  return `${steps < 0n ? -steps : steps} ULP apart`;
}
