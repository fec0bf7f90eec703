import Plot from "uplot";
import { darkScheme } from "../palette.js";
import type { Chart, LineChart, Point, Range, RootChart } from "./data.js";
import { isLogarithmic, lineData, lineSetting, lineStops, wholeRange } from "./line-plot.js";
import { rootData, rootSetting, rootStops } from "./root-plot.js";
import { movedWithin, type Viewport } from "./viewport.js";

/** What a key does to the view: a factor for its width, and a shift in widths. */
const KEYS: Record<string, [factor: number, shift: number]> = {
  "+": [0.5, 0],
  "=": [0.5, 0],
  "-": [2, 0],
  "0": [Infinity, 0],
  ArrowLeft: [1, -0.25],
  ArrowRight: [1, 0.25],
};

/** Draws a chart, and any that follow it, at the size of an element. */
export class ChartView {
  plot?: Plot;
  /** Called after each drawing. */
  onDraw?: () => void;
  private chart?: Chart;
  /** All that uPlot cannot change in a plot that exists. */
  private shape = "";
  private readonly stop = new AbortController();

  constructor(
    private readonly place: HTMLElement,
    private readonly readout: HTMLElement,
    private readonly viewport: Viewport,
  ) {
    const { signal } = this.stop;
    const sizes = new ResizeObserver(() => this.fit());
    sizes.observe(place);
    signal.addEventListener("abort", () => sizes.disconnect());
    signal.addEventListener(
      "abort",
      viewport.listen(() => this.chart && this.show(this.chart)),
    );
    darkScheme().addEventListener("change", () => this.plot?.redraw(false, true), { signal });
    place.addEventListener("dblclick", () => viewport.zoom(), { signal });
    place.addEventListener("keydown", (event) => this.press(event), { signal });
    place.addEventListener("blur", () => (readout.ariaLive = "off"), { signal });
    place.addEventListener("wheel", (event) => this.turnWheel(event), { signal, passive: false });
  }

  show(chart: Chart): void {
    const { place, readout, viewport } = this;
    const data = chart.kind === "roots" ? rootData(chart) : lineData(chart, viewport);
    const shape = chart.kind === "roots" ? "roots" : shapeOf(chart, viewport);
    this.chart = chart;
    if (chart.kind !== "roots" && chart.kind !== "frequency" && !chart.xRange)
      viewport.samplePeriod = smallestStep(chart.x);
    if (this.plot && shape === this.shape) return this.plot.setData(data);

    this.plot?.destroy();
    this.shape = shape;
    const setting =
      chart.kind === "roots"
        ? rootSetting(() => this.chart as RootChart, readout)
        : lineSetting(() => this.chart as LineChart, viewport, readout);
    const plugins = [{ hooks: { draw: () => this.onDraw?.() } }];
    const size = { width: place.clientWidth, height: place.clientHeight };
    this.plot = new Plot(
      { ...setting, ...size, plugins, padding: [10, 16, 0, 0], legend: { show: false } },
      data,
      place,
    );
    followTouch(this.plot);
  }

  /** As `movedWithin`, in the logarithm of x where that is what the axis shows. */
  move(factor: number, shift = 0, centre = 0.5): void {
    const { chart, viewport } = this;
    if (!chart || chart.kind === "roots") return;
    const [to, from] = isLogarithmic(chart, viewport) ? [Math.log, Math.exp] : [Number, Number];
    const whole = wholeRange(chart, viewport);
    const moved = movedWithin(
      whole.map(to) as Range,
      (viewport.range ?? whole).map(to) as Range,
      factor,
      shift,
      centre,
    );
    viewport.zoom(moved?.map(from) as Range | undefined);
  }

  destroy(): void {
    this.stop.abort();
    this.plot?.destroy();
  }

  private fit(): void {
    const { plot, chart } = this;
    const { clientWidth: width, clientHeight: height } = this.place;
    if (!plot || !chart || !width || (plot.width === width && plot.height === height)) return;
    plot.setSize({ width, height });
    this.show(chart);
  }

  private press(event: KeyboardEvent): void {
    if (!Object.hasOwn(KEYS, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [factor, shift] = KEYS[event.key];
    if (event.shiftKey && shift) this.stepCursor(Math.sign(shift));
    else this.move(factor, shift);
  }

  /** Moves the cursor, and the readout with it, to the next stop on the right (1) or on the left (-1). */
  private stepCursor(direction: number): void {
    const { plot, chart } = this;
    if (!plot || !chart) return;
    const { left = -1, top = -1 } = plot.cursor;
    const order = (one: Point, other: Point): number => direction * (one.left - other.left || one.top - other.top);
    const [next] = (chart.kind === "roots" ? rootStops(plot, chart) : lineStops(plot, chart))
      .filter((stop) => stop.left >= 0 && stop.left <= plot.over.clientWidth + 1)
      .filter((stop) => left < 0 || order(stop, { left, top }) > 0)
      .sort(order);
    // A screen reader speaks the readout until the plot loses the focus.
    this.readout.ariaLive = "polite";
    if (next) plot.setCursor(next);
  }

  /** The wheel alone scrolls the page. A pinch on a touchpad arrives as the wheel with Ctrl. */
  private turnWheel(event: WheelEvent): void {
    if (!this.plot || !(event.ctrlKey || event.shiftKey)) return;
    event.preventDefault();
    const { left, width } = this.plot.over.getBoundingClientRect();
    const turn = Math.max(-0.3, Math.min((event.deltaY || event.deltaX) / 100, 0.3));
    if (event.ctrlKey) this.move(Math.exp(turn), 0, (event.clientX - left) / width);
    else this.move(1, turn / 2);
  }
}

/** Returns 0 if there are no two different values. */
function smallestStep(x: number[]): number {
  const steps = x.map((value, index) => value - x[index - 1]).filter((step) => step > 0);
  return steps.reduce((least, step) => Math.min(least, step), steps[0] ?? 0);
}

function shapeOf(chart: LineChart, viewport: Viewport): string {
  const { kind, xName, xUnit, yName, yUnit, lines } = chart;
  return JSON.stringify([
    kind,
    xName,
    xUnit,
    yName,
    yUnit,
    lines.map(({ role }) => role),
    isLogarithmic(chart, viewport),
  ]);
}

/** uPlot listens to the mouse alone. */
function followTouch(plot: Plot): void {
  const { over } = plot;
  // The browser cancels a touch that turns out to scroll the page. Its selection then ends without a zoom.
  over.addEventListener("pointercancel", () => plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false));
  const events = {
    pointerdown: ["mouseenter", "mousedown"],
    pointermove: ["mousemove"],
    pointerup: ["mouseup"],
    pointercancel: ["mouseup"],
  };
  for (const [name, imitations] of Object.entries(events))
    over.addEventListener(name as keyof typeof events, ({ pointerType, clientX, clientY, movementX }) => {
      if (pointerType !== "touch") return;
      for (const imitation of imitations)
        over.dispatchEvent(new MouseEvent(imitation, { bubbles: true, clientX, clientY, movementX: movementX || 1 }));
    });
}
