import { designFilter } from "../core/design/design-filter.js";
import type { Design } from "../core/design/design.js";
import { moduleInFile } from "../backends/wasm/c-module.js";
import { isCEngine } from "../engines/c/toolchains.js";
import type { Engine, EngineOptions } from "../engines/engine.js";
import { checkEngineName, openEngine } from "../engines/open.js";
import { PolezeroError } from "../core/errors.js";
import { parseGolden, type Golden } from "../golden/file.js";
import { formatJunit, type Result } from "../golden/junit.js";
import { replayGolden } from "../golden/replay.js";
import { decodeWhole } from "../recordings/encoding.js";
import { openInput, readWhole } from "../files/input.js";
import { FILE_LIMITS } from "../recordings/limits.js";
import { writeOutput } from "../files/output.js";
import { counted } from "../core/words.js";
import { loadModule } from "../engines/load.js";
import type { Module } from "../core/module.js";
import type { Spec } from "../core/spec/schema.js";
import { note, showProgress, warn } from "./messages.js";
import { namesC, readPlainC } from "./plain-c-files.js";

export interface VerifyOptions {
  engine?: string;
  junit?: string;
  module?: string;
}

/** Replays every file on every engine, whatever fails on the way. Returns the exit status. */
export async function verify(files: string[], options: VerifyOptions): Promise<number> {
  const isC = options.module !== undefined && namesC(options.module);
  const names = [...new Set((options.engine ?? (isC ? "c" : "v8")).split(",").map((name) => name.trim()))];
  names.forEach((name) => checkEngineName(name));
  const baked = options.module === undefined ? {} : await readBaked(options.module, names);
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
          if (!engines.has(name)) engines.set(name, openEngine(name, { ...baked, warn }));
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

/** Each engine must really run the file, or a stale one would pass. */
async function readBaked(path: string, engines: string[]): Promise<EngineOptions> {
  const unfit = engines.find((name) => isCEngine(name) !== namesC(path));
  if (unfit)
    throw new PolezeroError(
      `${unfit} cannot run ${path}: a .c file is for the engines c, c-stm32 and c-rv32, and a module for the others`,
    );
  if (namesC(path)) return { plainC: await readPlainC(path) };
  return { module: moduleInFile(await readWhole(openInput(path), "a module", FILE_LIMITS.moduleBytes), path) };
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
