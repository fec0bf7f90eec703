import { Doubles } from "../../support/doubles";
import { cosPi } from "../elementary";

/** Grid points for each cosine over the whole frequency range; SciPy's default. */
const DENSITY = 16;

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
 * A frequency at which the response is fitted by a polynomial in x = cos ω. With an even number of taps the response is
 * cos(ω/2) times that polynomial, and `desired` and `weight` allow for it.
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


@inline export function cosineCount(taps: i32): i32 {
  return (taps + 1) >> 1;
}

/** No grid has more points. */
@inline export function mostPoints(taps: i32, bands: i32): i32 {
  return DENSITY * (cosineCount(taps) + 1) + 2 * bands;
}

/** Lays out SciPy's grid, so that both solve the same problem, and returns its length. */
export function layOutGrid(grid: Point, taps: i32, bands: Bands, count: i32, sampleRate: f64): i32 {
  const cosines = cosineCount(taps);
  let width = 0.0;
  for (let band = 0; band < count; band++) width += (bands.high(band) - bands.low(band)) / sampleRate;
  // Narrow bands get a finer grid than SciPy's, which would have hardly more points than there are unknowns.
  let spacing = 0.5 / (DENSITY * cosines);
  if (width < 2 * (cosines + 1) * spacing) spacing = width / (DENSITY * cosines);
  const most = mostPoints(taps, count);
  let length = 0;
  for (let band = 0; band < count; band++) {
    const high = bands.high(band) / sampleRate;
    for (let next = bands.low(band) / sampleRate; next <= high && length < most;) {
      const frequency = next + spacing > high ? high : next;
      next += spacing;
      // An even filter is 0 at half the sample rate whatever its taps.
      if (taps % 2 == 0 && frequency > 0.5 - spacing) break;
      const factor = taps % 2 ? 1 : cosPi(frequency);
      const point = grid.at(length++);
      point.x = cosPi(2 * frequency);
      point.desired = bands.gain(band, count) / factor;
      point.weight = bands.weight(band, count) * factor;
      if (frequency == high) break;
    }
  }
  return length;
}
