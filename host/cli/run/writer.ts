import type { Design } from "../../design/design.js";
import { PolezeroError } from "../../errors.js";
import { isStandardOutput, type Output } from "../../io/output.js";
import type { ChosenRate } from "../../io/rate.js";
import type { OutputShape, Recording, RecordingWriter } from "../../io/recording.js";
import { tableWriter } from "../../io/table/writer.js";
import { wavWriter } from "../../io/wav/writer.js";
import { lackOfRate } from "../design-for.js";
import { note, warn } from "../messages.js";
import type { RunOptions } from "./options.js";

function shapeOf({ steps, interpolation, decimation, complexOutput, spec }: Design): OutputShape {
  let [start, spacing] = [0, interpolation];
  for (const step of steps) {
    if (step.kind === "upsample") spacing /= step.factor;
    if (step.kind !== "downsample") continue;
    // A decimator keeps the last frame of each group.
    start += (step.factor - 1) * spacing;
    spacing *= step.factor;
  }
  return { interpolation, decimation, start, valuesPerSignal: complexOutput && !spec.complex ? 2 : 1 };
}

/** CSV or WAV, by `--as` or else by the output's name. */
export function chooseWriter(
  output: Output,
  recording: Recording,
  design: Design,
  rate: ChosenRate,
  { as, output: path, wavEncoding }: RunOptions,
): RecordingWriter {
  const shape = shapeOf(design);
  if (!as && /\.(?:xlsx?|ods|mp3|flac|ogg|aiff?|npy|mat)$/i.test(path ?? ""))
    throw new PolezeroError(`cannot write ${path}: polezero writes CSV and WAV`);
  if (as ? as === "csv" : !/\.wave?$/i.test(path ?? "")) {
    if (wavEncoding) throw new PolezeroError("--wav-encoding needs a WAV output: -o FILE.wav, or --as wav");
    return tableWriter(output, recording, shape);
  }
  if (isStandardOutput(path) && process.stdout.isTTY)
    throw new PolezeroError("a WAV file is not for a terminal; give -o FILE.wav, or pipe it on");
  if (rate.hertz === undefined) throw lackOfRate(recording, rate.lack);
  const encoding = wavEncoding ?? recording.wav?.encoding ?? (design.spec.format === "f32" ? "float32" : "float64");
  return wavWriter(output, recording, { ...shape, encoding, sampleRate: rate.hertz }, { note, warn });
}
