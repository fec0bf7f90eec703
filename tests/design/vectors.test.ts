import { describe, expect, it } from "vitest";
import type { Stage } from "../../host/core/spec/schema.js";
import {
  design,
  expectWithin,
  poleCount,
  responseAt,
  responseError,
  tapsOf,
  vectors,
  type ResponseCase,
} from "./designs.js";

describe("IIR families", () => {
  const cases: ResponseCase[] = vectors("families").cases;

  it.each(["butterworth", "chebyshev1", "chebyshev2", "elliptic", "bessel"])("%s agrees with SciPy", (type) => {
    const own = cases.filter(({ stage }) => stage.type === type);
    expectWithin(own, 1e-10, (item) => responseError(item));
  });

  it("bessel agrees with its polynomial at every order", () => {
    expectWithin(vectors("extremes").bessel, 1e-10, (item: ResponseCase) => responseError(item));
  });

  it("extreme orders and losses agree with each family's definition", () => {
    type Case = { stage: Stage; frequencies: number[]; magnitude: number[] };
    expectWithin(vectors("extremes").magnitudes, 1e-8, ({ stage, frequencies, magnitude }: Case) => {
      const designed = design(stage);
      return Math.max(
        ...frequencies.map((at, index) => Math.abs(Math.hypot(...responseAt(designed, at)) / magnitude[index] - 1)),
      );
    });
  });
});

describe("lowest orders", () => {
  const cases: (ResponseCase & { order: number })[] = vectors("lowest-orders").cases;
  const isBandstop = ({ stage }: ResponseCase) =>
    design(stage).spec.stages.some((own) => "band" in own && own.band === "bandstop");

  it("equal SciPy's", () => {
    // SciPy gives two frequencies for each edge.
    const orders = cases.map(({ stage, frequencies }) => poleCount(design(stage)) / (frequencies.length / 2));
    expect(orders).toEqual(cases.map(({ order }) => order));
  });

  it("have SciPy's response", () => {
    expectWithin(
      cases.filter((item) => !isBandstop(item)),
      1e-10,
      (item) => responseError(item),
    );
  });

  it("have SciPy's band-stop response, as far as its numerical search for the edges goes", () => {
    expectWithin(cases.filter(isBandstop), 1e-3, (item) => responseError(item, 1));
  });
});

it("the other IIR stages agree with SciPy and closed forms", () => {
  expectWithin(vectors("sections").cases, 1e-9, (item: ResponseCase) => responseError(item, 1));
});

describe("FIR taps", () => {
  type Case = { stage: Stage; length: number; half: number[] };

  function tapError({ stage, length, half }: Case): number {
    const taps = tapsOf(design(stage));
    const sign = stage.response || stage.derivative % 2 ? -1 : 1;
    expect(taps).toHaveLength(length);
    expect(taps.every((tap, index) => tap === sign * taps[length - 1 - index])).toBe(true);
    return Math.max(...half.map((tap, index) => Math.abs(taps[index] - tap))) / Math.max(...half.map(Math.abs));
  }

  it.each([
    ["fir", 1e-11],
    ["remez", 1e-8],
    ["antisymmetricRemez", 1e-8],
    ["savitzkyGolay", 1e-10],
    ["interpolate", 1e-12],
  ])("of %s are the expected ones, and symmetric to the last bit", (name, tolerance) => {
    expectWithin(vectors("taps")[name], tolerance, tapError);
  });
});
