import { counted, rounded } from "../io/words.js";
import type { Band } from "../measure/bands.js";
import type { Reading } from "../measure/readings.js";
import type { FormatFigures, Summary } from "../measure/summary.js";
import type { FormatError } from "../measure/trial.js";

type Row = [label: string, value: string];

const MOST_LISTED = 6;

/** At most so many significant digits. */
function figure(value: number, digits = 5): string {
  const short = rounded(value, digits);
  return short !== 0 && Math.abs(short) < 1e-4 ? short.toExponential() : String(short);
}

function decibels(value: number, decimals = 2): string {
  return Number.isFinite(value) ? `${Number(value.toFixed(decimals))} dB` : `${value < 0 ? "-" : ""}∞ dB`;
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
  const verdict = { stable: "stable", marginal: "on the unit circle: never settles", unstable: "UNSTABLE" }[stability];
  const outputRate = sampleRate ? `${figure(sampleRate * rateRatio, 8)} Hz` : `${figure(rateRatio)} times the input's`;
  return [
    ...(rateRatio === 1 ? [] : [["Output rate", outputRate] as Row]),
    ...responseRows(summary),
    ...stepRows(summary),
    ["Largest pole radius", `${poleRadius(summary.largestPoleRadius)} (${verdict})`],
    ["RAM", `${summary.ramBytes} bytes for ${counted(channels, "channel")} of ${format}`],
  ];
}

function responseRows({ response, sampleRate }: Summary): Row[] {
  if (!response) return [["Frequency response", "none: the filter is not linear, or gives no output"]];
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

function stepRows({ step, sampleRate, stability }: Summary): Row[] {
  if (!step) return [["Settling time", stability === "stable" ? "too long to measure" : "never"]];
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

export function readingRow(reading: Reading, sampleRate: number | null): Row {
  const { frequency, magnitudeDb, phaseDegrees, groupDelaySamples } = reading;
  return [
    `At ${frequency} ${frequencyUnit(sampleRate)}`,
    `${decibels(magnitudeDb, 4)}, phase ${Number(phaseDegrees.toFixed(2))}°, group delay ${duration(groupDelaySamples, sampleRate)}`,
  ];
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

/** A row under `FORMAT_HEADINGS` for each format. That of a refused one has only its name and the reason. */
export function formatRows({ formats }: Summary): string[][] {
  const cells = (figures: FormatFigures): string[] =>
    "refused" in figures ? [figures.refused] : [...errorCells(figures), figures.arithmetic, `${figures.ramBytes} B`];
  return Object.entries(formats).map(([format, figures]) => [format, ...cells(figures)]);
}

/** The error in one sentence. */
export function describeError(error: FormatError): string {
  const [ratio, worst, headroom] = errorCells(error);
  return `signal to error ${ratio}, worst error ${worst} of full scale, headroom ${headroom}`;
}

function errorCells({ signalToErrorDb, worstError, headroomDb, settled }: FormatError): string[] {
  const ratio = worstError === 0 ? "exact" : decibels(signalToErrorDb, 1) + (settled ? "" : " (unsettled)");
  return [ratio, worstError === 0 ? "0" : worstError.toExponential(1), decibels(headroomDb, 1)];
}
