// Where the rate falls far, a response takes more input frames than can be run. But the stages at a high rate settle
// long before those after them, and from then on their output is known without running them.
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import { Filter } from "../../core/filter.js";
import type { Module } from "../../core/module.js";
import { signalPathOf } from "../../core/spec/first-channel.js";
import { withoutOffsets } from "../../core/spec/offsets.js";
import { rateAtStage } from "../../core/spec/rates.js";
import type { CheckedSpec } from "../../core/spec/schema.js";
import { dynamicsOf, framesToSettle } from "./dynamics.js";

/** What is left of a transient after so many is 2e-9. */
const TIME_CONSTANTS = 20;

/** The filter in f64, cut after each stage that lowers the rate. */
function cutAtDecimations(module: Module, spec: CheckedSpec): Design[] {
  const relativeRate = (index: number): number => rateAtStage({ ...spec, sampleRate: 1 }, index);
  const parts: Design[] = [];
  let first = 0;
  for (let end = 1; end <= spec.stages.length; end++) {
    const isLast = end === spec.stages.length;
    if (!isLast && relativeRate(end) >= relativeRate(end - 1)) continue;
    const settings = { sampleRate: rateAtStage(spec, first) || undefined, gain: isLast ? spec.gain : 1 };
    const complex = parts.at(-1)?.complexOutput ?? false;
    parts.push(
      designFilter(module, { ...spec, ...settings, complex, format: "f64", stages: spec.stages.slice(first, end) }),
    );
    first = end;
  }
  return parts;
}

/**
 * The real part of the change in the output for an input of 1, from rest, that `stays` or is followed by zeros. No part
 * of the filter runs for more than `mostFrames`; `settled` is false if that was too few.
 */
export function decimatedResponse(
  module: Module,
  spec: CheckedSpec,
  stays: boolean,
  mostFrames: number,
): { output: Float64Array; settled: boolean } {
  let signal: Float64Array = Float64Array.of(1);
  // One frame of the signal as it is while the filter's input is 0.
  let atRest: Float64Array = Float64Array.of(0);
  let settled = true;
  const parts = cutAtDecimations(module, withoutOffsets(signalPathOf(spec)));
  for (const part of parts) {
    const width = part.spec.complex ? 2 : 1;
    const dynamics = dynamicsOf(module, part);
    // Only an input that has settled can be continued.
    const wanted: number =
      signal.length / width + (settled ? framesToSettle(dynamics, TIME_CONSTANTS) + 8 * part.decimation : 0);
    const frames = Math.min(wanted, Math.floor(mostFrames / part.interpolation));
    const input = new Float64Array(frames * width);
    input.set(signal.subarray(0, input.length));
    for (let index = signal.length; index < input.length; index++)
      input[index] = stays ? input[index - width] : atRest[index % width];
    settled &&= frames === wanted && dynamics.stability === "stable";
    const filter = new Filter(module, part);
    try {
      filter.initialize(atRest);
      atRest = filter.lastFrame as Float64Array;
      signal = filter.process(input) as Float64Array;
    } finally {
      filter.dispose();
    }
  }
  const isComplex = parts[parts.length - 1].complexOutput;
  const realPart = isComplex ? signal.filter((_, index) => index % 2 === 0) : signal;
  return { output: realPart.map((value) => value - atRest[0]), settled };
}
