import { Limit } from "../../assembly/abi/constants.js";
import { designFilter } from "../core/design/design-filter.js";
import type { Design } from "../core/design/design.js";
import { PolezeroError } from "../core/errors.js";
import { labelOf, ONE_COLUMN_EACH, referenceIndices, signalIndices } from "../recordings/columns.js";
import { chooseRate, lackOfRate, warnOfContradiction, type ChosenRate } from "../recordings/rate.js";
import type { Recording } from "../recordings/recording.js";
import { checkTuningColumns } from "../recordings/tuning.js";
import { counted, listed, rounded } from "../core/words.js";
import { formatWarnings } from "../analysis/measure/index.js";
import type { Module } from "../core/module.js";
import type { Spec } from "../core/spec/schema.js";
import { noteFallback } from "./fallback.js";
import { note, warn } from "./messages.js";
import type { SpecOptions } from "./spec-argument.js";

export function designAndWarn(module: Module, spec: Spec): Design {
  const design = designFilter(module, spec);
  [...design.warnings, ...formatWarnings(module, design)].forEach(warn);
  return design;
}

/** As `designAndWarn`, for a filter that is bound for a small processor, where f64 is slow. */
export function designForBoard(module: Module, spec: Spec): Design {
  const design = designAndWarn(module, spec);
  if (spec.format === undefined)
    warn(
      "the format is f64 only by default, and small processors do f64 slowly, in software; " +
        "choose f32, q31 or q15 with --format, or name f64 to keep it",
    );
  noteFallback(module, design);
  return design;
}

/** Designs the filter with the recording's channels, and its rate unless one is given. Says what it took. */
export async function designForRecording(
  module: Module,
  spec: Spec,
  recording: Recording,
  options: SpecOptions,
): Promise<{ design: Design; rate: ChosenRate }> {
  const channels = countChannels(recording, spec.complex === true, options.channels);
  const source = options.rate === undefined ? "the spec" : "--rate";
  const rate = await chooseRate(
    recording,
    spec.sampleRate === undefined ? undefined : { hertz: spec.sampleRate, source },
  );
  // A rate that came from the file is said first, since it explains a cutoff that is refused.
  if (typeof rate.hertz === "number") note(`Sample rate: ${rounded(rate.hertz)} Hz, from ${rate.source}`);
  try {
    const design = designAndWarn(module, { ...spec, channels, sampleRate: rate.hertz });
    checkTuningColumns(recording, design);
    warnOfContradiction(rate, recording.statedRate, { note, warn });
    noteColumns(recording, design);
    return { design, rate };
  } catch (error) {
    const needsRate = error instanceof PolezeroError && error.field === "sampleRate";
    throw needsRate && rate.hertz === undefined ? lackOfRate(recording, rate.lack) : error;
  }
}

function countChannels({ name, columns }: Recording, complex: boolean, given: number | undefined): number {
  const signals = signalIndices(columns).length;
  const has = `${name} has ${counted(signals, "column")} to filter`;
  if (complex && signals % 2) throw new PolezeroError(`${has}, but complex samples take two each, re and im`);
  const channels = complex ? signals / 2 : signals;
  if (channels > Limit.channels)
    throw new PolezeroError(
      `${has}, and the limit is ${counted(Limit.channels, "channel")}; --columns chooses among them. ${ONE_COLUMN_EACH}`,
    );
  if (given !== undefined && given !== channels)
    throw new PolezeroError(`--channels is ${given}, but ${has}; --columns chooses among them`);
  return channels;
}

function noteColumns({ columns }: Recording, { spec, outputChannels }: Design): void {
  const references = [...referenceIndices(columns, spec.channels / outputChannels)];
  if (references.length) note(`Taken as reference: ${listed(references.map((index) => labelOf(columns, index)))}`);
  const passing = columns.flatMap(({ role }, index) => (role === "signal" ? [] : [labelOf(columns, index)]));
  if (passing.length) note(`Not filtered: ${listed(passing)}`);
}
