import { FilterField } from "../../assembly/abi/constants.js";
import { PolezeroError } from "./errors.js";
import type { Module } from "./module.js";
import { type Format, SAMPLE_ARRAYS, type Samples } from "./samples.js";
import { describeStatus } from "./status.js";
import { Region, sharedStaging, STAGING_BYTES } from "./staging.js";

export function succeeded(result: number): number {
  if (result < 0) throw new PolezeroError(describeStatus(result));
  return result;
}

/** Carries samples to a filter in a module's memory and back. It needs only the five exports of a baked module. */
export class Stream<F extends Format> {
  /** Samples in a frame. */
  readonly inputWidth: number;
  readonly outputWidth: number;
  /** The most frames that come of one. */
  readonly growth: number;
  /** The addresses that this stream took for itself. */
  readonly owned: number[] = [];
  private readonly chunkFrames: number;
  private readonly input: Region<F>;
  private readonly output: Region<F>;

  constructor(
    private readonly module: Module,
    private readonly handle: number,
    format: F,
  ) {
    const field = (offset: FilterField): number => new DataView(module.buffer).getUint32(handle + offset, true);
    const inputBytes = field(FilterField.inputFrameBytes);
    const outputBytes = field(FilterField.outputFrameBytes);
    this.inputWidth = inputBytes / SAMPLE_ARRAYS[format].BYTES_PER_ELEMENT;
    this.outputWidth = outputBytes / SAMPLE_ARRAYS[format].BYTES_PER_ELEMENT;
    this.growth = field(FilterField.growth);
    const grownBytes = outputBytes * this.growth;
    this.chunkFrames = Math.floor(STAGING_BYTES / Math.max(inputBytes, grownBytes));
    if (this.chunkFrames >= 16) {
      this.input = new Region(module, format, sharedStaging(module));
      this.output = new Region(module, format, this.input.address + STAGING_BYTES);
    } else {
      // Kernels are slow on very few frames at a time.
      this.chunkFrames = this.growth > 1 ? 1 : 16;
      this.owned.push(module.allocate(this.chunkFrames * (grownBytes + inputBytes)));
      this.output = new Region(module, format, this.owned[0]);
      this.input = new Region(module, format, this.owned[0] + this.chunkFrames * grownBytes);
    }
  }

  /** Returns the samples written. `output` is long enough, and may be `input`. */
  run(input: Samples<F>, output: Samples<F>): number {
    if (this.needsNoCopy(input, output)) return this.call(input.byteOffset, output.byteOffset, input.length);
    const chunk = this.chunkFrames * this.inputWidth;
    if (input.length > chunk && this.wouldOverwrite(input, output)) input = input.slice() as Samples<F>;
    let written = 0;
    for (let read = 0; read < input.length; read += chunk) {
      const part = input.length <= chunk ? input : input.subarray(read, read + chunk);
      this.input.first(part.length).set(part);
      const length = this.call(this.input.address, this.output.address, part.length);
      if (length) output.set(this.output.first(length), written);
      written += length;
    }
    return written;
  }

  /** For one real channel whose rate does not change. */
  runSample(sample: number): number {
    this.input.first(1)[0] = sample;
    this.call(this.input.address, this.output.address, 1);
    return this.output.first(1)[0];
  }

  private call(input: number, output: number, length: number): number {
    return (
      succeeded(this.module.exports.pz_process(this.handle, input, output, length / this.inputWidth)) * this.outputWidth
    );
  }

  /** The module takes buffers in its own memory that lie apart, or one buffer if each frame keeps its size. */
  private needsNoCopy(input: Samples, output: Samples): boolean {
    if (input.buffer !== this.module.buffer || output.buffer !== input.buffer) return false;
    const [from, to] = [input.byteOffset, output.byteOffset];
    if (from === to) return this.growth === 1 && this.inputWidth === this.outputWidth;
    return from + input.byteLength <= to || to + output.byteLength <= from;
  }

  private wouldOverwrite(input: Samples, output: Samples): boolean {
    const outruns = output.byteOffset > input.byteOffset || this.outputWidth * this.growth > this.inputWidth;
    return input.buffer === output.buffer && outruns;
  }
}
