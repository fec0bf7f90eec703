// Designs that went wrong in other filter libraries. Expected values are SciPy 1.10's.
import { describe, expect, it } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { filterOnce } from "../support/modules.js";
import { decibelsAt, design, module, poleCount, sectionsOf, tapsOf } from "./designs.js";

const peakOf = (samples: Float64Array | Float32Array) =>
  [...samples].reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);
const span = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, index) => from + ((to - from) * index) / count);

describe("a band-pass whose total gain is 5.9e-20", () => {
  const line = "sampleRate=44000 | butterworth bandpass order=5 cutoff=49,51";

  it("spreads the gain over its sections", () => {
    const gains = sectionsOf(design(line)).map((row) => row[0]);
    expect(gains.reduce((product, gain) => product * gain) / 5.9e-20).toBeCloseTo(1, 1);
    expect(Math.min(...gains)).toBeGreaterThan(1e-10);
  });

  it("peaks at 0.00733 in f64 and in f32", () => {
    expect(peakOf(filterOnce(module, line, new Float64Array(132000).fill(0.5)))).toBeCloseTo(0.00733, 5);
    expect(peakOf(filterOnce(module, `format=f32 ${line}`, new Float32Array(132000).fill(0.5)))).toBeCloseTo(
      0.00733,
      5,
    );
  });
});

it("a narrow, low band-pass is 3.0103 dB down at both edges", () => {
  const designed = design("sampleRate=200 | butterworth bandpass order=5 cutoff=1,2");
  for (const edge of [1, 2]) expect(decibelsAt(designed, edge)).toBeCloseTo(-3.0103, 4);
});

it("a gain that would underflow f64 as one number is no obstacle", () => {
  const designed = design("butterworth order=64 cutoff=0.001");
  expect(sectionsOf(designed).reduce((sum, row) => sum + Math.log10(row[0]), 0)).toBeLessThan(-330);
  expect(decibelsAt(designed, 0)).toBeCloseTo(0, 9);
  expect(decibelsAt(designed, 0.001)).toBeCloseTo(-3.01, 1);
});

it("a first-order Bessel starts steady", () => {
  const output = filterOnce(
    module,
    "sampleRate=250 start=steady | bessel order=1 cutoff=0.5",
    new Float64Array(5).fill(3),
  );
  for (const value of output) expect(value).toBeCloseTo(3, 12);
});

it("an elliptic high-pass of 150 dB has order 15, and really reaches it", () => {
  const designed = design("sampleRate=2 | elliptic passband=0.3 stopband=0.25 ripple=0.5 attenuation=150");
  expect(poleCount(designed)).toBe(15);
  expect(Math.max(...span(0.001, 0.25, 5000).map((at) => decibelsAt(designed, at)))).toBeCloseTo(-150, 4);
  expect(Math.min(...span(0.3, 1, 5000).map((at) => decibelsAt(designed, at)))).toBeCloseTo(-0.5, 6);
});

describe("remez", () => {
  it("suggests fewer taps where the error would be below rounding", () => {
    expect(() => designFilter(module, "sampleRate=2 | remez taps=542 bands=0,0.31,0.4,1 gains=1,0")).toThrow(
      /stages\[0\]\.taps is 542;.*fewer taps/,
    );
  });

  it("follows that advice as far as 200 dB", () => {
    const designed = design("sampleRate=2 | remez taps=300 bands=0,0.31,0.4,1 gains=1,0");
    expect(Math.max(...span(0.4, 1, 3000).map((at) => decibelsAt(designed, at)))).toBeLessThan(-200);
    expect(designed.warnings).toEqual([]);
  });

  it("warns of a peak between bands", () => {
    const { warnings } = design("sampleRate=1 | remez taps=200 bands=0,.29,.301,.36,.402,.5 gains=0,1,0");
    expect(warnings).toEqual([expect.stringContaining("peaks at +62.9 dB between bands")]);
  });

  it("warns when the taps are far too few", () => {
    expect(design("remez taps=5 bands=0,100,105,500 gains=1,0").warnings).toEqual([
      expect.stringContaining("misses its gains"),
    ]);
  });

  it("designs for bands too narrow for the usual grid", () => {
    const designed = design("remez taps=7 bands=0,2,497,500 gains=1,0");
    expect(decibelsAt(designed, 1.3)).toBeCloseTo(0, 6);
    expect(decibelsAt(designed, 498.1)).toBeLessThan(-120);
  });

  it("does not lose a band that lies between the points of the usual grid", () => {
    const designed = design("remez taps=34 bands=0,1,157.1,189.1,425.8,500 gains=0,1,0");
    expect(Math.max(...span(0, 1, 50).map((at) => decibelsAt(designed, at)))).toBeLessThan(-140);
  });

  it("gives a pure delay where that is exact", () => {
    tapsOf(design("remez taps=9 bands=0,500 gains=2")).forEach((tap, index) =>
      expect(tap).toBeCloseTo(index === 4 ? 2 : 0, 12),
    );
  });
});
