import { crc32 } from "node:zlib";
import { readModuleBytes } from "../load.js";
import { type Exchange, Refusal } from "./exchange.js";
import { Clock, Message } from "./protocol.js";

/** What a board says of itself. */
export interface Identity {
  name: string;
  clock: Clock;
  /** Whether its module is the one that the host expects. */
  sameModule: boolean;
}

const CLOCK_WORDS: Partial<Record<Clock, string>> = {
  [Clock.crystal]: "on its crystal",
  [Clock.internal]: "on its internal oscillator",
  [Clock.fallback]: "on its internal oscillator, since its crystal did not start",
};

export function describeBoard({ name, clock }: Identity): string {
  return CLOCK_WORDS[clock] ? `${name}, ${CLOCK_WORDS[clock]}` : name;
}

/** Opens a conversation. Without `expected`, the board's module should be one of the library's. */
export async function greet(
  exchange: Exchange,
  expected: Uint8Array | undefined,
  warn: (message: string) => void,
): Promise<Identity> {
  const hello = await exchange.request(Message.hello);
  const difference = await moduleDifference(exchange.wordsOf(hello, 3), expected);
  if (difference) warn(difference);

  const description = await exchange.request(Message.describe).catch((error) => {
    // The first release's firmware does not know the request.
    if (error instanceof Refusal) return Buffer.alloc(4);
    throw error;
  });
  const [clock] = exchange.wordsOf(description, 1);
  const refusal = description.subarray(4).toString();
  if (refusal) warn(`the filter in the board's flash does not run: ${refusal}`);
  return { name: hello.subarray(12).toString(), clock, sameModule: !difference };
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
