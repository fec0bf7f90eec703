// Compiles filters around native/plain-c/runner.c, and exchanges bytes with the running program.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PlainC } from "../../backends/c/index.js";
import { headerNameOf, type Interface } from "../../backends/c/interface.js";
import { SAMPLE_TYPES } from "../../backends/c/numbers.js";
import { PolezeroError } from "../../core/errors.js";
import { runProgram, succeeds } from "../programs.js";
import { RUNNER_FOLDER, type Toolchain } from "./toolchains.js";

export type Unit = PlainC & Interface;

async function compile(
  { name, compiler, emulator, advice }: Toolchain,
  units: Unit[],
  folder: string,
): Promise<string> {
  for (const [index, { source, header, name: prefix }] of units.entries()) {
    await mkdir(join(folder, `${index}`));
    await writeFile(join(folder, `${index}`, `${prefix}.c`), source);
    await writeFile(join(folder, `${index}`, headerNameOf(source, `${prefix}.c`)), header);
  }
  const has = (present: boolean): string => (present ? "WITH" : "WITHOUT");
  const rows = units.map(
    (unit) =>
      `X(${unit.name}, ${unit.name.toUpperCase()}, ${SAMPLE_TYPES[unit.format]}, ${has(unit.hasStep)}, ${has(unit.tunableStages > 0)})`,
  );
  const includes = units.map((unit, index) => `#include "${index}/${unit.name}.c"\n`);
  await writeFile(join(folder, "filters.h"), `${includes.join("")}#define FILTERS(X) ${rows.join(" \\\n")}\n`);
  const program = join(folder, "runner");
  try {
    await runProgram(
      [...compiler, "-I", folder, join(RUNNER_FOLDER, "runner.c"), "-o", program],
      `the filter did not compile for ${name}`,
    );
  } catch (error) {
    const needed = [compiler[0], ...(emulator?.slice(0, 1) ?? [])];
    for (const tool of needed)
      if (!(await succeeds([tool, "--version"])))
        throw new PolezeroError(`the engine ${name} needs ${tool}, which does not run. ${advice}`, { cause: error });
    throw error;
  }
  return program;
}

export class Program {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly ended: Promise<PolezeroError>;
  private chunks: Buffer[] = [];
  private length = 0;
  private failure?: PolezeroError;
  private wake = (): void => {};

  /** The program's files are gone as soon as it has answered once, or has ended. */
  static async start(toolchain: Toolchain, units: Unit[]): Promise<Program> {
    const folder = await mkdtemp(join(tmpdir(), "polezero-c-"));
    const remove = (): Promise<void> => rm(folder, { recursive: true, force: true }).catch(() => {});
    try {
      return new Program(toolchain, await compile(toolchain, units, folder), remove);
    } catch (error) {
      await remove();
      throw error;
    }
  }

  private constructor({ name, emulator = [], advice }: Toolchain, path: string, remove: () => Promise<void>) {
    const [command, ...options] = [...emulator, path];
    this.child = spawn(command, options);
    let complaints = "";
    this.child.stderr.on("data", (text) => (complaints = (complaints + text).slice(0, 2000)));
    this.child.stdin.on("error", () => {});
    this.child.stdout.once("data", remove).on("data", (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.length += chunk.length;
      this.wake();
    });
    this.ended = new Promise<string>((resolve) => {
      this.child.on("error", () => resolve(`the engine ${name} needs ${command}, which does not run. ${advice}`));
      this.child.on("close", (code, signal) =>
        resolve(`the program of ${name} stopped: ${complaints.trim() || (signal ?? `status ${code}`)}`),
      );
    }).then(async (message) => {
      await remove();
      this.failure = new PolezeroError(message);
      this.wake();
      return this.failure;
    });
  }

  write(...parts: Uint8Array[]): void {
    this.child.stdin.write(Buffer.concat(parts));
  }

  /** The bytes start a buffer of their own. */
  async read(bytes: number): Promise<ArrayBuffer> {
    while (this.length < bytes) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    const all = Buffer.concat(this.chunks);
    this.chunks = [all.subarray(bytes)];
    this.length -= bytes;
    return new Uint8Array(all.subarray(0, bytes)).buffer;
  }

  async close(): Promise<void> {
    this.child.kill("SIGKILL");
    await this.ended;
  }
}
