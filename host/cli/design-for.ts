import { designFilter } from "../design/design-filter.js";
import type { Design } from "../design/design.js";
import { PolezeroError } from "../errors.js";
import { labelOf, signalIndices } from "../io/columns.js";
import { chooseRate, warnOfContradiction, type ChosenRate } from "../io/rate.js";
import type { Recording } from "../io/recording.js";
import { counted, listed, rounded } from "../io/words.js";
import { formatWarnings } from "../measure/index.js";
import type { Module } from "../module.js";
import type { Spec } from "../spec/schema.js";
import { note, warn } from "./messages.js";
import type { SpecOptions } from "./spec-argument.js";

export function designAndWarn(module: Module, spec: Spec): Design {
  const design = designFilter(module, spec);
  [...design.warnings, ...formatWarnings(module, design)].forEach(warn);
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
    warnOfContradiction(rate, recording.statedRate, { note, warn });
    noteColumns(recording);
    return { design, rate };
  } catch (error) {
    const needsRate = error instanceof PolezeroError && error.field === "sampleRate";
    throw needsRate && rate.hertz === undefined ? lackOfRate(recording, rate.lack) : error;
  }
}

export function lackOfRate({ name }: Recording, reason: string): PolezeroError {
  return new PolezeroError(`the sample rate of ${name} is not known: ${reason}. Give it with --rate`, {
    field: "sampleRate",
  });
}

function countChannels({ name, columns }: Recording, complex: boolean, given: number | undefined): number {
  const signals = signalIndices(columns).length;
  const has = `${name} has ${counted(signals, "column")} to filter`;
  if (complex && signals % 2) throw new PolezeroError(`${has}, but complex samples take two each, re and im`);
  const channels = complex ? signals / 2 : signals;
  if (given !== undefined && given !== channels)
    throw new PolezeroError(`--channels is ${given}, but ${has}; --columns chooses among them`);
  return channels;
}

function noteColumns({ columns }: Recording): void {
  const passing = columns.flatMap(({ role }, index) => (role === "signal" ? [] : [labelOf(columns, index)]));
  if (passing.length) note(`Not filtered: ${listed(passing)}`);
}
