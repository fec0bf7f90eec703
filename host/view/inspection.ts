import type { Peak } from "../analysis/inspect/peaks.js";
import type { Advice } from "../analysis/inspect/trial.js";
import { counted, listed, rounded } from "../core/words.js";
import type { Inspection } from "../recordings/inspect.js";
import type { Timing } from "../recordings/recording.js";

export type InspectedColumn = Inspection["columns"][number];

/** A label and its text. An empty label continues the row above. */
export type Fact = [label: string, text: string];

const MOST_PEAKS = 5;

export function recordingFacts({ sampleRate, rateSource, rows, timing, otherColumns }: Inspection): Fact[] {
  const facts: Fact[] = [
    ["Rows", rows.toLocaleString("en") + (sampleRate ? `, ${rounded(rows / sampleRate, 4)} s` : "")],
    ["Sample rate", sampleRate ? `${rounded(sampleRate)} Hz, from ${rateSource}` : `not known: ${rateSource}`],
  ];
  if (timing) facts.push(["Time steps", timingText(timing)]);
  if (otherColumns.length) facts.push(["Not signals", listed(otherColumns.map(columnTitle))]);
  return facts;
}

export function columnTitle({ name, number }: { name: string; number: number }): string {
  return name === `${number}` ? `Column ${number}` : name;
}

export function timingText(timing: Timing): string {
  const { even, usualStep, shortestStep, longestStep, jitter } = timing;
  const time = (step: number): string => `${rounded(step, 3)}${timing.inSeconds ? " s" : ""}`;
  const some = (count: number, noun: string): string => (count ? counted(count, noun) : "");
  return [
    even
      ? `even, ${time(usualStep)}`
      : `uneven, ${time(shortestStep)} to ${time(longestStep)}, usually ${time(usualStep)}`,
    jitter > 0.001 ? `jitter ${rounded(100 * jitter, 2)}%` : "",
    some(timing.gaps, "gap") || "no gaps",
    some(timing.shortSteps, "short step"),
    some(timing.repeatedStamps, "repeated stamp"),
    some(timing.backwardSteps, "backward step"),
    timing.rateChanges ? "no one rate fits" : "",
  ]
    .filter(Boolean)
    .join("; ");
}

/** What the trial of the advice showed. */
export function trialFacts({ trial, change }: InspectedColumn): Fact[] {
  const texts: string[] = [];
  if (trial && change)
    texts.push(
      `the suggestion changed ${change.samples.toLocaleString("en")} of ${counted(trial.samples, "sample")}, ` +
        `by ${rounded(change.rms, 2)} rms and at most ${rounded(change.largest, 3)}` +
        (change.delay ? `, apart from its delay of ${counted(change.delay, "sample")}` : ""),
    );
  if (trial && !trial.whole)
    texts.push(
      `the advice was tried on ${counted(trial.samples, "sample")} only, ` +
        "taken from all over the recording and from around its steepest steps",
    );
  return labelled("Trial", texts);
}

function labelled(label: string, texts: string[]): Fact[] {
  return texts.map((text, index) => [index ? "" : label, text]);
}

export function measuredFacts(column: InspectedColumn, inHertz: boolean): Fact[] {
  const { minimum, maximum, mean, standardDeviation, missing, clipped, spikes, drift, noise, peaks } = column;
  if (minimum === null || maximum === null || mean === null) return [["Missing", "every value"]];
  // Enough digits to show what varies on a large offset.
  const digits = Math.min(15, 4 + Math.max(0, Math.floor(Math.log10(Math.abs(mean) / (maximum - minimum))) || 0));
  const level = (value: number): number => rounded(value, digits);
  const piles = [clipped.low && `${counted(clipped.low, "sample")} at ${level(minimum)}`];
  piles.push(clipped.high && `${counted(clipped.high, "sample")} at ${level(maximum)}`);
  const findings: Fact[] = [
    ["Missing", missing ? counted(missing, "value") : ""],
    ["Clipping", piles.filter(Boolean).join(", ")],
    ["Spikes", spikes.count ? `${spikes.count.toLocaleString("en")}, up to ${rounded(spikes.height, 3)}` : ""],
    [
      "Drift",
      drift ? `the baseline moves by ${rounded(drift.range, 3)}; its trend is ${rounded(drift.trend, 3)} in all` : "",
    ],
    ["Peaks", peaks.length ? peakText(peaks[0], inHertz) : ""],
  ];
  const absent = findings
    .filter(([, text]) => !text)
    .map(([label]) => (label === "Missing" ? "missing values" : label));
  const facts: Fact[] = [
    ["Range", minimum === maximum ? `always ${minimum}` : `${level(minimum)} to ${level(maximum)}`],
    ["Offset", `${level(mean)}, with ${rounded(standardDeviation, 3)} rms around it`],
    ["Noise", noise ? `${rounded(noise.level, 2)} rms, broadband` : ""],
    ...findings,
    ...peaks.slice(1, MOST_PEAKS).map((peak): Fact => ["", peakText(peak, inHertz)]),
    ["", peaks.length > MOST_PEAKS ? `and ${peaks.length - MOST_PEAKS} more` : ""],
    ["Not found", absent.join(", ").toLowerCase()],
  ];
  return facts.filter(([, text]) => text);
}

function peakText({ frequency, prominenceDb, amplitude, mains, harmonics }: Peak, inHertz: boolean): string {
  const multiples = listed(
    harmonics.map(({ multiple }) => `${multiple}`),
    8,
  );
  return (
    `${rounded(frequency, 4)} ${inHertz ? "Hz" : "cycles a sample"}, +${Math.round(prominenceDb)} dB, ` +
    `amplitude ${rounded(amplitude, 2)}${mains ? ": mains hum" : ""}${multiples && `, with harmonics ${multiples}`}`
  );
}

/** The whole inspection as plain text. `commandFor` gives the command that tries a column's suggestion. */
export function inspectionText(inspection: Inspection, commandFor: (column: InspectedColumn) => string): string {
  const inHertz = inspection.sampleRate !== null;
  const explained = ({ stage, reason }: Advice): string => `${stage}: ${reason}`;
  const section = (title: string, facts: Fact[]): string =>
    [title, ...facts.map(([label, text]) => `  ${label.padEnd(13)}${text}`)]
      .map((line) => `${line.replace(/\p{Cc}/gu, "\ufffd")}\n`)
      .join("");
  const columns = inspection.columns.map((column) =>
    section(columnTitle(column), [
      ...measuredFacts(column, inHertz),
      ["Suggestion", column.suggestion ?? (inHertz ? "none" : "none; with --rate, hum and noise are judged too")],
      ...labelled("Why", column.reasons.map(explained)),
      ...trialFacts(column),
      ...labelled("Try", column.suggestion ? [commandFor(column)] : []),
      ...labelled("Optional", column.options.map(explained)),
    ]),
  );
  return [section(inspection.name, recordingFacts(inspection)), ...columns].join("\n");
}
