import { PolezeroError } from "../core/errors.js";
import { latin1Text } from "./bytes.js";
import type { Lookahead } from "./lookahead.js";
import { refuseBinaryFormats, SIGNATURE_BYTES } from "./other-formats.js";
import type { Recording, Reporter } from "./recording.js";
import type { TableOptions } from "./table/options.js";
import { openTable } from "./table/reader.js";
import { openWav } from "./wav/reader.js";

const WAV_START = /^(?:RIFF|RIFX|RF64|BW64)/;

/** Tells a WAV file from a table by its content, whatever its name. */
export async function openRecording(source: Lookahead, options: TableOptions, reporter: Reporter): Promise<Recording> {
  const { name } = source.input;
  const firstBytes = (): string => latin1Text(source.start(SIGNATURE_BYTES));
  const lookAt = async (count: number): Promise<string> => {
    // A short first line must not hold up a pipe.
    while (!source.ended && source.bytes < count && !/[\r\n]/.test(firstBytes())) await source.extend(source.bytes + 1);
    return firstBytes();
  };
  const start = await lookAt(4);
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
  refuseBinaryFormats(name, await lookAt(SIGNATURE_BYTES));
  return openTable(source, options, reporter);
}
