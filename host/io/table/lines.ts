import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { PolezeroError } from "../../errors.js";
import { decodeUnmarked } from "../encoding.js";
import { FILE_LIMITS } from "../limits.js";
import { LineError } from "./line-error.js";

const LINE_END = /\r\n?|\n/;

/** Cuts bytes into lines of text. With no encoding, each line is UTF-8 if it can be, and else Windows-1252. */
export class LineReader {
  /** The first line that was read as Windows-1252. */
  firstLegacyLine?: number;
  private readonly decoder?: ReturnType<typeof iconv.getDecoder>;
  /** Without a decoder, one character stands for each byte. */
  private rest = "";
  private afterReturn = false;
  private count = 0;

  constructor(encoding?: string) {
    if (encoding === undefined) return;
    if (!iconv.encodingExists(encoding))
      throw new PolezeroError(`--encoding ${encoding} is not known; try utf-8, utf-16le, windows-1250 or shift_jis`);
    this.decoder = iconv.getDecoder(encoding);
  }

  /** The lines that the chunk completes. */
  push(chunk: Uint8Array): string[] {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    const text = this.decoder ? this.decoder.write(bytes) : bytes.toString("latin1");
    if (text === "") return [];
    const lines = (this.afterReturn && text[0] === "\n" ? text.slice(1) : text).split(LINE_END);
    this.afterReturn = text.endsWith("\r");
    lines[0] = this.rest + lines[0];
    if (lines[0].length > FILE_LIMITS.lineCharacters)
      throw new LineError(this.count + 1, `too long; the limit is ${FILE_LIMITS.lineCharacters} characters`);
    if (text.includes("\0"))
      throw new LineError(
        this.count + 1 + lines.findIndex((line) => line.includes("\0")),
        "zero bytes, which no text table has; the file is binary or damaged, or needs --encoding",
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
      if (this.decoder || !/[^\t -~]/.test(line)) return line;
      const bytes = Buffer.from(line, "latin1");
      if (!isUtf8(bytes)) this.firstLegacyLine ??= this.count;
      return decodeUnmarked(bytes);
    });
  }
}
