import { Analysis, FactorKind } from "../../assembly/abi/analysis.js";
import { Limit } from "../../assembly/abi/constants.js";
import type { Design } from "../core/design/design.js";
import type { Module } from "../core/module.js";
import { fieldError } from "../core/messages.js";
import { succeeded } from "../core/stream.js";
import { checkNumbers } from "./arguments.js";
import { checkLinear, type Factor, factorsOf, polynomialFactor } from "./factors.js";

/** One value for each frequency. At a null or a pole, phase and delay are their limits from the side of zero frequency. */
export interface FrequencyResponse {
  re: Float64Array;
  im: Float64Array;
  magnitude: Float64Array;
  /** -Infinity at a null. */
  magnitudeDb: Float64Array;
  /** Radians, within ±π. */
  phase: Float64Array;
  /** With jumps above π taken out along the list, from the phase of its first entry. */
  unwrappedPhase: Float64Array;
  /** -dφ/dω, in input samples (in seconds for an analog filter). */
  groupDelay: Float64Array;
  /** -unwrappedPhase/ω. At ω = 0 it is the group delay if the phase there is 0, and infinite if not. */
  phaseDelay: Float64Array;
}

/** In the order of the module's `Point`. */
const FIELDS = ["re", "im", "magnitude", "magnitudeDb", "phase", "unwrappedPhase", "groupDelay", "phaseDelay"] as const;

function evaluate(module: Module, factors: Factor[], gain: number, angles: ArrayLike<number>): FrequencyResponse {
  const count = angles.length;
  return module.borrow(({ copy, reserve }) => {
    const list = new DataView(new ArrayBuffer(factors.length * Analysis.factorBytes));
    factors.forEach(({ kind, power, length, values, period }, index) => {
      const at = index * Analysis.factorBytes;
      [kind, power, length, copy(values)].forEach((word, place) => list.setInt32(at + 4 * place, word, true));
      list.setFloat64(at + 16, period, true);
    });
    const output = reserve(count * Analysis.pointBytes + Analysis.scratchBytes);
    const address = copy(new Uint8Array(list.buffer));
    succeeded(module.exports.pz_response(address, factors.length, gain, copy(angles), count, output));
    const points = new Float64Array(module.buffer, output, count * FIELDS.length);
    const column = (field: number): Float64Array => {
      const values = new Float64Array(count);
      for (let index = 0; index < count; index++) values[index] = points[index * FIELDS.length + field];
      return values;
    };
    return Object.fromEntries(FIELDS.map((name, field) => [name, column(field)])) as unknown as FrequencyResponse;
  });
}

/** Of a whole design, section by section. Frequencies are in Hz, or in cycles a sample if the spec has no rate. */
export function frequencyResponse(module: Module, design: Design, frequencies: ArrayLike<number>): FrequencyResponse {
  checkLinear(design, "frequency response");
  checkNumbers("frequencies", frequencies, 0, Analysis.points);
  const { factors, gain } = factorsOf(design);
  const rate = design.spec.sampleRate ?? 1;
  const angles = Float64Array.from(frequencies, (frequency) => 2 * Math.PI * (frequency / rate));
  return evaluate(module, factors, gain, angles);
}

function ratioResponse(
  module: Module,
  kind: FactorKind,
  lists: { b: ArrayLike<number>; a: ArrayLike<number>; w: ArrayLike<number> },
): FrequencyResponse {
  for (const [name, values] of Object.entries(lists))
    checkNumbers(name, values, 1, name === "w" ? Analysis.points : Limit.taps);
  const { b, a, w } = lists;
  if (!Array.from(a).some(Boolean)) throw fieldError("a", a, "other than all zeros: it is the denominator");
  const response = evaluate(module, [polynomialFactor(kind, 1, b), polynomialFactor(kind, -1, a)], 1, w);
  const pole = response.magnitudeDb.indexOf(Infinity);
  if (pole < 0) return response;
  throw fieldError(`w[${pole}]`, w[pole], "away from the poles: the denominator is zero there");
}

/** b and a ascend in 1/z; w is in radians a sample. */
export function freqz(
  module: Module,
  b: ArrayLike<number>,
  a: ArrayLike<number> | null | undefined,
  w: ArrayLike<number>,
): FrequencyResponse {
  if (a?.[0] === 0) throw fieldError("a[0]", 0, "other than 0: the output is divided by it");
  return ratioResponse(module, FactorKind.real, { b, a: a == null || a.length === 0 ? [1] : a, w });
}

/** b and a ascend in s; w is in radians a second. */
export function freqs(
  module: Module,
  b: ArrayLike<number>,
  a: ArrayLike<number>,
  w: ArrayLike<number>,
): FrequencyResponse {
  return ratioResponse(module, FactorKind.analog, { b, a, w });
}
