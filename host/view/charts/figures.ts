import { type Part, partResponse, partsOf } from "../../analysis/parts.js";
import { polesAndZeros } from "../../analysis/roots.js";
import type { Design } from "../../core/design/design.js";
import { highest, lowest } from "../../analysis/measure/extremes.js";
import type { PartCurve } from "../../analysis/measure/magnitude-curve.js";
import type { Analysis, Summary } from "../../analysis/measure/summary.js";
import { kernelOf } from "../../core/kernels/index.js";
import type { Module } from "../../core/module.js";
import type { CheckedStage } from "../../core/spec/schema.js";
import { frequencyUnit, linearStagesAlone, placeOfPart } from "../wording.js";
import type { Chart, Line, LineChart } from "./data.js";
import { maskOf } from "./mask.js";

export interface Figure {
  id: string;
  title: string;
  remark?: string;
  chart: Chart;
  /** If it shows only one part of the filter, the indices of that part's stages in the spec. */
  stages?: [first: number, last: number];
}

const MOST_POINTS = 6000;
const MOST_MARKS = 24;
/** Below this much of the reference level, phase and delay are those of rounding errors. */
const AUDIBLE_DB = 240;

export function figuresOf(module: Module, design: Design, analysis: Analysis): Figure[] {
  const { summary, curves } = analysis;
  const idealParts = partsOf(analysis.ideal);
  const ofEachPart = (draw: (curve: PartCurve, index: number) => Figure[]): Figure[] =>
    curves.flatMap((curve, index) => (curve ? draw(curve, index) : []).map((each) => inPart(each, analysis, index)));
  return [
    ...ofEachPart((curve, index) =>
      frequencyFigures(module, { ...summary, ...summary.parts?.[index] }, curve, idealParts[index]),
    ),
    ...timeFigures(design, analysis),
    ...ofEachPart((curve) => [rootFigure(module, curve.part.design)]),
  ];
}

/** Names the part in the title, if there are several. The first part that is drawn keeps the plain id. */
function inPart(figure: Figure, { summary: { parts }, curves, curve }: Analysis, index: number): Figure {
  if (!parts) return figure;
  const id = curves[index] === curve ? figure.id : `${figure.id}-${index}`;
  const { firstStage, lastStage } = parts[index];
  return { ...figure, id, title: `${figure.title} ${placeOfPart(parts, index)}`, stages: [firstStage, lastStage] };
}

/** `summary` has the `response` and the `leftOut` of the curve's part. */
function frequencyFigures(module: Module, summary: Summary, curve: PartCurve, ideal: Part): Figure[] {
  const { design } = curve.part;
  const { cutoffs = [], stopbands = [], referenceDb = 0, peakDb = 0 } = summary.response ?? {};
  const [lowEnd, highEnd] = [curve.frequencies[0], curve.frequencies[curve.frequencies.length - 1]];
  const marks = [...design.spec.stages.flatMap(statedFrequencies), ...cutoffs]
    .filter((mark) => mark >= lowEnd && mark <= highEnd)
    .slice(0, MOST_MARKS);
  const all = [...new Set([...curve.frequencies, ...marks])].sort((one, other) => one - other);
  const actual = partResponse(module, curve.part, all);
  const shown = [...new Set([...thinned(actual.magnitudeDb), ...marks.map((mark) => all.indexOf(mark))])].sort(
    (one, other) => one - other,
  );
  const x = shown.map((index) => all[index]);
  const levels = shown.map((index) => actual.magnitudeDb[index]);
  const audible = (values: ArrayLike<number>, scale: number): (number | null)[] =>
    shown.map((index) => (actual.magnitudeDb[index] > referenceDb - AUDIBLE_DB ? scale * values[index] : null));
  const chart = (yName: string, yUnit: string, lines: Line[], yRange?: [number, number]): LineChart => ({
    kind: "frequency",
    x,
    xName: "Frequency",
    xUnit: frequencyUnit(summary.sampleRate),
    yName,
    yUnit,
    lines,
    yRange,
    marks,
    logarithmicFrom: x[0] < 0 ? undefined : curve.lowestOfInterest,
  });

  const label = summary.format;
  // A null is drawn as a plunge, not as a gap.
  const drawn = (values: ArrayLike<number>): number[] =>
    Array.from(values, (level) => Math.max(level, referenceDb - 400));
  const idealLine = {
    label: "ideal",
    role: "ideal" as const,
    values: drawn(partResponse(module, ideal, x).magnitudeDb),
  };
  const mask = maskOf(design.spec, summary.response);
  const depth = Math.min(Math.max(100, highest(stopbands.map(({ attenuationDb }) => attenuationDb)) + 30), 300);
  const floor = Math.max(lowest(levels), referenceDb - depth);
  const delays = audible(actual.groupDelay, 1);
  // Beside a zero just off the unit circle the delay has a spike that would flatten all else.
  const loudDelays = delays.filter(
    (delay, index): delay is number => delay !== null && levels[index] > referenceDb - 40,
  );
  const remarks = [
    summary.leftOut.length > 0 && `Of ${linearStagesAlone(summary)}.`,
    mask.length > 0 && "Shaded: outside the band limits.",
  ];
  const magnitudes = [...(label === "f64" ? [] : [idealLine]), { label, values: drawn(levels) }];
  return [
    {
      id: "magnitude",
      title: "Magnitude",
      remark: remarks.filter(Boolean).join(" ") || undefined,
      chart: { ...chart("Gain", "dB", magnitudes, [floor, Math.min(peakDb, referenceDb + 400)]), mask },
    },
    {
      id: "phase",
      title: "Phase",
      chart: chart("Phase", "degrees", [{ label, values: audible(actual.unwrappedPhase, 180 / Math.PI) }]),
    },
    {
      id: "group-delay",
      title: "Group delay",
      chart: chart(
        "Delay",
        "samples",
        [{ label, values: delays }],
        [Math.min(lowest(loudDelays), 0), Math.max(highest(loudDelays), 0)],
      ),
    },
  ];
}

function statedFrequencies(stage: CheckedStage): number[] {
  const fields = ["cutoff", "frequency", "passband", "stopband", "bands"];
  return Object.entries(stage).flatMap(([name, value]) => (fields.includes(name) ? (value as number | number[]) : []));
}

function timeFigures(design: Design, { summary, transients }: Analysis): Figure[] {
  const { sampleRate, rateRatio, format } = summary;
  if (transients.step.length < 2) return [];
  const length = visibleLength(transients.step, transients.impulse);
  const inMilliseconds = sampleRate !== null && length / rateRatio / sampleRate < 2;
  const period = (sampleRate ? (inMilliseconds ? 1000 : 1) / sampleRate : 1) / rateRatio;
  const { spec, outputChannels } = design;
  const remarks = [
    design.complexOutput && "The real part.",
    spec.stages.some(canShiftOutput) && "The change from the output at rest.",
    outputChannels < spec.channels
      ? "With a silent reference."
      : summary.leftOut.length > 0 && `Not linear: this is for an input of ${spec.fullScale}.`,
  ];
  const figure = (id: "impulse" | "step", title: string): Figure => {
    const shown = thinned(transients[id].subarray(0, length));
    const chart: LineChart = {
      kind: "time",
      x: shown.map((index) => index * period),
      xName: "Time",
      xUnit: sampleRate ? (inMilliseconds ? "ms" : "s") : "samples",
      yName: "Output",
      yUnit: "× input",
      lines: [{ label: format, values: shown.map((index) => transients[id][index]) }],
      marks: [],
    };
    return { id, title, chart, remark: remarks.filter(Boolean).join(" ") || undefined };
  };
  return [figure("impulse", "Impulse response"), figure("step", "Step response")];
}

/** Whether the stage can give something other than 0 for an input of 0. */
function canShiftOutput(stage: CheckedStage): boolean {
  if (stage.type === "clamp") return (stage.low ?? 0) > 0 || (stage.high ?? 0) < 0;
  return stage.type === "scale" && stage.offset !== 0;
}

/** A little beyond the last visible movement, or as far as an unstable filter's output can be drawn. */
function visibleLength(...responses: Float64Array[]): number {
  const lengths = responses.map((values) => {
    const runaway = values.findIndex((value) => !(Math.abs(value) < 1e30));
    if (runaway >= 0) return Math.max(runaway, 2);
    const visible = 0.003 * (highest(values) - lowest(values));
    return 1.15 * values.findLastIndex((value) => Math.abs(value - values[values.length - 1]) > visible) + 8;
  });
  return Math.min(Math.ceil(highest(lengths)), responses[0].length);
}

function rootFigure(module: Module, design: Design): Figure {
  const { poles, zeros, zerosOmitted } = polesAndZeros(module, design);
  const remarks = [
    "× pole, ○ zero.",
    design.steps.some((step) => kernelOf(step).rate) && "Each stage's are at its own sample rate.",
    zerosOmitted && "The zeros of a very long stage are left out.",
  ];
  return {
    id: "roots",
    title: "Poles and zeros",
    remark: remarks.filter(Boolean).join(" "),
    chart: { kind: "roots", poles, zeros },
  };
}

/** The indices to draw: all if they are few, else those of the lowest and highest value in each stretch. */
export function thinned(values: ArrayLike<number>, mostPoints = MOST_POINTS): number[] {
  const width = Math.ceil((2 * values.length) / mostPoints);
  const kept = new Set([0]);
  for (let start = 0; start < values.length; start += width) {
    let [low, high] = [start, Math.min(start + width, values.length) - 1];
    for (let index = start; index < Math.min(start + width, values.length); index++) {
      if (values[index] < values[low]) low = index;
      if (values[index] > values[high]) high = index;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(values.length - 1)];
}
