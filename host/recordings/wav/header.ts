import { PolezeroError } from "../../core/errors.js";
import { latin1Text, viewOf } from "../bytes.js";
import type { ByteReader } from "./byte-reader.js";
import { WAV_ENCODINGS, type WavEncoding } from "./encodings.js";

export interface WavFormat {
  encoding: WavEncoding;
  channels: number;
  sampleRate: number;
  /** The speaker positions. Only an extensible header has them. */
  channelMask?: number;
  /** Whether each sample of 24 bits takes four bytes. */
  padded?: boolean;
}

export enum FormatTag {
  pcm = 1,
  float = 3,
  extensible = 0xfffe,
}

/** A length that is not known, or is in the ds64 chunk. */
export const UNSET = 0xffffffff;
/** An extensible header's subformat is a format tag of four bytes, and then these. */
export const SUBFORMAT_END = Uint8Array.of(0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71);

const OTHER_TAGS: Record<number, string> = {
  0x02: "Microsoft ADPCM",
  0x06: "A-law",
  0x07: "mu-law (µ-law)",
  0x11: "IMA ADPCM",
  0x31: "GSM 6.10",
  0x50: "MPEG",
  0x55: "MP3",
  0x92: "AC-3",
  0xff: "AAC",
  0x2000: "AC-3",
  0xf1ac: "FLAC",
};
const LONGEST_FORMAT = 40;

/** Reads up to the first sample. `dataBytes` is Infinity where the recorder left it unset. */
export async function readWavHeader(
  reader: ByteReader,
  name: string,
): Promise<{ format: WavFormat; bigEndian: boolean; dataBytes: number }> {
  const refuse = (cause: string): never => {
    throw new PolezeroError(`${name} ${cause}`);
  };
  const take = async (count: number): Promise<DataView> => {
    const bytes = await reader.take(count);
    if (bytes.length < count) refuse(`is truncated: it ends after ${reader.position} bytes, before any samples`);
    return viewOf(bytes);
  };
  const tagAt = (view: DataView, at: number): string =>
    latin1Text(new Uint8Array(view.buffer, view.byteOffset + at, 4));

  const start = await take(12);
  if (tagAt(start, 8) !== "WAVE") refuse(`is a RIFF file of type ${JSON.stringify(tagAt(start, 8))}, not a WAV file`);
  const little = tagAt(start, 0) !== "RIFX";
  let format: WavFormat | undefined;
  let longDataBytes: number | undefined;
  for (;;) {
    const chunk = await take(8);
    const [tag, size] = [tagAt(chunk, 0), chunk.getUint32(4, little)];
    if (tag === "data") {
      if (!format) return refuse("has no fmt chunk before its samples");
      let dataBytes = size === UNSET ? (longDataBytes ?? Infinity) : size;
      if (
        dataBytes === 0
          ? !startsChunk(await reader.peek(8), start.getUint32(4, little), little)
          : isPlaceholder(dataBytes)
      )
        dataBytes = longDataBytes || Infinity;
      return { format, bigEndian: !little, dataBytes };
    }
    const body = await take(Math.min(size, LONGEST_FORMAT));
    if (tag === "fmt ") format = readFormat(body, little, refuse);
    if (tag === "ds64" && size >= 16 && body.getBigInt64(8, true) >= 0)
      longDataBytes = Number(body.getBigInt64(8, true));
    await reader.skip(size - body.byteLength);
    // Chunks start at even offsets, but some programs leave the padding out.
    if (size % 2 && !/^[a-z]{3}[ -~]/i.test(latin1Text(await reader.peek(4)))) await reader.skip(1);
  }
}

/** Recorders that write to a pipe give a length at or just under 2 or 4 GiB. */
function isPlaceholder(bytes: number): boolean {
  return [2 ** 31, 2 ** 32].some((limit) => bytes <= limit && bytes >= limit - 2 ** 16);
}

/** Whether the bytes are the head of a chunk, and not samples. */
export function startsChunk(bytes: Uint8Array, mostBytes: number, little: boolean): boolean {
  if (bytes.length < 8 || !/^\w[\w ]{3}$/.test(latin1Text(bytes.subarray(0, 4)))) return false;
  return viewOf(bytes).getUint32(4, little) <= mostBytes;
}

function readFormat(body: DataView, little: boolean, refuse: (cause: string) => never): WavFormat {
  if (body.byteLength < 16) refuse(`has a fmt chunk of ${body.byteLength} bytes; it needs 16`);
  let tag = body.getUint16(0, little);
  const channels = body.getUint16(2, little);
  const frameBytes = body.getUint16(12, little);
  const bits = body.getUint16(14, little);
  let channelMask: number | undefined;
  if (tag === FormatTag.extensible) {
    if (body.byteLength < LONGEST_FORMAT)
      refuse(`has an extensible fmt chunk of ${body.byteLength} bytes; it needs 40`);
    channelMask = body.getUint32(20, little);
    // In RIFX, some programs swap the first two bytes of the subformat, and some the first four.
    tag = body.getUint16(24, little) || body.getUint16(26, little);
  }
  const supported = "polezero reads PCM of 8, 16, 24 and 32 bits, and float of 32 and 64";
  if (tag !== FormatTag.pcm && tag !== FormatTag.float)
    refuse(`is encoded as ${OTHER_TAGS[tag] ?? `WAV format 0x${tag.toString(16)}`}; ${supported}`);
  const float = tag === FormatTag.float;
  // Samples of 12 or 20 bits fill the top of their bytes.
  const bytes = float ? bits / 8 : Math.ceil(bits / 8);
  const encoding = (Object.keys(WAV_ENCODINGS) as WavEncoding[]).find(
    (key) => WAV_ENCODINGS[key].float === float && WAV_ENCODINGS[key].bytes === bytes,
  );
  if (!encoding) return refuse(`is encoded as ${bits}-bit ${float ? "float" : "PCM"}; ${supported}`);
  if (channels === 0) refuse("has 0 channels");
  const padded = encoding === "pcm24" && frameBytes === 4 * channels;
  if (frameBytes !== channels * bytes && !padded)
    refuse(`contradicts itself: ${channels} channels of ${bits} bits do not make frames of ${frameBytes} bytes`);
  return { encoding, channels, sampleRate: body.getUint32(4, little), channelMask, padded };
}
