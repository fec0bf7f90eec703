// Compiled by descriptors.test.ts, against the package's declarations.
import type { CheckedSpec, Spec, Stage } from "../../dist/host/index.js";

export const accepted: Stage[] = [
  { type: "butterworth", order: 2, cutoff: [1, 2], band: "bandpass" },
  { type: "butterworth", coefficient: 2 },
  { type: "elliptic", passband: 1, stopband: 2, ripple: 1, attenuation: 40 },
  { type: "notch", frequency: 50, radius: 0.9 },
  { type: "equalizer", shape: "allpass", frequency: 50 },
  { type: "fir", taps: 3, cutoff: 1 },
  { type: "fir", taps: 3, cutoff: 1, window: "kaiser", beta: 5 },
  { type: "transfer", b: Float64Array.of(1), a: [1, [0, 1]] },
  { type: "moving-average", weights: [1, 2] },
  { type: "filtergen", filterType: "DH_NO_FILTER" },
  { type: "integrator" },
  { type: "lowpass", cutoff: 40 },
  { type: "highpass", passband: 2, stopband: 1, ripple: 1, attenuation: 40 },
  { type: "dc-blocker", cutoff: 1 },
];

export const refused: Stage[] = [
  // @ts-expect-error no cutoff
  { type: "butterworth", order: 2 },
  // @ts-expect-error no order
  { type: "butterworth", cutoff: 2 },
  // @ts-expect-error no ripple
  { type: "chebyshev1", order: 2, cutoff: 1 },
  // @ts-expect-error no cutoff
  { type: "bessel", order: 2 },
  // @ts-expect-error no width
  { type: "notch", frequency: 50 },
  // @ts-expect-error no gain
  { type: "equalizer", frequency: 50 },
  // @ts-expect-error no beta
  { type: "fir", taps: 3, cutoff: 1, window: "kaiser" },
  // @ts-expect-error no gains
  { type: "remez", taps: 3, bands: [0, 1] },
  // @ts-expect-error no length
  { type: "moving-average" },
  // @ts-expect-error no cutoff
  { type: "lowpass", order: 4 },
  // @ts-expect-error no such field
  { type: "median", length: 3, order: 2 },
  // @ts-expect-error no such choice
  { type: "rc", cutoff: 1, method: "fast" },
];

export const again = (checked: CheckedSpec): Spec => checked;
export const orders = ({ stages }: CheckedSpec) => stages.map((stage) => stage.type === "elliptic" && stage.order);
