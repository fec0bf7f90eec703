import { FactorKind } from "../../assembly/abi/analysis.js";
import type { Complex, Design } from "../core/design/design.js";
import { PolezeroError } from "../core/errors.js";
import { isLinearStep } from "../core/kernels/index.js";

/** One numerator or denominator of a transfer function. */
export interface Factor {
  kind: FactorKind;
  /** 1 for a numerator, -1 for a denominator. */
  power: 1 | -1;
  length: number;
  /** Ascending in 1/z or in s; re, im pairs if complex; none for an average. */
  values: ArrayLike<number>;
  /** Input samples for each sample that the factor sees. */
  period: number;
}

export function polynomialFactor(kind: FactorKind, power: 1 | -1, values: ArrayLike<number>, period = 1): Factor {
  return { kind, power, values, period, length: values.length / (kind === FactorKind.complex ? 2 : 1) };
}

/** The design without the steps that are not linear. */
export function linearPartOf(design: Design): Design {
  return { ...design, steps: design.steps.filter(isLinearStep) };
}

/** `subject` is what only a linear filter has. A `scale` counts as a gain. */
export function checkLinear(design: Design, subject: string): void {
  const step = design.steps.find((step) => !isLinearStep(step) && step.kind !== "scale");
  if (step) throw new PolezeroError(`a filter with a ${step.kind} stage is not linear, so it has no ${subject}`);
}

/** The linear steps of a design, section by section, and its gain, which includes the factor of each `scale`. */
export function factorsOf(design: Design): { factors: Factor[]; gain: number } {
  const factors: Factor[] = [];
  let gain = design.spec.gain;
  let [decimation, interpolation] = [1, 1];
  const add = (power: 1 | -1, values: number[], kind = FactorKind.real): void => {
    factors.push(polynomialFactor(kind, power, values, decimation / interpolation));
  };
  for (const step of design.steps) {
    if (step.kind === "scale") gain *= step.factor;
    if (!isLinearStep(step)) continue;
    switch (step.kind) {
      case "sections":
        for (const row of step.sections) {
          add(1, row.slice(0, 3));
          add(-1, row.slice(3));
        }
        break;
      case "direct":
        add(1, step.b);
        add(-1, step.a);
        break;
      case "complex-direct":
        add(1, step.b.flat(), FactorKind.complex);
        add(-1, step.a.flat(), FactorKind.complex);
        break;
      case "fir":
        add(1, step.taps);
        break;
      case "average":
        add(1, [], FactorKind.average);
        factors[factors.length - 1].length = step.length;
        break;
      case "downsample":
        decimation *= step.factor;
        break;
      case "upsample":
        interpolation *= step.factor;
        // The zeros put between the samples leave a tone this much of its amplitude.
        gain /= step.factor;
        add(1, step.taps);
        break;
      default:
        step satisfies never;
    }
  }
  return { factors, gain };
}

/** A factor's coefficients as re, im pairs. */
export function complexCoefficients({ kind, length, values }: Factor): Float64Array {
  if (kind === FactorKind.complex) return Float64Array.from(values);
  const pairs = new Float64Array(2 * length);
  for (let index = 0; index < length; index++)
    pairs[2 * index] = kind === FactorKind.average ? 1 / length : values[index];
  return pairs;
}

export function toPairs(values: Float64Array): Complex[] {
  return Array.from({ length: values.length / 2 }, (_, index) => [values[2 * index], values[2 * index + 1]]);
}
