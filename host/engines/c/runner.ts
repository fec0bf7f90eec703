// The host's half of native/plain-c/runner.c: calls on filters that were compiled into one program.
import type { PlainC } from "../../backends/c/index.js";
import { interfaceOf } from "../../backends/c/interface.js";
import { PolezeroError } from "../../core/errors.js";
import { checkTunableIndex } from "../../core/filter.js";
import { bytesOf, checkSamples, type Counts, SAMPLE_ARRAYS, type Samples } from "../../core/samples.js";
import { counted } from "../../core/words.js";
import { Program, type Unit } from "./program.js";
import type { Toolchain } from "./toolchains.js";

const CALLS = { start: 0, process: 1, inPlace: 2, step: 3, tune: 4, selfTest: 5, tuned: 6 };
const [NO_ROOM, NO_SUCH_CALL] = [1, 2];
const [PASSED, NOT_RUN] = [1, 2];
const REPLY_BYTES = 20;
/** Of one call's input or output, unless a single frame is larger. Two fit beside a state in a small chip's RAM. */
const PIECE_BYTES = 4096;

export class Runner {
  private current?: Unit;
  /** Held, clipped and limited: as the C has them, in 32 bits that may wrap, and in all. */
  private lastCounts = [0, 0, 0];
  private totals = [0, 0, 0];

  static async open(toolchain: Toolchain, filters: PlainC[]): Promise<Runner> {
    const units = filters.map((filter) => ({ ...filter, ...interfaceOf(filter.header, "the header") }));
    return new Runner(toolchain, units, await Program.start(toolchain, units));
  }

  private constructor(
    private readonly toolchain: Toolchain,
    readonly units: Unit[],
    private readonly program: Program,
  ) {}

  /** Resets one of the filters, and makes it the one that runs. Gives the bytes of its state. */
  async start(index: number): Promise<number> {
    this.current = undefined;
    this.lastCounts = [0, 0, 0];
    this.totals = [0, 0, 0];
    const stateBytes = await this.ask("start", index);
    this.current = this.units[index];
    return stateBytes;
  }

  /** `how` is the C call: `NAME_process`, the same with one buffer, or `NAME_step` for each sample. */
  async process(input: Samples, how: "process" | "inPlace" | "step" = "process"): Promise<Samples> {
    return this.filter(input, how, new Float32Array());
  }

  /** `frequencies` has a row for each frame, with one for each tunable stage. */
  async processTuned(input: Samples, frequencies: Float32Array): Promise<Samples> {
    const { inputWidth, tunableStages } = this.running();
    if (frequencies.length * inputWidth !== input.length * tunableStages)
      throw new PolezeroError(`each frame needs a frequency for each of ${counted(tunableStages, "tunable stage")}`);
    return this.filter(input, "tuned", frequencies);
  }

  private async filter(input: Samples, how: keyof typeof CALLS, frequencies: Float32Array): Promise<Samples> {
    const { format, inputWidth, outputWidth, growth, tunableStages } = this.running();
    const Numbers = SAMPLE_ARRAYS[format];
    checkSamples("the input", input, format);
    if (input.length % inputWidth)
      throw new PolezeroError(
        `the input has ${counted(input.length, "sample")}, which is no whole number of frames of ${inputWidth}`,
      );
    const frameBytes = Math.max(inputWidth, growth * outputWidth) * Numbers.BYTES_PER_ELEMENT;
    const pieceLength = Math.ceil(PIECE_BYTES / frameBytes) * inputWidth;
    const outputs: Uint8Array[] = [];
    let start = 0;
    do {
      const piece = input.subarray(start, start + pieceLength);
      const [first, frames] = [start / inputWidth, piece.length / inputWidth];
      const tunings = frequencies.subarray(first * tunableStages, (first + frames) * tunableStages);
      const written = await this.ask(how, frames, 0, Buffer.concat([bytesOf(piece), bytesOf(tunings)]));
      outputs.push(new Uint8Array(await this.program.read(written * outputWidth * Numbers.BYTES_PER_ELEMENT)));
    } while ((start += pieceLength) < input.length);
    return new Numbers(new Uint8Array(Buffer.concat(outputs)).buffer);
  }

  async tune(hz: number, index: number): Promise<void> {
    checkTunableIndex(this.running().tunableStages, index);
    await this.ask("tune", index, hz);
  }

  /** Undefined if the self-test cannot run, because its own state does not fit on the stack. */
  async passesSelfTest(): Promise<boolean | undefined> {
    this.running();
    const verdict = await this.ask("selfTest", 0);
    return verdict === NOT_RUN ? undefined : verdict === PASSED;
  }

  get counts(): Required<Counts> {
    const [held, clipped, limited] = this.totals;
    return { held, clipped, limited };
  }

  close(): Promise<void> {
    return this.program.close();
  }

  private running(): Unit {
    if (!this.current) throw new PolezeroError(`${this.toolchain.name} has no filter yet`);
    return this.current;
  }

  private async ask(
    call: keyof typeof CALLS,
    number: number,
    hz = 0,
    data: Uint8Array = new Uint8Array(),
  ): Promise<number> {
    this.program.write(new Uint8Array(Uint32Array.of(CALLS[call], number).buffer), bytesOf(Float32Array.of(hz)), data);
    const [status, result, ...counts] = new Uint32Array(await this.program.read(REPLY_BYTES));
    if (status === NO_ROOM)
      throw new PolezeroError(
        `the filter's state takes ${counted(result, "byte")}, more than the RAM of ${this.toolchain.name}`,
      );
    if (status === NO_SUCH_CALL) throw new PolezeroError(`the C has no ${this.running().name}_${call}`);
    this.totals = this.totals.map((total, index) => total + ((counts[index] - this.lastCounts[index]) >>> 0));
    this.lastCounts = counts;
    return result;
  }
}
