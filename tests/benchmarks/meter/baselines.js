// The filters that the meter's figures are set beside: plain loops in the same interpreter, and native C. All are f32.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { packWords } from "../../../dist/host/engines/board/frame.js";
import { cached, contentsOf } from "../../../dist/host/engines/cache.js";
import { runProgram } from "../../../dist/host/engines/programs.js";
import { bytesOf } from "../../../dist/host/core/samples.js";
import { meter } from "./meter.js";

/**
 * @typedef {import("../../../dist/host/core/design/design.js").Step} Step
 * @typedef {"ring-buffer" | "plain" | "native"} Method
 * `ring-buffer` is one direct form with modulo indexing. `plain` loops over sections for each sample, and is the same
 * as `ring-buffer` for an FIR filter.
 */

/**
 * `step` is the sections or taps of an f64 design.
 * @type {(method: Method, step: Step, options?: { frames?: number, tuned?: boolean }) => ReturnType<typeof meter>}
 */
export async function meterBaseline(method, step, options = {}) {
  const job = { module: await baselineModule(), block: baselineBlock(method, step), native: method === "native" };
  return meter({ ...options, ...job, format: "f32" });
}

/** @type {() => Promise<Uint8Array>} */
async function baselineModule() {
  const source = fileURLToPath(new URL("assembly/baseline.ts", import.meta.url));
  const config = fileURLToPath(new URL("../../../asconfig.json", import.meta.url));
  const compiler = [process.execPath, createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js")];
  const folder = await cached("baseline", [source, config].flatMap(contentsOf), async (work) => {
    const options = [source, "--config", config, "--outFile", join(work, "baseline.wasm")];
    await runProgram([...compiler, ...options], "the baseline did not compile");
  });
  return readFileSync(join(folder, "baseline.wasm"));
}

/** @type {(method: Method, step: Step) => Uint8Array} */
function baselineBlock(method, step) {
  const pack = (counts, values) => Buffer.concat([packWords(...counts), bytesOf(Float32Array.from(values))]);
  if (step.kind === "fir") return pack([0, step.taps.length, 0], step.taps);
  if (step.kind !== "sections") throw new Error(`there is no baseline for a step of the kind ${step.kind}`);
  if (method !== "ring-buffer")
    return pack(
      [step.sections.length, 0, 0],
      step.sections.flatMap((row) => row.toSpliced(3, 1)),
    );
  const [b, a] = [0, 3].map((start) => step.sections.map((row) => row.slice(start, start + 3)).reduce(multiply));
  return pack([0, b.length, a.length - 1], [...b, ...a.slice(1)]);
}

/** @type {(first: number[], second: number[]) => number[]} */
function multiply(first, second) {
  const product = new Array(first.length + second.length - 1).fill(0);
  first.forEach((left, i) => second.forEach((right, j) => (product[i + j] += left * right)));
  return product;
}
