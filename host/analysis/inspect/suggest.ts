import type { Module } from "../../core/module.js";
import { rounded } from "../../core/words.js";
import type { Measurements } from "./column.js";
import { forSpikes } from "./despike.js";
import type { Excerpt } from "./excerpt.js";
import { hasOffset, linearFindings } from "./linear-stages.js";
import { changeBetween, Trial, type Advice, type Change, type Finding, type Pause } from "./trial.js";

export interface Suggestion {
  /** A one-line spec, or null if nothing is plainly in the way. */
  suggestion: string | null;
  /** One for each of its parts. */
  reasons: Advice[];
  /** Stages that are left out, since only the user knows whether what they remove is the signal. */
  options: Advice[];
  /** The samples on which the advice was tried, or null if there is no advice. */
  trial: { samples: number; whole: boolean } | null;
  /** What the suggestion did to them, once its delay in samples is taken off. It is null without a suggestion. */
  change: (Change & { delay: number }) | null;
}

export interface Context {
  sampleRate?: number;
  rows: number;
  /** Whether the spec should state the rate, as the file does not. */
  statesRate?: boolean;
}

/** Proposes a stage for each fault, and suggests those that remove nothing else when they are run on the excerpt. */
export async function suggest(
  column: Measurements,
  excerpt: Excerpt,
  { sampleRate, rows, statesRate }: Context,
  module: Module,
  pause?: Pause,
): Promise<Suggestion> {
  const rate = sampleRate === undefined ? "" : `sampleRate=${sampleRate}`;
  const start = hasOffset(column) ? "start=steady" : "";
  const trial = new Trial(module, `${rate} ${start}`.trim(), pause);
  const samples = excerpt.samples();
  const findings = await checkInOrder(
    [
      ...(column.spikes.count ? [await forSpikes(column, samples, trial)] : []),
      ...(sampleRate === undefined ? [] : linearFindings(column, sampleRate, rows)),
    ],
    samples,
    trial,
  );
  const adviceOf = ({ stage, reason }: Finding): Advice => ({ stage, reason });
  const chosen = findings.filter(({ sure }) => sure);
  const options = findings.filter(({ sure }) => !sure).map(adviceOf);
  const tried = findings.length ? { samples: samples.length, whole: excerpt.isWhole } : null;
  if (!chosen.length) return { suggestion: null, reasons: [], options, trial: tried, change: null };

  const stages = chosen.map(({ stage }) => stage).join(" | ");
  const settings = `${statesRate ? rate : ""} ${start}`.trim();
  const delay = chosen.reduce((sum, finding) => sum + (finding.delay ?? 0), 0);
  const reason = `the offset of ${rounded(column.mean!, 4)} would otherwise enter the filter as a step`;
  return {
    suggestion: settings ? `${settings} | ${stages}` : stages,
    reasons: [...(start ? [{ stage: start, reason }] : []), ...chosen.map(adviceOf)],
    options,
    trial: tried,
    change: { ...changeBetween(samples, await trial.run(stages, samples, delay)), delay },
  };
}

/**
 * Tries each stage on what the suggested stages before it leave. One that does harm becomes an option, and one that the
 * module refuses is dropped.
 */
async function checkInOrder(findings: Finding[], samples: Float64Array, trial: Trial): Promise<Finding[]> {
  const checked: Finding[] = [];
  let input = samples;
  for (const finding of findings.filter(({ stage }) => trial.accepts(stage))) {
    const { stage, sure, delay, check } = finding;
    const harm = await check?.harm(input, trial);
    checked.push(
      check && harm ? { stage, reason: `${check.question}. On this recording it ${harm}`, sure: false } : finding,
    );
    if (sure && !harm) input = await trial.run(stage, input, delay);
  }
  return checked;
}
