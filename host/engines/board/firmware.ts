import { readFileSync } from "node:fs";
import { cp, mkdir, rename, rm, symlink, writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { basename, join, relative } from "node:path";
import { PolezeroError } from "../../core/errors.js";
import { cached, contentsOf, filesIn } from "../cache.js";
import { runProgram, succeeds } from "../programs.js";
import { FIRMWARE, wasm3Identity, wasm3Source } from "../wasm3-source.js";

/** A folder of firmware-examples. */
export type Target = "stm32" | "rv32";

export interface FirmwareOptions {
  tailCalls?: boolean;
  tuned?: boolean;
  /** In place of those that the Makefile gives the compiler for its processor. */
  processorFlags?: string[];
  /** More of the Makefile's variables. */
  variables?: Record<string, string | number>;
  /** Put beside the Makefile, so that variables can name them. */
  files?: Record<string, string | Uint8Array>;
}

/** What make reads. It is always given a module, so the library's own are left out. */
function sourcesOf(target: Target): string[] {
  const shared = ["common", "polezero/extras", "polezero/src", "polezero/src/polezero"];
  const folders = [...shared, target, ...(target === "stm32" ? ["stm32/boards"] : [])];
  return folders.flatMap((name) => filesIn(join(FIRMWARE, name))).filter((path) => !path.endsWith("_module.h"));
}

/** The path of the ELF file, which is built on first use. */
export async function buildFirmware(target: Target, options: FirmwareOptions): Promise<string> {
  const { tailCalls = true, tuned = true, variables = {}, files = {} } = options;
  const interpreter = [`TAIL_CALLS=${Number(tailCalls)}`, `TUNED=${Number(tuned)}`];
  if (options.processorFlags) interpreter.push(`TARGET_FLAGS=${options.processorFlags.join(" ")}`);
  const settings = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
  const sources = sourcesOf(target);
  const interpreterSources = sources.filter((path) => /^wasm3|^Makefile$|^firmware\.mk$/.test(basename(path)));
  const interpreterKey = [...interpreter, ...(await wasm3Identity()), ...interpreterSources.flatMap(contentsOf)];

  const key = [...interpreterKey, ...sources.flatMap(contentsOf), ...settings, ...Object.entries(files).flat()];
  const folder = await cached(target, key, async (work) => {
    await requireTools(target);
    const library = await cached(`wasm3-${target}`, interpreterKey, (inner) =>
      make(target, inner, "libm3.a", ["WASM3_BUILD=build", ...interpreter], {}),
    );
    const withLibrary = { ...files, "libm3.a": readFileSync(join(library, "libm3.a")) };
    await make(target, work, "polezero.elf", ["WASM3_LIBRARY=libm3.a", ...interpreter, ...settings], withLibrary);
  });
  return join(folder, "polezero.elf");
}

/** Throws if a package that the target's engine needs is missing. */
export async function requireTools(target: Target): Promise<void> {
  const probes: Record<string, string> = JSON.parse(readFileSync(join(FIRMWARE, "tools.json"), "utf8"))[target];
  const missing: string[] = [];
  for (const [name, probe] of Object.entries(probes)) if (!(await succeeds(probe.split(" ")))) missing.push(name);
  if (!missing.length) return;
  throw new PolezeroError(
    `the engine qemu-${target} needs ${missing.join(", ")}. On Debian: apt-get install ${missing.join(" ")}`,
  );
}

/** Leaves only `goal` in `folder`. It builds in a copy, since make cannot take paths with spaces. */
async function make(
  target: Target,
  folder: string,
  goal: string,
  settings: string[],
  files: NonNullable<FirmwareOptions["files"]>,
): Promise<void> {
  const tree = join(folder, "tree");
  await mkdir(tree);
  for (const path of sourcesOf(target)) await cp(path, join(tree, relative(FIRMWARE, path)));
  await symlink(await wasm3Source(), join(tree, "wasm3"));
  for (const [name, data] of Object.entries(files)) await writeFile(join(tree, target, name), data);
  const fixed = ["BUILD=build", "WASM3_DIR=../wasm3"];
  await runProgram(
    ["make", "-s", `-j${availableParallelism()}`, "-C", join(tree, target), ...fixed, ...settings, `build/${goal}`],
    `the ${target} firmware did not build`,
  );
  await rename(join(tree, target, "build", goal), join(folder, goal));
  await rm(tree, { recursive: true });
}
