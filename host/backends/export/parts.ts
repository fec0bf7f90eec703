import { frequencyResponse } from "../../analysis/response.js";
import type { Design, SectionRow, Step } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import { dynamicsOf } from "../../analysis/measure/dynamics.js";
import { highest } from "../../analysis/measure/extremes.js";
import { MagnitudeCurve } from "../../analysis/measure/magnitude-curve.js";
import { isLinearStep } from "../../core/kernels/index.js";
import type { Module } from "../../core/module.js";

/** What both libraries can run: a cascade of biquads, or an FIR filter. */
export type Part = Extract<Step, { kind: "sections" | "fir" }>;

/** CMSIS-DSP counts taps in 16 bits; no board would run so many. */
const MOST_TAPS = 65528;

/** An f64 design as parts in series, its gain included, in each order worth trying. `library` is named in refusals. */
export function arrangementsOf(module: Module, ideal: Design, library: string): Part[][] {
  const refuse = (what: string, advice = "use polezero bake, which takes every filter"): never => {
    throw new PolezeroError(`a header for ${library} cannot express ${what}; ${advice}`);
  };
  if (ideal.complexOutput) refuse("a complex filter");
  const parts = ideal.steps.map((step): Part => {
    if (!isLinearStep(step)) return refuse(`a ${step.kind} stage`);
    switch (step.kind) {
      case "sections":
      case "fir":
        return step;
      case "average":
        if (step.length > MOST_TAPS) refuse(`an average of ${step.length} samples: the limit is ${MOST_TAPS} taps`);
        return { kind: "fir", taps: new Array(step.length).fill(1 / step.length) };
      case "direct":
        return fromDirect(step) ?? refuse("a transfer function above order 2", "give it as an sos or zpk stage");
      case "downsample":
      case "upsample":
        return refuse("a change of sample rate");
      case "complex-direct":
        return refuse("a complex filter");
    }
  });
  if (parts.length === 0) parts.push({ kind: "fir", taps: [1] });
  // With the sharpest poles last, a short cascade is often quieter in fixed point, and a long one noisier.
  const sharpestLast = parts.map((part) =>
    part.kind === "fir" ? part : { ...part, sections: part.sections.toSorted((one, other) => one[5] - other[5]) },
  );
  const arrangements = JSON.stringify(sharpestLast) === JSON.stringify(parts) ? [parts] : [parts, sharpestLast];
  return arrangements.map((each) => rescaled(module, ideal, each));
}

function fromDirect({ b, a }: { b: number[]; a: number[] }): Part | undefined {
  const length = (values: number[]): number => values.findLastIndex((value) => value !== 0) + 1;
  if (length(a) === 1) return { kind: "fir", taps: b };
  if (length(a) > 3 || length(b) > 3) return undefined;
  return { kind: "sections", sections: [[b[0], b[1] ?? 0, b[2] ?? 0, 1, a[1], a[2] ?? 0]] };
}

/**
 * The libraries keep nothing wider than a sample between sections, so each section or FIR but the last is scaled for
 * a peak gain of 1 from the input to its own output. The last makes up the rest, and the spec's gain.
 */
function rescaled(module: Module, ideal: Design, parts: Part[]): Part[] {
  const whole = { ...ideal, spec: { ...ideal.spec, gain: 1 }, steps: parts };
  const { frequencies } = new MagnitudeCurve(module, whole, dynamicsOf(module, whole));
  const levels = new Float64Array(frequencies.length);
  let remaining = parts.reduce((count, part) => count + (part.kind === "fir" ? 1 : part.sections.length), 0);
  let appliedDb = 0;
  const factorFor = (step: Part): number => {
    if (--remaining === 0) return ideal.spec.gain * 10 ** (-appliedDb / 20);
    frequencyResponse(module, { ...whole, steps: [step] }, frequencies).magnitudeDb.forEach((level, index) => {
      levels[index] += level;
    });
    const peakDb = highest(levels);
    // A pole on the unit circle has no peak to scale by.
    const changeDb = Number.isFinite(peakDb) ? -peakDb - appliedDb : 0;
    appliedDb += changeDb;
    return 10 ** (changeDb / 20);
  };
  const scaled = (values: number[], step: Part): number[] => {
    const factor = factorFor(step);
    return values.map((value) => factor * value);
  };
  return parts.map((part) => {
    if (part.kind === "fir") return { ...part, taps: scaled(part.taps, part) };
    const sections = part.sections.map((row) => [
      ...scaled(row.slice(0, 3), { ...part, sections: [row] }),
      ...row.slice(3),
    ]);
    return { ...part, sections: sections as SectionRow[] };
  });
}
