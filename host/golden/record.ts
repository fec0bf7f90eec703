import type { Design } from "../core/design/design.js";
import { frameWidths } from "../core/design/frames.js";
import type { Engine } from "../engines/engine.js";
import { processTuned } from "../engines/tuned.js";
import { PolezeroError } from "../core/errors.js";
import { FILE_LIMITS } from "../recordings/limits.js";
import { toSamples } from "../core/scaling.js";
import { counted } from "../core/words.js";
import type { Counts, Samples } from "../core/samples.js";
import { formatGolden } from "./file.js";
import { ownTuning } from "./tuning.js";
import { revealingSignal } from "../analysis/measure/signal.js";

/** The input of a golden file that is given none. By default it is long enough for every tap to show. */
export function ownInput(design: Design, frames = defaultFrames(design)): Samples {
  const width = frameWidths(design).input;
  checkGoldenSize(design, frames * width);
  return toSamples(revealingSignal(frames, width), design.spec.format);
}

function defaultFrames({ steps, decimation, interpolation }: Design): number {
  let [memory, slowdown] = [0, 1];
  for (const step of steps) {
    const length = "taps" in step ? step.taps.length : "b" in step ? step.b.length : "length" in step ? step.length : 0;
    if (step.kind === "upsample") slowdown /= step.factor;
    memory += length * slowdown;
    if (step.kind === "downsample") slowdown *= step.factor;
  }
  return Math.ceil(Math.min(Math.max(1024, 4 * memory, (64 * decimation) / interpolation), 2 ** 17));
}

export function checkGoldenSize(design: Design, inputValues: number): void {
  const { input, output } = frameWidths(design);
  const values =
    inputValues * (1 + (design.tunable.length + (output * design.interpolation) / design.decimation) / input);
  if (values > FILE_LIMITS.goldenSamples)
    throw new PolezeroError(
      `a golden file holds at most ${counted(FILE_LIMITS.goldenSamples, "sample")}, input and output together; ` +
        "take fewer with --frames",
    );
}

/** Runs the filter, and gives the golden file's text. `tuning` is as `processTuned` takes it. */
export async function recordGolden(
  engine: Engine,
  design: Design,
  input: Samples,
  tuning = ownTuning(design, input.length / frameWidths(design).input),
): Promise<{ text: string; output: Samples; counts: Counts }> {
  await engine.start(design);
  const output = await processTuned(engine, input, tuning);
  const counts = await engine.counts();
  return {
    text: formatGolden({ spec: design.spec, counts, input, tuning, output }, frameWidths(design)),
    output,
    counts,
  };
}
