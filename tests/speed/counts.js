// The instruction counts that the tests hold. Run this file to record them anew, after a change that is worth its cost.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { fir, iir, specOf } from "../benchmarks/filters.js";
import { meterFilter } from "../benchmarks/meter/filter.js";

export const ECG = "sampleRate=360 | butterworth highpass order=2 cutoff=0.5 | notch frequency=60 q=30";

/** @type {[label: string, spec: string, frames?: number][]} */
const FILTERS = [
  ...["f64", "f32", "q31", "q15"].map((format) => [`IIR ${format}`, specOf(iir(), format)]),
  ...["f32", "q15"].flatMap((format) => [
    [`FIR ${format}`, specOf(fir(), format)],
    [`IIR ${format}, one frame`, specOf(iir(), format), 1],
  ]),
  ["IIR f32, in f64", specOf("butterworth highpass order=2 cutoff=0.5 | notch frequency=60 q=30", "f32")],
  ...["f32", "q31"].map((format) => [`native IIR ${format}`, `precision=native ${specOf(iir(), format)}`]),
  ["native ECG q15", `format=q15 precision=native ${ECG}`],
  ["chain q15", specOf("median length=5 | moving-average length=8 | decimate factor=4", "q15", 2)],
];

/** @type {Record<string, (options?: { tailCalls?: boolean }) => ReturnType<typeof meterFilter>>} */
export const CASES = Object.fromEntries(
  FILTERS.flatMap(([label, spec, frames]) =>
    ["library", "baked"].map((kind) => [
      `${label}, ${kind}`,
      (options) => meterFilter(spec, kind, { frames, ...options }),
    ]),
  ),
);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const counts = {};
  for (const [name, measure] of Object.entries(CASES)) counts[name] = (await measure()).instructionsPerSample;
  writeFileSync(new URL("recorded.json", import.meta.url), `${JSON.stringify(counts, null, 2)}\n`);
}
