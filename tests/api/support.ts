import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { load, PolezeroError } from "../../host/index.js";

/** The public API on each engine, with the warnings that it has given. */
export const ENGINES = await Promise.all(
  (["v8", "wasm3"] as const).map(async (engine) => {
    const warnings: string[] = [];
    return { engine, warnings, pz: await load({ engine, warn: (message) => warnings.push(message) }) };
  }),
);

export function readVectors(name: string) {
  return JSON.parse(readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), "utf8"));
}

/** Each value is within `tolerance`, taken as relative where the expected value is above 1. */
export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number, what = "value") {
  expect(actual.length, `length of ${what}`).toBe(expected.length);
  for (let index = 0; index < expected.length; index++) {
    const [got, wanted] = [actual[index], expected[index]];
    if (got !== wanted && !(Math.abs(got - wanted) / Math.max(1, Math.abs(wanted)) <= tolerance))
      expect.fail(`${what}[${index}] is ${got}, not within ${tolerance} of ${wanted}`);
  }
}

/** As `expectClose`, for angles that repeat after `turn`. */
export function expectSameAngles(actual: ArrayLike<number>, expected: number[], tolerance: number, turn = 2 * Math.PI) {
  const nearest = Array.from(actual, (angle, index) => angle - turn * Math.round((angle - expected[index]) / turn));
  expectClose(nearest, expected, tolerance, "angle");
}

export function expectRefusal(call: () => unknown, message: RegExp | string) {
  expect(call).toThrow(PolezeroError);
  expect(call).toThrow(message);
}

export function repeated(value: number, count: number) {
  return new Float64Array(count).fill(value);
}

/** A fixed, irregular signal within ±1. */
export function wobble(count: number) {
  return Float64Array.from({ length: count }, (_, index) => Math.sin(0.7 * index * index + 1));
}

/** What a filter of this spec makes of the input. */
export function run(pz, spec, input: ArrayLike<number>) {
  const filter = pz.createFilter(spec);
  const output = filter.process(Float64Array.from(input));
  filter.dispose();
  return output;
}
