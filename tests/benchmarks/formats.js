// The error of each number format, in polezero and in the libraries that it exports to, and the cost of silence.
import { exportHeader } from "../../dist/host/backends/export/index.js";
import { load, PolezeroError } from "../../dist/host/index.js";
import { loadModule } from "../../dist/host/engines/load.js";
import { specOf } from "./filters.js";
import { printTable } from "./table.js";

const FILTERS = [
  "butterworth lowpass order=8 cutoff=100",
  "butterworth lowpass order=4 cutoff=10",
  "butterworth lowpass order=2 cutoff=1",
  "butterworth lowpass order=2 cutoff=0.01",
  "butterworth highpass order=2 cutoff=0.5",
  "butterworth bandpass order=5 cutoff=49,51",
  "elliptic lowpass order=6 cutoff=40 ripple=0.5 attenuation=60",
  "notch frequency=50 q=30",
  "fir lowpass taps=101 cutoff=100",
];
const FORMATS = ["f32", "q31", "q15"];
/** @type {["cmsis" | "esp-dsp", string][]} */
const HEADERS = [
  ["cmsis", "f32"],
  ["cmsis", "q31"],
  ["cmsis", "q15"],
  ["esp-dsp", "f32"],
];
const SILENT_FRAMES = 2_000_000;

const pz = await load();
const module = await loadModule();

/** @type {(title: string, headings: string[], cells: (line: string) => string[]) => void} */
function printFilters(title, headings, cells) {
  const rows = FILTERS.map((line) => [`\`${line}\``, ...cells(line)]);
  printTable(title, ["Filter, at 1000 Hz", ...headings], rows);
}

/** @type {(spec: string) => string} */
function ownError(spec) {
  const { signalToErrorDb, worstError } = pz.measureFormat(spec);
  return `${signalToErrorDb.toFixed(0)} dB, ${worstError.toExponential(1)}, ${pz.design(spec).arithmetic}`;
}

/** @type {(spec: string, target: "cmsis" | "esp-dsp") => string} */
function libraryError(spec, target) {
  try {
    const { error, warnings } = exportHeader(module, pz.design(spec), target);
    return `${error.signalToErrorDb.toFixed(0)} dB${warnings.length > 0 ? ", warns" : ""}`;
  } catch (error) {
    if (error instanceof PolezeroError) return "refused";
    throw error;
  }
}

/**
 * The time for an impulse and the silence after it, over that for as much noise. Each is the best of five runs.
 * @type {(format: "f64" | "f32") => number}
 */
function costOfSilence(format) {
  const filter = pz.createFilter(specOf(FILTERS[0], format));
  const [silence, noise, output] = [0, 1, 2].map(
    () => new (format === "f64" ? Float64Array : Float32Array)(SILENT_FRAMES),
  );
  silence[0] = 1;
  noise.forEach((_, index) => (noise[index] = Math.sin(index * index)));
  const best = [Infinity, Infinity];
  for (let run = 0; run < 10; run++) {
    filter.reset();
    const start = performance.now();
    filter.process(run % 2 ? noise : silence, output);
    best[run % 2] = Math.min(best[run % 2], performance.now() - start);
  }
  filter.dispose();
  return best[0] / best[1];
}

printFilters("In polezero: signal to error, worst error, arithmetic inside", FORMATS, (line) =>
  FORMATS.map((format) => ownError(specOf(line, format))),
);
printFilters(
  "In a model of each library: signal to error",
  HEADERS.map(([target, format]) => `\`${target}\` ${format}`),
  (line) => HEADERS.map(([target, format]) => libraryError(specOf(line, format), target)),
);
for (const format of /** @type {const} */ (["f64", "f32"]))
  console.log(
    `In ${format}, silence after an impulse takes ${costOfSilence(format).toFixed(2)} times as long as noise`,
  );
