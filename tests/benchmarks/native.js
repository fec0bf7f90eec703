// The worst error of precision=native against f64: on the everyday filters, and on a grid of families and cutoffs.
import { readFileSync } from "node:fs";
import { load } from "../../dist/host/index.js";
import { gridOf } from "../native/trial.js";
import { printTable } from "./table.js";

const { filters } = JSON.parse(readFileSync(new URL("../vectors/everyday-filters.json", import.meta.url), "utf8"));
const FORMATS = /** @type {const} */ (["f32", "q31", "q15"]);
const ORDERS = [1, 2, 3, 4, 5, 6, 7, 8];
const CUTOFFS = [1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.25, 0.4, 0.49];

const pz = await load({ warn: () => {} });

/** @type {(specs: object[]) => string[]} */
function worstOf(specs) {
  const worst = FORMATS.map((format) =>
    Math.max(...specs.map((spec) => pz.measureFormat({ ...spec, format, precision: "native" }).worstError)),
  );
  return worst.map((error, at) =>
    FORMATS[at] === "q15" ? `${(error * 2 ** 15).toFixed(2)} LSB` : `${(20 * Math.log10(error)).toFixed(0)} dB`,
  );
}

printTable(
  "Worst error with precision=native",
  ["Filters", ...FORMATS],
  [
    ["The everyday filters", ...worstOf(Object.values(filters).map((line) => pz.design(line).spec))],
    ...CUTOFFS.map((cutoff) => [`Cutoff ${cutoff} of the rate`, ...worstOf(gridOf(ORDERS, [cutoff]))]),
  ],
);
