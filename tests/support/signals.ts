import fc from "fast-check";
import { toSamples } from "../../host/core/scaling.js";
import { type Format, FULL_SCALE } from "../../host/core/samples.js";
import { noise } from "./waves.js";

export { noise, sweep } from "./waves.js";

export function peakOf(values: ArrayLike<number>) {
  let peak = 0;
  for (let index = 0; index < values.length; index++) peak = Math.max(peak, Math.abs(values[index]));
  return peak;
}

export function differences(first: ArrayLike<number>, second: ArrayLike<number>) {
  const result = new Float64Array(Math.max(first.length, second.length));
  for (let index = 0; index < result.length; index++) result[index] = first[index] - second[index];
  return result;
}

const AWKWARD = {
  f64: [NaN, Infinity, -Infinity, -0, 5e-324, -1e-310, 1e-300, Number.MAX_VALUE, -Number.MAX_VALUE],
  f32: [NaN, Infinity, -Infinity, -0, 1e-45, -1e-40, 1e-36, 3.4e38, -3.4e38],
};

/** What a property test needs to make an input once it knows the spec, and to cut it into calls. */
export const arbitraryRun = fc.record({
  seed: fc.nat(),
  frames: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 200, max: 700 })),
  level: fc.constantFrom(0.5, 1, 1, 1e-3),
  /** Where an awkward value, or a run of zeros, replaces the noise. */
  marks: fc.array(fc.record({ place: fc.nat(), kind: fc.nat(11) }), { maxLength: 6 }),
  cuts: fc.array(fc.oneof(fc.constant(1), fc.nat(9), fc.nat(300)), { maxLength: 12 }),
});

export type Run = typeof arbitraryRun extends fc.Arbitrary<infer T> ? T : never;

export function inputOf({ seed, frames, level, marks }: Run, format: Format, width: number) {
  const samples = toSamples(noise(frames * width, level, seed), format);
  const awkward =
    format === "f64" || format === "f32" ? AWKWARD[format] : [-FULL_SCALE[format], FULL_SCALE[format] - 1];
  for (const { place, kind } of marks) {
    const at = place % samples.length;
    if (kind < awkward.length) samples[at] = awkward[kind];
    else samples.fill(0, kind % 2 ? at : 0, kind % 2 ? samples.length : at);
  }
  return samples;
}
