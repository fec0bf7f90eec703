import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Design } from "../../host/core/design/design.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { PolezeroError } from "../../host/core/errors.js";
import type { Stage } from "../../host/core/spec/schema.js";
import { arbitrarySpec, EXAMPLE_STAGES } from "../spec/arbitrary-specs.js";
import { moduleFor } from "../support/modules.js";
import { decibelsAt, design, module, RATE, sectionResponse, sectionsOf } from "./designs.js";

const FAMILIES = ["butterworth", "chebyshev1", "chebyshev2", "elliptic"] as const;
const logUniform = (least: number, most: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => least * (most / least) ** (step / 1e6));
const uniformEdges = (count: number) =>
  fc
    .uniqueArray(fc.integer({ min: 1, max: 4999 }), { minLength: count, maxLength: count })
    .map((edges) => edges.toSorted((a, b) => a - b).map((edge) => edge / 10));
const across = (from: number, to: number) =>
  Array.from({ length: 201 }, (_, index) => from + ((to - from) * index) / 200);

/** Undefined if the design is refused for the expected cause. */
function attempt(stage: Stage, cause: RegExp): Design | undefined {
  try {
    return design(stage);
  } catch (error) {
    if (error instanceof PolezeroError && cause.test(error.message)) return undefined;
    throw error;
  }
}

it("a lowest-order design meets its limits", () => {
  let designs = 0;
  const limits = fc.record({
    type: fc.constantFrom(...FAMILIES),
    ripple: logUniform(1e-3, 6),
    attenuation: logUniform(7, 200),
  });
  fc.assert(
    fc.property(limits, uniformEdges(4), fc.nat(3), (fields, [a, b, c, d], band) => {
      const { passband, stopband, passes, stops } = [
        { passband: b, stopband: c, passes: across(0, b), stops: across(c, 500) },
        { passband: c, stopband: b, passes: across(c, 500), stops: across(0, b) },
        { passband: [b, c], stopband: [a, d], passes: across(b, c), stops: [...across(0, a), ...across(d, 500)] },
        { passband: [a, d], stopband: [b, c], passes: [...across(0, a), ...across(d, 500)], stops: across(b, c) },
      ][band];
      const designed = attempt({ ...fields, passband, stopband }, /need an order above 64/);
      if (!designed) return;
      designs++;
      const passed = passes.map((at) => decibelsAt(designed, at));
      expect(Math.max(...passed)).toBeLessThan(1e-4);
      expect(Math.min(...passed)).toBeGreaterThan(-fields.ripple - 1e-4);
      expect(Math.max(...stops.map((at) => decibelsAt(designed, at)))).toBeLessThan(-fields.attenuation + 1e-4);
    }),
    { seed: 1, numRuns: 600 },
  );
  expect(designs).toBeGreaterThan(300);
});

it("at any edge and loss, a design is stable and right at its cutoff, or is refused", () => {
  const outcomes = { designed: 0, refused: 0 };
  const cutoff = fc.oneof(
    logUniform(1e-9, 499),
    logUniform(1e-9, 499).map((distance) => 500 - distance),
  );
  const fields = fc.record({
    order: fc.integer({ min: 1, max: 64 }),
    band: fc.constantFrom("lowpass", "highpass"),
    cutoff,
  });
  fc.assert(
    fc.property(fc.nat(3), fields, logUniform(1e-12, 100), logUniform(1e-3, 200), (family, common, ripple, more) => {
      const attenuation = ripple + more;
      const losses = [{}, { ripple }, { attenuation }, { ripple, attenuation }][family];
      const designed = attempt({ type: FAMILIES[family], ...common, ...losses }, /beyond 64-bit precision/);
      outcomes[designed ? "designed" : "refused"]++;
      if (!designed) return;
      for (const [, , , , a1, a2] of sectionsOf(designed)) expect(a2 < 1 && Math.abs(a1) < 1 + a2).toBe(true);
      const loss = [10 * Math.log10(2), ripple, attenuation, ripple][family];
      expect(Math.abs(decibelsAt(designed, common.cutoff) + loss)).toBeLessThan(0.025);
    }),
    { seed: 2, numRuns: 1500 },
  );
  expect(Math.min(outcomes.designed, outcomes.refused)).toBeGreaterThan(150);
});

it("a remez design is equiripple, or is refused", () => {
  let designs = 0;
  fc.assert(
    fc.property(fc.integer({ min: 5, max: 60 }), uniformEdges(4), logUniform(0.01, 100), (half, edges, weight) => {
      const bands = [0, ...edges, 500];
      const [gains, weights] = [
        [0, 1, 0],
        [1, weight, 1],
      ];
      const designed = attempt({ type: "remez", taps: 2 * half, bands, gains, weights }, /did not converge/);
      if (!designed) return;
      designs++;
      // The error reaches its peak at an inner edge of the band where it is largest.
      const errorAt = (at: number, band: number) =>
        weights[band] * Math.abs(10 ** (decibelsAt(designed, at) / 20) - gains[band]);
      const atEdges = Math.max(...edges.map((edge, index) => errorAt(edge, (index + 1) >> 1)));
      const largest = Math.max(
        ...[0, 1, 2].flatMap((band) => across(bands[2 * band], bands[2 * band + 1]).map((at) => errorAt(at, band))),
      );
      expect(largest).toBeLessThan(2.1 * atEdges + 1e-9);
    }),
    { seed: 3, numRuns: 150 },
  );
  expect(designs).toBeGreaterThan(50);
});

describe("sections", () => {
  const LINES = [
    "butterworth order=64 cutoff=10",
    "butterworth bandpass order=7 cutoff=0.5,450",
    "butterworth bandstop order=16 cutoff=45,55",
    "chebyshev1 order=64 cutoff=100 ripple=1",
    "chebyshev1 bandpass order=32 cutoff=100,120 ripple=1",
    "chebyshev2 highpass order=33 cutoff=100 attenuation=80",
    "elliptic bandpass order=15 cutoff=20,300 ripple=0.1 attenuation=120",
    "bessel highpass order=32 cutoff=3",
  ];

  it.each(LINES)("of %s neither swell nor starve the signal on its way", (line) => {
    const sections = sectionsOf(design(line));
    const gains = Array.from({ length: 4000 }, (_, index) =>
      sections.map((row) => Math.hypot(...sectionResponse(row, (Math.PI * (index + 0.5)) / 4000))),
    );
    const peak = (from: number, to?: number) =>
      Math.max(...gains.map((row) => row.slice(from, to).reduce((product, gain) => product * gain, 1)));
    const before = sections.map((_, index) => peak(0, index + 1));
    const noise = before.map((gain, index) => gain * peak(index + 1));
    expect(Math.min(...before)).toBeGreaterThan(0.25);
    expect(Math.max(...before)).toBeLessThan(4);
    // Sorted by Q, the Chebyshev filters have 1e7 and 1e15 here.
    expect(Math.max(...noise)).toBeLessThan(1e4);
  });

  it.each(LINES)("of %s have the numerators that the fast kernels look for", (line) => {
    for (const [b0, b1, b2] of sectionsOf(design(line))) {
      if (b2 === 0) expect(Math.abs(b1)).toBe(b0);
      else if (b2 === -b0) expect(b1).toBe(0);
      else expect(b2).toBe(b0);
      if (b2 === b0 && !/bandstop|chebyshev2|elliptic/.test(line)) expect(Math.abs(b1)).toBe(2 * b0);
    }
  });
});

it("every generated spec is valid", () => {
  fc.assert(
    fc.property(arbitrarySpec({ format: "f64" }), (spec) => designFilter(module, spec).steps.length > 0),
    { seed: 4, numRuns: 500 },
  );
});

it("wasm3 designs the same bits as V8, within a board's limits", async () => {
  const interpreted = await moduleFor("wasm3");
  for (const stage of EXAMPLE_STAGES)
    expect(designFilter(interpreted, { sampleRate: RATE, stages: [stage] }).block).toEqual(design(stage).block);
});
