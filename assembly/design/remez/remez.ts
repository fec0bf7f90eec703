// The Parks-McClellan design: the linear-phase taps whose largest weighted error is least, by Remez's exchange.
import { RemezResponse } from "../../abi/stage-constants";
import { Doubles } from "../../support/doubles";
import { cosPi } from "../elementary";
import { mirror } from "../polynomial";
import { Bands, cosineCount, layOutGrid, mostPoints, Point } from "./grid";
import { chooseFirstReference, dropSpareNode, exchange, interpolate, levelError, Node } from "./reference";

const MOST_EXCHANGES = 60;
/** How many times the least possible error a result may have, on the grid that it was found on and between its points. */
const SLACK_ON_GRID = 1.01;
const SLACK_OFF_GRID = 2.0;
/** An error this far below the largest weighted gain is as good as none: -240 dB. */
const NEGLIGIBLE = 1e-12;


@inline export function remezDoubles(taps: i32, bands: i32): i32 {
  return 4 * mostPoints(taps, bands) + 10 * (cosineCount(taps) + 1);
}

/** Returns false unless the result is shown to be close to the best that any filter of this length can do. */
@inline export function remez(
  taps: Doubles,
  length: i32,
  response: RemezResponse,
  bands: Bands,
  count: i32,
  sampleRate: f64,
  work: Doubles,
): bool {
  const cosines = cosineCount(length, response);
  const series = work;
  const nodes = changetype<Node>(work.from(2 * cosines));
  const grid = changetype<Point>(nodes.at(2 * (cosines + 1)));
  let negligible = 0.0;
  for (let band = 0; band < count; band++)
    negligible = max(negligible, NEGLIGIBLE * abs(bands.gain(band, count)) * bands.weight(band, count));

  // SciPy's grid can miss most of a narrow band, so its result must also hold on the graded grid, or is redone there.
  for (let attempt = 0; attempt < 2; attempt++) {
    let points = layOutGrid(grid, length, response, bands, count, sampleRate, attempt == 1);
    if (points <= cosines) continue;
    const delta = converge(nodes, cosines + 1, grid, points, negligible);
    toCosineSeries(series, cosines, nodes, work.from(cosines));
    // No filter has an error below |δ| (de la Vallée Poussin).
    if (!staysWithin(SLACK_ON_GRID * delta + negligible, series, cosines, grid, points)) continue;
    points = layOutGrid(grid, length, response, bands, count, sampleRate, true);
    if (!staysWithin(SLACK_OFF_GRID * delta + negligible, series, cosines, grid, points)) continue;
    if (response == RemezResponse.bandpass) toSymmetricTaps(taps, length, series);
    else toAntisymmetricTaps(taps, length, series);
    return true;
  }
  return false;
}


@inline function staysWithin(limit: f64, series: Doubles, cosines: i32, grid: Point, points: i32): bool {
  for (let index = 0; index < points; index++) {
    const point = grid.at(index);
    if (!(point.weight * abs(point.desired - sumSeries(series, cosines, point.x)) <= limit)) return false;
  }
  return true;
}

/** Returns |δ| of the last reference, which `nodes` interpolates. */
@inline function converge(nodes: Node, count: i32, grid: Point, points: i32, negligible: f64): f64 {
  chooseFirstReference(nodes, count, grid, points);
  let delta = abs(levelError(nodes, count, grid));
  // Each exchange raises |δ|, until the reference stays put or rounding takes over.
  for (let exchanges = 0, last = -1.0; exchanges < MOST_EXCHANGES && delta > last; exchanges++) {
    last = delta;
    let largest = 0.0;
    for (let index = 0; index < points; index++) {
      const point = grid.at(index);
      point.error = point.weight * (point.desired - interpolate(nodes, count, point.x));
      largest = max(largest, abs(point.error));
    }
    if (largest <= max(delta * (1 + 1e-9), negligible)) return delta;
    let least = delta;
    for (let index = 0; index < count; index++) least = min(least, abs(grid.at(nodes.at(index).index).error));
    if (!exchange(nodes, count, grid, points, least)) return NaN;
    delta = abs(levelError(nodes, count, grid));
  }
  return delta;
}

/** Finds the c_k for which the polynomial is Σ c_k·cos kω. Uses up the nodes. */
@inline function toCosineSeries(series: Doubles, cosines: i32, nodes: Node, samples: Doubles): void {
  dropSpareNode(nodes, cosines + 1);
  for (let index = 0; index < cosines; index++) series[index] = 0;
  // Between the bands, interpolation magnifies rounding. Later rounds fit what the earlier ones missed at the nodes.
  for (let round = 0; round < 3; round++) {
    for (let index = 0; index < cosines; index++)
      samples[index] = interpolate(nodes, cosines, cosPi((index + 0.5) / cosines));
    for (let index = 0; index < cosines; index++)
      nodes.at(index).value += sumSeries(series, cosines, nodes.at(index).x);
    addCosineTransform(series, samples, cosines);
    for (let index = 0; index < cosines; index++)
      nodes.at(index).value -= sumSeries(series, cosines, nodes.at(index).x);
  }
}

function addCosineTransform(series: Doubles, samples: Doubles, count: i32): void {
  for (let k = 0; k < count; k++) {
    let sum = 0.0;
    for (let index = 0; index < count; index++)
      sum += samples[index] * cosPi(<f64>((k * (2 * index + 1)) % (4 * count)) / (2 * count));
    series[k] += ((k ? 2 : 1) * sum) / count;
  }
}

/** Σ c_k·cos kω at x = cos ω, by Clenshaw's recurrence. */
function sumSeries(series: Doubles, count: i32, x: f64): f64 {
  let current = 0.0;
  let previous = 0.0;
  for (let k = count - 1; k > 0; k--) {
    const next = series[k] + 2 * x * current - previous;
    previous = current;
    current = next;
  }
  return series[0] + x * current - previous;
}

function toSymmetricTaps(taps: Doubles, length: i32, series: Doubles): void {
  const cosines = cosineCount(length);
  for (let k = 0; k < cosines; k++) {
    const own = k ? series[k] / 2 : series[0];
    // The factor cos(ω/2) of an even filter is the mean of two neighbouring taps.
    taps[cosines - 1 - k] = length % 2 ? own : (own + (k + 1 < cosines ? series[k + 1] / 2 : 0)) / 2;
  }
  mirror(taps, length);
}

/** 2·sin θ·cos kω = sin(kω + θ) − sin(kω − θ), where θ is ω for an odd length and ω/2 for an even one. */
function toAntisymmetricTaps(taps: Doubles, length: i32, series: Doubles): void {
  const cosines = length >> 1;
  const gap = 1 + (length % 2);
  // The middle tap; of an even length, it is then mirrored over.
  taps[cosines] = 0;
  for (let k = 0; k < cosines; k++)
    taps[cosines - 1 - k] = ((k ? series[k] : 2 * series[0]) - (k + gap < cosines ? series[k + gap] : 0)) / 4;
  mirror(taps, length, -1);
}
