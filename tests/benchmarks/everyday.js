// Instructions a sample in wasm3 for every everyday filter, with precision=auto and precision=native.
import { readFileSync } from "node:fs";
import { load } from "../../dist/host/index.js";
import { meterBaseline } from "./meter/baselines.js";
import { meterFilter } from "./meter/filter.js";
import { printTable, ratio } from "./table.js";

const { filters } = JSON.parse(readFileSync(new URL("../vectors/everyday-filters.json", import.meta.url), "utf8"));
const PRECISIONS = ["auto", "native"];

/** @type {(values: number[]) => number} */
const median = (values) => values.toSorted((first, second) => first - second)[values.length >> 1];

/** @type {(title: string, kind: "library" | "baked", tuned: boolean, formats: string[]) => Promise<void>} */
async function printCounts(title, kind, tuned, formats) {
  const settings = formats.flatMap((format) => PRECISIONS.map((precision) => [format, precision]));
  const counts = [];
  for (const line of Object.values(filters)) {
    const row = [];
    for (const [format, precision] of settings)
      row.push(
        (await meterFilter(`format=${format} precision=${precision} ${line}`, kind, { tuned })).instructionsPerSample,
      );
    counts.push(row);
  }
  const columns = settings.map((_, column) => counts.map((row) => row[column]));
  printTable(
    title,
    ["Filter", ...settings.map((setting) => setting.join(" "))],
    [
      ...Object.keys(filters).map((name, index) => [name, ...counts[index]]),
      ["**median**", ...columns.map(median)],
      ["**worst**", ...columns.map((column) => Math.max(...column))],
    ],
  );
  const slowest = counts.reduce((worst, row) => (row[1] / row[0] > worst[1] / worst[0] ? row : worst));
  console.log(`In ${formats[0]}, native takes at most ${ratio(slowest[1], slowest[0])} as many as auto.\n`);
}

await printCounts("Baked, with our wasm3", "baked", true, ["f32", "q15"]);
await printCounts("The library, with our wasm3", "library", true, ["f32", "q15"]);
await printCounts("The library, with stock wasm3", "library", false, ["f32", "q31", "q15"]);

const rows = [];
for (const format of ["f32", "q15"]) {
  for (const kind of /** @type {const} */ (["library", "baked"])) {
    const measure = (/** @type {boolean} */ tuned, /** @type {number} */ frames) =>
      meterFilter(`format=${format} precision=native ${filters.ECG}`, kind, { tuned, frames });
    const figures = [];
    for (const tuned of [false, true]) for (const frames of [1, 256]) figures.push(await measure(tuned, frames));
    rows.push([`${format}, ${kind}`, ...figures.map((each) => each.instructionsPerSample), figures[1].heapBytes]);
  }
}
const [sections] = (await load()).design(filters.ECG).steps;
const plain = [];
for (const frames of [1, 256]) plain.push((await meterBaseline("plain", sections, { frames })).instructionsPerSample);
rows.push(["A plain f32 biquad loop", ...plain, "", "", ""]);
printTable(
  "The ECG filter with precision=native, by wasm3 and block size",
  ["", "Stock, 1", "Stock, 256", "Ours, 1", "Ours, 256", "Heap"],
  rows,
);
