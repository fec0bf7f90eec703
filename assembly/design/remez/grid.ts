import { RemezResponse } from "../../abi/stage-constants";
import { Doubles } from "../../support/doubles";
import { cosPi, sinPi, square } from "../elementary";

/** Grid points for each cosine over the whole frequency range; SciPy's default. */
const DENSITY = 16;
/** In each band of a graded grid. */
const LEAST_STEPS = 24;
/** From this slope on, a differentiator's error is relative, as in SciPy. */
const LEAST_RELATIVE_SLOPE = 1e-4;

/** Two edges, a gain and a weight for each band, as a `RemezStage` holds them. */
@unmanaged
export class Bands {

  @inline low(band: i32): f64 {
    return changetype<Doubles>(this)[2 * band];
  }


  @inline high(band: i32): f64 {
    return changetype<Doubles>(this)[2 * band + 1];
  }


  @inline gain(band: i32, count: i32): f64 {
    return changetype<Doubles>(this)[2 * count + band];
  }


  @inline weight(band: i32, count: i32): f64 {
    return changetype<Doubles>(this)[3 * count + band];
  }
}

/**
 * A frequency at which the response is fitted by a polynomial in x = cos ω. The response is that polynomial times
 * `fixedFactor`, and `desired` and `weight` allow for it.
 */
@unmanaged
export class Point {
  x: f64;
  desired: f64;
  weight: f64;
  /** weight·(desired − fit) */
  error: f64;


  @inline at(index: i32): Point {
    return changetype<Point>(changetype<usize>(this) + <usize>index * offsetof<Point>());
  }
}


@inline export function cosineCount(taps: i32, response: RemezResponse = RemezResponse.bandpass): i32 {
  return (taps + i32(response == RemezResponse.bandpass)) >> 1;
}

/** Whatever its taps are. */
@inline export function isZeroAtNyquist(taps: i32, response: RemezResponse): bool {
  return (taps % 2 == 0) == (response == RemezResponse.bandpass);
}

/** What the symmetry alone makes of the response: 1 or cos(ω/2), or if it is antisymmetric sin ω or sin(ω/2). */
@inline function fixedFactor(frequency: f64, taps: i32, response: RemezResponse): f64 {
  if (response == RemezResponse.bandpass) return taps % 2 ? 1 : cosPi(frequency);
  return sinPi(taps % 2 ? 2 * frequency : frequency);
}

/** Neither grid has more points. */
@inline export function mostPoints(taps: i32, bands: i32): i32 {
  return DENSITY * cosineCount(taps) + (LEAST_STEPS + 2) * bands;
}

/**
 * Returns the grid's length. The even grid is SciPy's, so that both solve the same problem. The graded one crowds
 * towards the edges, as the ripples do, and gives the narrowest band enough points.
 */
export function layOutGrid(
  grid: Point,
  taps: i32,
  response: RemezResponse,
  bands: Bands,
  count: i32,
  sampleRate: f64,
  isGraded: bool,
): i32 {
  const cosines = cosineCount(taps, response);
  const isZeroAtZero = response != RemezResponse.bandpass;
  const spacing = 0.5 / (DENSITY * cosines);
  let width = 0.0;
  for (let band = 0; band < count; band++) width += (bands.high(band) - bands.low(band)) / sampleRate;
  let length = 0;
  for (let band = 0; band < count; band++) {
    const low = bands.low(band) / sampleRate;
    const high = bands.high(band) / sampleRate;
    const steps = LEAST_STEPS + floor(high > low ? (DENSITY * cosines * (high - low)) / width : 0);
    const gain = bands.gain(band, count);
    const isSloped = response == RemezResponse.differentiator;
    const start = length;
    for (let step = 0, next = isZeroAtZero ? max(low, spacing) : low, isLast = false; !isLast; step++) {
      let frequency = next;
      next += spacing;
      if (isGraded) frequency = low + (high - low) * square(sinPi(step / (2 * steps)));
      isLast = isGraded ? step == steps || high == low : next > high;
      if (isLast) frequency = high;
      if (isZeroAtZero && frequency == 0) continue;
      if (isZeroAtNyquist(taps, response) && frequency > 0.5 - min(spacing, isGraded ? (high - low) / steps : 1)) break;
      const factor = fixedFactor(frequency, taps, response);
      const point = grid.at(length);
      point.x = cosPi(2 * frequency);
      point.desired = (isSloped ? gain * frequency : gain) / factor;
      point.weight = bands.weight(band, count) * factor;
      if (isSloped && gain >= LEAST_RELATIVE_SLOPE) point.weight /= frequency;
      if (length == start || point.x != grid.at(length - 1).x) length++;
    }
  }
  return length;
}
