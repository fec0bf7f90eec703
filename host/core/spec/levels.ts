// Levels are written in the signal's own unit, and a fixed-point filter works in shares of full scale.
import { fieldError } from "../messages.js";
import { isFixedPoint } from "../scaling.js";
import type { Descriptor } from "../stages/descriptor.js";
import type { Draft } from "../stages/field.js";
import type { Format } from "../samples.js";

export interface Scale {
  format: Format;
  fullScale: number;
}

/** The stage for a signal that has been divided by `fullScale`. */
export function levelsOver<Stage extends Draft>({ fields }: Descriptor, stage: Stage, fullScale: number): Stage {
  const shares = Object.entries(stage).map(([name, value]) => {
    const unit = fields[name]?.facts.unit;
    if (!unit?.includes("level") || typeof value !== "number") return [name, value];
    return [name, unit === "1/level" ? value * fullScale : value / fullScale];
  });
  return Object.fromEntries(shares) as Stage;
}

/** The stage as its record holds it. A rate of change may exceed full scale in a second; a level may not. */
export function withLevelsInShares<Stage extends Draft>(
  descriptor: Descriptor,
  stage: Stage,
  { format, fullScale }: Scale,
  path: string,
): Stage {
  if (!isFixedPoint(format)) return stage;
  const shares = levelsOver(descriptor, stage, fullScale);
  for (const [name, { facts }] of Object.entries(descriptor.fields)) {
    const share = shares[name];
    if (!facts.unit?.includes("level") || typeof share !== "number") continue;
    if (facts.unit === "level" ? Math.abs(share) <= 1 : Number.isFinite(share)) continue;
    const limit = facts.unit === "level" ? `within ±${fullScale}, the full scale` : `smaller at the full scale`;
    throw fieldError(`${path}.${name}`, stage[name], `${limit} of ${format}. Set fullScale, or --full-scale`);
  }
  return shares;
}
