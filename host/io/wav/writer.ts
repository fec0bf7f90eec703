import { PolezeroError } from "../../errors.js";
import { signalIndices } from "../columns.js";
import type { Output } from "../output.js";
import type { OutputShape, Recording, RecordingWriter, Reporter } from "../recording.js";
import { counted, rounded } from "../words.js";
import { encodeSamples, WAV_ENCODINGS, type WavEncoding } from "./encodings.js";
import { FormatTag, SUBFORMAT_END, UNSET, type WavFormat } from "./header.js";

/** From here on a length could be taken for a placeholder, or for a negative number. */
const LONG_BYTES = 2 ** 31 - 2 ** 17;

/** `sampleRate` is the input's. A table's time and text columns are left out. */
export function wavWriter(
  output: Output,
  recording: Recording,
  shape: OutputShape & { encoding: WavEncoding; sampleRate: number },
  reporter: Reporter,
): RecordingWriter {
  const { columns, wav } = recording;
  const { encoding, valuesPerSignal } = shape;
  const ratio = shape.interpolation / shape.decimation;
  const signals = signalIndices(columns).length;
  const passing = wav ? columns.length - signals : 0;
  if (passing && ratio !== 1)
    throw new PolezeroError(
      "the channels of a WAV file share one rate, so a filter that changes it must take them all",
    );
  const channels = signals * valuesPerSignal + passing;
  const frameBytes = channels * WAV_ENCODINGS[encoding].bytes;
  const exactRate = shape.sampleRate * ratio;
  const sampleRate = Math.round(exactRate);
  if (frameBytes > 0xffff) throw new PolezeroError(`a WAV file cannot hold ${channels} channels of ${encoding}`);
  if (sampleRate < 1 || sampleRate > UNSET)
    throw new PolezeroError(`a WAV file cannot have a rate of ${rounded(exactRate)} Hz; write CSV instead`);
  if (Math.abs(sampleRate / exactRate - 1) > 1e-6)
    reporter.warn(`a WAV header holds a whole number, so it says ${sampleRate} Hz for ${rounded(exactRate, 8)} Hz`);

  const mask = wav?.channelMask;
  const format = { encoding, channels, sampleRate, channelMask: mask && channels !== wav?.channels ? 0 : mask };
  const mayBeLong = !!output.rewriteStart && (recording.mostFrames + 1) * Math.ceil(ratio) * frameBytes >= LONG_BYTES;
  let header: Buffer | undefined = wavHeader(format, undefined, mayBeLong);
  let [dataBytes, clipped] = [0, 0];

  const merge = (values: Float64Array, rows: string[][]): Float64Array => {
    const all = new Float64Array(rows.length * channels);
    let [from, to] = [0, 0];
    for (const cells of rows)
      columns.forEach(({ role }, index) => {
        if (role !== "signal") all[to++] = Number(cells[index]);
        else for (let part = 0; part < valuesPerSignal; part++) all[to++] = values[from++];
      });
    return all;
  };
  return {
    async write(values, rows = []) {
      const encoded = encodeSamples(passing ? merge(values, rows) : values, encoding);
      await output.write(header ? Buffer.concat([header, encoded.data]) : encoded.data);
      header = undefined;
      dataBytes += encoded.data.length;
      clipped += encoded.clipped;
    },
    async end() {
      // Without a length, a reader would take the padding for a sample.
      if (output.rewriteStart && dataBytes % 2) await output.write(new Uint8Array(1));
      await output.rewriteStart?.(wavHeader(format, dataBytes, mayBeLong));
      if (clipped)
        reporter.warn(
          `${counted(clipped, "sample")} clipped in ${encoding}; lower the gain, or give --wav-encoding float64`,
        );
    },
  };
}

/** With `mayBeLong`, a JUNK chunk keeps room for the ds64 chunk that makes a long file RF64. */
export function wavHeader(format: WavFormat, dataBytes: number | undefined, mayBeLong: boolean): Buffer {
  const { encoding, channels, sampleRate, channelMask } = format;
  const { float, bytes } = WAV_ENCODINGS[encoding];
  const tag = float ? FormatTag.float : FormatTag.pcm;
  const field = (size: number, value: number): Buffer => {
    const buffer = Buffer.alloc(size);
    buffer.writeUIntLE(value, 0, Math.min(size, 6));
    return buffer;
  };
  const chunk = (name: string, ...parts: Buffer[]): Buffer => {
    const body = Buffer.concat(parts);
    return Buffer.concat([Buffer.from(name), field(4, body.length), body]);
  };
  const extension =
    channelMask !== undefined
      ? [field(2, 22), field(2, 8 * bytes), field(4, channelMask), field(4, tag), SUBFORMAT_END]
      : float
        ? [field(2, 0)]
        : [];
  const isLong = dataBytes !== undefined && dataBytes >= LONG_BYTES;
  const short = (length: number): Buffer => field(4, dataBytes === undefined || isLong ? UNSET : length);
  const length = dataBytes ?? 0;
  const frames = length / (channels * bytes);
  const rest = Buffer.concat([
    chunk(
      "fmt ",
      field(2, channelMask === undefined ? tag : FormatTag.extensible),
      field(2, channels),
      field(4, sampleRate),
      field(4, Math.min(sampleRate * channels * bytes, UNSET)),
      field(2, channels * bytes),
      field(2, 8 * bytes),
      ...extension,
    ),
    ...(float ? [chunk("fact", short(frames))] : []),
    Buffer.from("data"),
    short(length),
  ]);
  const riffBytes = 4 + (mayBeLong ? 36 : 0) + rest.length + length + (length % 2);
  const lengths = isLong
    ? chunk("ds64", field(8, riffBytes), field(8, length), field(8, frames), field(4, 0))
    : chunk("JUNK", Buffer.alloc(28));
  const start = [Buffer.from(isLong ? "RF64" : "RIFF"), short(riffBytes), Buffer.from("WAVE")];
  return Buffer.concat([...start, ...(mayBeLong ? [lengths] : []), rest]);
}
