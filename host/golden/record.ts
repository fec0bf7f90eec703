import type { Design } from "../design/design.js";
import type { Engine } from "../engines/engine.js";
import { PolezeroError } from "../errors.js";
import { FILE_LIMITS } from "../io/limits.js";
import { toSamples } from "../io/scaling.js";
import { counted } from "../io/words.js";
import type { Counts, Samples } from "../samples.js";
import { formatGolden } from "./file.js";
import { frameWidths } from "./frames.js";
import { revealingSignal } from "./signal.js";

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
  const values = inputValues * (1 + ((output / input) * design.interpolation) / design.decimation);
  if (values > FILE_LIMITS.goldenSamples)
    throw new PolezeroError(
      `a golden file holds at most ${counted(FILE_LIMITS.goldenSamples, "sample")}, input and output together; ` +
        "take fewer with --frames",
    );
}

/** Runs the filter, and gives the golden file's text. */
export async function recordGolden(
  engine: Engine,
  design: Design,
  input: Samples,
): Promise<{ text: string; output: Samples; counts: Counts }> {
  await engine.start(design);
  const output = await engine.process(input);
  const counts = await engine.counts();
  return { text: formatGolden({ spec: design.spec, counts, input, output }, frameWidths(design)), output, counts };
}
