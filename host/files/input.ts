import { createReadStream, fstatSync, statSync, type BigIntStats } from "node:fs";
import type { Readable } from "node:stream";
import { PolezeroError } from "../core/errors.js";
import type { Input } from "../recordings/bytes.js";
import { inMebibytes } from "../recordings/limits.js";
import { explainSystemError } from "./system-error.js";

const filesRead = new Set<string>();

function identity({ dev, ino, birthtimeNs }: BigIntStats): string {
  return `${dev}:${ino}:${birthtimeNs}`;
}

/** Whether this process has opened the file as an input, under any name. */
export function isAnInput(file: BigIntStats): boolean {
  return filesRead.has(identity(file));
}

/** `-` is standard input. */
export function openInput(path: string): Input {
  const piped = path === "-";
  const name = piped ? "standard input" : path;
  let file: BigIntStats;
  try {
    file = piped ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch (error) {
    throw explainSystemError(error, `read ${name}`);
  }
  if (file.isFile()) filesRead.add(identity(file));
  let stream: Readable | undefined;
  return {
    name,
    size: file.isFile() && !piped ? Number(file.size) : undefined,
    async *read() {
      stream = piped ? process.stdin : createReadStream(path);
      try {
        yield* stream;
      } catch (error) {
        throw explainSystemError(error, `read ${name}`);
      }
    },
    close: () => void stream?.destroy(),
  };
}

/** All of a file, which `kind` names in the message if it has more than `mostBytes`. */
export async function readWhole(input: Input, kind: string, mostBytes: number): Promise<Buffer> {
  const check = (bytes: number): void => {
    if (bytes <= mostBytes) return;
    throw new PolezeroError(`${input.name} is too large: ${kind} may have at most ${inMebibytes(mostBytes)}`);
  };
  check(input.size ?? 0);
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of input.read()) {
    check((bytes += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
