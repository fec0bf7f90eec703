// Run this file to meter the filters below anew into costs.json, and to fit the weights of the cost estimates to them.
// With --plain-c it meters only that, which is quicker, and with --fit it only fits.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bakeC } from "../../dist/host/backends/c/index.js";
import { familyOf, modelOf, PROCESSORS } from "../../dist/host/backends/cost/estimate.js";
import { designFilter } from "../../dist/host/core/design/design-filter.js";
import { loadModule, readModuleBytes } from "../../dist/host/engines/load.js";
import { meter } from "../benchmarks/meter/meter.js";
import { meterPlainC } from "../benchmarks/meter/plain-c.js";

const RECORDED = new URL("costs.json", import.meta.url);
const WEIGHTS = new URL("../../host/backends/cost/weights.ts", import.meta.url);
export const FIGURES = ["instructions", "singleInstructions", "flashBytes", "ramBytes"];

const { filters } = JSON.parse(readFileSync(new URL("../vectors/everyday-filters.json", import.meta.url), "utf8"));
const SETTINGS = ["f64", ...["f32", "q31", "q15"].flatMap((format) => [format, `${format} precision=native`])];
const inEachFormat = (/** @type {string[]} */ lines) =>
  lines.flatMap((line) => SETTINGS.map((format) => `format=${format} ${line}`));

export const EVERYDAY = inEachFormat(Object.values(filters));
const LINEAR = [
  "exponential alpha=0.3",
  "rc cutoff=1",
  "bessel lowpass order=2 cutoff=150",
  "bessel highpass order=2 cutoff=2",
  "chebyshev1 lowpass order=5 cutoff=120 ripple=1",
  "chebyshev1 highpass order=6 cutoff=200 ripple=1",
  "bessel bandpass order=3 cutoff=3,60",
  "elliptic lowpass order=4 cutoff=200 ripple=1 attenuation=40",
  "equalizer peaking frequency=140 q=2 gainDb=-4",
  "notch frequency=170 q=4",
  "fir lowpass taps=23 cutoff=150",
  "fir highpass taps=101 cutoff=200",
  "decimate factor=4",
  "interpolate factor=3",
];
/** For the kernels with weights of their own. The chains tell what kernels share from what each one adds. */
const KERNELS = [
  "median length=3",
  "median length=15",
  "hampel length=5",
  "hampel length=15",
  "moving-average length=12",
  "integrator",
  "hysteresis threshold=0.1 offWindow=2",
  "scale factor=0.8 offset=0.1",
  "clamp low=-0.3 high=0.3",
  "slew-limit rise=200",
  "envelope attack=0.002 release=0.04",
  "rms length=12",
  "one-euro minCutoff=4 beta=0.5",
  "clamp low=-0.3 high=0.3 | slew-limit rise=200 | median length=5",
  "notch frequency=100 q=5 tune=80,160",
  "notch frequency=100 q=5 harmonics=3 tune=80,160",
  "rc cutoff=10 tune=1,100",
];
const ADAPTIVE = ["f64", "f32", "f32 precision=native"].flatMap((format) =>
  [4, 24].map((taps) => `format=${format} channels=2 | nlms taps=${taps}`),
);
export const OTHERS = [
  ...inEachFormat([...LINEAR, ...KERNELS].map((stages) => `sampleRate=1000 | ${stages}`)),
  ...ADAPTIVE,
];

const module = await loadModule();
export const designOf = (/** @type {string} */ line) => designFilter(module, line);
/** For each spec, and each "runtime, processor": the figures, in the order of FIGURES. */
export const readRecorded = () => JSON.parse(readFileSync(RECORDED, "utf8"));

async function measure(/** @type {boolean} */ withWasm3) {
  const lines = [...EVERYDAY, ...OTHERS];
  const designs = lines.map(designOf);
  const before = readRecorded();
  const recorded = Object.fromEntries(lines.map((line) => [line, { ...before[line] }]));
  const baked = designs.map((design, index) => bakeC(module, design, { name: `f${index}` }, false));
  const run = await readModuleBytes("run");
  const meterAll = async (/** @type {string} */ processor) => {
    for (let first = 0; first < lines.length; first += 80)
      for (const [index, figures] of (await meterPlainC(baked.slice(first, first + 80), processor)).entries())
        recorded[lines[first + index]][`plain C, ${processor}`] = FIGURES.map((figure) => figures[figure]);
    if (!withWasm3) return;
    for (const [index, { block, spec }] of designs.entries()) {
      const job = { module: run, block, format: spec.format, channels: spec.channels, processor };
      const [many, one] = [await meter(job), await meter({ ...job, frames: 1 })];
      const flash = many.firmwareBytes + run.length + block.length;
      recorded[lines[index]][`wasm3, ${processor}`] = [
        many.instructionsPerSample,
        one.instructionsPerSample,
        flash,
        many.heapBytes,
      ];
    }
  };
  await Promise.all(PROCESSORS.map(meterAll));
  const rows = lines.map(
    (line) => `${JSON.stringify(line)}:${JSON.stringify(recorded[line], Object.keys(recorded[line]).sort())}`,
  );
  writeFileSync(RECORDED, `{\n${rows.join(",\n")}\n}\n`);
}

/**
 * Least squares of the relative errors, with no weight below 0, by coordinate descent. The cases that fit worst get
 * more say in each next round, which lowers the worst error.
 * @param {{ terms: Record<string, number>, known: number, measured: number, say: number }[]} cases
 */
function fit(cases) {
  const names = [...new Set(cases.flatMap(({ terms }) => Object.keys(terms).filter((name) => terms[name])))];
  const weights = names.map(() => 0);
  const columns = names.map((name) => cases.map(({ terms, measured }) => (terms[name] ?? 0) / measured));
  const errors = cases.map(({ known, measured }) => known / measured - 1);
  const says = cases.map(({ say }) => say);
  const dot = (first, second) => first.reduce((sum, value, index) => sum + value * second[index] * says[index], 0);
  for (let round = 0; round < 30; round++) {
    for (let pass = 0; pass < 300; pass++)
      for (const [at, column] of columns.entries()) {
        const change = Math.max(-weights[at], -dot(column, errors) / dot(column, column));
        weights[at] += change;
        column.forEach((value, index) => (errors[index] += change * value));
      }
    cases.forEach(({ say }, index) => (says[index] *= Math.abs(errors[index]) > 0.19 / say ? 1.5 : 1));
  }
  return names.flatMap((name, at) =>
    weights[at] > 0.05 ? [`${/ /.test(name) ? `"${name}"` : name}: ${Number(weights[at].toPrecision(3))}`] : [],
  );
}

function writeWeights() {
  const recorded = readRecorded();
  const groups = new Map();
  for (const line of [...EVERYDAY, ...OTHERS]) {
    const design = designOf(line);
    const model = modelOf(design);
    for (const [place, figures] of Object.entries(recorded[line]))
      FIGURES.forEach((figure, index) => {
        const key = `${place}, ${familyOf(design)}, ${figure}`;
        groups.set(key, [
          ...(groups.get(key) ?? []),
          { ...model(place.split(",")[0], figure), measured: figures[index], say: EVERYDAY.includes(line) ? 1 : 0.4 },
        ]);
      });
  }
  const rows = [...groups.keys()]
    .sort()
    .map((key) => [key, fit(groups.get(key))])
    .filter(([, weights]) => weights.length);
  writeFileSync(
    WEIGHTS,
    `// Made by tests/speed/costs.js: what each of the terms of work.ts adds to a figure.
// prettier-ignore
export const WEIGHTS: Record<string, Record<string, number>> = {
${rows.map(([key, weights]) => `  "${key}": { ${weights.join(", ")} },`).join("\n")}
};
`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (!process.argv.includes("--fit")) await measure(!process.argv.includes("--plain-c"));
  writeWeights();
}
