// Expected values are closed forms.
import { Shape } from "../../assembly/abi/kernels";
import { Norms, simulate } from "../../assembly/compile/norms";
import { shapeOf } from "../../assembly/compile/shape";
import { exponentOf, fromDouble, powerOfTwo } from "../../assembly/support/numbers";
import { Section } from "../../assembly/support/sections";

const sections = changetype<Section>(memory.data(80, 8));
const norms = changetype<Norms>(memory.data(80, 8));

describe("L1 norms", () => {
  it("of 1/(1 - p/z) are 1/(1 - |p|), and multiply where no sign changes", () => {
    sections.at(0).set(1, 0, 0, -0.5, 0);
    sections.at(1).set(3, 0, 0, -0.9, 0);
    expect(simulate(sections, norms, 2, false)).toBe(true);
    expect(norms.at(0).sumOfY).toBeCloseTo(2, 5);
    expect(norms.at(1).sumOfY).toBeCloseTo(60, 5);
    expect(simulate(sections, norms, 2, true)).toBe(true);
    expect(norms.at(0).sumOfW).toBeCloseTo(60, 5);
    expect(norms.at(1).sumOfW).toBeCloseTo(10, 5);
  });

  it("are not given for a pole on or outside the unit circle", () => {
    sections.set(1, 0, 0, -1, 0);
    expect(simulate(sections, norms, 1, false)).toBe(false);
    sections.set(1, 0, 0, 0, 1.5);
    expect(simulate(sections, norms, 1, false)).toBe(false);
  });
});

describe("the shape of sections", () => {
  it("is the narrowest that fits them all", () => {
    sections.at(0).set(0.25, 0.5, 0.25, -0.5, 0.25);
    sections.at(1).set(3, -6, 3, -0.5, 0.25);
    expect(shapeOf(sections, 1)).toBe(Shape.lowpass);
    expect(shapeOf(sections.at(1), 1)).toBe(Shape.highpass);
    expect(shapeOf(sections, 2)).toBe(Shape.symmetric);
    sections.at(1).set(1, 1, 0, -0.5, 0);
    expect(shapeOf(sections.at(1), 1)).toBe(Shape.firstOrder);
    expect(shapeOf(sections, 2)).toBe(Shape.general);
  });

  it("is general where b0 is 0", () => {
    sections.set(0, 1, 0, -0.5, 0.25);
    expect(shapeOf(sections, 1)).toBe(Shape.general);
  });
});

describe("numbers", () => {
  it("have exact powers of two", () => {
    expect(powerOfTwo(-3)).toBe(0.125);
    expect(exponentOf(-7.9)).toBe(2);
  });

  it("convert to i64 without a trap", () => {
    expect(fromDouble<i64>(-2.5)).toBe(-2);
    expect(fromDouble<i64>(1e19)).toBe(0);
    expect(fromDouble<i64>(NaN)).toBe(0);
  });
});
