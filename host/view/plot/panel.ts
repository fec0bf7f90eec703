import { highest, lowest } from "../../analysis/measure/extremes.js";
import { escapeMarkup } from "../markup.js";

export type Range = [low: number, high: number];

/** A signal as upright strokes: at `x[i]` it spans `lows[i]` to `highs[i]`. */
export interface Curve {
  className: string;
  x: number[];
  lows: number[];
  highs: number[];
}

export interface Mark {
  x: number;
  y: number;
  label: string;
}

export interface Panel {
  left: number;
  top: number;
  width: number;
  height: number;
  x: Range;
  y: Range;
  logarithmic?: boolean;
  /** Without one, the x axis has no numbers either. */
  xLabel?: string;
  /** A stretch of the x axis to shade. */
  shaded?: Range;
  curves: Curve[];
  /** Points to name, most important first. One is passed over if its text would cover another. */
  marks?: Mark[];
}

export function text(x: number, y: number, className: string, content: string): string {
  return `<text x="${Math.round(x)}" y="${Math.round(y)}" class="${className}">${escapeMarkup(content)}</text>`;
}

/** A range that holds the values with a little to spare, also when they are all alike. */
export function rangeAround(values: number[]): Range {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [-1, 1];
  const [low, high] = [lowest(finite), highest(finite)];
  const spare = Math.max(high / 20 - low / 20, 1e-9 * Math.abs(high)) || 1;
  return [Math.max(low - spare, -Number.MAX_VALUE), Math.min(high + spare, Number.MAX_VALUE)];
}

/** Axes, grid and curves as SVG elements. */
export function drawPanel(panel: Panel): string {
  const { left, top, width, height, xLabel, shaded } = panel;
  const warp = panel.logarithmic ? Math.log : (value: number) => value;
  const toX = (value: number): number => left + width * share(warp(value), warp(panel.x[0]), warp(panel.x[1]));
  const toY = (value: number): number => top + height * (1 - share(value, ...panel.y));
  const xTicks = panel.logarithmic ? logarithmicTicks(panel.x) : ticks(panel.x, width / 90);
  const yTicks = ticks(panel.y, height / 36);
  const grid = [
    ...xTicks.map((tick) => `M${Math.round(toX(tick))} ${top}v${height}`),
    ...yTicks.map((tick) => `M${left} ${Math.round(toY(tick))}h${width}`),
  ];
  const parts = [
    `<path class="grid" d="${grid.join("")}M${left} ${top}h${width}v${height}h${-width}z"/>`,
    ...yTicks.map((tick) => text(left - 6, toY(tick) + 4, "muted end", tickLabel(tick))),
    ...panel.curves.map((curve) => drawCurve(curve, toX, toY)),
    ...drawMarks(panel, toX, toY),
  ];
  if (shaded) {
    const [from, to] = shaded.map((edge) => Math.round(toX(edge)));
    parts.push(`<rect class="shade" x="${from}" y="${top}" width="${Math.max(to - from, 2)}" height="${height}"/>`);
  }
  if (xLabel) {
    parts.push(...xTicks.map((tick) => text(toX(tick), top + height + 16, "muted middle", tickLabel(tick))));
    parts.push(text(left + width / 2, top + height + 33, "muted middle", xLabel));
  }
  return parts.join("\n");
}

const LABEL = { characterWidth: 6.6, height: 14 };

function drawMarks(
  { marks = [], left, top, width }: Panel,
  toX: (value: number) => number,
  toY: (value: number) => number,
): string[] {
  const placed: { x: number; y: number; half: number }[] = [];
  return marks.flatMap(({ label, ...point }) => {
    const half = (LABEL.characterWidth * label.length) / 2;
    const x = Math.min(Math.max(toX(point.x), left + half + 2), left + width - half - 2);
    const isFree = (y: number): boolean =>
      y > top + 8 &&
      !placed.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < LABEL.height);
    const y = [6, 6 + LABEL.height, 6 + 1.5 * LABEL.height].map((lift) => toY(point.y) - lift).find(isFree);
    if (y === undefined) return [];
    placed.push({ x, y, half });
    return [text(x, y, "mark middle", label)];
  });
}

/** Halving first keeps the differences finite next to the largest float. */
function share(value: number, low: number, high: number): number {
  return Math.min(Math.max((value / 2 - low / 2) / (high / 2 - low / 2) || 0, 0), 1);
}

/** One stroke for each column of pixels, from its lowest to its highest value, so that no spike is lost. */
function drawCurve(curve: Curve, toX: (value: number) => number, toY: (value: number) => number): string {
  // Quarter pixels as whole numbers, each relative to the last, are smooth and short.
  const columns: { x: number; ys: number[] }[] = [];
  curve.x.forEach((value, index) => {
    const x = Math.round(4 * toX(value));
    if (x >> 2 !== (columns.at(-1)?.x ?? -4) >> 2) columns.push({ x, ys: [] });
    columns.at(-1)?.ys.push(Math.round(4 * toY(curve.lows[index])), Math.round(4 * toY(curve.highs[index])));
  });
  if (columns.length === 0) return "";
  let [x, y] = [columns[0].x, columns[0].ys[0]];
  let path = `M${x} ${y}l0 0`;
  for (const column of columns) {
    const ends = new Set([Math.min(...column.ys), Math.max(...column.ys)]);
    for (const end of [...ends].sort((one, other) => Math.abs(one - y) - Math.abs(other - y))) {
      path += ` ${column.x - x} ${end - y}`;
      [x, y] = [column.x, end];
    }
  }
  return `<path class="curve ${curve.className}" transform="scale(.25)" d="${path.replaceAll(" -", "-")}"/>`;
}

/** About `wanted` round numbers within the range. */
function ticks([low, high]: Range, wanted: number): number[] {
  const rough = high / wanted - low / wanted;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => 1.4 * factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

function logarithmicTicks([low, high]: Range): number[] {
  const factors = high / low > 1e5 ? [1] : [1, 2, 5];
  const found: number[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++)
    found.push(...factors.map((factor) => factor * 10 ** power));
  return found.filter((tick) => tick >= low && tick <= high);
}

function tickLabel(tick: number): string {
  const value = Number(tick.toPrecision(12));
  const size = Math.abs(value);
  return (size >= 1e7 || (size > 0 && size < 1e-4) ? value.toExponential() : String(value)).replace(/^-/, "−");
}
