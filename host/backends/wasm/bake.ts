import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import { packageFile } from "../../core/package-root.js";
import { setupOf } from "./setup.js";
import { needsTable, sourceOf } from "./source.js";

/** A module starts with one page of memory, and some of it must be left for the caller. */
const MOST_TABLE_BYTES = 61440;

/** The compiler's optimizer takes over uncaught exceptions, and would answer a caller's with megabytes of its source. */
async function loadCompiler(): Promise<typeof import("assemblyscript/asc").default> {
  const before = process.listeners("uncaughtException");
  const compiler = await import("assemblyscript/asc");
  for (const listener of process.listeners("uncaughtException"))
    if (!before.includes(listener)) process.off("uncaughtException", listener);
  return compiler.default;
}

/** Compiles a module that runs this one filter, with the same bits as the library. */
export async function bake(design: Design): Promise<Uint8Array> {
  const setup = await setupOf(design);
  const tableBytes = setup.steps.reduce((sum, step) => sum + (needsTable(step, setup) ? step.values.byteLength : 0), 0);
  if (tableBytes > MOST_TABLE_BYTES)
    throw new PolezeroError(
      `the coefficients take ${tableBytes} bytes, and a baked module holds at most ${MOST_TABLE_BYTES}; ` +
        "use fewer taps, or give the block to polezero-run.wasm",
    );

  const asc = await loadCompiler();
  const root = fileURLToPath(packageFile("."));
  const entry = "assembly/bake/entry.ts";
  let module: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [
      entry,
      "--baseDir",
      root,
      "--config",
      "asconfig.json",
      "--target",
      "run",
      "--transform",
      "./assembly/transform.js",
    ],
    {
      readFile: async (name, folder) =>
        resolve(folder, name) === resolve(root, entry)
          ? sourceOf(setup)
          : readFile(resolve(folder, name), "utf8").catch(() => null),
      writeFile(_name, contents) {
        if (typeof contents !== "string") module = contents;
      },
    },
  );
  if (error || !module) throw new Error(`the baked module did not compile:\n${stderr}`, { cause: error });
  return module;
}
