// Instructions and RAM on the emulated STM32F405, beside plain loops in the same interpreter and compiled C.
import { load } from "../../dist/host/index.js";
import { fir, iir, specOf } from "./filters.js";
import { meterBaseline } from "./meter/baselines.js";
import { meterFilter } from "./meter/filter.js";
import { printTable, ratio } from "./table.js";

const pz = await load();
const FILTERS = { IIR: iir(), FIR: fir() };
const KINDS = /** @type {const} */ (["library", "baked"]);

/** One after another, as each is a process. @type {<T, R>(items: readonly T[], work: (item: T) => Promise<R>) => Promise<R[]>} */
async function each(items, work) {
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/** @type {(...call: Parameters<typeof meterFilter>) => Promise<number>} */
const count = async (...call) => (await meterFilter(...call)).instructionsPerSample;

/** @type {(method: import("./meter/baselines.js").Method, line: string, frames?: number) => Promise<number>} */
const baseline = async (method, line, frames) =>
  (await meterBaseline(method, pz.design(specOf(line)).steps[0], { frames })).instructionsPerSample;

const baselines = await each(Object.values(FILTERS), (line) =>
  each(["ring-buffer", "plain", "native"], (method) => baseline(method, line)),
);
printTable(
  "Baselines in f32: instructions a sample",
  ["Filter", "Ring buffer in wasm3", "Plain loop in wasm3", "Compiled C"],
  Object.keys(FILTERS).map((name, index) => [name, ...baselines[index]]),
);

const cases = Object.entries(FILTERS).flatMap(([name, line], index) =>
  ["f64", "f32", "q31", "q15"].map((format) => ({ label: `${name} ${format}`, spec: specOf(line, format), index })),
);
const measured = await each(cases, async (item) => ({
  ...item,
  stock: await each(KINDS, (kind) => meterFilter(item.spec, kind)),
  tuned: await each(KINDS, (kind) => count(item.spec, kind, { tuned: true })),
  untailed: await each(KINDS, (kind) => meterFilter(item.spec, kind, { tailCalls: false })),
}));
printTable(
  "Instructions a sample, with stock wasm3",
  ["Filter", "Library", "Baked", "Ring buffer / library", "Plain loop / library", "Baked / compiled C"],
  measured.map(({ label, index, stock }) => {
    const [library, baked] = stock.map(({ instructionsPerSample }) => instructionsPerSample);
    const [ring, plain, native] = baselines[index];
    return [label, library, baked, ratio(ring, library), ratio(plain, library), ratio(baked, native)];
  }),
);
printTable(
  "Instructions a sample, with our wasm3",
  ["Filter", "Library", "Gain", "Baked", "Gain"],
  measured.map(({ label, stock, tuned }) => [
    label,
    ...tuned.flatMap((figure, kind) => [figure, ratio(stock[kind].instructionsPerSample, figure)]),
  ]),
);
printTable(
  "Bytes of RAM",
  ["Filter", "Heap, library", "Heap, baked", "Stack, library", "Stack without tail calls, library", "The same, baked"],
  measured.map(({ label, stock, untailed }) => [
    label,
    ...stock.map(({ heapBytes }) => heapBytes),
    ...[stock[0], ...untailed].map(({ nativeStackBytes }) => nativeStackBytes),
  ]),
);

/** @type {(heading: string, values: number[], rows: Record<string, (value: number) => Promise<number>>) => Promise<void>} */
async function growth(heading, values, rows) {
  const cells = await each(Object.entries(rows), async ([label, measure]) => [label, ...(await each(values, measure))]);
  printTable(`Instructions a sample by ${heading}`, [heading, ...values.map(String)], cells);
}

/** @type {(measure: (format: string, value: number) => Promise<number>) => Record<string, (value: number) => Promise<number>>} */
const inLibrary = (measure) => ({
  "library f32": (value) => measure("f32", value),
  "library q15": (value) => measure("q15", value),
});

await growth(
  "IIR order",
  [2, 4, 8, 16],
  inLibrary((format, order) => count(specOf(iir(order), format), "library")),
);
await growth(
  "FIR taps",
  [16, 32, 64, 128],
  inLibrary((format, taps) => count(specOf(fir(taps), format), "library")),
);
await growth(
  "channels",
  [1, 2, 4, 8],
  inLibrary((format, channels) => count(specOf(iir(), format, channels), "library")),
);
await growth("block size", [1, 4, 16, 64, 256], {
  ...inLibrary((format, frames) => count(specOf(iir(), format), "library", { frames })),
  "baked f32": (frames) => count(specOf(iir(), "f32"), "baked", { frames }),
  "baked q15": (frames) => count(specOf(iir(), "q15"), "baked", { frames }),
  "plain loop f32": (frames) => baseline("plain", iir(), frames),
});
