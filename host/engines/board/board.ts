import { crc32 } from "node:zlib";
import { Format } from "../../../assembly/abi/constants.js";
import type { Design } from "../../design/design.js";
import { PolezeroError } from "../../errors.js";
import { readModuleBytes } from "../../load.js";
import { bytesOf, type Counts, SAMPLE_ARRAYS, type Samples } from "../../samples.js";
import type { Engine, EngineOptions } from "../engine.js";
import { Exchange, Refusal } from "./exchange.js";
import { packWords } from "./frame.js";
import type { Line } from "./line.js";
import { Link, Message } from "./protocol.js";

/** What fits in a request after two words. */
const PIECE_BYTES = Link.bodyBytes - Link.headerBytes - 8;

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
  ) {}

  /** Owns the line from now on, also if it fails. */
  static async connect(line: Line, { module, warn = () => {} }: EngineOptions = {}): Promise<Board> {
    const board = new Board(line, new Exchange(line, warn));
    try {
      const difference = await moduleDifference(await board.ask(3, Message.hello), module);
      if (difference) warn(`${line.name}: ${difference}`);
      return board;
    } catch (error) {
      await line.close();
      throw error;
    }
  }

  async start({ spec, block, complexOutput, interpolation }: Design): Promise<void> {
    const type = SAMPLE_ARRAYS[spec.format];
    const frameBytes = (complex: boolean): number => type.BYTES_PER_ELEMENT * spec.channels * (complex ? 2 : 1);
    const [inputFrameBytes, outputFrameBytes] = [frameBytes(spec.complex), frameBytes(complexOutput)];
    const capacity = Math.floor(PIECE_BYTES / (outputFrameBytes * interpolation)) || 1;
    await this.upload(block);
    const [format, input, output] = await this.ask(3, Message.create, packWords(capacity));
    if (format !== Format[spec.format] || input !== inputFrameBytes || output !== outputFrameBytes) {
      throw new PolezeroError(
        `${this.line.name}: the board's baked filter takes ${Format[format]} frames of ${input} bytes, ` +
          `but the spec has ${spec.format} frames of ${inputFrameBytes} bytes`,
      );
    }
    this.trial = { type, inputFrameBytes, capacity };
  }

  async process(input: Samples): Promise<Samples> {
    if (!this.trial) throw new PolezeroError(`${this.line.name} has no filter yet`);
    const { type, inputFrameBytes, capacity } = this.trial;
    if (!(input instanceof type) || input.byteLength % inputFrameBytes)
      throw new PolezeroError(`the input must be a ${type.name} of whole frames`);
    const outputs: Buffer[] = [];
    for (const [, batch] of pieces(bytesOf(input), capacity * inputFrameBytes))
      outputs.push(await this.processBatch(batch, batch.length / inputFrameBytes));
    return new type(new Uint8Array(Buffer.concat(outputs)).buffer);
  }

  async counts(): Promise<Counts> {
    const [held, heldHigh, clipped, clippedHigh] = await this.ask(4, Message.counts);
    return { held: held + heldHigh * 2 ** 32, clipped: clipped + clippedHigh * 2 ** 32 };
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
    const [total] = this.wordsOf(reply, 1);
    const parts = [reply.subarray(4)];
    for (let received = parts[0].length; received < total; received += parts.at(-1)!.length)
      parts.push(await this.request(Message.fetch, packWords(received)));
    return Buffer.concat(parts);
  }

  private request(message: Message, ...payload: Uint8Array[]): Promise<Buffer> {
    return this.exchange.request(message, ...payload).catch((error) => {
      // Its state is no longer known.
      this.trial = undefined;
      throw error;
    });
  }

  /** The first `count` words of the reply. */
  private async ask(count: number, message: Message, ...payload: Uint8Array[]): Promise<number[]> {
    return this.wordsOf(await this.request(message, ...payload), count);
  }

  private wordsOf(reply: Buffer, count: number): number[] {
    if (reply.length < 4 * count) throw new PolezeroError(`${this.line.name}: the board's reply is too short`);
    return Array.from({ length: count }, (_, index) => reply.readUInt32LE(4 * index));
  }
}

function* pieces(bytes: Uint8Array, size: number): Generator<[offset: number, piece: Uint8Array]> {
  for (let offset = 0; offset < bytes.length; offset += size) yield [offset, bytes.subarray(offset, offset + size)];
}

async function moduleDifference(
  [bytes, checksum, baked]: number[],
  expected?: Uint8Array,
): Promise<string | undefined> {
  const known = expected ? [expected] : [await readModuleBytes("run"), await readModuleBytes("full")];
  if (known.some((module) => module.length === bytes && crc32(module) === checksum)) return undefined;
  const describe = (length: number, crc: number): string =>
    `${length} bytes, CRC-32 ${crc.toString(16).padStart(8, "0")}`;
  return (
    `the board's module (${describe(bytes, checksum)}) differs from the host's (${describe(known[0].length, crc32(known[0]))}); ` +
    (baked
      ? "it is baked, and runs its own filter whatever the spec says"
      : "flash the board anew to be sure of the same bits")
  );
}
