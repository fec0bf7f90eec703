import { PolezeroError } from "../core/errors.js";
import { joinBytes, latin1Bytes, latin1Text, viewOf } from "./bytes.js";

/** Turns a stream of bytes into text, without its byte-order mark. */
export interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

export interface Encoding {
  decoder(): Decoder;
  encode(text: string): Uint8Array;
}

export const UTF_8: Encoding = {
  decoder: () => standardDecoder("utf-8"),
  encode: (text) => new TextEncoder().encode(text),
};

/** Bytes 0x80 to 0x9f, where it differs from Latin-1. The `TextDecoder` of Node 20 does not know them. */
const WINDOWS_1252_EXTRAS = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

export const WINDOWS_1252: Encoding = {
  decoder: () => ({
    write: (bytes) =>
      latin1Text(bytes).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_EXTRAS[byte.charCodeAt(0) - 0x80]),
    end: () => "",
  }),
  encode: (text) =>
    latin1Bytes(
      text.replace(/[\u0100-\uffff]/g, (character) => {
        const index = WINDOWS_1252_EXTRAS.indexOf(character);
        return index < 0 ? "?" : String.fromCharCode(0x80 + index);
      }),
    ),
};

function standardDecoder(label: string): Decoder {
  const decoder = new TextDecoder(label);
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

function utf16(little: boolean): Encoding {
  return {
    // Half a character at the end of a file that was cut short is dropped.
    decoder: () => ({ ...standardDecoder(little ? "utf-16le" : "utf-16be"), end: () => "" }),
    encode(text) {
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index), little);
      return new Uint8Array(view.buffer);
    },
  };
}

function utf32(little: boolean): Encoding {
  return {
    decoder() {
      let [rest, started]: [Uint8Array, boolean] = [new Uint8Array(), false];
      const write = (bytes: Uint8Array): string => {
        const all = joinBytes([rest, bytes]);
        const view = viewOf(all);
        let text = "";
        for (let at = 0; at + 4 <= all.length; at += 4, started = true) {
          const point = view.getUint32(at, little);
          if (started || point !== 0xfeff) text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
        }
        rest = all.subarray(all.length - (all.length % 4));
        return text;
      };
      return { write, end: () => "" };
    },
    encode(text) {
      const characters = [...text];
      const view = new DataView(new ArrayBuffer(4 * characters.length));
      characters.forEach((character, index) => view.setUint32(4 * index, character.codePointAt(0)!, little));
      return new Uint8Array(view.buffer);
    },
  };
}

const [UTF_16LE, UTF_16BE] = [utf16(true), utf16(false)];
/** The mark of UTF-32 begins with that of UTF-16, so it comes first. */
const UNICODE = [utf32(true), utf32(false), UTF_16LE, UTF_16BE, UTF_8];

export function startsWithMark(start: Uint8Array, encoding: Encoding): boolean {
  const mark = encoding.encode("\ufeff");
  return mark.length > 1 && mark.every((byte, index) => start[index] === byte);
}

/** The encoding that a file's first four bytes give away: by a mark, or by the zeros of ASCII in UTF-16. */
export function markedEncoding(start: Uint8Array): Encoding | undefined {
  const marked = UNICODE.find((encoding) => startsWithMark(start, encoding));
  if (marked) return marked;
  if (start[0] && start[1] === 0 && start[2] && start[3] === 0) return UTF_16LE;
  if (start[0] === 0 && start[1] && start[2] === 0 && start[3]) return UTF_16BE;
  return undefined;
}

export function unknownEncoding(name: string): PolezeroError {
  return new PolezeroError(`--encoding ${name} is not known; try utf-8, utf-16le, windows-1250 or shift_jis`);
}

/** One of the encodings that browsers know. They can read any of them, but write only some. */
export function standardEncoding(name: string): Encoding {
  let label: string;
  try {
    label = new TextDecoder(name).encoding;
  } catch {
    throw unknownEncoding(name);
  }
  const own = { "utf-8": UTF_8, "utf-16le": UTF_16LE, "utf-16be": UTF_16BE, "windows-1252": WINDOWS_1252 }[label];
  const encode = (text: string): Uint8Array => {
    if (/^\p{ASCII}*$/u.test(text) || text === "\ufeff") return latin1Bytes(text);
    throw new PolezeroError(`only the command line can write ${name}`);
  };
  return own ?? { decoder: () => standardDecoder(label), encode };
}

const STRICT_UTF_8 = new TextDecoder("utf-8", { fatal: true });

/** Nothing if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF_8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** By its mark, or else as UTF-8 if it can be, or else as Windows-1252. */
export function decodeWhole(bytes: Uint8Array): string {
  const decoder = markedEncoding(bytes)?.decoder();
  if (decoder) return decoder.write(bytes) + decoder.end();
  return decodeUtf8(bytes) ?? WINDOWS_1252.decoder().write(bytes);
}
