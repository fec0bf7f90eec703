// Decides whether a format's own arithmetic is accurate enough for a filter, from bounds that hold for any input
// (in f32, from an estimate a little under the worst case).
import { Arithmetic, BlockFlag, Format, StepKind } from "../abi/constants";
import { Header } from "../abi/header";
import { exponentOf, powerOfTwo } from "../support/numbers";
import { chain } from "./chain";
import { Probe, simulate } from "./norms";
import { Piece } from "./piece";

/** A filter with more sections than this works in f64. */
export const MOST_PROBES: u32 = 64;

/** The bits of a fixed-point sample, without its sign. */
@inline export function magnitudeBits(format: u32): i32 {
  return format == Format.q15 ? 15 : 31;
}

/** The least power of two that leaves room for `level`, and for the errors on top of it. */
export function ceilingExponent(level: f64): i32 {
  return exponentOf(1.125 * level) + 1;
}

/** The gain of an FIR piece's strongest phase. */
export function tapGain(piece: Piece): f64 {
  let gain: f64 = 0;
  for (let phase = 0; phase < piece.factor; phase++) {
    let sum: f64 = 0;
    for (let index = phase; index < piece.count; index += piece.factor) sum += abs(piece.values[index]);
    gain = max(gain, sum);
  }
  return gain;
}

export namespace accuracy {
  /** Of i64 coefficients. */
  export let fractionBits = 0;
  /** Whether the filter's output is sure to round to 0. */
  export let silent = false;

  // Bounds at the output of the pieces so far, in full scales. The errors of i64 are still to be multiplied by
  // 2^(fractionBits - 63) and 2^-fractionBits, that of f32 by 2^-24.
  let level: f64 = 0;
  let roundingError: f64 = 0;
  let coefficientError: f64 = 0;
  let floatError: f64 = 0;
  /** Cleared by whatever the bounds cannot vouch for. */
  let suits = false;

  function amplify(gain: f64): void {
    level *= gain;
    roundingError *= gain;
    coefficientError *= gain;
    floatError *= gain;
  }

  /** One rounded result of up to `size`, which reaches the output with `gain`. */
  function addErrors(size: f64, gain: f64, coefficients: f64, floatRoundings: f64): void {
    if (!(size > 1e-7 && size < 1e7)) suits = false;
    const ceiling = gain * powerOfTwo(ceilingExponent(size));
    roundingError += ceiling;
    coefficientError += ceiling * coefficients;
    floatError += gain * floatRoundings;
  }

  function addCascade(piece: Piece, probes: Probe): bool {
    if (!simulate(piece.sections, probes, piece.count, false)) return false;
    let input = level;
    for (let index = 0; index < piece.count; index++) probes.at(index).level = input * probes.at(index).sumOfY;
    amplify(probes.at(piece.count - 1).sumOfY);
    if (!simulate(piece.sections, probes, piece.count, true)) return false;
    for (let index = 0; index < piece.count; index++) {
      const section = piece.sections.at(index);
      const probe = probes.at(index);
      const products = input * (abs(section.b0) + abs(section.b1) + abs(section.b2));
      if (products > 65536 * probe.level) suits = false;
      // In f32, rounded coefficients err in step with any signal, but rounded sums only with a steady one.
      const steady = abs(probe.steadyW) / probe.sumOfW;
      const roundings = probe.level + products / 2 + steady * (2 * probe.level + products / 2);
      addErrors(probe.level, probe.sumOfW, 3, roundings);
      input = probe.level;
    }
    return true;
  }

  /** Returns false if the output has no known bound. */
  function addPieces(probes: Probe, fixedPoint: bool): bool {
    for (let piece = chain.first(); piece != chain.end(); piece = piece.next) {
      const kind = piece.kind;
      const count = <f64>piece.count;
      if (kind == StepKind.Cascade) {
        if (!addCascade(piece, probes)) return false;
        probes = probes.at(piece.count);
      } else if (kind == StepKind.Fir || kind == StepKind.Upsample) {
        amplify(tapGain(piece));
        addErrors(level, 1, count / 2 + 1, level * (count / 4 + 6));
      } else if (kind == StepKind.Average) {
        addErrors(level, 1, 0, level * 2 * count);
        // The sum takes the room of the fraction bits, of which there are at least 16.
        if (piece.count > 65536) suits = false;
      } else if (kind == StepKind.Median) {
        if (fixedPoint && !(piece.count & 1)) suits = false;
      } else if (kind == StepKind.Hysteresis) {
        // The least error could turn its decision.
        if (roundingError) suits = false;
      } else if (kind != StepKind.Downsample) return false;
    }
    return true;
  }

  /** Sets each probe's `level` if it chooses i64. */
  export function choose(header: Header, probes: Probe): Arithmetic {
    const fixedPoint = header.format > <u32>Format.f32;
    level = 1;
    roundingError = coefficientError = floatError = 0;
    suits = !(header.flags & BlockFlag.widePrecision);
    silent = false;
    if (header.format == Format.f64 || chain.complex || chain.sections > MOST_PROBES) return Arithmetic.f64;
    if (!addPieces(probes, fixedPoint)) return Arithmetic.f64;
    const bits = fixedPoint ? magnitudeBits(header.format) : 126;
    const peak = level * abs(header.gain);
    silent = peak > 0 && peak < powerOfTwo(-bits - 1);
    if (!suits) return Arithmetic.f64;
    // -80 dB of full scale, or of the output where that is far from full scale.
    if (!fixedPoint)
      return floatError * powerOfTwo(-24) <= 1e-4 * max(min(level, 1), level / 16) ? Arithmetic.f32 : Arithmetic.f64;

    // Rounding stays under half an LSB, so silence ends in zeros; q15 has bits to spare, and keeps it under an eighth.
    const gain = max(abs(header.gain), 1);
    const allowed = powerOfTwo(bits == 15 ? -18 : -32);
    fractionBits = min(62 - exponentOf((max(roundingError, level) * gain) / allowed), bits == 15 ? 40 : 30);
    // Rounded coefficients may cost one LSB of q15, or -80 dB of q31.
    const accurate =
      coefficientError * gain * powerOfTwo(-max(fractionBits, 0)) <= (bits == 15 ? powerOfTwo(-15) : 1e-4);
    return accurate && fractionBits >= 16 ? Arithmetic.i64 : Arithmetic.f64;
  }
}
