// Designing in tests, and reading a design's response with none of the module's own analysis.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Complex, Design, SectionRow } from "../../host/core/design/design.js";
import { parseLine } from "../../host/core/spec/line.js";
import type { Spec, Stage } from "../../host/core/spec/schema.js";
import { moduleFor } from "../support/modules.js";

export const RATE = 1000;
export const module = await moduleFor();

export function vectors(name: string) {
  return JSON.parse(readFileSync(new URL(`../vectors/design/${name}.json`, import.meta.url), "utf8"));
}

export function design(stage: Stage | string, fields: Partial<Spec> = {}): Design {
  const spec = typeof stage === "string" ? (parseLine(stage) as Spec) : { stages: [stage] };
  return designFilter(module, { sampleRate: RATE, ...spec, ...fields });
}

export function sectionsOf({ steps }: Design): SectionRow[] {
  return steps.flatMap((step) => (step.kind === "sections" ? step.sections : []));
}

export function tapsOf({ steps }: Design): number[] {
  return steps.flatMap((step) => ("taps" in step ? step.taps : []));
}

export function poleCount(designed: Design): number {
  return sectionsOf(designed).reduce((count, row) => count + (row[5] === 0 ? 1 : 2), 0);
}

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const inverse = ([re, im]: Complex): Complex => [re / (re * re + im * im), -im / (re * re + im * im)];

function polynomial(coefficients: (number | Complex)[], angle: number): Complex {
  const sum: Complex = [0, 0];
  coefficients.forEach((value, k) => {
    const term = times(typeof value === "number" ? [value, 0] : value, [Math.cos(k * angle), -Math.sin(k * angle)]);
    sum[0] += term[0];
    sum[1] += term[1];
  });
  return sum;
}

/** Times z, in half angles, which keep their precision next to 0 and π. */
function quadratic([c0, c1, c2]: number[], angle: number): Complex {
  const [cosine, sine] = [Math.cos(angle / 2), Math.sin(angle / 2)];
  return [(c0 + c1 + c2) * cosine ** 2 - (c0 - c1 + c2) * sine ** 2, 2 * (c0 - c2) * sine * cosine];
}

export function sectionResponse(row: SectionRow, angle: number): Complex {
  return times(quadratic(row.slice(0, 3), angle), inverse(quadratic(row.slice(3), angle)));
}

export function responseAt({ steps, spec }: Design, frequency: number): Complex {
  const angle = (2 * Math.PI * frequency) / spec.sampleRate!;
  return steps
    .flatMap((step): Complex[] => {
      if (step.kind === "sections") return step.sections.map((row) => sectionResponse(row, angle));
      if ("b" in step) return [times(polynomial(step.b, angle), inverse(polynomial(step.a, angle)))];
      return "taps" in step ? [polynomial(step.taps, angle)] : [];
    })
    .reduce(times, [1, 0]);
}

export function decibelsAt(designed: Design, frequency: number): number {
  return 20 * Math.log10(Math.hypot(...responseAt(designed, frequency)));
}

export interface ResponseCase {
  stage: Stage;
  frequencies: number[];
  re: number[];
  im: number[];
}

/** By what share the response can move when each coefficient is off by its last bit. */
function roundingAt(designed: Design, frequency: number, withZeros: boolean): number {
  const share = (row: number[], angle: number) => Math.hypot(...row) / Math.hypot(...quadratic(row, angle));
  const angle = (2 * Math.PI * frequency) / RATE;
  // The gain is set from the rounded poles, at 0 or at half the sample rate.
  const shares = sectionsOf(designed).flatMap((row) => [
    ...[angle, 0, Math.PI].map((at) => share(row.slice(3), at)),
    withZeros ? share(row.slice(0, 3), angle) : 0,
  ]);
  return Number.EPSILON * shares.reduce((sum, value) => sum + value, 0);
}

/**
 * The largest error beyond what rounding the coefficients explains, as a share of the expected magnitude or of `floor`,
 * whichever is more.
 */
export function responseError({ stage, frequencies, re, im }: ResponseCase, floor = 1e-200): number {
  const designed = design(stage);
  return Math.max(
    ...frequencies.map((frequency, index) => {
      const [ownRe, ownIm] = responseAt(designed, frequency);
      const error =
        Math.hypot(ownRe - re[index], ownIm - im[index]) / Math.max(Math.hypot(re[index], im[index]), floor);
      return error - 4 * roundingAt(designed, frequency, floor < 1);
    }),
  );
}

/** A failure lists every case that is off, with its error. */
export function expectWithin<Case extends { stage: Stage }>(
  cases: Case[],
  tolerance: number,
  errorOf: (item: Case) => number,
): void {
  expect(cases.length).toBeGreaterThan(0);
  const errors = cases.map((item) => ({ stage: JSON.stringify(item.stage), error: errorOf(item) }));
  expect(errors.filter(({ error }) => !(error <= tolerance)).map(({ stage, error }) => `${error} ${stage}`)).toEqual(
    [],
  );
}
