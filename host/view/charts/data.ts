// What a page's script is given. A value that JSON cannot hold, such as the level at a null, arrives as null.
import type { Complex } from "../../core/design/design.js";

export type Range = [low: number, high: number];

/** A place in a plot, in pixels from its top left corner. */
export interface Point {
  left: number;
  top: number;
}

export interface Line {
  label: string;
  /** Null is a gap. Undefined is bridged: the line has no point at that x. */
  values: (number | null | undefined)[];
  /** The f64 design, drawn beneath the format's own line; or a recording before and after the filter. */
  role?: "ideal" | "input" | "output";
}

/** Between two values of x, the curve must not go to this side of the level. */
export interface Limit {
  from: number;
  to: number;
  level: number;
  side: "above" | "below";
}

export interface LineChart {
  kind: "frequency" | "time" | "recording";
  x: number[];
  xName: string;
  xUnit: string;
  yName: string;
  yUnit: string;
  lines: Line[];
  /** The view before any zoom, where the data reach far beyond what is of interest. */
  yRange?: Range;
  /** In place of a range that fits the data, so that two charts can be compared. */
  fixedYRange?: Range;
  /** The whole axis, where the data cover only a part of it. */
  xRange?: Range;
  mask?: Limit[];
  /** Values of x, such as cutoffs, that the cursor snaps to. */
  marks: number[];
  /** Where a logarithmic axis starts; absent if there can be none. */
  logarithmicFrom?: number;
}

export interface RootChart {
  kind: "roots";
  poles: Complex[];
  zeros: Complex[];
}

export type Chart = LineChart | RootChart;
