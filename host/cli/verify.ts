import { designFilter } from "../design/design-filter.js";
import type { Design } from "../design/design.js";
import { moduleInFile } from "../engines/c-module.js";
import type { Engine } from "../engines/engine.js";
import { checkEngineName, openEngine } from "../engines/open.js";
import { PolezeroError } from "../errors.js";
import { parseGolden, type Golden } from "../golden/file.js";
import { formatJunit, type Result } from "../golden/junit.js";
import { replayGolden } from "../golden/replay.js";
import { decodeWhole } from "../io/encoding.js";
import { openInput, readWhole } from "../io/input.js";
import { FILE_LIMITS } from "../io/limits.js";
import { writeOutput } from "../io/output.js";
import { counted } from "../io/words.js";
import { loadModule } from "../load.js";
import type { Module } from "../module.js";
import type { Spec } from "../spec/schema.js";
import { note, showProgress, warn } from "./messages.js";

export interface VerifyOptions {
  engine: string;
  junit?: string;
  module?: string;
}

/** Replays every file on every engine, whatever fails on the way. Returns the exit status. */
export async function verify(files: string[], options: VerifyOptions): Promise<number> {
  const names = [...new Set(options.engine.split(",").map((name) => name.trim()))];
  names.forEach((name) => checkEngineName(name));
  const module =
    options.module === undefined
      ? undefined
      : moduleInFile(await readWhole(openInput(options.module), "a module", FILE_LIMITS.moduleBytes), options.module);
  const designer = await loadModule();
  const engines = new Map<string, Promise<Engine>>();
  const results: Result[] = [];
  try {
    for (const file of files) {
      const loading = loadGolden(file, designer);
      for (const name of names) {
        showProgress(`${file} on ${name}`);
        const result = await attempt(file, name, async () => {
          const { design, golden } = await loading;
          if (!engines.has(name)) engines.set(name, openEngine(name, { module, warn }));
          return replayGolden(await engines.get(name)!, design, golden);
        });
        // An engine that cannot start fails every file alike.
        const repeats = ({ engine, problem }: Result): boolean =>
          engine === name && problem?.kind === "error" && problem.message === result.problem?.message;
        note(describe(result, results.some(repeats)));
        results.push(result);
      }
    }
  } finally {
    await Promise.allSettled([...engines.values()].map(async (engine) => (await engine).close()));
  }
  if (options.junit !== undefined) await writeOutput(options.junit, formatJunit(results));
  const problems = results.flatMap(({ problem }) => problem?.kind ?? []);
  note(`${results.length - problems.length} of ${counted(results.length, "replay")} gave identical bits`);
  return problems.includes("error") ? 2 : problems.length ? 1 : 0;
}

async function loadGolden(path: string, designer: Module): Promise<{ golden: Golden; design: Design }> {
  const bytes = await readWhole(openInput(path), "a golden file", FILE_LIMITS.goldenBytes);
  const golden = parseGolden(decodeWhole(bytes));
  return { golden, design: designFilter(designer, golden.spec as Spec) };
}

async function attempt(file: string, engine: string, replay: () => Promise<string | undefined>): Promise<Result> {
  const start = performance.now();
  let problem: Result["problem"];
  try {
    const message = await replay();
    if (message) problem = { kind: "failure", message };
  } catch (error) {
    if (!(error instanceof PolezeroError)) throw error;
    problem = { kind: "error", message: error.message };
  }
  return { file, engine, seconds: (performance.now() - start) / 1000, problem };
}

function describe({ file, engine, problem }: Result, repeated: boolean): string {
  if (!problem) return `ok        ${file} on ${engine}`;
  return `${problem.kind === "failure" ? "MISMATCH" : "ERROR   "}  ${file} on ${engine}: ${repeated ? "as above" : problem.message}`;
}
