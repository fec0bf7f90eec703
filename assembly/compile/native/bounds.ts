// Bounds on the L1 norms of a cascade's impulse responses: the most that an input within ±1 can ever make of each
// signal. The response is simulated, and a closed form bounds what is still to come. So the result holds wherever the
// simulation stops, and going on only tightens it.
import { Form } from "../../abi/kernels";
import { Doubles } from "../../support/doubles";
import { TAIL_SHARE } from "../thresholds";
import { Node, Realization } from "./realization";

/** One sample. Adds the size of each node to `sums`, and returns the output. */
@inline function advance(section: Realization, x: f64, sums: Doubles): f64 {
  const band = section.band;
  const low = section.low;
  const high = x - low - section.damping * band;
  const y = section.mixHigh * high + section.mixBand * band + section.mixLow * low;
  sums[Node.high] += abs(high);
  sums[Node.band] += abs(band);
  sums[Node.low] += abs(low);
  sums[Node.output] += abs(y);
  const moved = band + section.bandGain * high;
  const sign: f64 = section.form & Form.mirrored ? -1 : 1;
  section.band = section.form & Form.firstOrder ? 0 : sign * moved;
  section.low = sign * (low + section.lowGain * moved);
  return y;
}

function valueAt(section: Realization, node: Node, band: f64, low: f64): f64 {
  const high = -low - section.damping * band;
  if (node == Node.output) return section.mixHigh * high + section.mixBand * band + section.mixLow * low;
  return node == Node.high ? high : node == Node.band ? band : low;
}

/**
 * A bound on Σ|u[n]| at a node if no more input comes. With p a pole, U(z) = u0/(1 - p/z) + (u1 - p·u0)/(z·A(z)), and
 * both parts have known norms. Mirroring changes only signs, so it is left out.
 */
function freeResponse(section: Realization, node: Node): f64 {
  const alpha = section.bandGain * section.lowGain;
  const first = valueAt(section, node, section.band, section.low);
  if (section.form & Form.firstOrder) return abs(first) / alpha;
  const band = section.band + section.bandGain * valueAt(section, Node.high, section.band, section.low);
  const change = valueAt(section, node, band, section.low + section.lowGain * band) - first;
  // The poles are 1 - middle ± √discriminant.
  const beta = section.bandGain * section.damping;
  const middle = (alpha + beta) / 2;
  const discriminant = middle * middle - alpha;
  if (discriminant >= 0) {
    const far = middle + sqrt(discriminant);
    const margin = min(far, 2 - far);
    return (abs(first) + abs(change + far * first) / (alpha / far)) / margin;
  }
  const margin = beta / (1 + sqrt(1 - beta));
  const real = change + middle * first;
  const rest = sqrt(real * real - discriminant * first * first);
  return (abs(first) + rest / max(margin, sqrt(-discriminant))) / margin;
}


@inline function clear(section: Realization): void {
  section.band = section.low = 0;
  for (let node = 0; node < Node.count; node++) section.sums[node] = 0;
}

export function findOwnBounds(section: Realization): void {
  clear(section);
  advance(section, 1, section.sums);
  for (let node = 0; node < Node.count; node++)
    section.ownBounds[node] = section.sums[node] + freeResponse(section, node);
}

/** The largest of the values for high, band and low. */
export function largestInside(values: Doubles): f64 {
  return max(max(values[Node.high], values[Node.band]), values[Node.low]);
}

/** Sets the bounds from the sums so far, and says whether they are tight. */
@inline function addTails(list: Realization, count: i32): bool {
  let tight = true;
  let inputTail: f64 = 0;
  for (let index = 0; index < count; index++) {
    const section = list.at(index);
    const sums = section.sums;
    const bounds = section.bounds;
    let tail: f64 = 0;
    for (let node = 0; node < Node.count; node++) {
      tail = freeResponse(section, node) + section.ownBounds[node] * inputTail;
      bounds[node] = sums[node] + tail;
    }
    inputTail = tail;
    if (tail > TAIL_SHARE * sums[Node.output]) tight = false;
    if (largestInside(bounds) > (1 + TAIL_SHARE) * largestInside(sums)) tight = false;
  }
  return tight;
}

/** Sets each section's `bounds`, after at most about `mostSamples` of simulation. It needs their own bounds. */
export function findBounds(list: Realization, count: i32, mostSamples: i32): void {
  for (let index = 0; index < count; index++) clear(list.at(index));
  for (let sample = 0, check = 0; ; sample++) {
    let x: f64 = sample ? 0 : 1;
    for (let index = 0; index < count; index++) {
      const section = list.at(index);
      // Subnormal numbers would be slow.
      if (abs(section.band) + abs(section.low) < 1e-200) section.band = section.low = 0;
      x = advance(section, x, section.sums);
    }
    if (sample < check) continue;
    if (addTails(list, count) || sample >= mostSamples) return;
    check += 16 + (sample >> 3);
  }
}
