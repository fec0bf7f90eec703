import { findEncoding } from "../files/code-pages.js";
import { openInput } from "../files/input.js";
import { Lookahead } from "../recordings/lookahead.js";
import { openRecording } from "../recordings/open-recording.js";
import type { Recording } from "../recordings/recording.js";
import type { TableOptions } from "../recordings/table/options.js";
import { clearProgress, note, warn } from "./messages.js";

/** Opens the INPUT argument for the length of `work`. */
export async function withRecording<T>(
  path: string,
  options: TableOptions,
  work: (recording: Recording, source: Lookahead) => Promise<T>,
): Promise<T> {
  const encoding = typeof options.encoding === "string" ? await findEncoding(options.encoding) : options.encoding;
  const source = new Lookahead(openInput(path));
  try {
    return await work(await openRecording(source, { ...options, encoding }, { note, warn }), source);
  } finally {
    clearProgress();
    source.input.close();
  }
}
