// The host's half of the C library's frame.h.
import { crc32 } from "node:zlib";
import { Link } from "./protocol.js";

const FLAG = 0x7e;
const ESCAPE = 0x7d;
const FLIP = 0x20;
const CHECKSUM_BYTES = 4;

/** As little-endian u32. */
export function packWords(...words: number[]): Buffer {
  const bytes = Buffer.alloc(4 * words.length);
  words.forEach((word, index) => bytes.writeUInt32LE(word, 4 * index));
  return bytes;
}

export function encodeFrame(body: Uint8Array): Buffer {
  const line = [FLAG];
  for (const byte of Buffer.concat([body, packWords(crc32(body))])) {
    if (byte === FLAG || byte === ESCAPE) line.push(ESCAPE, byte ^ FLIP);
    else line.push(byte);
  }
  line.push(FLAG);
  return Buffer.from(line);
}

export class FrameParser {
  private readonly frame = Buffer.alloc(Link.bodyBytes + CHECKSUM_BYTES);
  /** Counts on past the end of `frame`. */
  private filled = 0;
  private escaped = false;

  /** The body of each frame that these bytes end, or null for one that is damaged. */
  parse(bytes: Uint8Array): (Buffer | null)[] {
    const bodies: (Buffer | null)[] = [];
    for (const byte of bytes) {
      if (byte === FLAG) {
        if (this.filled || this.escaped) bodies.push(this.body());
        this.filled = 0;
      } else if (byte !== ESCAPE || this.escaped) {
        this.frame[this.filled++] = this.escaped ? byte ^ FLIP : byte;
      }
      this.escaped = byte === ESCAPE && !this.escaped;
    }
    return bodies;
  }

  private body(): Buffer | null {
    const length = this.filled - CHECKSUM_BYTES;
    if (this.escaped || length < Link.headerBytes || length > Link.bodyBytes) return null;
    const body = Buffer.from(this.frame.subarray(0, length));
    return crc32(body) === this.frame.readUInt32LE(length) ? body : null;
  }
}
