import { describe, expect, test } from "vitest";
import { ENGINES, expectClose, expectRefusal, expectSameAngles, readVectors } from "../api/support.js";

const { cases } = readVectors("peers/libdspl");
const { nulls } = readVectors("analysis");
const casesOf = (kind) => cases.filter((vector) => vector.kind === kind);
const TOLERANCE = 1e-11;

test("every case is of a kind that is tested here", () => {
  expect(["response", "butter_ap", "logspace"].flatMap(casesOf)).toHaveLength(27);
  expect(cases).toHaveLength(27);
});

describe.each(ENGINES)("on $engine", ({ pz }) => {
  test.each(casesOf("response"))("$name", (vector) => {
    const expected = { ...vector, ...vector.correct };
    const response = (vector.analog ? pz.freqs : pz.freqz)(vector.b, vector.a, vector.w);
    expectClose(
      [...response.re].flatMap((re, index) => [re, response.im[index]]),
      expected.h,
      TOLERANCE,
      "h",
    );
    expectClose(response.magnitude, expected.mag, TOLERANCE, "magnitude");
    expectClose(response.magnitudeDb, expected.magDb, TOLERANCE, "magnitudeDb");
    expectClose(response.phase, expected.phase, TOLERANCE, "phase");
    expectClose(response.groupDelay, expected.groupDelay, TOLERANCE, "groupDelay");
    expectClose(response.unwrappedPhase, expected.phaseUnwrapped, TOLERANCE, "unwrappedPhase");
    expectClose(response.phaseDelay, expected.phaseDelay, TOLERANCE, "phaseDelay");
  });

  test.each(casesOf("butter_ap"))("the prototype of order $ord with a loss of $rp dB", ({ ord, rp, b, a }) => {
    const prototype = pz.butterworthPrototype(ord, rp);
    expectClose(prototype.b, b, 1e-13);
    expectClose(prototype.a, a, 1e-13);
    expectClose(pz.freqs(prototype.b, prototype.a, [0, 1]).magnitudeDb, [0, -rp], 1e-12);
  });

  test.each(casesOf("logspace"))("logspace($x0, $x1, $n), periodic: $periodic", ({ x0, x1, n, periodic, x }) => {
    expectClose(pz.logspace(x0, x1, n, { periodic }), x, 1e-13);
  });

  test("the prototype that the manual prints has a loss of 3 dB and order 4, unlike its program's", () => {
    const printed = (order, loss) =>
      Array.from(pz.butterworthPrototype(order, loss).a, (value) => value.toFixed(3)).join(" ");
    expect(printed(4, 3)).toBe("1.002 2.618 3.418 2.615 1.000");
    expect(printed(3, 1)).toBe("1.965 3.138 2.505 1.000");
  });

  test("the loss is half the power by default", () => {
    expectClose(pz.butterworthPrototype(3).a, [1, 2, 2, 1], 1e-15);
  });

  test("grids have exact ends and do not drift", () => {
    const grid = pz.logspace(-2, 2, 1000);
    expect([grid[0], grid[999]]).toEqual([0.01, 100]);
    expect([...pz.linspace(1, 0, 5)]).toEqual([1, 0.75, 0.5, 0.25, 0]);
    expect([...pz.linspace(0, 1, 4, { periodic: true })]).toEqual([0, 0.25, 0.5, 0.75]);
    expect(pz.linspace(0.1, Math.PI, 777)[776]).toBe(Math.PI);
  });

  test("phase delay follows the list: a delay of 8 asked only at 1 rad is 8 - 2π", () => {
    expectClose(pz.freqz([0, 0, 0, 0, 0, 0, 0, 0, 1], null, [1]).phaseDelay, [8 - 2 * Math.PI], 1e-14);
  });

  test("bad arguments are refused by name", () => {
    expectRefusal(() => pz.butterworthPrototype(0, 3), /^order is 0/);
    expectRefusal(() => pz.butterworthPrototype(2.5, 3), /^order is 2.5/);
    expectRefusal(() => pz.butterworthPrototype(4, -3), /^loss is -3/);
    expectRefusal(() => pz.butterworthPrototype(4, 0), /^loss is 0/);
    expectRefusal(() => pz.logspace(0, 1, 1), /^count is 1/);
    expectRefusal(() => pz.logspace(10, 1000, 5), /^last is 1000.*exponent/);
    expectRefusal(() => pz.linspace(NaN, 1, 5), /^first is NaN/);
    expectRefusal(() => pz.linspace(0, 1, 5, { periodc: true }), /Did you mean "periodic"/);
  });

  describe("what libdspl gets wrong", () => {
    test("the analog group delay at 0 is a1/a0 - b1/b0", () => {
      expectClose(pz.freqs([2, 3, 1], [4, 1, 5], [0]).groupDelay, [1 / 4 - 3 / 2], 1e-15);
    });

    test("each zero on the unit circle delays by half a sample", () => {
      const { b, a } = nulls.find(({ name }) => name === "Butterworth low-pass 4");
      // The analog prototype's Σ sin((2k + 1)π/8), through the bilinear transform.
      const limit = (Math.sin(Math.PI / 8) + Math.sin((3 * Math.PI) / 8)) * Math.tan(0.15 * Math.PI);
      expectClose(pz.freqz(b, a, [3.14, Math.PI]).groupDelay, [limit, limit], 1e-6);
      expect(limit).toBeCloseTo(0.666, 3);
    });

    test("the phase delay at 0 is the group delay, or has no finite limit", () => {
      expectClose(pz.freqz([1], [1, -0.5], [0]).phaseDelay, [1], 1e-15);
      const inverted = pz.freqz([-1], [1, -0.5], [0]);
      expect([inverted.phase[0], inverted.phaseDelay[0]]).toEqual([Math.PI, -Infinity]);
    });

    test("unwrapping takes out every jump above π", () => {
      const w = Array.from({ length: 12 }, (_, index) => 0.9 * index);
      const { phase, unwrappedPhase } = pz.freqz([0, 0, 0, 1], null, w);
      const expected = w.map((angle) => -3 * angle);
      expectClose(unwrappedPhase, expected, 1e-14);
      expectSameAngles(phase, expected, 1e-14);
    });
  });
});
