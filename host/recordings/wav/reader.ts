import { PolezeroError } from "../../core/errors.js";
import { findColumns, signalIndices, type Column } from "../columns.js";
import type { Lookahead } from "../lookahead.js";
import type { Batch, Recording, Reporter } from "../recording.js";
import { counted } from "../../core/words.js";
import type { TableOptions } from "../table/options.js";
import { findTuningColumns } from "../tuning.js";
import { ByteReader } from "./byte-reader.js";
import { decodePadded, decodeSamples, paddedAlignment, WAV_ENCODINGS } from "./encodings.js";
import { readWavHeader, startsChunk } from "./header.js";

/** Enough to tell how padded samples are aligned. */
const ALIGNMENT_FRAMES = 1024;

/** Channels that `--columns` leaves out, or that `--tune` names, pass through. */
export async function openWav(source: Lookahead, options: TableOptions, reporter: Reporter): Promise<Recording> {
  const { name, size = Infinity } = source.input;
  const reader = new ByteReader(source.read());
  const { format, bigEndian, dataBytes } = await readWavHeader(reader, name);
  const frameBytes = format.channels * (format.padded ? 4 : WAV_ENCODINGS[format.encoding].bytes);
  const names = Array<string>(format.channels).fill("");
  const signals = options.columns === undefined ? undefined : findColumns(options.columns, names);
  const tuning = findTuningColumns(options, names, signals);
  const columns = names.map((_, index): Column => ({
    name: "",
    role: signals?.includes(index) === false || tuning.includes(index) ? "other" : "signal",
  }));
  if (!signalIndices(columns).length) throw new PolezeroError(`--tune leaves no channel of ${name} to filter`);
  return {
    name,
    columns,
    tuning,
    hasHeader: false,
    wav: format,
    mostFrames: Math.min(dataBytes, size) / frameBytes,
    statedRate: format.sampleRate ? { hertz: format.sampleRate, source: "the WAV header", tolerance: 1e-4 } : undefined,
    measureRate: async () => "its header gives a rate of 0",
    observedRate: () => undefined,
    timing: () => undefined,
    async *batches() {
      let frames = 0;
      let data: Uint8Array;
      let alignment: ReturnType<typeof paddedAlignment>;
      for (; ; frames += data.length / frameBytes) {
        let most = dataBytes - frames * frameBytes;
        if (format.padded && !alignment) {
          most = Math.min(most, ALIGNMENT_FRAMES * frameBytes);
          alignment = paddedAlignment(await reader.peek(most), bigEndian);
        }
        if ((data = await reader.takeUnits(frameBytes, most)).length < frameBytes) break;
        const values = format.padded
          ? decodePadded(data, alignment ?? "high", bigEndian)
          : decodeSamples(data, format.encoding, bigEndian);
        yield select(values, columns);
      }
      const promised = Math.floor(dataBytes / frameBytes);
      if (frames === 0)
        throw new PolezeroError(`${name} ${promised && promised < Infinity ? "is truncated: it " : ""}has no samples`);
      const isPadding = dataBytes === Infinity && data.length === 1 && (frames * frameBytes) % 2 === 1;
      if (frames < promised && promised < Infinity)
        reporter.warn(`${name} is truncated: it holds ${counted(frames, "frame")} of the ${promised} in its header`);
      else if (data.length && !isPadding)
        reporter.warn(`${name} is truncated: it ends within frame ${frames + 1}, which is left out`);

      const next = await reader.peek(9);
      const isChunk = [0, dataBytes % 2].some((padding) => startsChunk(next.subarray(padding), size, !bigEndian));
      const left = await reader.skip(Infinity);
      if (left > 1 && !isChunk)
        reporter.warn(
          `${name} has ${counted(left, "byte")} after the samples that its header counts; they are left out`,
        );
    },
  };
}

function select(all: Float64Array, columns: Column[]): Batch {
  if (signalIndices(columns).length === columns.length) return { values: all };
  const rows = Array.from({ length: all.length / columns.length }, (_, frame) =>
    columns.map(({ role }, index) => (role === "signal" ? "" : `${all[frame * columns.length + index]}`)),
  );
  return { values: all.filter((_, index) => columns[index % columns.length].role === "signal"), rows };
}
