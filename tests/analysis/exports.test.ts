// The analysis exports as a C program would call them.
import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { Analysis, FactorKind } from "../../assembly/abi/analysis.js";
import { Status } from "../../assembly/abi/status.js";
import { expectClose } from "../api/support.js";
import { openModule } from "../peers/exports.js";

describe.each(["v8", "wasm3"])("on %s", async (engine) => {
  const { module, exports, reserve, doubles, read, release } = await openModule(engine);
  const { pz_response, pz_roots, pz_grid, pz_convolve, pz_butterworth_prototype } = exports;
  afterEach(release);

  function factor(values, { kind = FactorKind.real, power = 1, length = values.length, period = 1 } = {}) {
    const coefficients = doubles(values);
    const address = doubles([0, 0, period]);
    new Int32Array(module.buffer, address).set([kind, power, length, coefficients]);
    return address;
  }
  const points = (count) => reserve(count * Analysis.pointBytes + Analysis.scratchBytes);

  test("the stated scratch holds a zero of the highest multiplicity", () => {
    let binomial = [1];
    for (let order = 0; order < 70; order++)
      binomial = [...binomial, 0].map((value, k) => value + (binomial[k - 1] ?? 0));
    const output = points(2);
    expect(pz_response(factor(binomial), 1, 1, doubles([0, Math.PI]), 2, output)).toBe(0);
    const [, , magnitude, , , , delay, , , , nullMagnitude, , , , nullDelay] = read(output, 16);
    expectClose([magnitude, delay, nullMagnitude, nullDelay], [2 ** 70, 35, 0, 35], 1e-14);
  });

  test("a bad factor is refused", () => {
    const statusOf = (address, gain = 1) => Status[-pz_response(address, 1, gain, doubles([1]), 1, points(1))];
    expect(statusOf(factor([1], { kind: 4 }))).toBe("unknownType");
    for (const change of [{ power: 2 }, { length: 0 }, { period: 0 }, { period: NaN }])
      expect(statusOf(factor([1], change))).toBe("error");
    expect(statusOf(factor([NaN]))).toBe("error");
    expect(statusOf(factor([1], { length: -1 }))).toBe("tooLarge");
    expect(statusOf(factor([1], { length: 2 ** 24 }))).toBe("badAddress");
    expect(statusOf(factor([1]), NaN)).toBe("badGain");
  });

  test("null, stray and overlapping buffers give a status", () => {
    const [values, output] = [doubles([1, 2, 3, 4]), points(2)];
    const asInput = (address) => [
      pz_response(address, 1, 1, values, 2, output),
      pz_response(factor([1]), 1, 1, address, 2, output),
      pz_roots(address, 2, output),
      pz_convolve(address, 2, values, 2, output),
      pz_convolve(values, 2, address, 2, output),
    ];
    const asOutput = (address) => [
      pz_response(factor([1]), 1, 1, values, 2, address),
      pz_roots(values, 2, address),
      pz_convolve(values, 2, values, 2, address),
      pz_grid(0, 1, 4, 0, address),
      pz_butterworth_prototype(3, 1, address),
    ];
    for (const calls of [asInput, asOutput]) {
      expect(calls(0)).toEqual(Array(5).fill(-Status.nullArgument));
      for (const address of [8, -8, module.buffer.byteLength - 8])
        expect(calls(address)).toEqual(Array(5).fill(-Status.badAddress));
    }
    expect(asInput(output + 8)).toEqual(Array(5).fill(-Status.overlappingBuffers));
    for (const count of [-1, 2 ** 29, 2 ** 31])
      expect([
        pz_response(factor([1]), count, 1, values, 2, output),
        pz_response(factor([1]), 1, 1, values, count, output),
        pz_roots(values, count, output),
        pz_convolve(values, count, values, 2, output),
        pz_grid(0, 1, count, 0, output),
        pz_butterworth_prototype(count, 1, output),
      ]).toEqual(Array(6).fill(-Status.badAddress));
  });

  test("no coefficients make them trap, hang or write outside their buffers", () => {
    const number = fc.oneof(fc.constantFrom(0, 1, -1, 2, Math.PI), fc.double());
    const pairs = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 6 });
    const property = fc.property(pairs, number, fc.nat(3), fc.constantFrom(1, -1), (values, frequency, kind, power) => {
      const { length } = values;
      const flat = values.flat();
      const results = [
        pz_response(factor(flat, { kind, power, length }), 1, 1, doubles([frequency]), 1, points(1)),
        pz_roots(doubles(flat), length, reserve(16 * length + Analysis.scratchBytes)),
        pz_convolve(doubles(flat), length, doubles(flat), length, reserve(16 * (2 * length - 1))),
        pz_grid(flat[0], flat[1], length, kind, reserve(8 * length)),
        pz_butterworth_prototype(length, frequency, reserve(8 * (length + 1))),
      ];
      expect(Math.min(...results)).toBeGreaterThanOrEqual(-Status.error);
      release();
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});
