// A filter shows only its final output. To see what one stage does to a recording, a copy of the filter runs beside it
// in f64, cut into pieces before and after that stage.
import { inShares } from "../../analysis/measure/variant.js";
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import { Filter } from "../../core/filter.js";
import type { Module } from "../../core/module.js";
import type { Format, Samples } from "../../core/samples.js";
import { fromSamples, isFixedPoint } from "../../core/scaling.js";
import { PASSING_STAGE } from "../../core/spec/first-channel.js";
import { channelsAtStage, rateAtStage } from "../../core/spec/rates.js";
import type { CheckedSpec, CheckedStage } from "../../core/spec/schema.js";
import { type Column, labelOf, signalIndices } from "../columns.js";
import { HampelWatcher } from "./hampel.js";
import { NlmsWatcher } from "./nlms.js";
import type { Watcher } from "./watcher.js";

/** A larger filter is not watched, since its copy in f64 might not fit in memory. */
const MOST_FILTER_BYTES = 2 ** 26;

interface WatchedStage {
  index: number;
  watcher: Watcher;
  /** The stages between the previous watched one and this one. */
  before: Filter<"f64">;
  itself: Filter<"f64">;
}

/** Warns of stages that do not suit a recording. It does no work for a filter that has no such stage. */
export class StageWatch {
  private readonly format: Format;
  private readonly spec: CheckedSpec;
  private readonly watched: WatchedStage[] = [];

  constructor(module: Module, { spec, tunable, filterBytes }: Design) {
    this.format = spec.format;
    this.spec = isFixedPoint(spec.format) ? inShares(spec) : spec;
    if (filterBytes > MOST_FILTER_BYTES) return;
    // The copy is not tuned, so it cannot tell what comes out of a tunable stage.
    const stages = this.spec.stages.slice(0, tunable[0]?.stage);
    let first = 0;
    for (const [index, stage] of stages.entries()) {
      const watcher = watcherOf(stage, channelsAtStage(spec, index));
      if (!watcher) continue;
      // Even with no stage to run, this filter holds missing samples as the real one does.
      const before = this.pieceOf(module, first, [PASSING_STAGE, ...stages.slice(first, index)]);
      this.watched.push({ index, watcher, before, itself: this.pieceOf(module, index, [stage]) });
      first = index + 1;
    }
  }

  /** Takes the filter's input, in whole frames and in order. */
  add(samples: Samples): void {
    if (this.watched.length === 0) return;
    let signal = fromSamples(samples, this.format);
    for (const { watcher, before, itself } of this.watched) {
      const input = before.process(signal);
      signal = itself.process(input);
      watcher.add(input, signal);
    }
  }

  warnings(columns: Column[]): string[] {
    const { spec } = this;
    return this.watched.flatMap(({ index, watcher }) => {
      // Where pairs of channels have been merged, each channel has the name of the first column that went into it.
      const columnsPerChannel = spec.channels / channelsAtStage(spec, index + 1);
      const named = signalIndices(columns).filter((_, place) => place % columnsPerChannel === 0);
      const warning = watcher.warning(named.map((column) => labelOf(columns, column)));
      return warning ? `stages[${index}], ${spec.stages[index].type}: ${warning}` : [];
    });
  }

  dispose(): void {
    for (const { before, itself } of this.watched) [before, itself].forEach((filter) => filter.dispose());
  }

  /** A filter of these stages, for the signal that reaches the stage at `index`. */
  private pieceOf(module: Module, index: number, stages: CheckedStage[]): Filter<"f64"> {
    const { spec } = this;
    const signal = { sampleRate: rateAtStage(spec, index) || undefined, channels: channelsAtStage(spec, index) };
    return new Filter(module, designFilter(module, { ...spec, ...signal, format: "f64", gain: 1, stages }));
  }
}

function watcherOf(stage: CheckedStage, channels: number): Watcher | undefined {
  if (stage.type === "nlms") return new NlmsWatcher(stage, channels);
  // With a threshold of 0, the stage is meant to be a median.
  return stage.type === "hampel" && stage.threshold > 0 ? new HampelWatcher(stage.length, channels) : undefined;
}
