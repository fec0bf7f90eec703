// The nonlinear stages against NumPy and SciPy: tests/vectors/nonlinear.py made the expected values.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { differences, peakOf } from "../support/signals.js";
import { ARITHMETICS, run } from "./support.js";

const vectors = JSON.parse(readFileSync(new URL("../vectors/nonlinear.json", import.meta.url), "utf8"));

/** Of full scale. One stage comes close to the format's own rounding; a chain may magnify its errors. */
const TOLERANCES = {
  f64: [2e-12, 2e-12],
  f32: [5e-7, 2e-6],
  q31: [2 ** -31 + 1e-12, 2 ** -31 + 1e-12],
  "q31 native": [3e-7, 3e-7],
  q15: [2 ** -15, 2 ** -15],
};

describe.each(ARITHMETICS)("%s, precision %s", (format, precision) => {
  const [alone, inChain] = TOLERANCES[`${format} ${precision}`] ?? TOLERANCES[format];
  const isFixed = format.startsWith("q");
  const errorOf = (settings: string, line: string, input: number[], expected: number[]) => {
    const output = run(`sampleRate=${vectors.sampleRate} precision=${precision} ${settings} | ${line}`, format, input);
    const saturated = expected.map((value) => (isFixed ? Math.max(-1, Math.min(1, value)) : value));
    return peakOf(differences(output.slice(0, expected.length), saturated));
  };

  test.each(vectors.cases.map((each) => [each.line, each]))("%s", (line, expected) => {
    for (const start of ["zero", "steady"])
      expect(errorOf(`start=${start}`, line, vectors.input, expected[start])).toBeLessThanOrEqual(
        line.includes("|") ? inChain : alone,
      );
  });

  // nlms takes floats only.
  const pairCases = isFixed ? [] : vectors.pairCases;
  test.each(pairCases.map((each) => [each.line, each]))("%s", (line, expected) => {
    for (const start of ["zero", "steady"])
      expect(errorOf(`channels=2 start=${start}`, line, vectors.pairs, expected[start])).toBeLessThan(inChain);
  });
});
