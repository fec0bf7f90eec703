import { Format } from "../../../assembly/abi/constants.js";
import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { PolezeroError } from "../../core/errors.js";
import { fieldError } from "../../core/messages.js";
import { bytesOf, type Counts, SAMPLE_ARRAYS, type Samples } from "../../core/samples.js";
import type { Engine, EngineOptions } from "../engine.js";
import { Exchange, Refusal } from "./exchange.js";
import { packWords } from "./frame.js";
import { greet, type Identity } from "./identity.js";
import type { Line } from "./line.js";
import { Link, Message } from "./protocol.js";

/** What fits in a request after two words. */
const PIECE_BYTES = Link.bodyBytes - Link.headerBytes - 8;

const FLASH_AGAIN = "Its firmware is too old for this; build it with this polezero, and flash it again";

export interface BoardStatus {
  heapBytes: number;
  /** The most ever used. */
  stackBytes: number;
  /** That the application has filtered, modulo 2^32. */
  frames: number;
  overruns: number;
  /** The CRC-32 of the live filter's block, or 0. */
  blockChecksum: number;
}

interface Trial {
  type: (typeof SAMPLE_ARRAYS)[keyof typeof SAMPLE_ARRAYS];
  inputFrameBytes: number;
  /** Frames that the board takes at once. */
  capacity: number;
}

/** As an engine it runs a trial filter, beside the application's live one. `install` replaces the live one. */
export class Board implements Engine {
  private trial?: Trial;
  private closed = false;

  private constructor(
    private readonly line: Line,
    private readonly exchange: Exchange,
    readonly identity: Identity,
  ) {}

  /** Owns the line from now on, also if it fails. */
  static async connect(line: Line, { module, warn = () => {} }: EngineOptions = {}): Promise<Board> {
    const exchange = new Exchange(line, warn);
    try {
      return new Board(line, exchange, await greet(exchange, module, (text) => warn(`${line.name}: ${text}`)));
    } catch (error) {
      await line.close();
      throw error;
    }
  }

  async start(design: Design): Promise<void> {
    const { spec, block, interpolation } = design;
    const widths = frameWidths(design);
    const type = SAMPLE_ARRAYS[spec.format];
    const inputFrameBytes = type.BYTES_PER_ELEMENT * widths.input;
    const outputFrameBytes = type.BYTES_PER_ELEMENT * widths.output;
    const capacity = Math.floor(PIECE_BYTES / Math.max(inputFrameBytes, outputFrameBytes * interpolation)) || 1;
    await this.upload(block);
    const [format, input, output] = await this.ask(3, Message.create, packWords(capacity));
    if (format !== Format[spec.format] || input !== inputFrameBytes || output !== outputFrameBytes) {
      throw new PolezeroError(
        `${this.line.name}: the board's baked filter takes ${Format[format]} frames of ${input} bytes ` +
          `and gives ${output}, but the spec has ${spec.format} frames of ${inputFrameBytes} bytes and gives ${outputFrameBytes}`,
      );
    }
    this.trial = { type, inputFrameBytes, capacity };
  }

  async process(input: Samples): Promise<Samples> {
    const { type, inputFrameBytes, capacity } = this.trialFor(input);
    const outputs: Buffer[] = [];
    for (const [, batch] of pieces(bytesOf(input), capacity * inputFrameBytes))
      outputs.push(await this.processBatch(batch, batch.length / inputFrameBytes));
    return new type(new Uint8Array(Buffer.concat(outputs)).buffer);
  }

  async tune(hz: number, index = 0): Promise<void> {
    this.trialFor();
    await this.request(Message.tune, tuningOf(hz, index));
  }

  /** As `tune` for each stage before each frame, in far fewer messages. `frequencies` has a row for each frame. */
  async processTuned(input: Samples, frequencies: Float32Array): Promise<Samples> {
    const { type, inputFrameBytes, capacity } = this.trialFor(input);
    const frames = input.byteLength / inputFrameBytes;
    const stages = frames && frequencies.length / frames;
    if (!Number.isInteger(stages)) throw new PolezeroError("every frame needs the same number of frequencies");
    const rowOf = (frame: number): [Float32Array, Uint8Array] => [
      frequencies.subarray(frame * stages, (frame + 1) * stages),
      bytesOf(input).subarray(frame * inputFrameBytes, (frame + 1) * inputFrameBytes),
    ];

    // A capacity of 1 may stand for a frame whose output needs several messages.
    const batch = capacity > 1 ? Math.min(capacity, Math.floor(PIECE_BYTES / (4 * stages + inputFrameBytes))) : 0;
    const outputs: Buffer[] = [];
    for (let frame = 0; frame < frames; frame += batch || 1) {
      if (batch) {
        const rows = Array.from({ length: Math.min(batch, frames - frame) }, (_, row) => rowOf(frame + row));
        const bytes = rows.flatMap(([row, samples]) => [bytesOf(row), samples]);
        outputs.push(await this.request(Message.processTuned, packWords(rows.length, stages), ...bytes));
      } else {
        const [row, samples] = rowOf(frame);
        for (const [index, hz] of row.entries()) await this.tune(hz, index);
        outputs.push(await this.processBatch(samples, 1));
      }
    }
    return new type(new Uint8Array(Buffer.concat(outputs)).buffer);
  }

  async counts(): Promise<Required<Counts>> {
    const reply = await this.request(Message.counts);
    // The third count is sent only if it is not 0.
    const words = this.exchange.wordsOf(reply, reply.length < 24 ? 4 : 6);
    const count = (index: number): number => (words[2 * index] ?? 0) + (words[2 * index + 1] ?? 0) * 2 ** 32;
    return { held: count(0), clipped: count(1), limited: count(2) };
  }

  /** Retunes the live filter, with its state kept. Returns whether the frequency was outside the stage's range. */
  async tuneLive(hz: number, index = 0): Promise<boolean> {
    const [limited] = await this.ask(1, Message.tuneLive, tuningOf(hz, index));
    return limited !== 0;
  }

  /** If this fails, the live filter stays as it was, unless the error says otherwise. */
  async install(block: Uint8Array): Promise<void> {
    await this.upload(block);
    await this.ask(0, Message.install).catch((cause: Error) => {
      if (cause instanceof Refusal) throw cause;
      throw new PolezeroError(`${cause.message}. The swap was not confirmed, so the board may run either filter`, {
        cause,
      });
    });
  }

  async status(): Promise<BoardStatus> {
    const [heapBytes, stackBytes, frames, overruns, blockChecksum] = await this.ask(5, Message.status);
    return { heapBytes, stackBytes, frames, overruns, blockChecksum };
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    // A greeting frees the trial filter. If it gets lost, the next host's does.
    if (this.trial) await this.ask(0, Message.hello).catch(() => {});
    await this.line.close();
  }

  private trialFor(input?: Samples): Trial {
    if (!this.trial) throw new PolezeroError(`${this.line.name} has no filter yet`);
    const { type, inputFrameBytes } = this.trial;
    if (input && (!(input instanceof type) || input.byteLength % inputFrameBytes))
      throw new PolezeroError(`the input must be a ${type.name} of whole frames`);
    return this.trial;
  }

  private async upload(block: Uint8Array): Promise<void> {
    this.trial = undefined;
    for (const [offset, piece] of pieces(block, PIECE_BYTES))
      await this.ask(0, Message.upload, packWords(block.length, offset), piece);
  }

  /** A frame, or what it grows to, may be longer than one message. */
  private async processBatch(batch: Uint8Array, frames: number): Promise<Buffer> {
    let reply: Buffer = Buffer.alloc(0);
    for (const [offset, piece] of pieces(batch, PIECE_BYTES)) {
      const isLast = offset + piece.length === batch.length;
      reply = await this.request(Message.process, packWords(offset, isLast ? frames : 0), piece);
    }
    const [total] = this.exchange.wordsOf(reply, 1);
    const parts = [reply.subarray(4)];
    for (let received = parts[0].length; received < total; received += parts.at(-1)!.length)
      parts.push(await this.request(Message.fetch, packWords(received)));
    return Buffer.concat(parts);
  }

  private request(message: Message, ...payload: Uint8Array[]): Promise<Buffer> {
    return this.exchange.request(message, ...payload).catch((error) => {
      const refused = error instanceof Refusal;
      // Unless all that failed is a tuning, the filter's state is no longer known.
      if (!refused || (message !== Message.tune && message !== Message.tuneLive)) this.trial = undefined;
      throw refused && this.showsAge(message, error) ? new Refusal(`${error.message}. ${FLASH_AGAIN}`) : error;
    });
  }

  /** The host's own module made the block, so if another module finds fault with it, that one is older. */
  private showsAge(message: Message, refusal: Refusal): boolean {
    const takesBlock = message === Message.create || message === Message.install;
    return (
      refusal.isUnknownRequest || (takesBlock && !this.identity.sameModule && /\(status \d+\)$/.test(refusal.message))
    );
  }

  /** The first `count` words of the reply. */
  private async ask(count: number, message: Message, ...payload: Uint8Array[]): Promise<number[]> {
    return this.exchange.wordsOf(await this.request(message, ...payload), count);
  }
}

function tuningOf(hz: number, index: number): Uint8Array {
  if (typeof hz !== "number") throw fieldError("hz", hz, "a number");
  if (index !== index >>> 0) throw fieldError("index", index, "a whole number from 0");
  return Buffer.concat([packWords(index), bytesOf(Float32Array.of(hz))]);
}

function* pieces(bytes: Uint8Array, size: number): Generator<[offset: number, piece: Uint8Array]> {
  for (let offset = 0; offset < bytes.length; offset += size) yield [offset, bytes.subarray(offset, offset + size)];
}
