import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
];

/** The encoding that a file's first four bytes give away: by a mark, or by the zeros of ASCII in UTF-16. */
export function markedEncoding(start: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => start[index] === byte));
  if (marked) return marked[0];
  if (start[0] && start[1] === 0 && start[2] && start[3] === 0) return "utf-16le";
  if (start[0] === 0 && start[1] && start[2] === 0 && start[3]) return "utf-16be";
  return undefined;
}

export function decodeUnmarked(bytes: Buffer): string {
  return iconv.decode(bytes, isUtf8(bytes) ? "utf-8" : "windows-1252");
}

export function decodeWhole(bytes: Buffer): string {
  const marked = markedEncoding(bytes);
  return marked ? iconv.decode(bytes, marked) : decodeUnmarked(bytes);
}
