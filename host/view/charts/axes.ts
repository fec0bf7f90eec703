import type Plot from "uplot";
import { type Colour, paletteInUse } from "../palette.js";
import type { Range } from "./data.js";

export const FONT = "12px system-ui, sans-serif";

/** Looked up at each drawing, so that it follows a change between light and dark. */
export const colour = (name: Colour) => (): string => paletteInUse()[name];

export function show(value: number, digits = 5): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size >= 1e7 || (size > 0 && size < 1e-4) ? short.toExponential() : String(short);
}

export function axes(xLabel: string, yLabel: string): Plot.Axis[] {
  const line = { stroke: colour("grid"), width: 1 };
  const common: Plot.Axis = {
    stroke: colour("muted"),
    grid: line,
    ticks: { ...line, size: 4 },
    font: FONT,
    labelFont: FONT,
    labelSize: 18,
    values: (_, ticks) => ticks.map((tick) => (tick === null ? "" : show(tick, 10))),
  };
  // Room for four characters at least keeps the plot from shifting while a cutoff is dragged.
  const widest = (labels: string[] | null): number => Math.max(4, ...(labels ?? []).map(({ length }) => length));
  return [
    { ...common, label: xLabel, size: 26, space: 70 },
    { ...common, label: yLabel, size: (_, labels) => 16 + 7 * widest(labels) },
  ];
}

export function padded([low, high]: Range): Range {
  const spare = (low === high ? 0.1 * Math.abs(high) : Math.max(0.06 * (high - low), 1e-6 * Math.abs(high))) || 1;
  return [low - spare, high + spare];
}

/** Unlike uPlot's own, these are never all missing after a zoom to less than a decade. */
export function logarithmicTicks(plot: Plot, _: number, low: number, high: number): number[] {
  const decades = Math.log10(high / low);
  const room = plot.width / 70 / decades;
  const ticks: number[] = [];
  if (decades < 1) {
    const step = 2 * 10 ** Math.floor(Math.log10((high - low) / 1.5));
    const spacing = (high - low) / step < 3 ? step / 4 : step;
    for (let count = Math.ceil(low / spacing); count * spacing <= high; count++) ticks.push(count * spacing);
    return ticks;
  }
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power += Math.ceil(0.7 / room))
    ticks.push(...(room > 2.5 ? [1, 2, 5] : [1]).map((factor) => factor * 10 ** power));
  return ticks.filter((tick) => tick >= low && tick <= high);
}
