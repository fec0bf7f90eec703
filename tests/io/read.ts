// Reads bytes as the command line would, and writes them back unfiltered.
import { Lookahead } from "../../host/io/lookahead.js";
import { openRecording } from "../../host/io/open-recording.js";
import type { TableOptions } from "../../host/io/table/options.js";
import { tableWriter } from "../../host/io/table/writer.js";

export async function read(content: string | Uint8Array, options: TableOptions = {}, chunkBytes = 65536) {
  const bytes = Buffer.from(content);
  const source = new Lookahead({
    name: "log",
    size: bytes.length,
    async *read() {
      for (let start = 0; start < bytes.length; start += chunkBytes) yield bytes.subarray(start, start + chunkBytes);
    },
    close() {},
  });
  const [notes, warnings]: string[][] = [[], []];
  const recording = await openRecording(source, options, {
    note: (message) => notes.push(message),
    warn: (message) => warnings.push(message),
  });
  const found = recording.statedRate ?? (await recording.measureRate());
  let csv = "";
  const output = { write: async (text: unknown) => void (csv += text) };
  const writer = tableWriter(output, recording, { interpolation: 1, decimation: 1, start: 0, valuesPerSignal: 1 });
  const values: number[] = [];
  for await (const batch of recording.batches()) {
    batch.values.forEach((value) => values.push(value));
    await writer.write(batch.values, batch.rows);
  }
  await writer.end();
  const roles = recording.columns.map(({ role }) => role);
  return { csv, values, roles, rate: typeof found === "string" ? found : found.hertz, notes, warnings, recording };
}
