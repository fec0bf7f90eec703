// The kernels against their defining equations, written here as plain loops over the design's coefficients.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Complex, Step } from "../../host/core/design/design.js";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { designOrSkip, filterOnce, inputWidth, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();
const complex = (value: number | Complex): Complex => (typeof value === "number" ? [value, 0] : value);

/** y[n] = Σ b[k]·x[n - k] - Σ a[k]·y[n - k] */
function difference(b: (number | Complex)[], a: (number | Complex)[], x: Complex[]) {
  const y: Complex[] = [];
  for (let n = 0; n < x.length; n++) {
    const sum: Complex = [0, 0];
    const add = (sign: number, [re, im]: Complex, [p, q]: Complex = [0, 0]) => {
      sum[0] += sign * (re * p - im * q);
      sum[1] += sign * (re * q + im * p);
    };
    b.forEach((value, k) => add(1, complex(value), x[n - k]));
    a.forEach((value, k) => k && add(-1, complex(value), y[n - k]));
    y.push(sum);
  }
  return y;
}

const windowAt = (x: number[], n: number, length: number) => Array.from({ length }, (_, k) => x[n - k] ?? 0);
const middleOf = (values: number[]) => values.toSorted((p, q) => p - q)[values.length >> 1];

function onLevels(step: Step, x: number[]): number[] {
  let [y, speed] = [step.kind === "one-euro" ? x[0] : 0, 0];
  return x.map((value, n) => {
    switch (step.kind) {
      case "scale":
        return step.factor * value + step.offset;
      case "clamp":
        return Math.min(Math.max(value, step.low ?? -Infinity), step.high ?? Infinity);
      case "slew-limit":
        return (y += Math.min(Math.max(value - y, -step.fall), step.rise));
      case "hampel": {
        const window = windowAt(x, n, step.length);
        const [median, centre] = [middleOf(window), window[step.length >> 1]];
        const deviation = middleOf(window.map((each) => Math.abs(each - median)));
        return Math.abs(centre - median) > step.limit * deviation ? median : centre;
      }
      case "envelope":
        return (y += (Math.abs(value) > y ? step.attackAlpha : step.releaseAlpha) * (Math.abs(value) - y));
      case "rms":
        return Math.hypot(...windowAt(x, n, step.length)) / Math.sqrt(step.length);
      case "one-euro": {
        speed += step.derivativeAlpha * (value - y - speed);
        const u = step.beta * Math.abs(speed);
        return (y += ((step.alpha + u) / (1 + u)) * (value - y));
      }
    }
  });
}

function apply(step: Step, x: Complex[], channel: number): Complex[] {
  switch (step.kind) {
    case "sections":
      return step.sections.reduce((signal, row) => difference(row.slice(0, 3), row.slice(3), signal), x);
    case "fir":
      return difference(step.taps, [], x);
    case "direct":
    case "complex-direct":
      return difference(step.b, step.a, x);
    case "average":
      return difference(new Array(step.length).fill(1 / step.length), [], x);
    case "downsample":
      return x.filter((_, n) => (n + 1) % step.factor === 0);
    case "upsample": {
      const stuffed = x.flatMap((value): Complex[] => [value, ...new Array(step.factor - 1).fill([0, 0])]);
      return difference(step.taps, [], stuffed);
    }
    case "median":
      return x.map((_, n) => {
        const window = Array.from({ length: step.length }, (_, k) => x[n - k]?.[0] ?? 0).sort((p, q) => p - q);
        return [(window[step.length >> 1] + window[(step.length - 1) >> 1]) / 2, 0];
      });
    case "hysteresis": {
      let run = 0;
      return x.map(([value]) => {
        run = Math.abs(value) > step.threshold[channel] ? run + 1 : 0;
        return [(run ? run > step.offWindow[channel] : !step.gate) ? value : 0, 0];
      });
    }
    default:
      return onLevels(
        step,
        x.map(([value]) => value),
      ).map((value) => [value, 0]);
  }
}

// Of the output's peak, or of full scale if that is more.
const TOLERANCES = { f64: 1e-9, f32: 1e-4, q31: 1e-4, q15: 2 / 32768 };

test.each(["f64", "f32", "q31", "q15"] as const)("random chains follow their equations in %s", (format) => {
  const property = fc.property(arbitrarySpec({ format }), fc.nat(), (drawn, seed) => {
    // FilterGen's stages start themselves; a threshold turns the least error before it into a large one.
    const decides = (type: string) => type === "hysteresis" || type === "hampel";
    fc.pre(drawn.stages.every(({ type }, index) => type !== "filtergen" && (!decides(type) || index === 0)));
    const spec = { ...drawn, start: "zero" as const };
    const design = designOrSkip(module, spec);
    const { steps, complexOutput } = designOrSkip(module, { ...spec, format: "f64" });
    const { channels, gain } = design.spec;
    const width = inputWidth(design);
    const samples = toSamples(noise(350 * width, 0.5, seed), format);
    const input = fromSamples(samples, format);
    const output = fromSamples(filterOnce(module, spec, samples), format);
    const channel = seed % channels;
    const x = Array.from({ length: 350 }, (_, n): Complex => {
      const at = n * channels + channel;
      return spec.complex ? [input[2 * at], input[2 * at + 1]] : [input[at], 0];
    });
    const saturate = (value: number) => (format.startsWith("q") ? Math.max(-1, Math.min(1, value)) : value);
    const expected = steps
      .reduce((signal, step) => apply(step, signal, channel), x)
      .flatMap((value) => value.slice(0, complexOutput ? 2 : 1).map((part) => saturate(gain * part)));
    const actual = output.filter((_, index) => (complexOutput ? index >> 1 : index) % channels === channel);
    expect(peakOf(differences(actual, expected))).toBeLessThan(TOLERANCES[format] * Math.max(1, peakOf(expected)));
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
