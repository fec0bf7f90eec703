// The reference is the set of grid points at which the error is made to alternate, one more than there are cosines.
import { Point } from "./grid";


@unmanaged
export class Node {
  x: f64;
  /** Of the polynomial at x. */
  value: f64;
  /** The barycentric weight, 1/Π(x − other x), up to a common factor. */
  weight: f64;
  /** Into the grid. */
  index: i32;
  exponent: i32;


  @inline at(index: i32): Node {
    return changetype<Node>(changetype<usize>(this) + <usize>index * offsetof<Node>());
  }
}

/**
 * Starts from Leja points: each is where the weighted product of distances to those before it is largest. They crowd
 * towards the band edges as the final extrema do; evenly spread points lose a long filter to rounding at once.
 */
@inline export function chooseFirstReference(nodes: Node, count: i32, grid: Point, length: i32): void {
  for (let index = 0; index < length; index++) grid.at(index).error = grid.at(index).weight;
  for (let chosen = 0, best = grid; chosen < count; chosen++) {
    const x = best.x;
    const scale = 1 / best.error;
    best.error = -1;
    for (let index = 0; index < length; index++) {
      const point = grid.at(index);
      if (point.error < 0) continue;
      point.error *= scale * abs(point.x - x);
      if (best.error < 0 || point.error > best.error) best = point;
    }
  }
  for (let index = 0, chosen = 0; chosen < count; index++)
    if (grid.at(index).error < 0) nodes.at(chosen++).index = index;
}

/** Sets the polynomial whose weighted error at the nodes is δ, −δ, δ, ..., and returns δ. */
export function levelError(nodes: Node, count: i32, grid: Point): f64 {
  for (let index = 0; index < count; index++) nodes.at(index).x = grid.at(nodes.at(index).index).x;
  setWeights(nodes, count);
  let numerator = 0.0;
  let denominator = 0.0;
  for (let index = 0; index < count; index++) {
    const node = nodes.at(index);
    const point = grid.at(node.index);
    numerator += node.weight * point.desired;
    denominator += (index & 1 ? -node.weight : node.weight) / point.weight;
  }
  const delta = numerator / denominator;
  for (let index = 0; index < count; index++) {
    const point = grid.at(nodes.at(index).index);
    nodes.at(index).value = point.desired - (index & 1 ? -delta : delta) / point.weight;
  }
  return delta;
}


@inline function setWeights(nodes: Node, count: i32): void {
  let least = i32.MAX_VALUE;
  for (let index = 0; index < count; index++) {
    const node = nodes.at(index);
    let product = 1.0;
    let exponent = 0;
    for (let other = 0; other < count; other++) {
      if (other == index) continue;
      // The exponent is kept apart, since thousands of factors would overflow it.
      const bits = reinterpret<i64>(product * (node.x - nodes.at(other).x));
      const shift = ((bits >> 52) & 0x7ff) - 1023;
      product = reinterpret<f64>(bits - (shift << 52));
      exponent += <i32>shift;
    }
    node.weight = 1 / product;
    node.exponent = exponent;
    least = min(least, exponent);
  }
  for (let index = 0; index < count; index++) {
    const node = nodes.at(index);
    node.weight = NativeMath.scalbn(node.weight, least - node.exponent);
  }
}

/**
 * The polynomial needs one node fewer than the reference has; through all of them, rounding would raise its degree.
 * The node with the largest weight goes, as the others fix its value best.
 */
export function dropSpareNode(nodes: Node, count: i32): void {
  let spare = nodes;
  for (let index = 1; index < count; index++)
    if (abs(nodes.at(index).weight) > abs(spare.weight)) spare = nodes.at(index);
  const x = spare.x;
  const last = nodes.at(count - 1);
  spare.x = last.x;
  spare.value = last.value;
  spare.weight = last.weight;
  for (let index = 0; index < count - 1; index++) nodes.at(index).weight *= nodes.at(index).x - x;
}

/** The polynomial through the nodes, by the barycentric formula. */
export function interpolate(nodes: Node, count: i32, x: f64): f64 {
  let numerator = 0.0;
  let denominator = 0.0;
  for (let index = 0; index < count; index++) {
    const node = nodes.at(index);
    if (x == node.x) return node.value;
    const term = node.weight / (x - node.x);
    numerator += term * node.value;
    denominator += term;
  }
  return numerator / denominator;
}

/**
 * Moves the reference to alternating extrema of the error that are no smaller than `least`. There is room in `nodes`
 * for twice `count`. Returns false if rounding has left too few.
 */
@inline export function exchange(nodes: Node, count: i32, grid: Point, length: i32, least: f64): bool {
  let found = 0;
  for (let index = 0; index < length; index++) {
    const error = grid.at(index).error;
    if (!(abs(error) >= least)) continue;
    const last = found ? errorAt(nodes, found - 1, grid) : -error;
    if (error > 0 != last > 0) nodes.at(found++).index = index;
    else if (abs(error) > abs(last)) nodes.at(found - 1).index = index;
    if (found == 2 * count) found = dropSmallest(nodes, found, grid, true);
  }
  while (found > count) found = dropSmallest(nodes, found, grid, found > count + 1);
  return found == count;
}


@inline function errorAt(nodes: Node, index: i32, grid: Point): f64 {
  return grid.at(nodes.at(index).index).error;
}

/** Keeps the signs alternating: an end goes alone, and an inner extremum with its smaller neighbour. */
function dropSmallest(nodes: Node, found: i32, grid: Point, mayDropTwo: bool): i32 {
  let first = found - 1;
  for (let index = 0, end = mayDropTwo ? found : 1; index < end; index++)
    if (abs(errorAt(nodes, index, grid)) < abs(errorAt(nodes, first, grid))) first = index;
  const dropped = first == 0 || first == found - 1 ? 1 : 2;
  if (dropped == 2 && abs(errorAt(nodes, first - 1, grid)) < abs(errorAt(nodes, first + 1, grid))) first--;
  for (let index = first; index < found - dropped; index++) nodes.at(index).index = nodes.at(index + dropped).index;
  return found - dropped;
}
