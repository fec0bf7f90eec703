import { randomInt } from "node:crypto";
import { PolezeroError } from "../../core/errors.js";
import { encodeFrame, FrameParser } from "./frame.js";
import type { Line } from "./line.js";
import { Link, Message } from "./protocol.js";

const TRIES = 3;
/** A board that is still starting hears nothing, so a greeting is repeated sooner. */
const GREETING_MILLISECONDS = 250;
/** Damage may be the remains of an earlier frame, with the reply right behind it. */
const GRACE_MILLISECONDS = 500;

/** The board understood a request, and did not carry it out. */
export class Refusal extends PolezeroError {
  /** Every firmware says so in these words. */
  get isUnknownRequest(): boolean {
    return this.message.endsWith("the board does not know this request");
  }
}

/** A request that waits for its reply. */
interface Pending {
  sequence: number;
  /** Whether any byte has come. */
  heard: boolean;
  settle(outcome: Buffer | Error | undefined): void;
  hurry(): void;
}

/** Requests and their replies over a line that may damage or lose frames. The board never carries one out twice. */
export class Exchange {
  private readonly parser = new FrameParser();
  private sequence = randomInt(0x10000);
  private pending?: Pending;
  private ended?: PolezeroError;
  private warned = false;

  constructor(
    private readonly line: Line,
    private readonly warn: (message: string) => void,
  ) {
    line.listen(
      (bytes) => this.receive(bytes),
      (reason) => {
        this.ended ??= this.error(reason);
        this.pending?.settle(this.ended);
      },
    );
  }

  /** The reply's payload. One request at a time. */
  async request(message: Message, ...payload: Uint8Array[]): Promise<Buffer> {
    const sequence = (this.sequence = (this.sequence + 1) & 0xffff);
    const header = Uint8Array.of(Link.version, message, sequence & 0xff, sequence >> 8);
    const frame = encodeFrame(Buffer.concat([header, ...payload]));
    const patience = this.line.patienceMilliseconds;
    const greeting = message === Message.hello;
    const wait = greeting ? GREETING_MILLISECONDS : patience;
    const tries = greeting ? (2 * patience) / wait : TRIES;

    let heard = false;
    for (let attempt = 0; attempt < tries; attempt++) {
      const [reply, anyBytes] = await this.attempt(frame, sequence, wait);
      heard ||= anyBytes;
      if (!reply) continue;
      if (attempt && !greeting) this.warnOfRepeat();
      return this.payloadOf(reply);
    }
    throw this.error(
      heard
        ? `no intact reply in ${tries} tries: frames are damaged by noise or cut short, or this is not polezero's firmware. ${this.line.advice}`
        : `the board is silent: no answer in ${(tries * wait) / 1000} s. ${this.line.advice}`,
    );
  }

  /** The first `count` words of a reply's payload. */
  wordsOf(payload: Buffer, count: number): number[] {
    if (payload.length < 4 * count) throw this.error("the board's reply is too short");
    return Array.from({ length: count }, (_, index) => payload.readUInt32LE(4 * index));
  }

  private attempt(frame: Buffer, sequence: number, wait: number): Promise<[Buffer | undefined, heard: boolean]> {
    return new Promise((resolve, reject) => {
      if (this.ended) return reject(this.ended);
      const timers = [setTimeout(() => pending.settle(undefined), wait)];
      const pending: Pending = {
        sequence,
        heard: false,
        settle: (outcome) => {
          timers.forEach(clearTimeout);
          this.pending = undefined;
          if (outcome instanceof Error) reject(outcome);
          else resolve([outcome, pending.heard]);
        },
        hurry: () => void (timers[1] ??= setTimeout(() => pending.settle(undefined), GRACE_MILLISECONDS)),
      };
      this.pending = pending;
      this.line.write(frame);
    });
  }

  private receive(bytes: Uint8Array): void {
    if (this.pending) this.pending.heard = true;
    for (const body of this.parser.parse(bytes)) {
      if (!body || body[1] === Message.damaged) this.pending?.hurry();
      else if (body[1] >= Message.done && body.readUInt16LE(2) === this.pending?.sequence) this.pending.settle(body);
    }
  }

  private payloadOf(reply: Buffer): Buffer {
    const payload = reply.subarray(Link.headerBytes);
    if (reply[0] !== Link.version) {
      throw this.error(
        `the board speaks version ${reply[0]} of the link, and this polezero version ${Link.version}; flash its firmware`,
      );
    }
    if (reply[1] !== Message.done) throw new Refusal(`${this.line.name}: the board refused: ${payload.toString()}`);
    return payload;
  }

  private warnOfRepeat(): void {
    if (!this.warned) this.warn(`${this.line.name}: a frame was damaged or lost, and was sent again`);
    this.warned = true;
  }

  private error(message: string): PolezeroError {
    return new PolezeroError(`${this.line.name}: ${message}`);
  }
}
