// Reads bytes as the command line would, and writes them back unfiltered.
import { Lookahead } from "../../host/recordings/lookahead.js";
import { openRecording } from "../../host/recordings/open-recording.js";
import type { TableOptions } from "../../host/recordings/table/options.js";
import { tableWriter } from "../../host/recordings/table/writer.js";

/** With `ratio`, each frame is repeated `interpolation` times, and then the last of each `decimation` is kept. */
export async function read(
  content: string | Uint8Array,
  options: TableOptions = {},
  chunkBytes = 65536,
  ratio = [1, 1],
) {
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
  const found = options.rate ? { hertz: options.rate } : (recording.statedRate ?? (await recording.measureRate()));
  const parts: Buffer[] = [];
  const output = { write: async (data: string | Uint8Array) => void parts.push(Buffer.from(data)) };
  const [interpolation, decimation] = ratio;
  const shape = { interpolation, decimation, start: decimation - 1, valuesPerSignal: 1 as const, signalsPerOutput: 1 };
  const writer = tableWriter(output, recording, shape, typeof found === "string" ? undefined : found.hertz);
  const roles = recording.columns.map(({ role }) => role);
  const width = roles.filter((role) => role === "signal").length;
  const values: number[] = [];
  let frames = 0;
  for await (const batch of recording.batches()) {
    const start = values.length;
    for (let at = 0; at < batch.values.length; at += width)
      for (let copy = 0; copy < interpolation; copy++)
        if (++frames % decimation === 0) for (let lane = 0; lane < width; lane++) values.push(batch.values[at + lane]);
    await writer.write(Float64Array.from(values.slice(start)), batch.rows);
  }
  await writer.end();
  const written = Buffer.concat(parts);
  const rate = typeof found === "string" ? found : found.hertz;
  return { written, csv: `${written}`, values, roles, rate, notes, warnings, recording };
}
