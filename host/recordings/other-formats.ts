// Files that are neither text tables nor WAV files, each with a way to convert it.
import { PolezeroError } from "../core/errors.js";

/** How many of a file's first bytes tell its format. */
export const SIGNATURE_BYTES = 184;

const withMne = (reader: string): string =>
  `convert it to CSV, for example in Python with mne.io.${reader}(FILE).to_data_frame().to_csv("signals.csv", index=False)`;

/** By their first bytes. */
const BINARY_FILES: [start: RegExp, kind: string, remedy: string][] = [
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
  // A table may start with a 0 and spaces too, so the date and time of the recording must follow on the same line.
  [/^0 {7}.{160}(?:[ \d]\d\D[ \d]\d\D..){2}/, "an EDF file", withMne("read_raw_edf")],
  [/^\xffBIOSEMI/, "a BDF file", withMne("read_raw_bdf")],
];

function refusal(name: string, kind: string, remedy: string): PolezeroError {
  return new PolezeroError(`${name} is ${kind}, not a text table or a WAV file; ${remedy}`);
}

/** `start` has one character for each of the file's first bytes. */
export function refuseBinaryFormats(name: string, start: string): void {
  const found = BINARY_FILES.find(([pattern]) => pattern.test(start));
  if (found) throw refusal(name, found[1], found[2]);
}

/** Whether the text, which may be cut short, is only JSON arrays and objects. A table under a line of JSON is not. */
export function isJson(text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false;
  const skeleton = text.replace(/"(?:[^"\\\n]|\\.?)*"?|true|false|null|NaN|Infinity|[a-z]{1,7}$/gi, "0");
  if (/[^\s\d[\]{}:,.eE+-]|[\d.]\s+[\d-]/.test(skeleton)) return false;
  let depth = 0;
  for (const character of skeleton) {
    if ("[{".includes(character)) depth++;
    else if ("]}".includes(character)) depth--;
    else if (depth <= 0 && /\d/.test(character)) return false;
  }
  return true;
}

export function jsonRefusal(name: string): PolezeroError {
  return refusal(
    name,
    "JSON",
    "convert it to CSV, for example with jq -r '.rows[] | [.[]] | @csv', where .rows is the path to its array of samples",
  );
}
