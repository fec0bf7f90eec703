import { joinBytes, type Input } from "./bytes.js";

/** An input whose start can be looked at before it is read, even if it is a pipe. */
export class Lookahead {
  /** What has been looked at so far. */
  readonly head: Uint8Array[] = [];
  /** Taken from the input so far. */
  bytes = 0;
  /** Of those, the ones that `read` has handed on. */
  bytesRead = 0;
  ended = false;
  private readonly source: AsyncGenerator<Uint8Array>;
  private waiting?: Promise<IteratorResult<Uint8Array>>;

  constructor(readonly input: Input) {
    this.source = input.read();
  }

  /** The first bytes, as far as they have been looked at. */
  start(count: number): Uint8Array {
    return joinBytes(this.head.slice(0, count).map((chunk) => chunk.subarray(0, count))).subarray(0, count);
  }

  /** Looks further, up to `bytes` in all. A pipe gets `patience` milliseconds for it. */
  async extend(bytes: number, patience?: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeout =
      patience === undefined || this.input.size !== undefined
        ? undefined
        : new Promise<undefined>((done) => (timer = setTimeout(() => done(undefined), patience)));
    try {
      while (!this.ended && this.bytes < bytes) {
        const chunk = await this.next(timeout);
        if (!chunk) return;
        this.head.push(chunk);
      }
    } finally {
      clearTimeout(timer);
    }
  }

  /** The whole input, once. */
  async *read(): AsyncGenerator<Uint8Array> {
    for (let chunk; (chunk = this.head.shift() ?? (await this.next()));) {
      this.bytesRead += chunk.length;
      yield chunk;
    }
  }

  private async next(timeout?: Promise<undefined>): Promise<Uint8Array | undefined> {
    this.waiting ??= this.source.next();
    const result = await (timeout ? Promise.race([this.waiting, timeout]) : this.waiting);
    if (!result) return undefined;
    this.waiting = undefined;
    if (result.done) this.ended = true;
    else this.bytes += result.value.length;
    return result.value;
  }
}
