import type { Design } from "../core/design/design.js";
import { listed } from "../core/words.js";
import type { Output } from "./bytes.js";
import { labelOf } from "./columns.js";
import { lackOfRate, type ChosenRate } from "./rate.js";
import { holdsNumbers, type OutputShape, type Recording, type RecordingWriter, type Reporter } from "./recording.js";
import { tableWriter } from "./table/writer.js";
import { WAV_ENCODINGS, type WavEncoding } from "./wav/encodings.js";
import { wavWriter } from "./wav/writer.js";

export interface WriterOptions {
  as: "csv" | "wav";
  /** Of the input. Only a WAV file needs one. */
  rate: ChosenRate;
  wavEncoding?: WavEncoding;
}

/** Makes the writer of what `design` gives for `recording`. */
export function openWriter(
  output: Output,
  recording: Recording,
  design: Design,
  { as, rate, wavEncoding }: WriterOptions,
  reporter: Reporter,
): RecordingWriter {
  const shape = shapeOf(design);
  if (as === "csv") {
    if (shape.decimation > shape.interpolation) warnOfAliasing(recording, reporter);
    return tableWriter(output, recording, shape, rate.hertz);
  }
  if (rate.hertz === undefined) throw lackOfRate(recording, rate.lack);
  const encoding = wavEncoding ?? recording.wav?.encoding ?? (design.spec.format === "f32" ? "float32" : "float64");
  // A WAV file is read as ±1, and floats hold any value.
  const fullScale = recording.wav || WAV_ENCODINGS[encoding].float ? 1 : (design.spec.fullScale ?? 1);
  return wavWriter(output, recording, { ...shape, encoding, sampleRate: rate.hertz, fullScale }, reporter);
}

/** The warning is for the signals that `--columns` has left out. Times, counters, text and frequencies for tuning are not signals. */
function warnOfAliasing(recording: Recording, reporter: Reporter): void {
  const { columns, tuning } = recording;
  const unfiltered = columns.flatMap(({ role }, index) =>
    role === "other" && holdsNumbers(recording, index) && !tuning.includes(index) ? labelOf(columns, index) : [],
  );
  if (unfiltered.length === 0) return;
  reporter.warn(
    `rows are dropped from ${listed(unfiltered)} without filtering, so any frequency there above half the new rate ` +
      `aliases to a lower one. Add ${unfiltered.length > 1 ? "them" : "it"} to --columns to prevent that`,
  );
}

function shapeOf({ steps, interpolation, decimation, complexOutput, outputChannels, spec }: Design): OutputShape {
  let [start, spacing] = [0, interpolation];
  for (const step of steps) {
    if (step.kind === "upsample") spacing /= step.factor;
    if (step.kind !== "downsample") continue;
    // A decimator keeps the last frame of each group.
    start += (step.factor - 1) * spacing;
    spacing *= step.factor;
  }
  const valuesPerSignal = complexOutput && !spec.complex ? 2 : 1;
  return { interpolation, decimation, start, valuesPerSignal, signalsPerOutput: spec.channels / outputChannels };
}
