import { markedEncoding } from "../../recordings/encoding.js";
import type { Source } from "../worker/load-recording.js";

/** Why a file was not opened. */
export interface Refusal {
  message: string;
  /** The file and the options that were tried, if other options might help. */
  source?: Source;
}

const SAMPLE_BYTES = 65536;
/** Compressed data has about 10% of control bytes, and a serial log has only the few that a reset leaves. */
const MOST_CONTROL_SHARE = 0.03;
/** Zero, tab, the line ends and escape, which UTF-16 and serial logs hold in number. */
const CONTROLS_OF_TEXT = [0, 9, 10, 13, 27];

/** Reading options can help if some were given, or if the file is text and the reader names an option or a line. */
export async function refusalOf(source: Source, message: string): Promise<Refusal> {
  const [sentence, command] = message.split("\n");
  const isAboutReading = /--[a-z]|\bline \d/.test(sentence);
  if (command || !isAboutReading) return { message };
  const hasOptions = /--(?:columns|tune|resample|where)\b/.test(sentence) && source.options !== undefined;
  if (hasOptions || !(await isBinary(source.blob))) return { message, source };
  return { message: `${source.name} is not a text table or a WAV file` };
}

async function isBinary(blob: Blob): Promise<boolean> {
  const start = new Uint8Array(await blob.slice(0, SAMPLE_BYTES).arrayBuffer());
  const controls = start.filter((byte) => byte < 32 && !CONTROLS_OF_TEXT.includes(byte));
  return !markedEncoding(start) && controls.length > MOST_CONTROL_SHARE * start.length;
}
