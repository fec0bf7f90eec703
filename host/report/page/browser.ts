// The page's script. It is copied into the page as compiled, so it may import only types.
import type Plot from "uplot";
import type { Colour } from "../palette.js";
import type { Chart, LineChart, RootChart } from "./data.js";

declare const uPlot: typeof Plot;

type Range = [number, number];
type Setting = Omit<Plot.Options, "width" | "height"> & { data: Plot.AlignedData };

const SNAP_PIXELS = 5;
const FONT = "12px system-ui, sans-serif";
const logarithmic = document.querySelector("#logarithmic") as HTMLInputElement;

const colour = (name: Colour) => (): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);

function show(value: number, digits = 5): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size >= 1e7 || (size > 0 && size < 1e-4) ? short.toExponential() : String(short);
}

function padded([low, high]: Range): Range {
  const spare = Math.max(0.06 * (high - low), 1e-6 * Math.abs(high)) || 1;
  return [low - spare, high + spare];
}

function axes(xLabel: string, yLabel: string): Plot.Axis[] {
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
  const widest = (labels: string[] | null): number => Math.max(3, ...(labels ?? []).map(({ length }) => length));
  return [
    { ...common, label: xLabel, size: 26, space: 70 },
    { ...common, label: yLabel, size: (_, labels) => 16 + 7 * widest(labels) },
  ];
}

function lineSetting(chart: LineChart, readout: HTMLElement): Setting {
  const from = logarithmic.checked ? chart.logarithmicFrom : undefined;
  const first = from === undefined ? 0 : chart.x.findIndex((value) => value >= from);
  const x = chart.x.slice(first);
  const columns = chart.lines.map(({ values }) => values.slice(first));
  const snap = (plot: Plot, nearest: number): number => {
    const near = (mark: number): boolean => Math.abs(plot.valToPos(mark, "x") - (plot.cursor.left ?? 0)) <= SNAP_PIXELS;
    const distance = (mark: number): number => Math.abs(mark - x[nearest]);
    const [mark] = chart.marks.filter(near).sort((one, other) => distance(one) - distance(other));
    return x.includes(mark) ? x.indexOf(mark) : nearest;
  };
  const read = (plot: Plot): void => {
    if (typeof plot.cursor.idx !== "number") return void (readout.textContent = "");
    const index = snap(plot, plot.cursor.idx);
    const values = chart.lines.map(({ label }, line) => {
      const value = columns[line][index];
      const text = value === null ? "none" : `${chart.yUnit === "dB" ? value.toFixed(3) : show(value)} ${chart.yUnit}`;
      return columns.length > 1 ? `${label} ${text}` : text;
    });
    readout.textContent = `${show(x[index], 6)} ${chart.xUnit}: ${values.join(", ")}`;
  };
  // What is in view sets the range, but within the chart's own limits while any of it lies there.
  const yRange = (_: Plot, low: number | null, high: number | null): Range => {
    const [floor, ceiling] = chart.yRange ?? [-Infinity, Infinity];
    const limited: Range = [Math.max(low ?? 0, floor), Math.min(high ?? 0, ceiling)];
    return padded(limited[0] < limited[1] ? limited : [low ?? 0, high ?? 0]);
  };
  const [xAxis, yAxis] = axes(`${chart.xName} (${chart.xUnit})`, `${chart.yName} (${chart.yUnit})`);
  // The charts of time are the narrow ones.
  if (chart.kind === "time") xAxis.space = 50;
  return {
    data: [x, ...columns],
    scales: {
      x: { time: false, distr: from === undefined ? 1 : 3, range: (_, low, high) => [low, high] },
      y: { range: yRange },
    },
    axes: [from === undefined ? xAxis : { ...xAxis, splits: logarithmicTicks, filter: (_, ticks) => ticks }, yAxis],
    series: [
      {},
      ...chart.lines.map(({ ideal }) => ({
        stroke: colour(ideal ? "second" : "first"),
        alpha: ideal ? 0.45 : 1,
        pxAlign: 0,
        width: ideal ? 6 : 1.75,
        points: chart.kind === "time" ? { size: 5, space: 7, fill: colour("first") } : { show: false },
      })),
    ],
    cursor: {
      y: false,
      dataIdx: (plot, _, nearest) => snap(plot, nearest),
      drag: { x: true, y: false },
      sync: { key: chart.kind },
    },
    hooks: { setCursor: [read] },
  };
}

/** Unlike uPlot's own, these are never all missing after a zoom to less than a decade. */
function logarithmicTicks(plot: Plot, _: number, low: number, high: number): number[] {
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

function rootSetting({ poles, zeros }: RootChart, readout: HTMLElement): Setting {
  const roots = [...poles.map((at) => ({ name: "Pole", at })), ...zeros.map((at) => ({ name: "Zero", at }))];
  // The outer taps of an FIR filter can be tiny, which throws a zero far out of sight.
  const reach = 1.12 * Math.max(1, ...roots.map(({ at }) => Math.hypot(...at)).filter((radius) => radius < 4));
  const draw = (plot: Plot): void => {
    const { ctx: pen, bbox } = plot;
    const place = (re: number, im: number): Range => [plot.valToPos(re, "x", true), plot.valToPos(im, "y", true)];
    const size = 4 * uPlot.pxRatio;
    const stroke = (name: Colour, width: number, trace: () => void): void => {
      pen.beginPath();
      trace();
      pen.strokeStyle = colour(name)();
      pen.lineWidth = width * uPlot.pxRatio;
      pen.stroke();
    };
    pen.save();
    pen.beginPath();
    pen.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    pen.clip();
    const [centre, corner] = [place(0, 0), place(1, -1)];
    stroke("muted", 1, () => pen.ellipse(...centre, corner[0] - centre[0], corner[1] - centre[1], 0, 0, 2 * Math.PI));
    for (const zero of zeros) stroke("first", 1.5, () => pen.arc(...place(...zero), size, 0, 2 * Math.PI));
    for (const [x, y] of poles.map((pole) => place(...pole)))
      for (const slope of [size, -size])
        stroke("second", 1.75, () => {
          pen.moveTo(x - size, y - slope);
          pen.lineTo(x + size, y + slope);
        });
    pen.restore();
  };
  const read = (plot: Plot): void => {
    const { left = -1, top = -1 } = plot.cursor;
    if (left < 0 || roots.length === 0) return void (readout.textContent = "");
    const distance = ([re, im]: Range): number =>
      Math.hypot(plot.valToPos(re, "x") - left, plot.valToPos(im, "y") - top);
    const { name, at } = roots.reduce((best, root) => (distance(root.at) < distance(best.at) ? root : best));
    const count = roots.filter(
      (root) => root.name === name && Math.hypot(root.at[0] - at[0], root.at[1] - at[1]) < 1e-6,
    ).length;
    readout.textContent =
      `${name} ${show(at[0], 6)} ${at[1] < 0 ? "-" : "+"} ${show(Math.abs(at[1]), 6)}j${count > 1 ? `, ${count} times` : ""}\n` +
      `radius ${show(Math.hypot(...at), 8)}, angle ${show((180 * Math.atan2(at[1], at[0])) / Math.PI)}°`;
  };
  // The real axis takes its scale from the imaginary one, so that the circle stays round.
  const realRange = (plot: Plot, low: number, high: number): Range => {
    const half = (reach * (plot.width - 86)) / (plot.height - 54);
    return low === -reach && high === reach ? [-half, half] : [low, high];
  };
  const [real, imaginary] = axes("Real part", "Imaginary part");
  return {
    data: [
      [-reach, reach],
      [-reach, reach],
    ],
    scales: { x: { time: false, range: realRange }, y: { range: () => [-reach, reach] } },
    axes: [real, { ...imaginary, size: 52 }],
    series: [{}, { paths: () => null, points: { show: false } }],
    cursor: { drag: { x: true, y: true }, points: { show: false } },
    hooks: { draw: [draw], setCursor: [read] },
  };
}

/** uPlot listens to the mouse alone. */
function followTouch({ over }: Plot): void {
  const events = { pointerdown: ["mouseenter", "mousedown"], pointermove: ["mousemove"], pointerup: ["mouseup"] };
  for (const [name, imitations] of Object.entries(events))
    over.addEventListener(name as keyof typeof events, ({ pointerType, clientX, clientY, movementX }) => {
      if (pointerType !== "touch") return;
      for (const imitation of imitations)
        over.dispatchEvent(new MouseEvent(imitation, { bubbles: true, clientX, clientY, movementX: movementX || 1 }));
    });
}

let plots: Plot[] = [];
let drawnWidth = 0;

function drawAll(): void {
  drawnWidth = document.body.clientWidth;
  const places = [...document.querySelectorAll<HTMLElement>(".chart")];
  for (const plot of plots) plot.destroy();
  plots = places.map((place) => {
    const section = place.parentElement as HTMLElement;
    const chart: Chart = JSON.parse(section.querySelector("script")?.textContent ?? "");
    const readout = section.querySelector("output") as HTMLElement;
    const { data, ...setting } = chart.kind === "roots" ? rootSetting(chart, readout) : lineSetting(chart, readout);
    const width = place.clientWidth;
    const height =
      chart.kind === "roots" ? Math.min(width - 32, 262) : section.id === "magnitude" && width > 600 ? 340 : 280;
    // Keeps the page's length, and so the place scrolled to, while the charts are made anew.
    place.style.height = `${height}px`;
    const plot = new uPlot(
      { ...setting, width, height, padding: [10, 16, 0, 0], legend: { show: false } },
      data,
      place,
    );
    followTouch(plot);
    return plot;
  });
}

drawAll();
logarithmic.addEventListener("change", drawAll);
document.querySelector("#reset")?.addEventListener("click", drawAll);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () =>
  plots.forEach((plot) => plot.redraw(false, true)),
);
addEventListener("resize", () => document.body.clientWidth !== drawnWidth && drawAll());
