import { latin1Bytes, latin1Text } from "../bytes.js";
import { decodeUtf8, WINDOWS_1252, type Decoder, type Encoding } from "../encoding.js";
import { FILE_LIMITS } from "../limits.js";
import { LineError } from "./line-error.js";

const LINE_END = /\r\n?|\n/;

/** The escape sequences with which a program colours its output, or moves the cursor, on a terminal. */
// eslint-disable-next-line no-control-regex -- They start with the escape character.
const TERMINAL_CODE = /\x1b\[[\d;?]*[a-z]/gi;
/** Firmware that writes whole buffers pads each row with zeros. A sector of 512 or more is lost data, and no padding. */
const PADDED = /^\0{0,511}([^\0]+)\0{0,511}$/;
const ZERO_BYTES =
  "zero bytes, which no text table has; the file is binary, or needs --encoding, or is damaged, and then --stray-lines skip passes over such lines";

/** Cuts bytes into lines of text. With no encoding, each line is UTF-8 if it can be, and else Windows-1252. */
export class LineReader {
  /** The first line that was read as Windows-1252. */
  firstLegacyLine?: number;
  /** Of a mix, CRLF counts first, and then CR. */
  lineEnd = "\n";
  private readonly decoder?: Decoder;
  /** Without a decoder, one character stands for each byte. */
  private rest = "";
  private afterReturn = false;
  private count = 0;
  private isPadded = false;

  /** A serial line gives zero bytes when a board resets, so they may be allowed. */
  constructor(
    encoding?: Encoding,
    private readonly allowsZeros = false,
  ) {
    this.decoder = encoding?.decoder();
  }

  /** The lines that the chunk completes. */
  push(chunk: Uint8Array): string[] {
    const text = this.decoder ? this.decoder.write(chunk) : undecoded(chunk);
    if (text === "") return [];
    if (text.includes("\r\n") || (this.afterReturn && text[0] === "\n")) this.lineEnd = "\r\n";
    else if (this.lineEnd === "\n" && (this.afterReturn || /\r./s.test(text))) this.lineEnd = "\r";
    const lines = (this.afterReturn && text[0] === "\n" ? text.slice(1) : text).split(LINE_END);
    this.afterReturn = text.endsWith("\r");
    lines[0] = this.rest + lines[0];
    if (lines[0].length > FILE_LIMITS.lineCharacters)
      throw new LineError(
        this.count + 1,
        lines[0].includes("\0") ? ZERO_BYTES : `too long; the limit is ${FILE_LIMITS.lineCharacters} characters`,
      );
    this.rest = lines.pop()!;
    return this.finish(lines);
  }

  /** The last line, if no line end follows it. */
  end(): string[] {
    const last = this.rest + (this.decoder?.end() ?? "");
    // DOS programs end a file with Ctrl-Z.
    return last === "" || last === "\x1a" ? [] : this.finish([last]);
  }

  private finish(lines: string[]): string[] {
    return lines.map((line) => {
      this.count++;
      if (!/[^\t -~]/.test(line)) return line;
      const plain = this.unpadded(line).replace(TERMINAL_CODE, "");
      if (this.decoder) return plain;
      const bytes = latin1Bytes(plain);
      const text = decodeUtf8(bytes);
      if (text === undefined) this.firstLegacyLine ??= this.count;
      return text ?? WINDOWS_1252.decoder().write(bytes);
    });
  }

  private unpadded(line: string): string {
    if (!line.includes("\0")) return line;
    // Where the padding follows each line end, the last row's is a line of its own.
    const text = this.isPadded && /^\0{1,511}$/.test(line) ? "" : PADDED.exec(line)?.[1];
    if (text === undefined && !this.allowsZeros) throw new LineError(this.count, ZERO_BYTES);
    this.isPadded ||= text !== undefined;
    return text ?? line;
  }
}

/** The engine's own decoder is the fast way for ASCII. */
function undecoded(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  return text?.length === bytes.length ? text : latin1Text(bytes);
}
