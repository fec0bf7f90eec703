import type { Input, Output } from "./bytes.js";

const CHUNK_BYTES = 65536;

/** A browser's `File`, or any other blob, as an input. */
export function blobInput(blob: Blob, name: string): Input {
  return {
    name,
    size: blob.size,
    async *read() {
      // Each request to a browser for a file's bytes is slow, so it covers many chunks.
      for (let start = 0; start < blob.size; start += 16 * CHUNK_BYTES) {
        const bytes = new Uint8Array(await blob.slice(start, start + 16 * CHUNK_BYTES).arrayBuffer());
        for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
      }
    },
    close() {},
  };
}

/** Gathers the bytes that a file would get. */
export class BlobOutput implements Output {
  private written = new Blob();
  private parts: (string | Uint8Array)[] = [];

  async write(data: string | Uint8Array): Promise<void> {
    this.parts.push(data);
  }

  async rewriteStart(data: Uint8Array): Promise<void> {
    this.written = new Blob([data as BlobPart, this.toBlob().slice(data.length)]);
    this.parts = [];
  }

  toBlob(type = ""): Blob {
    return new Blob([this.written, ...(this.parts as BlobPart[])], { type });
  }
}
