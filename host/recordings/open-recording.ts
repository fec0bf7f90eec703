import { PolezeroError } from "../core/errors.js";
import { latin1Text } from "./bytes.js";
import type { Lookahead } from "./lookahead.js";
import type { Recording, Reporter } from "./recording.js";
import type { TableOptions } from "./table/options.js";
import { openTable } from "./table/reader.js";
import { openWav } from "./wav/reader.js";

/** By their first bytes. */
const OTHER_FILES: [start: RegExp, kind: string, remedy: string][] = [
  [/^PK\p{Cc}{2}/u, "a zip archive or a spreadsheet", "unpack it, or save it as CSV"],
  [/^\xd0\xcf.\xe0/, "an Excel workbook", "save it as CSV"],
  [/^\p{Cc}\x8b/u, "compressed with gzip", "pipe it in through gunzip -c"],
  [/^fLaC/, "a FLAC file", "convert it to WAV"],
  [/^OggS/, "an Ogg file", "convert it to WAV"],
  [/^ID3\p{Cc}/u, "an MP3 file", "convert it to WAV"],
  [/^FORM.{4}AIF/s, "an AIFF file", "convert it to WAV"],
  [/^riff\.\x91/, "a Wave64 file", "convert it to WAV"],
  [/^\x93NUMPY/, "a NumPy array", "save it as CSV"],
  [/^MATLAB \d\.\d M/, "a MATLAB file", "save it as CSV"],
];
const WAV_START = /^(?:RIFF|RIFX|RF64|BW64)/;

/** Tells a WAV file from a table by its content, whatever its name. */
export async function openRecording(source: Lookahead, options: TableOptions, reporter: Reporter): Promise<Recording> {
  const { name } = source.input;
  const firstBytes = (): string => latin1Text(source.start(12));
  // A short first line must not hold up a pipe.
  while (!source.ended && source.bytes < 4 && !firstBytes().includes("\n")) await source.extend(source.bytes + 1);
  const start = firstBytes();
  if (start === "") throw new PolezeroError(`${name} is empty`);
  if (WAV_START.test(start)) {
    if (options.resample)
      throw new PolezeroError(`--resample is for a table with uneven times; ${name} is a WAV file, which is even`);
    if (options.where?.length)
      throw new PolezeroError(
        `--where chooses rows of a table; ${name} is a WAV file, whose channels --columns chooses`,
      );
    return openWav(source, options, reporter);
  }
  const other = OTHER_FILES.find(([pattern]) => pattern.test(start));
  if (other) throw new PolezeroError(`${name} is ${other[1]}, not a text table or a WAV file; ${other[2]}`);
  return openTable(source, options, reporter);
}
