// Whole filters, in every format, on tones: the gain and phase that come out against closed forms.
import { describe, expect, it } from "vitest";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { filterOnce } from "../support/modules.js";
import { module, RATE } from "./designs.js";

const FRAMES = 3000;
const AMPLITUDE = 0.25;
/** Of full scale. */
const FORMAT_ERRORS = { f64: 1e-9, f32: 1e-4, q31: 1e-4, q15: 3 / 32768 };

const pole = Math.exp((-2 * Math.PI * 20) / RATE);

// The line, the tone in Hz, its gain, its phase in turns, and how far the design itself may be from these.
const CASES: [string, number, number, number, number?][] = [
  ["biquad lowpass frequency=100 q=2", 100, 2, -0.25],
  ["biquad highpass frequency=100 q=2", 100, 2, 0.25],
  ["biquad bandpass frequency=100 q=5", 100, 1, 0],
  ["biquad bandstop frequency=100 q=5", 100, 0, 0],
  ["notch frequency=50 q=5 depth=20", 50, 0.1, 0],
  ["notch frequency=50 q=5 harmonics=6", 50, 0, 0],
  ["notch frequency=50 q=5 harmonics=6", 300, 0, 0],
  ["notch frequency=50 q=5 harmonics=6 depth=40", 0, 1, 0],
  ["rc highpass cutoff=20", 0, 0, 0],
  ["rc highpass cutoff=20", 500, (2 * pole) / (1 + pole), 0],
  ["dc-blocker cutoff=10", 10, Math.SQRT1_2, 0.125],
  ["lowpass cutoff=40", 40, Math.SQRT1_2, -0.25],
  // A quarter turn ahead, less the delay of half the length.
  ["remez hilbert taps=61 bands=70,430 gains=1", 130, 1, 0.25 - 30 * 0.13, 1e-6],
  ["remez differentiator taps=20 bands=0,300 gains=2", 130, 0.26, 0.25 - 9.5 * 0.13, 1e-6],
];

describe.each(["f64", "f32", "q31", "q15"] as const)("in %s", (format) => {
  it.each(CASES)("%s, at %d Hz", (line, frequency, gain, turns, designError = 0) => {
    const tone = (amplitude: number, phase: number) =>
      Float64Array.from(
        { length: FRAMES },
        (_, n) => amplitude * Math.cos(2 * Math.PI * ((frequency * n) / RATE + phase)),
      );
    const input = toSamples(tone(AMPLITUDE, 0), format);
    const output = fromSamples(filterOnce(module, `sampleRate=${RATE} format=${format} | ${line}`, input), format);
    const errors = tone(AMPLITUDE * gain, turns).map((value, n) => Math.abs(output[n] - value));
    expect(Math.max(...errors.slice(-500))).toBeLessThan(FORMAT_ERRORS[format] + designError);
  });
});
