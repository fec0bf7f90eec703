import { joinBytes } from "../bytes.js";

/** Takes bytes from a stream in the amounts that its format dictates. */
export class ByteReader {
  /** Bytes taken so far. */
  position = 0;
  private held: Uint8Array = new Uint8Array();

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  /** The next `count` bytes, left in place; fewer only at the end. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.held.length < count) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      this.held = joinBytes([this.held, value]);
    }
    return this.held.subarray(0, count);
  }

  /** As many whole units as have arrived, within `most` bytes. Only at the end is it less than one unit. */
  async takeUnits(unit: number, most: number): Promise<Uint8Array> {
    await this.peek(Math.min(unit, most));
    const available = Math.min(this.held.length, most);
    const taken = this.held.subarray(0, available < unit ? available : available - (available % unit));
    this.held = this.held.subarray(taken.length);
    this.position += taken.length;
    return taken;
  }

  take(count: number): Promise<Uint8Array> {
    return this.takeUnits(count || 1, count);
  }

  /** Returns how many bytes there were to skip. */
  async skip(count: number): Promise<number> {
    const start = this.position;
    while ((await this.takeUnits(1, count - (this.position - start))).length);
    return this.position - start;
  }
}
