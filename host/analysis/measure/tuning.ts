// The frequencies at which a tunable filter's error is measured.
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import { rateAtStage } from "../../core/spec/rates.js";
import type { Spec } from "../../core/spec/schema.js";
import { orRefusal } from "./variant.js";

/** Of each range, on a logarithmic scale. All stages move together. */
const SHARES = [0, 0.25, 0.5, 0.75, 1];

export interface Tuning {
  /** One for each tunable stage. */
  frequencies: number[];
  /** Has the poles of the filter so tuned, which say how long a trial must be. None if they are too slow to design. */
  alike?: Design;
}

export function tuningsOf(module: Module, design: Design): Tuning[] {
  const { spec, tunable } = design;
  return (tunable.length ? SHARES : []).map((share) => {
    const frequencies = tunable.map(({ low, high }) => Math.min(low * (high / low) ** share, high));
    const stages = spec.stages.map((stage, place) => {
      const hz = frequencies[tunable.findIndex((each) => each.stage === place)];
      if (hz === undefined) return stage;
      if ("cutoff" in stage) return { ...stage, cutoff: hz };
      if (stage.type !== "notch") return { ...stage, frequency: hz };
      // A spec is refused whose harmonics reach half the rate; tuned there, they fade.
      const fitting = Math.ceil(rateAtStage(spec, place) / 2 / hz) - 1;
      return { ...stage, frequency: hz, harmonics: Math.min(stage.harmonics ?? 1, fitting) };
    });
    const alike = orRefusal(() => designFilter(module, { ...spec, stages } as Spec));
    return { frequencies, alike: "refused" in alike ? undefined : alike };
  });
}
