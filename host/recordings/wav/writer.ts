import { PolezeroError } from "../../core/errors.js";
import { referenceIndices, signalIndices } from "../columns.js";
import { joinBytes, latin1Bytes, type Output } from "../bytes.js";
import type { OutputShape, Recording, RecordingWriter, Reporter } from "../recording.js";
import { counted, rounded } from "../../core/words.js";
import { encodeSamples, WAV_ENCODINGS, type WavEncoding } from "./encodings.js";
import { FormatTag, SUBFORMAT_END, UNSET, type WavFormat } from "./header.js";

/** From here on a length could be taken for a placeholder, or for a negative number. */
const LONG_BYTES = 2 ** 31 - 2 ** 17;

/** `sampleRate` is the input's, and `fullScale` is written as 1. A table's time and text columns are left out. */
export function wavWriter(
  output: Output,
  recording: Recording,
  shape: OutputShape & { encoding: WavEncoding; sampleRate: number; fullScale: number },
  reporter: Reporter,
): RecordingWriter {
  const { columns, wav } = recording;
  const { encoding, valuesPerSignal, fullScale } = shape;
  const ratio = shape.interpolation / shape.decimation;
  const signals = signalIndices(columns).length;
  const passing = wav ? columns.length - signals : 0;
  if (passing && ratio !== 1)
    throw new PolezeroError(
      "the channels of a WAV file share one rate, so a filter that changes it must take them all",
    );
  const references = referenceIndices(columns, shape.signalsPerOutput);
  const channels = (signals - references.size) * valuesPerSignal + passing;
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
  let header: Uint8Array | undefined = wavHeader(format, undefined, mayBeLong);
  let [dataBytes, clipped] = [0, 0];

  const merge = (values: Float64Array, rows: string[][]): Float64Array => {
    const all = new Float64Array(rows.length * channels);
    let [from, to] = [0, 0];
    for (const cells of rows)
      columns.forEach(({ role }, index) => {
        if (role !== "signal") all[to++] = Number(cells[index]);
        else if (!references.has(index)) for (let part = 0; part < valuesPerSignal; part++) all[to++] = values[from++];
      });
    return all;
  };
  return {
    async write(values, rows = []) {
      const scaled = fullScale === 1 ? values : values.map((value) => value / fullScale);
      const encoded = encodeSamples(passing ? merge(scaled, rows) : scaled, encoding);
      await output.write(header ? joinBytes([header, encoded.data]) : encoded.data);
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
          `${counted(clipped, "sample")} clipped in ${encoding}; ${wav ? "lower the gain" : "raise --full-scale"}, or give --wav-encoding float64`,
        );
    },
  };
}

/** With `mayBeLong`, a JUNK chunk keeps room for the ds64 chunk that makes a long file RF64. */
export function wavHeader(format: WavFormat, dataBytes: number | undefined, mayBeLong: boolean): Uint8Array {
  const { encoding, channels, sampleRate, channelMask } = format;
  const { float, bytes } = WAV_ENCODINGS[encoding];
  const tag = float ? FormatTag.float : FormatTag.pcm;
  const field = (size: number, value: number): Uint8Array =>
    Uint8Array.from({ length: size }, (_, byte) => Math.floor(value / 256 ** byte) % 256);
  const chunk = (name: string, ...parts: Uint8Array[]): Uint8Array => {
    const body = joinBytes(parts);
    return joinBytes([latin1Bytes(name), field(4, body.length), body]);
  };
  const extension =
    channelMask !== undefined
      ? [field(2, 22), field(2, 8 * bytes), field(4, channelMask), field(4, tag), SUBFORMAT_END]
      : float
        ? [field(2, 0)]
        : [];
  const isLong = dataBytes !== undefined && dataBytes >= LONG_BYTES;
  const short = (length: number): Uint8Array => field(4, dataBytes === undefined || isLong ? UNSET : length);
  const length = dataBytes ?? 0;
  const frames = length / (channels * bytes);
  const rest = joinBytes([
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
    latin1Bytes("data"),
    short(length),
  ]);
  const riffBytes = 4 + (mayBeLong ? 36 : 0) + rest.length + length + (length % 2);
  const lengths = isLong
    ? chunk("ds64", field(8, riffBytes), field(8, length), field(8, frames), field(4, 0))
    : chunk("JUNK", new Uint8Array(28));
  const start = [latin1Bytes(isLong ? "RF64" : "RIFF"), short(riffBytes), latin1Bytes("WAVE")];
  return joinBytes([...start, ...(mayBeLong ? [lengths] : []), rest]);
}
