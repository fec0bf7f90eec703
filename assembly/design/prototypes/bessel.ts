// A Bessel polynomial's coefficients lose its roots to rounding from order 20 or so. Its differential equation does
// not: at the roots, Σ 1/(s_k − s_j) = 1 + n/s_k, summed over j ≠ k. Newton's method solves these n equations together.
import { BesselNorm } from "../../abi/stage-constants";
import { Doubles } from "../../support/doubles";
import { cosPi, sinPi } from "../elementary";
import { powerAt } from "../iir";
import { solveComplex } from "../linear-system";
import { scaleRoots } from "../transform";
import { Zpk } from "../zpk";

const MOST_STEPS = 30;


@inline export function besselDoubles(order: i32): i32 {
  return 2 * order * (order + 2);
}

export function besselPrototype(zpk: Zpk, order: i32, norm: BesselNorm, work: Doubles): void {
  findRoots(work, order, work.from(2 * order));
  for (let index = 0; 2 * index < order; index++) {
    if (2 * index + 1 == order) zpk.poles.addReal(work[2 * index]);
    else zpk.poles.addPair(work[2 * index], work[2 * index + 1]);
  }
  // As they are, the poles give a delay of 1.
  if (norm == BesselNorm.phase) scaleRoots(zpk, 1 / meanRadius(order));
  if (norm == BesselNorm.magnitude) scaleRoots(zpk, 1 / halfPowerFrequency(zpk, order));
}

/** Leaves re, im of each root, from the top down. */
@inline function findRoots(roots: Doubles, order: i32, system: Doubles): void {
  for (let index = 0; index < order; index++) {
    // The roots lie close to this arc.
    const angle = (0.8 * (order - 1 - 2 * index)) / (2 * order + 1);
    roots[2 * index] = -(order + 0.5) * (cosPi(angle) - 0.33);
    roots[2 * index + 1] = (order + 0.5) * sinPi(angle) * 0.9;
  }
  const stride = 2 * (order + 1);
  for (let step = 0, largest = 1.0; step < MOST_STEPS && largest > 1e-10; step++) {
    for (let index = 0; index < order; index++) linearize(system.from(index * stride), roots, order, index);
    solveComplex(system, order);
    largest = 0;
    for (let part = 0; part < 2 * order; part++) {
      const change = system[((part >> 1) + 1) * stride - 2 + (part & 1)];
      roots[part] += change;
      largest = max(largest, abs(change));
    }
  }
}

/** Writes one equation's derivatives, then minus its residual. Its term n/s_k is that of a root at 0 of weight −n. */
@inline function linearize(row: Doubles, roots: Doubles, order: i32, own: i32): void {
  const diagonal = row.from(2 * own);
  const right = row.from(2 * order);
  diagonal[0] = diagonal[1] = right[1] = 0;
  right[0] = 1;
  for (let index = 0; index < order; index++) {
    const isOrigin = index == own;
    const weight: f64 = isOrigin ? -order : 1;
    let re = roots[2 * own] - (isOrigin ? 0 : roots[2 * index]);
    let im = roots[2 * own + 1] - (isOrigin ? 0 : roots[2 * index + 1]);
    const power = re * re + im * im;
    re /= power;
    im /= -power;
    right[0] -= weight * re;
    right[1] -= weight * im;
    diagonal[0] -= weight * (re * re - im * im);
    diagonal[1] -= weight * 2 * re * im;
    if (isOrigin) continue;
    row[2 * index] = re * re - im * im;
    row[2 * index + 1] = 2 * re * im;
  }
}

/** The geometric mean of the roots, whose product is 1·3·5···(2n − 1). */
function meanRadius(order: i32): f64 {
  let product = 1.0;
  for (let odd = 3; odd < 2 * order; odd += 2) product *= odd;
  return Math.exp(Math.log(product) / order);
}

function halfPowerFrequency(zpk: Zpk, order: i32): f64 {
  let frequency = 0.0;
  for (let step = <f64>order; step > 1e-17; step /= 2) if (powerAt(zpk, frequency + step) >= 0.5) frequency += step;
  return frequency;
}
