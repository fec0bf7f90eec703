import type { Design, Step } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import { isFixedPoint } from "../../core/scaling.js";
import { linearPartOf } from "../factors.js";
import { frequencyResponse } from "../response.js";
import { dynamicsOf, settles } from "./dynamics.js";
import { isNative } from "./variant.js";

/** In full scales of the output, as in assembly/compile/thresholds.ts. */
export const INTEGRATOR_RANGE = 8;

/**
 * In 32-bit words an integrator's sum saturates. That is harmless if the output clips first, but not if later stages
 * take the sum away again. No trial shows it, since a small offset may need hours.
 */
export function integratorWarnings(module: Module, design: Design): string[] {
  const { spec } = design;
  if (!isNative(design) || !isFixedPoint(spec.format)) return [];
  const steps = design.steps.flatMap((step): Step[] =>
    step.kind === "sections" ? step.sections.map((row) => ({ ...step, sections: [row] })) : [step],
  );
  const partOf = (some: Step[]): Design => linearPartOf({ ...design, spec: { ...spec, gain: 1 }, steps: some });
  const saturatesUnseen = steps.some((step, index) => {
    if (dynamicsOf(module, partOf([step])).stability === "stable") return false;
    const [sum, later] = [partOf(steps.slice(0, index + 1)), steps.slice(index + 1)];
    if (settles(module, sum, dynamicsOf(module, sum))) return false;
    const scale = later.reduce((product, each) => product * (each.kind === "scale" ? Math.abs(each.factor) : 1), 1);
    return INTEGRATOR_RANGE * scale * frequencyResponse(module, partOf(later), [0]).magnitude[0] < 1;
  });
  if (!saturatesUnseen) return [];
  return [
    `in ${spec.format} with precision=native an offset saturates the integrator, from about ${INTEGRATOR_RANGE} times full scale, and ` +
      "the stages after it hide that; put a high-pass or a small gain before it, or use precision=wide",
  ];
}
