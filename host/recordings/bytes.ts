// The streams of bytes that recordings are read from and written to, whether files, pipes or a browser's blobs.

export interface Input {
  /** For messages. */
  name: string;
  /** In bytes, where it is known beforehand. */
  size?: number;
  /** Only an input that has a size can be read more than once. */
  read(): AsyncGenerator<Uint8Array>;
  /** Ends a read that still waits, which would keep the process alive. */
  close(): void;
}

export interface Output {
  /** Text is written as UTF-8. */
  write(data: string | Uint8Array): Promise<void>;
  /** Overwrites the first bytes. Pipes and devices lack it. */
  rewriteStart?(data: Uint8Array): Promise<void>;
}

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (all.set(part, offset), offset + part.length), 0);
  return all;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One character for each byte. */
export function latin1Text(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + 8192));
  return text;
}

/** The reverse of `latin1Text`. */
export function latin1Bytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
