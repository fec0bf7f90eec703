import { counted, decibels, listed, rounded } from "../core/words.js";
import type { Band } from "../analysis/measure/bands.js";
import { errorCells } from "../analysis/measure/error-words.js";
import type { PartReading, Reading } from "../analysis/measure/readings.js";
import type { PrecisionFigures } from "../analysis/measure/precisions.js";
import type { PartSummary, Summary } from "../analysis/measure/summary.js";

/** A heading introduces the rows that follow it. */
export type Row = [label: string, value: string, role?: "heading"];

const MOST_LISTED = 6;

/** At most so many significant digits. */
function figure(value: number, digits = 5): string {
  const short = rounded(value, digits);
  return short !== 0 && Math.abs(short) < 1e-4 ? short.toExponential() : String(short);
}

export function frequencyUnit(sampleRate: number | null | undefined): string {
  return sampleRate ? "Hz" : "cycles/sample";
}

function duration(samples: number, sampleRate: number | null): string {
  const inSamples = `${Number(samples.toFixed(2))} sample${samples === 1 ? "" : "s"}`;
  if (!sampleRate) return inSamples;
  const seconds = Number(samples.toFixed(6)) / sampleRate;
  return `${inSamples} (${Math.abs(seconds) < 1 ? `${figure(1000 * seconds, 4)} ms` : `${figure(seconds, 4)} s`})`;
}

/** The summary but for its formats, as the terminal and the page both show it. */
export function summaryRows(summary: Summary): Row[] {
  const { format, channels, rateRatio, sampleRate, stability } = summary;
  const marginal = `on the unit circle${summary.settles ? ", where a zero cancels it" : ": never settles"}`;
  const verdict = { stable: "stable", marginal, unstable: "UNSTABLE" }[stability];
  const outputRate = sampleRate ? `${figure(sampleRate * rateRatio, 8)} Hz` : `${figure(rateRatio)} times the input's`;
  return [
    ...(rateRatio === 1 ? [] : [["Output rate", outputRate] as Row]),
    ...tuningRows(summary),
    ...(summary.parts ? partRows(summary.parts, sampleRate) : wholeResponseRows(summary)),
    ...stepRows(summary),
    ["Largest pole radius", `${poleRadius(summary.largestPoleRadius)} (${verdict})`],
    ["RAM", `${summary.ramBytes} bytes for ${counted(channels, "channel")} of ${format}, in the WebAssembly module`],
  ];
}

/** What the frequency response is of, where some stages are not linear. */
export function linearStagesAlone({ leftOut }: { leftOut: string[] }): string {
  return `the linear stages alone, without ${listed(leftOut)}`;
}

/** Such as "before envelope", "between envelope and rms" or "after rms". */
export function placeOfPart(parts: PartSummary[], index: number): string {
  const [previous, next] = [parts[index - 1]?.rectifier, parts[index].rectifier];
  if (!previous) return `before ${next}`;
  return next ? `between ${previous} and ${next}` : `after ${previous}`;
}

function tuningRows({ tunable }: Summary): Row[] {
  const ranges = tunable.map(
    ({ stage, low, high, frequency }) =>
      `stages[${stage}] from ${figure(low)} to ${figure(high)} Hz, shown at ${figure(frequency)} Hz`,
  );
  return ranges.length ? [["Tuning", [...ranges, "errors and headroom are the worst over the range"].join("\n")]] : [];
}

function wholeResponseRows(summary: Summary): Row[] {
  const { response, sampleRate, leftOut } = summary;
  if (!response)
    return [["Frequency response", `none: the filter ${leftOut.length ? "is not linear" : "gives no output"}`]];
  const heading: Row[] = leftOut.length > 0 ? [["Frequency response", `of ${linearStagesAlone(summary)}`]] : [];
  return [...heading, ...responseRows(response, sampleRate)];
}

/** Each part under a heading, and then a heading for the rows that follow them. */
function partRows(parts: PartSummary[], sampleRate: number | null): Row[] {
  const rows = parts.flatMap((part, index): Row[] => {
    const { firstStage, rectifier, gain, response } = part;
    const lastStage = rectifier ? part.lastStage - 1 : part.lastStage;
    if (lastStage < firstStage) return [];
    const label = placeOfPart(parts, index).replace(/^./, (letter) => letter.toUpperCase());
    const stages = stageRange(firstStage, lastStage);
    if (!response)
      return [[label, `${stages}: ${gain === 1 ? "no frequency response" : `a gain of ${figure(gain)}`}`, "heading"]];
    const leftOut = part.leftOut.filter((kind) => kind !== rectifier);
    const heading = leftOut.length > 0 ? `${stages}: ${linearStagesAlone({ leftOut })}` : stages;
    return [[label, heading, "heading"], ...responseRows(response, sampleRate)];
  });
  return [
    ["Frequency response", "of each part by itself, since a rectifier moves the signal to other frequencies"],
    ...rows,
    ["The whole filter", stageRange(0, parts[parts.length - 1].lastStage), "heading"],
  ];
}

function stageRange(first: number, last: number): string {
  return first === last ? `stages[${first}]` : `stages[${first}] to stages[${last}]`;
}

function responseRows(response: NonNullable<Summary["response"]>, sampleRate: number | null): Row[] {
  const unit = frequencyUnit(sampleRate);
  const hertz = (frequency: number): string => `${figure(frequency)} ${unit}`;
  const range = ({ from, to }: Band): string =>
    from === to ? `at ${hertz(from)}` : `from ${figure(from)} to ${hertz(to)}`;
  const { cutoffs, passbands, stopbands, groupDelay } = response;
  const [least, most] = [groupDelay.least, groupDelay.most].map((samples) => Number(samples.toFixed(2)));
  return [
    ["Peak gain", `${decibels(response.peakDb, 3)} at ${hertz(response.peakFrequency)}`],
    ["-3 dB points", firstFew(cutoffs.map(hertz), ", ")],
    [
      "Pass-band ripple",
      firstFew(
        passbands.map((band) => `${decibels(band.rippleDb, 3)} ${range(band)}`),
        "\n",
      ),
    ],
    [
      "Stop-band attenuation",
      firstFew(
        stopbands.map((band) => `${decibels(band.attenuationDb)} ${range(band)}`),
        "\n",
      ),
    ],
    [
      "Group delay",
      `${duration(groupDelay.samples, sampleRate)} at ${hertz(groupDelay.frequency)}\n` +
        `${least === most ? "the same throughout" : `${least} to ${most} samples in`} the pass band`,
    ],
  ];
}

function stepRows({ step, sampleRate, settles }: Summary): Row[] {
  if (!step) return [["Settling time", settles ? "too long to measure" : "never"]];
  if (step.finalValue === 0 && step.settlingSamples === 0)
    return [["Step response", "none: a step from 0 to full scale does not move the output"]];
  return [
    [
      "Overshoot",
      step.overshootPercent === null
        ? "does not apply: the step response decays"
        : `${step.overshootPercent.toFixed(2)}%`,
    ],
    ["Settling time (2%)", duration(step.settlingSamples, sampleRate)],
  ];
}

export function readingRow(reading: Reading, { sampleRate, parts }: Summary): Row {
  const describe = ({ magnitudeDb, phaseDegrees, groupDelaySamples }: PartReading): string =>
    `${decibels(magnitudeDb, 4)}, phase ${Number(phaseDegrees.toFixed(2))}°, ` +
    `group delay ${duration(groupDelaySamples, sampleRate)}`;
  const lines = parts?.flatMap((_, index) => {
    const ofPart = reading.parts?.[index];
    return ofPart ? `${placeOfPart(parts, index)}: ${describe(ofPart)}` : [];
  });
  return [`At ${reading.frequency} ${frequencyUnit(sampleRate)}`, lines?.join("\n") ?? describe(reading)];
}

/** With enough digits to show its distance from 1. */
function poleRadius(radius: number): string {
  const distance = Math.abs(1 - radius);
  return figure(radius, distance < 1e-13 ? 6 : Math.max(6, 3 - Math.floor(Math.log10(distance))));
}

function firstFew(items: string[], separator: string): string {
  const more = items.length > MOST_LISTED ? [`and ${items.length - MOST_LISTED} more`] : [];
  return [...items.slice(0, MOST_LISTED), ...more].join(separator) || "none";
}

export const FORMAT_HEADINGS = ["Format", "Signal to error", "Worst error", "Headroom", "Inside", "RAM"];

export interface FormatRow {
  /** The format, and its precision unless that is `auto`. */
  name: string;
  /** Whether it is the spec's. */
  chosen: boolean;
  /** Under the other `FORMAT_HEADINGS`; for a refusal, only the reason. */
  cells: string[];
}

/** Each format at two precisions that differ, and the spec's own at its precision. */
export function formatRows(summary: Summary): FormatRow[] {
  const cellsOf = (figures: PrecisionFigures): string[] =>
    "refused" in figures ? [figures.refused] : [...errorCells(figures), figures.arithmetic, `${figures.ramBytes} B`];
  return Object.entries(summary.formats).flatMap(([format, figures]) => {
    const { auto, native, wide } = figures;
    const chosen = format === summary.format;
    if (!auto || !native) return [{ name: format, chosen, cells: cellsOf(figures) }];
    const rows = !wide ? { auto, native } : summary.precision === "native" ? { native, wide } : { auto, wide };
    return Object.entries({ ...rows, ...(chosen && { [summary.precision]: figures }) }).map(([precision, each]) => ({
      name: precision === "auto" ? format : `${format} ${precision}`,
      chosen: chosen && precision === summary.precision,
      cells: cellsOf(each),
    }));
  });
}
