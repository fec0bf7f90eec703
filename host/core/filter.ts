import { FilterField, SetupField } from "../../assembly/abi/constants.js";
import type { Design } from "./design/design.js";
import { PolezeroError } from "./errors.js";
import { fieldError, warnOnConsole } from "./messages.js";
import { toSamples } from "./scaling.js";
import type { Module } from "./module.js";
import {
  bytesOf,
  checkSample,
  checkSamples,
  type Counts,
  type Format,
  FULL_SCALE,
  SAMPLE_ARRAYS,
  type Samples,
} from "./samples.js";
import { Region } from "./staging.js";
import { Stream, succeeded } from "./stream.js";

export interface SampleType<F extends Format = Format> {
  format: F;
  /** A complex sample is two numbers: re, im. */
  complex: boolean;
}

/** Views of the module's own memory. Read them anew after any call but `process`, as growing the memory detaches them. */
export interface Buffers<F extends Format = Format> {
  readonly input: Samples<F>;
  readonly output: Samples<F>;
}

/** A running filter. Frames are interleaved channels, and its state carries from call to call. */
export class Filter<F extends Format = Format> {
  /** @internal The filter's address in the module's memory; 0 once disposed of. */
  handle = 0;
  private gainWarning: string | undefined;
  private readonly format: F;
  private readonly stream: Stream<F>;
  /** The newest output frame, at the present gain. */
  private readonly last: Samples<F>;
  /** That frame as it came out, if the gain has changed since. Rescaling always starts from it, so errors do not add up. */
  private lastAsWritten?: { frame: Float64Array; gain: number };
  private readonly warn: (message: string) => void;
  protected readonly module: Module;
  readonly design: Design;

  /** @internal */
  constructor(module: Module, design: Design, warn = warnOnConsole) {
    this.module = module;
    this.warn = warn;
    this.design = design;
    this.format = design.spec.format as F;
    const { pz_size, pz_create } = module.exports;
    try {
      module.borrow((loan) => {
        const block = loan.copy(design.block);
        const size = succeeded(pz_size(block));
        this.handle = module.allocate(size);
        succeeded(pz_create(this.handle, size, block));
      });
      this.stream = new Stream(module, this.handle, this.format);
    } catch (error) {
      if (this.handle) module.free(this.handle);
      throw error;
    }
    this.last = this.newSamples(this.stream.outputWidth);
  }

  get inputType(): SampleType<F> {
    return { format: this.format, complex: this.design.spec.complex };
  }

  get outputType(): SampleType<F> {
    return { format: this.format, complex: this.design.complexOutput };
  }

  /** Returns the part of `output` that was written, or a new array. `output` may be `input`. */
  process(input: Samples<F>, output?: Samples<F>): Samples<F> {
    const { inputWidth, outputWidth } = this.stream;
    checkSamples("the input", input, this.format);
    if (input.length % inputWidth)
      throw new PolezeroError(
        `the input has ${input.length} samples, which is no whole number of frames of ${inputWidth}`,
      );
    const needed = this.outputFrames(input.length / inputWidth) * outputWidth;
    if (output === undefined) output = this.newSamples(needed);
    else checkSamples("the output", output, this.format);
    if (output.length < needed)
      throw new PolezeroError(`the output has room for ${output.length} samples; it needs ${needed}`);
    const written = this.stream.run(input, output);
    if (written) this.keepLast(output, written - outputWidth);
    return written === output.length ? output : (output.subarray(0, written) as Samples<F>);
  }

  /** For a filter of one real channel that keeps its rate. */
  processSample(sample: number): number {
    this.checkLive();
    if (this.stream.inputWidth !== 1 || this.stream.outputWidth !== 1 || this.changesRate)
      throw new PolezeroError("processSample needs one real channel and no change of rate; use process");
    checkSample(sample, this.format);
    this.lastAsWritten = undefined;
    return (this.last[0] = this.stream.runSample(sample));
  }

  /** How many frames the next call would give for `frames`. */
  outputFrames(frames: number): number {
    this.checkLive();
    checkFrames(frames);
    if (!this.changesRate) return frames;
    // A baked module cannot tell, but its output is bounded.
    const { pz_output_frames } = this.module.exports;
    return pz_output_frames ? succeeded(pz_output_frames(this.handle, frames)) : frames * this.stream.growth;
  }

  /** Room for `frames` that `process` reads and writes without a copy. It lasts until `dispose`. */
  buffers(frames: number): Buffers<F> {
    this.checkLive();
    checkFrames(frames);
    const { inputWidth, outputWidth, growth, owned } = this.stream;
    const view = (length: number): (() => Samples<F>) => {
      owned.push(this.module.allocate(length * SAMPLE_ARRAYS[this.format].BYTES_PER_ELEMENT));
      const region = new Region(this.module, this.format, owned.at(-1)!);
      return () => (this.checkLive(), region.first(length));
    };
    const input = view(frames * inputWidth);
    const output = view(frames * growth * outputWidth);
    return {
      get input() {
        return input();
      },
      get output() {
        return output();
      },
    };
  }

  /** The first number of `lastFrame`. */
  get lastOutput(): number {
    return this.last[0];
  }

  /** The newest output frame; zeros at first. */
  get lastFrame(): Samples<F> {
    return this.last.slice() as Samples<F>;
  }

  get counts(): Required<Counts> {
    const count = (field: FilterField): number => Number(this.fields.getBigUint64(field, true));
    const counts = { held: count(FilterField.held), clipped: count(FilterField.clipped), limited: 0 };
    if (this.design.tunable.length) return { ...counts, limited: count(FilterField.limited) };
    // Programs print and compare the counts of fixed filters, so those keep their two keys.
    return Object.defineProperty(counts, "limited", { enumerable: false });
  }

  /** Multiplies the output. Setting it replaces the spec's, at once, and it outlasts `reset`. */
  get gain(): number {
    return this.fields.getFloat64(FilterField.gain, true);
  }

  set gain(gain: number) {
    const before = this.gain;
    if (!Number.isFinite(gain)) throw new PolezeroError(`gain is ${String(gain)}; it must be a finite number`);
    const coarse = this.module.borrow((loan) =>
      succeeded(this.module.exports.pz_set_gain(this.handle, loan.copy([gain]))),
    );
    const warned = this.gainWarning;
    this.gainWarning = coarse ? coarseGainWarning(gain, this.format) : undefined;
    if (this.gainWarning && !warned) this.warn(this.gainWarning);
    const written = (this.lastAsWritten ??= { frame: Float64Array.from(this.last), gain: before });
    if (written.gain === 0) return;
    const rescaled = written.frame.map((value) => (gain === written.gain ? value : (value * gain) / written.gain));
    this.last.set(toSamples(rescaled, this.format, FULL_SCALE[this.format]));
  }

  /** The design's, and one more while the gain is too large for the format's accuracy. */
  get warnings(): string[] {
    return [...this.design.warnings, ...(this.gainWarning ? [this.gainWarning] : [])];
  }

  /**
   * Moves a tunable stage to a frequency, rounded to f32, and keeps its state. `index` counts the tunable stages. One
   * outside the range is taken as the nearer end, and NaN changes nothing; both are counted in `counts.limited`.
   */
  tune(hz: number, index = 0): void {
    this.checkLive();
    if (typeof hz !== "number") throw fieldError("hz", hz, "a number");
    checkTunableIndex(this.design.tunable.length, index);
    const { pz_tune } = this.module.exports;
    if (!pz_tune) throw new PolezeroError("this module cannot tune; bake it again from the tunable spec");
    succeeded(pz_tune(this.handle, index, hz));
  }

  /** Makes the state what it would be if the input had always been this value on every channel, or this frame. */
  initialize(value: number | ArrayLike<number>): void {
    const frame = this.frameOf(value);
    this.module.borrow((loan) => succeeded(this.module.exports.pz_prime(this.handle, loan.copy(bytesOf(frame)))));
    // The output that goes with that state comes from a copy, as running the filter would move it on.
    const copy = this.clone();
    try {
      for (let left = Math.min(this.design.decimation, 65536); left && !copy.process(frame).length;) left--;
      this.keepLast(copy.last, 0);
    } finally {
      copy.dispose();
    }
  }

  /** Clears the state and the counts; with a value, then does as `initialize`. */
  reset(value?: number | ArrayLike<number>): void {
    this.checkLive();
    const frame = value === undefined ? undefined : this.frameOf(value);
    succeeded(this.module.exports.pz_reset(this.handle));
    this.keepLast(this.newSamples(this.last.length), 0);
    if (frame) this.initialize(frame);
  }

  /** An independent filter with the same state, gain and counts. */
  clone(): this {
    const bytes = this.fields.getUint32(SetupField.bytes, true);
    const copy = new (this.constructor as typeof Filter)(this.module, this.design, this.warn) as this;
    new Uint8Array(this.module.buffer).copyWithin(copy.handle, this.handle, this.handle + bytes);
    copy.last.set(this.last);
    copy.lastAsWritten = this.lastAsWritten;
    copy.gainWarning = this.gainWarning;
    return copy;
  }

  /** Frees the filter's memory for others. It may be called again. */
  dispose(): void {
    if (this.handle) for (const address of [this.handle, ...this.stream.owned]) this.module.free(address);
    this.handle = 0;
  }

  private keepLast(output: Samples<F>, start: number): void {
    for (let index = 0; index < this.last.length; index++) this.last[index] = output[start + index];
    this.lastAsWritten = undefined;
  }

  private checkLive(): void {
    if (!this.handle) throw new PolezeroError("the filter has been disposed of");
  }

  private get changesRate(): boolean {
    return this.design.interpolation !== 1 || this.design.decimation !== 1;
  }

  private get fields(): DataView {
    this.checkLive();
    return new DataView(this.module.buffer, this.handle);
  }

  private newSamples(length: number): Samples<F> {
    return new SAMPLE_ARRAYS[this.format](length) as Samples<F>;
  }

  private frameOf(value: number | ArrayLike<number>): Samples<F> {
    this.checkLive();
    const frame = this.newSamples(this.stream.inputWidth);
    const real = (index: number): boolean => !this.design.spec.complex || index % 2 === 0;
    const values =
      typeof value === "number" ? Array.from(frame, (_, index) => (real(index) ? value : 0)) : Array.from(value ?? []);
    if (values.length !== frame.length)
      throw new PolezeroError(`the frame has ${values.length} values; it must have ${frame.length}`);
    for (const sample of values) checkSample(sample, this.format);
    frame.set(values);
    if (!frame.every(Number.isFinite)) throw new PolezeroError(`a starting value must be finite in ${this.format}`);
    return frame;
  }
}

function coarseGainWarning(gain: number, format: Format): string {
  return (
    `a gain of ${gain} magnifies this filter's rounding beyond the accuracy of ${format}; ` +
    "precision=wide takes any gain"
  );
}

export function checkTunableIndex(stages: number, index: number): void {
  if (!stages) throw new PolezeroError("the filter has no tunable stage; give one the field tune=[low, high]");
  if (!Number.isInteger(index) || index < 0 || index >= stages)
    throw new PolezeroError(
      `index is ${String(index)}; it must be from 0 to ${stages - 1}, counting the tunable stages`,
    );
}

function checkFrames(frames: number): void {
  if (!Number.isInteger(frames) || frames < 0)
    throw new PolezeroError(`frames is ${frames}; it must be a whole number, 0 or more`);
}
