// What a page's script is given. A value that JSON cannot hold, such as the level at a null, arrives as null.
import type { Complex } from "../../design/design.js";

export interface Line {
  label: string;
  values: (number | null)[];
  /** The f64 design, drawn beneath the format's own line. */
  ideal?: boolean;
}

export interface LineChart {
  kind: "frequency" | "time";
  x: number[];
  xName: string;
  xUnit: string;
  yName: string;
  yUnit: string;
  lines: Line[];
  /** The view before any zoom, where the data reach far beyond what is of interest. */
  yRange?: [number, number];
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
