import { afterEach, describe, expect, test } from "vitest";
import { expectClose, readVectors } from "../api/support.js";
import { openFilterGen } from "./exports.js";

const { cases } = readVectors("peers/filtergen");
const { prototypes, filtergen: corrections } = readVectors("peers");

describe.each(["v8", "wasm3"])("on %s", async (engine) => {
  const { dh, doubles, reserve, read, fetch, parameters, release } = await openFilterGen(engine);
  afterEach(release);

  function poles(count) {
    const output = reserve(16 * count);
    expect(dh.dh_compute_poles_on_s_plane(output, count)).toBe(0);
    return read(output, 2 * count);
  }

  function polynomials(fields, band, zeros, poles) {
    const length = (band < 2 ? 1 : 2) * fields.order + 1;
    const output = reserve(8 * 8 * length);
    const roots = [zeros.length ? doubles(zeros) : 0, zeros.length / 2, doubles(poles)];
    const status = dh.dh_compute_transfer_function_polynomials(parameters(fields), band, ...roots, output);
    return { status, b: read(output, length), a: read(output + 8 * length, length) };
  }

  test.each([1, 2, 5, 64])("the %i Butterworth poles, in FilterGen's order", (count) => {
    const angles = Array.from({ length: count }, (_, k) => Math.PI * (0.5 + (2 * k + 1) / (2 * count)));
    expectClose(
      poles(count),
      angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]),
      2e-15,
    );
  });

  test("coefficients from roots ascend", () => {
    const expand = (roots) =>
      fetch(roots.length + 2, dh.dh_compute_polynomial_coefficients_from_roots, doubles(roots), roots.length / 2 + 1);
    expectClose(expand([2, 0, 3, 0]), [6, 0, -5, 0, 1, 0], 0);
    expectClose(expand([0, 1, 2, 0]), [0, 2, -2, -1, 1, 0], 0);
    expectClose(expand([]), [1, 0], 0);
  });

  test("dh_gain_at is in powers of 1/z, so its phase is right when b and a differ in length", () => {
    // (1 + 2/z + 3/z²) / (2 - 1/z) at z = j
    expectClose(fetch(2, dh.dh_gain_at, doubles([1, 2, 3]), 3, doubles([2, -1]), 2, 0.25), [-1.2, -0.4], 1e-15);
    const [re, im] = fetch(2, dh.dh_gain_at, doubles(Array(5).fill(0.2)), 5, doubles([1]), 1, 0.05);
    expectClose([(Math.atan2(im, re) * 180) / Math.PI], [-36], 1e-14);
  });

  test("normalising keeps the sign, and refuses a null or a pole", () => {
    const b = doubles([-1, -3]);
    expect(dh.dh_normalize_gain_at(b, 2, doubles([1, -0.5]), 2, 0)).toBe(0);
    expect(read(b, 2)).toEqual([-0.125, -0.375]);
    const pair = doubles([1, 1]);
    expect(dh.dh_normalize_gain_at(pair, 2, doubles([1]), 1, 0.5)).toBe(1);
    expect(dh.dh_normalize_gain_at(pair, 2, doubles([1, -1]), 2, 0)).toBe(1);
    expect(dh.dh_gain_at(pair, 2, doubles([1, -1]), 2, 0, reserve(16))).toBe(1);
    expect(read(pair, 2)).toEqual([1, 1]);
  });

  test("convolution", () => {
    expect(fetch(5, dh.dh_convolve_parameters, doubles([1, 2, 3]), doubles([4, 5, 6]), 3)).toEqual([4, 13, 28, 27, 18]);
  });

  const butterworth = cases
    .map((vector, index) => ({ ...vector, ...corrections[index] }))
    .filter(({ type }) => type >= 9 && type <= 12);
  test.each(butterworth)("the Butterworth poles as a caller's prototype give $typeName of order $order", (vector) => {
    const { status, b, a } = polynomials(vector, vector.type - 9, [], poles(vector.order));
    expect(status).toBe(0);
    expectClose([...b, ...a], [...vector.b, ...vector.a], 1e-13);
  });

  const edges = { order: 3, cutoffLow: 100, cutoffHigh: 200, sampleRate: 1000 };
  test.each(prototypes)("an elliptic prototype in band $band gives SciPy's filter", (vector) => {
    const { status, b, a } = polynomials(edges, vector.band, vector.zeros, vector.poles);
    expect(status).toBe(0);
    expectClose([...b, ...a], [...vector.b, ...vector.a], 1e-13);
  });

  test("a bad prototype or bad edges are refused", () => {
    const statusOf = (change, band = 0, zeros = [], roots = poles(3)) =>
      polynomials({ ...edges, ...change }, band, zeros, roots).status;
    expect([
      statusOf({ cutoffLow: 500 }),
      statusOf({ sampleRate: 0 }),
      statusOf({ cutoffLow: 300 }, 2),
      statusOf({ order: 0 }),
      statusOf({ order: 1 }, 0, [], [1, 0]),
      statusOf({ order: 1 }, 0, [], [-1, 1]),
      statusOf({ order: 1 }, 0, [], [NaN, 0]),
      statusOf({ order: 1 }, 0, [0, 0], [-1, 0]),
      statusOf({ order: 1 }, 0, [0, 2, 0, -2], [-1, 0]),
    ]).toEqual(Array(9).fill(1));
    expect(statusOf({}, 4)).toBe(4);
  });

  test("null, stray and overlapping buffers give a status", () => {
    const [values, output] = [doubles([1, 2, 3, 4]), reserve(64)];
    for (const [address, code] of [
      [0, 2],
      [8, 1],
      [-16, 1],
    ]) {
      expect([
        dh.dh_compute_poles_on_s_plane(address, 2),
        dh.dh_compute_polynomial_coefficients_from_roots(address, 2, output),
        dh.dh_compute_polynomial_coefficients_from_roots(values, 2, address),
        dh.dh_gain_at(address, 2, values, 2, 0, output),
        dh.dh_gain_at(values, 2, address, 2, 0, output),
        dh.dh_gain_at(values, 2, values, 2, 0, address),
        dh.dh_normalize_gain_at(address, 2, values, 2, 0),
        dh.dh_convolve_parameters(values, address, 2, output),
        dh.dh_convolve_parameters(values, values, 2, address),
        dh.dh_compute_transfer_function_polynomials(address, 0, 0, 0, values, output),
        dh.dh_compute_transfer_function_polynomials(parameters(edges), 0, 0, 0, doubles(poles(3)), address),
      ]).toEqual(Array(11).fill(code));
    }
    for (const length of [0, -1, 2 ** 29])
      expect([
        dh.dh_compute_poles_on_s_plane(output, length),
        dh.dh_compute_polynomial_coefficients_from_roots(values, length, output),
        dh.dh_gain_at(values, length, values, 2, 0, output),
        dh.dh_convolve_parameters(values, values, length, output),
      ]).toEqual([1, 1, 1, 1]);
    expect(dh.dh_convolve_parameters(values, values, 2, values)).toBe(1);
  });
});
