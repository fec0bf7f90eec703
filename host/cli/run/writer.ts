import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import { isStandardOutput } from "../../files/output.js";
import type { Output } from "../../recordings/bytes.js";
import { openWriter } from "../../recordings/open-writer.js";
import type { ChosenRate } from "../../recordings/rate.js";
import type { Recording, RecordingWriter } from "../../recordings/recording.js";
import { note, warn } from "../messages.js";
import type { RunOptions } from "./options.js";

/** CSV or WAV, by `--as` or else by the output's name. */
export function chooseWriter(
  output: Output,
  recording: Recording,
  design: Design,
  rate: ChosenRate,
  { as, output: path, wavEncoding, keepLayout }: RunOptions,
): RecordingWriter {
  if (!as && /\.(?:xlsx?|ods|mp3|flac|ogg|aiff?|npy|mat)$/i.test(path ?? ""))
    throw new PolezeroError(`cannot write ${path}: polezero writes CSV and WAV`);
  as ??= /\.wave?$/i.test(path ?? "") ? "wav" : "csv";
  if (as === "csv" && wavEncoding)
    throw new PolezeroError("--wav-encoding needs a WAV output: -o FILE.wav, or --as wav");
  if (keepLayout && (as === "wav") !== (recording.wav !== undefined))
    throw new PolezeroError(
      `--keep-layout writes the kind of file that it reads, and ${recording.name} is a ${recording.wav ? "WAV file" : "table"}`,
    );
  if (as === "wav" && isStandardOutput(path) && process.stdout.isTTY)
    throw new PolezeroError("a WAV file is not for a terminal; give -o FILE.wav, or pipe it on");
  return openWriter(output, recording, design, { as, rate, wavEncoding }, { note, warn });
}
