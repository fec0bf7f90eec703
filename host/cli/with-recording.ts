import { openInput } from "../io/input.js";
import { Lookahead } from "../io/lookahead.js";
import { openRecording } from "../io/open-recording.js";
import type { Recording } from "../io/recording.js";
import type { TableOptions } from "../io/table/options.js";
import { clearProgress, note, warn } from "./messages.js";

/** Opens the INPUT argument for the length of `work`. */
export async function withRecording<T>(
  path: string,
  options: TableOptions,
  work: (recording: Recording, source: Lookahead) => Promise<T>,
): Promise<T> {
  const source = new Lookahead(openInput(path));
  try {
    return await work(await openRecording(source, options, { note, warn }), source);
  } finally {
    clearProgress();
    source.input.close();
  }
}
