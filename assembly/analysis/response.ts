import { Analysis, FactorKind } from "../abi/analysis";
import { Limit } from "../abi/constants";
import { Status } from "../abi/status";
import { Doubles } from "../support/doubles";
import { checkBuffer, overlap } from "../support/memory";
import { checkInput, checkOutput } from "./arguments";
import { applyFactor, Factor, Workspace } from "./factors";
import { Product } from "./product";

/** The response at one frequency. Angles are in radians, delays in input samples or in seconds. */
@unmanaged
class Point {
  re: f64;
  im: f64;
  magnitude: f64;
  magnitudeDb: f64;
  phase: f64;
  unwrappedPhase: f64;
  groupDelay: f64;
  phaseDelay: f64;

  /** `previous` is the unwrapped phase of the point before, or NaN. */
  @inline set(product: Product, frequency: f64, previous: f64): void {
    this.re = product.scaled(product.re);
    this.im = product.scaled(product.im);
    this.magnitude = product.magnitude;
    // The sum holds where the magnitude itself is beyond f64, but it cancels near 0 dB.
    const beyond = product.nulls == 0 && abs(product.exponent) > 1000;
    this.magnitudeDb =
      20 *
      Math.LOG10E *
      (beyond ? Math.log(Math.hypot(product.re, product.im)) + product.exponent * Math.LN2 : Math.log(this.magnitude));
    // A negative zero would turn π into -π.
    const phase = Math.atan2(product.im == 0 ? 0 : product.im, product.re);
    const turns = isNaN(previous) ? 0 : nearest((previous - phase) / (2 * Math.PI));
    this.phase = phase;
    this.unwrappedPhase = phase + 2 * Math.PI * turns;
    this.groupDelay = product.groupDelay;
    if (frequency != 0) this.phaseDelay = -this.unwrappedPhase / frequency;
    else this.phaseDelay = abs(phase) < 1e-12 ? product.groupDelay : -phase * Infinity;
  }
}

/** The output and the scratch after it, counted in f64 values. */
function outputValues(count: u32): u64 {
  return (<u64>count * Analysis.pointBytes + Analysis.scratchBytes) >> 3;
}


@inline function checkFactors(factors: Factor, count: u32, output: Doubles, values: u64): Status {
  const address = changetype<usize>(factors);
  let status = checkBuffer(address, <u64>count * Analysis.factorBytes);
  if (status) return status;
  if (overlap(address, count * Analysis.factorBytes, changetype<usize>(output), (<usize>values) << 3))
    return Status.overlappingBuffers;
  for (let index = 0; index < <i32>count && !status; index++) {
    const factor = factors.at(index);
    if (factor.kind > <u32>FactorKind.average) return Status.unknownType;
    if (abs(factor.power) != 1 || !factor.length || !(factor.period > 0 && factor.period < 1e18)) return Status.error;
    if (factor.length > <u32>Limit.averageLength) return Status.tooLarge;
    if (factor.kind == FactorKind.average) continue;
    status = checkInput(factor.coefficients, factor.length << u32(factor.kind == FactorKind.complex), output, values);
  }
  return status;
}

/**
 * The response of `gain` times a product of factors: one `Point` for each frequency, in radians a sample or a second.
 * `output` needs `Analysis.scratchBytes` after its points. The phase is unwrapped along the list.
 */
export function response(
  factors: Factor,
  factorCount: u32,
  gain: f64,
  frequencies: Doubles,
  count: u32,
  output: Doubles,
): i32 {
  const values = outputValues(count);
  let status = checkOutput(output, values);
  if (!status) status = checkInput(frequencies, count, output, values);
  if (!status) status = checkFactors(factors, factorCount, output, values);
  if (status) return -status;
  if (!isFinite(gain)) return -Status.badGain;

  const work = changetype<Workspace>(changetype<usize>(output) + count * Analysis.pointBytes);
  let previous: f64 = NaN;
  for (let index = 0; index < <i32>count; index++) {
    const point = changetype<Point>(changetype<usize>(output) + index * Analysis.pointBytes);
    work.product.start(gain);
    for (let factor = 0; factor < <i32>factorCount; factor++) applyFactor(work, factors.at(factor), frequencies[index]);
    point.set(work.product, frequencies[index], previous);
    previous = point.unwrappedPhase;
  }
  return Status.ok;
}
