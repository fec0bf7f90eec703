import { latin1Bytes, latin1Text } from "../bytes.js";
import { decodeUtf8, WINDOWS_1252, type Decoder, type Encoding } from "../encoding.js";
import { FILE_LIMITS } from "../limits.js";
import { LineError } from "./line-error.js";

const LINE_END = /\r\n?|\n/;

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
      throw new LineError(this.count + 1, `too long; the limit is ${FILE_LIMITS.lineCharacters} characters`);
    if (!this.allowsZeros && text.includes("\0"))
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
      const bytes = latin1Bytes(line);
      const text = decodeUtf8(bytes);
      if (text === undefined) this.firstLegacyLine ??= this.count;
      return text ?? WINDOWS_1252.decoder().write(bytes);
    });
  }
}

/** The engine's own decoder is the fast way for ASCII. */
function undecoded(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  return text?.length === bytes.length ? text : latin1Text(bytes);
}
