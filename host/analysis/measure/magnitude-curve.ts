import type { Part } from "../parts.js";
import { frequencyResponse } from "../response.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import { type Dynamics, dynamicsOf } from "./dynamics.js";
import { highest } from "./extremes.js";

const [FEWEST_EVEN_POINTS, MOST_EVEN_POINTS] = [1024, 65536];
const POINTS_A_DECADE = 100;
const MOST_RESONANCES = 256;
/** Below the peak. Deeper down, the aliases of a great decimation make an extreme of nearly every point. */
const DEEPEST_SHARPENED_DB = 320;
/** Distances from a pole's frequency, in its half bandwidths. */
const AROUND_POLE = [0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128];

/** In cycles an input sample. Above the input's band, a rise in rate leaves images. */
export function highestFrequency({ interpolation, decimation }: Design): number {
  return Math.max(interpolation / decimation, 1) / 2;
}

/** The magnitude of a linear filter, sampled finely enough to show every ripple, notch and resonance. */
export class MagnitudeCurve {
  /** Rising, in the unit of the spec. */
  frequencies: number[];
  levels: number[];
  /** Well below the filter's lowest feature: where a logarithmic axis may start. */
  readonly lowestOfInterest: number;

  constructor(
    private readonly module: Module,
    private readonly design: Design,
    { resonances, span }: Dynamics,
  ) {
    const rate = design.spec.sampleRate ?? 1;
    const top = highestFrequency(design);
    const corners = resonances.map(({ frequency, decay }) => Math.hypot(frequency, decay / (2 * Math.PI)));
    const lowest =
      corners.reduce((low, corner) => (corner > 1e-12 ? Math.min(low, corner) : low), 0.5 / (span || 1)) / 30;
    const even = Math.min(Math.max(Math.ceil(8 * top * span), FEWEST_EVEN_POINTS), MOST_EVEN_POINTS);
    const logarithmic = Math.ceil(POINTS_A_DECADE * Math.log10(top / lowest));
    const points = [
      ...Array.from({ length: even + 1 }, (_, index) => (top * index) / even),
      ...Array.from({ length: logarithmic }, (_, index) => lowest * (top / lowest) ** (index / logarithmic)),
      ...resonances
        .slice(0, MOST_RESONANCES)
        .flatMap(({ frequency, decay }) =>
          [0, ...AROUND_POLE.flatMap((distance) => [distance, -distance])].map((distance) =>
            Math.abs(frequency + (distance * decay) / (2 * Math.PI)),
          ),
        ),
    ].filter((point) => point <= top);
    const twoSided = design.steps.some(({ kind }) => kind === "complex-direct");
    this.lowestOfInterest = lowest * rate;
    this.frequencies = distinct(
      points.flatMap((point) => (twoSided && point > 0 ? [-point, point] : point)).map((point) => point * rate),
    );
    this.levels = this.at(this.frequencies);
    for (let round = 0; round < 3; round++) this.sharpenExtremes();
  }

  /** In dB. */
  at(frequencies: number[]): number[] {
    return Array.from(frequencyResponse(this.module, this.design, frequencies).magnitudeDb);
  }

  /** Where the curve passes `level` between point `index` and the next, by bisection. */
  crossing(index: number, level: number): number {
    let [low, high] = [this.frequencies[index], this.frequencies[index + 1]];
    const startsAbove = this.levels[index] > level;
    for (let round = 0; round < 32; round++) {
      const middle = (low + high) / 2;
      if (this.at([middle])[0] > level === startsAbove) low = middle;
      else high = middle;
    }
    return (low + high) / 2;
  }

  /** 1 at a peak, -1 at a trough, else 0. The response is mirrored at both ends, so each is one or the other. */
  turn(index: number): number {
    const { levels } = this;
    const [before, after] = [levels[index - 1] ?? levels[index + 1], levels[index + 1] ?? levels[index - 1]];
    return Math.sign(Math.sign(levels[index] - before) + Math.sign(levels[index] - after)) || 0;
  }

  /** Adds the vertex of the parabola through the power at each peak or trough and its neighbours. */
  private sharpenExtremes(): void {
    const { frequencies, levels } = this;
    const vertices: number[] = [];
    const floor = highest(levels.filter(Number.isFinite)) - DEEPEST_SHARPENED_DB;
    for (let index = 1; index < levels.length - 1; index++) {
      if (levels[index] < floor || this.turn(index) === 0) continue;
      const [left, right] = [index - 1, index + 1].map((side) => ({
        run: frequencies[side] - frequencies[index],
        rise: 10 ** ((levels[side] - levels[index]) / 10) - 1,
      }));
      const offset =
        (left.rise * right.run ** 2 - right.rise * left.run ** 2) /
        (2 * (left.rise * right.run - right.rise * left.run));
      const apart = 1e-4 * (right.run - left.run);
      if (Math.abs(offset) > apart && offset > left.run + apart && offset < right.run - apart)
        vertices.push(frequencies[index] + offset);
    }
    if (vertices.length === 0) return;
    const added = this.at(vertices);
    const places = [...frequencies, ...vertices];
    const order = [...places.keys()]
      .sort((one, other) => places[one] - places[other])
      .filter((index, rank, all) => places[index] !== places[all[rank - 1]]);
    this.frequencies = order.map((index) => places[index]);
    this.levels = order.map((index) => levels[index] ?? added[index - levels.length]);
  }
}

/** The magnitude of one part of a filter. */
export class PartCurve extends MagnitudeCurve {
  constructor(
    module: Module,
    readonly part: Part,
  ) {
    super(module, part.design, dynamicsOf(module, part.design));
  }
}

/** Sorted, and without points so near each other that rounding would make a ripple of them. */
function distinct(points: number[]): number[] {
  return points
    .sort((one, other) => one - other)
    .filter((point, index) => index === points.length - 1 || points[index + 1] - point > 1e-11 * Math.abs(point));
}
