// FilterGen's design procedure, for a caller's own analog prototype.
import { Limit } from "../abi/constants";
import { Band } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { checkInput, checkOutput } from "../analysis/arguments";
import { gatherRoots } from "../design/conjugates";
import { scaleValues } from "../design/polynomial";
import { hasTwoEdges, prewarp, toDigital } from "../design/transform";
import { Roots, Zpk } from "../design/zpk";
import { Doubles } from "../support/doubles";
import { codeOf } from "./codes";
import { applyRoots, startGain } from "./gain";
import { checkParameters, Parameters } from "./parameters";

/** For each coefficient: one value of b, one of a, and room for a zero and a pole. */
const VALUES_A_COEFFICIENT = 8;

/** Writes Π(1 - root/z), pairs as real quadratics. */
function expand(output: Doubles, roots: Roots): void {
  for (let index = 0; index <= roots.degree; index++) output[index] = index ? 0 : 1;
  for (let index = 0; index < roots.length; index++) {
    const root = roots.at(index);
    const first = -root.re * <f64>root.degree;
    const second = root.degree == 2 ? root.squaredMagnitude : 0;
    for (let power = roots.degree; power > 0; power--)
      output[power] += first * output[power - 1] + (power > 1 ? second * output[power - 2] : 0);
  }
}

/** A low-pass prototype is stable, and passes 0 rad/s. */
function isLowpass(zpk: Zpk): bool {
  for (let index = 0; index < zpk.poles.length; index++) if (zpk.poles.at(index).re >= 0) return false;
  for (let index = 0; index < zpk.zeros.length; index++) if (zpk.zeros.at(index).squaredMagnitude == 0) return false;
  return true;
}

/** Where the prototype's 0 rad/s has gone, in cycles a sample. The edges are prewarped. */
function referenceOf(band: Band, low: f64, high: f64): f64 {
  if (band == Band.bandpass) return Math.atan(sqrt(low * high)) / Math.PI;
  return band == Band.highpass ? 0.5 : 0;
}

/**
 * The prototype has its edge at 1 rad/s, `parameters.order` poles and no more zeros. With n = order + 1, or 2·order + 1
 * for a band with two edges, `output` takes 8n values: b, then a, then scratch.
 */
export function transferPolynomials(
  parameters: Parameters,
  band: u32,
  zeros: Doubles,
  zeroCount: u32,
  poles: Doubles,
  output: Doubles,
): Status {
  let status = checkParameters(parameters);
  if (status) return codeOf(status);
  if (band > <u32>Band.bandstop) return Status.unknownType;
  const order = parameters.order;
  const low = parameters.cutoffLow / parameters.sampleRate;
  const high = hasTwoEdges(band) ? parameters.cutoffHigh / parameters.sampleRate : low;
  if (order < 1 || order > Limit.order || zeroCount > <u32>order) return Status.error;
  if (!(parameters.sampleRate > 0 && low > 0 && high < 0.5) || (hasTwoEdges(band) && low >= high)) return Status.error;
  const length = (hasTwoEdges(band) ? 2 * order : order) + 1;
  const values = VALUES_A_COEFFICIENT * length;
  status = checkOutput(output, values);
  if (!status) status = checkInput(poles, 2 * order, output, values);
  if (!status && zeroCount) status = checkInput(zeros, 2 * zeroCount, output, values);
  if (status) return codeOf(status);

  const zpk = Zpk.at(output.from(2 * length), length - 1);
  if (!gatherRoots(zpk.zeros, zeros, zeroCount) || !gatherRoots(zpk.poles, poles, order) || !isLowpass(zpk))
    return Status.error;
  toDigital(zpk, band, prewarp(low), prewarp(high));
  // From the roots, since the expanded polynomials of a narrow filter cancel.
  const gain = startGain(1, referenceOf(band, prewarp(low), prewarp(high)));
  applyRoots(zpk.zeros, 1);
  applyRoots(zpk.poles, -1);
  if (!(gain.magnitude > 0 && isFinite(gain.magnitude))) return Status.error;
  expand(output, zpk.zeros);
  expand(output.from(length), zpk.poles);
  scaleValues(output, length, 1 / gain.magnitude);
  return Status.ok;
}
