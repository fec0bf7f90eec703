// Models of the other libraries' arithmetic, to tell the error of a header before it is used.
import type { SectionRow } from "../../core/design/design.js";
import { FULL_SCALE } from "../../core/samples.js";
import type { ExportFormat } from "./target.js";

type Model = (sample: number) => number;

const single = Math.fround;
const exact = (value: number): number => value;

/** `inner` follows each product and sum; `outer` makes a sample of the total. Fixed point truncates, and q31 wraps. */
const ARITHMETIC: Record<ExportFormat, { inner: Model; outer: Model }> = {
  f32: { inner: single, outer: exact },
  q31: { inner: exact, outer: (total) => Math.floor(total) | 0 },
  q15: { inner: exact, outer: (total) => Math.max(-FULL_SCALE.q15, Math.min(FULL_SCALE.q15 - 1, Math.floor(total))) },
};

export function inSeries(models: Model[]): Model {
  return (sample) => {
    for (const model of models) sample = model(sample);
    return sample;
  };
}

/** y[n] = b0 x[n] + b1 x[n-1] + b2 x[n-2] - a1 y[n-1] - a2 y[n-2] */
export function directFormOne([b0, b1, b2, , a1, a2]: SectionRow, format: ExportFormat): Model {
  const { inner, outer } = ARITHMETIC[format];
  const past = new Float64Array(4);
  return (x) => {
    const forward = inner(inner(inner(b0 * x) + inner(b1 * past[0])) + inner(b2 * past[1]));
    const y = outer(inner(inner(forward - inner(a1 * past[2])) - inner(a2 * past[3])));
    past[1] = past[0];
    past[0] = x;
    past[3] = past[2];
    return (past[2] = y);
  };
}

/** In f32: w[n] = x[n] - a1 w[n-1] - a2 w[n-2], y[n] = b0 w[n] + b1 w[n-1] + b2 w[n-2] */
export function directFormTwo([b0, b1, b2, , a1, a2]: SectionRow): Model {
  const past = new Float64Array(2);
  return (x) => {
    const w = single(single(x - single(a1 * past[0])) - single(a2 * past[1]));
    const y = single(single(single(b0 * w) + single(b1 * past[0])) + single(b2 * past[1]));
    past[1] = past[0];
    past[0] = w;
    return y;
  };
}

/** Both libraries start with the oldest sample, and in f32 round each product and each sum. */
export function convolution(taps: number[], format: ExportFormat): Model {
  const { outer } = ARITHMETIC[format];
  const inFloat = format === "f32";
  const weights = Float64Array.from(taps);
  // Each sample is kept twice, so that the latest ones always lie in a row.
  const past = new Float64Array(2 * taps.length);
  let newest = 0;
  return (x) => {
    newest = (newest || weights.length) - 1;
    past[newest] = past[newest + weights.length] = x;
    let total = 0;
    for (let index = weights.length - 1; index >= 0; index--) {
      const product = weights[index] * past[newest + index];
      total = inFloat ? single(total + single(product)) : total + product;
    }
    return outer(total);
  };
}
