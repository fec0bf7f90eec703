import type Plot from "uplot";
import { axes, colour, logarithmicTicks, padded, show } from "./axes.js";
import type { Line, LineChart, Point, Range } from "./data.js";
import type { Viewport } from "./viewport.js";

export type Setting = Omit<Plot.Options, "width" | "height">;

const SNAP_PIXELS = 5;
/** The keyboard takes the cursor across a plot in about this many steps. */
const CURSOR_STEPS = 50;
/** A level this far under the bottom of the unzoomed plot is rounding noise, or a stand-in for a null. */
const UNREADABLE_DB = 100;

export function isLogarithmic(chart: LineChart, viewport: Viewport): boolean {
  return viewport.logarithmic && chart.logarithmicFrom !== undefined;
}

/** What is in view before any zoom. */
export function wholeRange(chart: LineChart, viewport: Viewport): Range {
  const [low, high] = chart.xRange ?? [chart.x[0], chart.x[chart.x.length - 1]];
  return [isLogarithmic(chart, viewport) ? chart.logarithmicFrom! : low, high > low ? high : low + 1];
}

export function lineData(chart: LineChart, viewport: Viewport): Plot.AlignedData {
  const first = isLogarithmic(chart, viewport) ? chart.x.findIndex((value) => value > 0) : 0;
  return [chart.x.slice(first), ...chart.lines.map(({ values }) => values.slice(first))];
}

/** `current` may go on to give other charts, so long as their axes and lines have the same names. */
export function lineSetting(current: () => LineChart, viewport: Viewport, readout: HTMLElement): Setting {
  const { kind, xName, xUnit, yName, yUnit, lines } = current();
  const logarithmic = isLogarithmic(current(), viewport);
  const [xAxis, yAxis] = axes(`${xName} (${xUnit})`, yUnit ? `${yName} (${yUnit})` : yName);
  // The charts of a response in time are the narrow ones.
  if (kind === "time") xAxis.space = 50;
  // Those of a recording are the low ones, with no room for the names of their axes.
  if (kind === "recording") {
    const values: Plot.Axis.Values = (_, ticks) => ticks.map((tick) => `${show(tick, 10)}${xUnit === "s" ? " s" : ""}`);
    Object.assign(xAxis, { label: undefined, values, space: 80 });
    Object.assign(yAxis, { label: undefined, space: 22, size: 62 });
  }
  const zoomToSelection = (plot: Plot): void => {
    const { left, width } = plot.select;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width > 2) viewport.zoom([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
  };
  return {
    scales: {
      x: { time: false, distr: logarithmic ? 3 : 1, range: () => viewport.range ?? wholeRange(current(), viewport) },
      y: { range: (_, low, high) => yRange(current(), low ?? 0, high ?? 0) },
    },
    axes: [logarithmic ? { ...xAxis, splits: logarithmicTicks, filter: (_, ticks) => ticks } : xAxis, yAxis],
    series: [{}, ...lines.map((line) => seriesOf(line, kind))],
    cursor: {
      y: false,
      dataIdx: (plot, _, nearest) => snapped(plot, current(), nearest),
      drag: { x: true, y: false, setScale: false },
      sync: { key: `${kind} ${xUnit}`, filters: { pub: (event) => event === "mousemove" } },
    },
    hooks: {
      drawAxes: [(plot) => drawMask(plot, current())],
      setCursor: [(plot) => (readout.textContent = reading(plot, current()))],
      setSelect: [zoomToSelection],
    },
  };
}

function seriesOf({ role }: Line, kind: LineChart["kind"]): Plot.Series {
  if (role === "ideal") return { stroke: colour("second"), alpha: 0.45, pxAlign: 0, width: 6, points: { show: false } };
  const stroke = colour(role === "input" ? "input" : "first");
  return {
    stroke,
    pxAlign: 0,
    // A line one pixel wide is drawn many times faster, which tells for a recording's dense trace.
    width: role ? 1 : 1.75,
    points: kind === "frequency" ? { show: false } : { size: role ? 4 : 5, space: 7, fill: stroke },
  };
}

/** What is in view sets the range, but within the chart's own limits while any of it lies there. */
function yRange(chart: LineChart, low: number, high: number): Range {
  if (chart.fixedYRange) return padded(chart.fixedYRange);
  const [floor, ceiling] = chart.yRange ?? [-Infinity, Infinity];
  const limited: Range = [Math.max(low, floor), Math.min(high, ceiling)];
  return padded(limited[0] < limited[1] ? limited : [low, high]);
}

/** The index of a mark near the cursor, or else `nearest`. */
function snapped(plot: Plot, { marks }: LineChart, nearest: number): number {
  const [x] = plot.data;
  const distance = (mark: number): number => Math.abs(plot.valToPos(mark, "x") - (plot.cursor.left ?? 0));
  const [mark] = marks
    .filter((each) => distance(each) <= SNAP_PIXELS)
    .sort((one, other) => distance(one) - distance(other));
  return mark !== undefined && x.includes(mark) ? x.indexOf(mark) : nearest;
}

function reading(plot: Plot, chart: LineChart): string {
  const [x, ...columns] = plot.data;
  if (typeof plot.cursor.idx !== "number" || plot.cursor.idx >= x.length) return "";
  const index = snapped(plot, chart, plot.cursor.idx);
  const values = chart.lines.flatMap(({ label }, line) => {
    const value = columns[line][index];
    if (value === undefined) return [];
    const text = value === null ? "none" : `${valueText(value, chart)} ${chart.yUnit}`;
    return (columns.length > 1 ? `${label} ${text}` : text).trim();
  });
  return `${show(x[index], 6)} ${chart.xUnit}: ${values.join(", ")}`;
}

function valueText(value: number, { yUnit, yRange: [bottom] = [-Infinity, Infinity] }: LineChart): string {
  if (yUnit !== "dB") return show(value);
  const limit = 10 * Math.ceil((Math.round(bottom) - UNREADABLE_DB) / 10);
  return value <= limit ? `below ${limit}` : value.toFixed(3);
}

/** The places at which the keyboard stops the cursor: evenly spread points of the data, and every mark. */
export function lineStops(plot: Plot, { marks }: LineChart): Point[] {
  const width = plot.over.clientWidth;
  const spread = Array.from(
    { length: CURSOR_STEPS + 1 },
    (_, step) => plot.data[0][plot.posToIdx((step * width) / CURSOR_STEPS)],
  );
  const [markPlaces, others] = [marks, spread].map((values) => values.map((value) => plot.valToPos(value, "x")));
  // The cursor would snap from these to a mark, and so show the same reading twice.
  const isFree = (left: number): boolean => markPlaces.every((mark) => Math.abs(mark - left) > SNAP_PIXELS);
  return [...markPlaces, ...others.filter(isFree)].map((left) => ({ left, top: 0 }));
}

/** Shades where the curve must not go. */
function drawMask(plot: Plot, { mask = [] }: LineChart): void {
  const { ctx: pen, bbox } = plot;
  const within = (value: number, start: number, length: number): number =>
    Math.max(start, Math.min(value || 0, start + length));
  pen.save();
  pen.fillStyle = colour("bad")();
  for (const { from, to, level, side } of mask) {
    const [left, right] = [from, to].map((x) => within(plot.valToPos(x, "x", true), bbox.left, bbox.width));
    const edge = within(plot.valToPos(level, "y", true), bbox.top, bbox.height);
    pen.globalAlpha = 0.1;
    pen.fillRect(left, edge, right - left, bbox.top + (side === "above" ? 0 : bbox.height) - edge);
    pen.globalAlpha = 0.6;
    pen.fillRect(left, edge - devicePixelRatio / 2, right - left, devicePixelRatio);
  }
  pen.restore();
}
