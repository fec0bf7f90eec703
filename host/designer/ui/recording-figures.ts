// A recording before and after the filter, as figures.
import Plot from "uplot";
import { highest } from "../../analysis/measure/extremes.js";
import type { Line, LineChart, Range } from "../../view/charts/data.js";
import type { Figure } from "../../view/charts/figures.js";
import { frequencyUnit } from "../../view/wording.js";
import type { Curve, Trace } from "../worker/signal.js";

/** How far a spectrum's axis reaches under its highest point. */
const DEPTH_DB = 120;

/** On one x axis, though a filter that changes the rate gives its output another. */
function joined(input?: Curve, output?: Curve): Pick<LineChart, "x" | "lines"> {
  const sides = [
    { label: "before", role: "input", curve: input },
    { label: "after", role: "output", curve: output },
  ] as const;
  const present = sides.filter(({ curve }) => curve);
  const [x, ...columns] = Plot.join(present.map(({ curve }) => [curve!.x, curve!.y]));
  const lines = present.map(({ label, role }, index): Line => ({
    label,
    role,
    values: columns[index] as Line["values"],
  }));
  return { x: x as number[], lines };
}

function rangeOf({ y }: Curve): Range {
  const values = y.filter((value) => value !== null);
  return [Math.min(...values), Math.max(...values)];
}

/** One range for both, unless that would flatten either, as after the removal of a large offset. */
function sharedRange(input: Range, output: Range): Range | undefined {
  const both: Range = [Math.min(input[0], output[0]), Math.max(input[1], output[1])];
  const [whole, before, after] = [both, input, output].map(([low, high]) => high - low);
  return whole < 1.5 * before && whole < 4 * after ? both : undefined;
}

interface TraceLayout {
  /** In seconds, or in samples if there is no rate. */
  duration: number;
  hasRate: boolean;
  overlaid: boolean;
  /** Says why there is no output, if there is none. */
  absence?: string;
}

/** A trace that is absent leaves its chart empty. */
export function traceFigures(
  { input, output }: { input?: Trace; output?: Trace },
  { duration, hasRate, overlaid, absence }: TraceLayout,
): Figure[] {
  const empty = { x: [0, duration], y: [null, null] };
  const chart = (before?: Trace, after?: Trace): LineChart => ({
    ...joined(before, after),
    kind: "recording",
    xName: "Time",
    xUnit: hasRate ? "s" : "samples",
    xRange: [0, duration],
    yName: "Value",
    yUnit: "",
    yRange: before ? undefined : after?.settled,
    fixedYRange: overlaid
      ? undefined
      : input && output && sharedRange(rangeOf(input), output.settled ?? rangeOf(output)),
    marks: [],
  });
  if (overlaid)
    return [{ id: "overlaid", title: "Before and after", remark: absence, chart: chart(input ?? empty, output) }];
  const remark = output?.settled ? "The start-up runs off the chart." : absence;
  return [
    { id: "before", title: "Before", chart: chart(input ?? empty) },
    { id: "after", title: "After", remark, chart: chart(undefined, output ?? empty) },
  ];
}

/** Without `input` the chart is empty, and keeps its place on the page. */
export function spectrumFigure(
  input: Curve | undefined,
  output: Curve | undefined,
  rate: number | undefined,
  marks: number[],
): Figure | undefined {
  input ??= { x: [0.001, 0.5].map((share) => share * (rate ?? 1)), y: [null, null] };
  if (input.x.length < 2) return undefined;
  const { x, lines } = joined(input, output?.x.length ? output : undefined);
  const levels = lines.flatMap(({ values }) => values).filter((level) => typeof level === "number");
  const top = levels.length ? highest(levels) : 0;
  const nearest = (mark: number): number =>
    x.reduce((best, each) => (Math.abs(each - mark) < Math.abs(best - mark) ? each : best));
  const chart: LineChart = {
    kind: "frequency",
    x,
    lines,
    xName: "Frequency",
    xUnit: frequencyUnit(rate),
    xRange: [0, x[x.length - 1]],
    yName: "Power density",
    yUnit: "dB",
    yRange: [top - DEPTH_DB, top],
    marks: marks.map(nearest),
    logarithmicFrom: x[0],
  };
  return { id: "spectrum", title: "Spectrum", chart };
}
