// Specs of one tunable stage at 1000 Hz, for property tests.
import fc from "fast-check";
import { real, stage, whole } from "../spec/arbitrary-specs.js";

const band = fc.constantFrom("lowpass", "highpass");
const iir = { band, order: whole(1, 8) };
const [ripple, attenuation] = [real(0.1, 3), real(30, 70)];

const byFrequency = fc.oneof(
  stage("notch", { q: real(1, 40) }),
  stage("notch", { q: real(1, 40), depth: real(3, 60), harmonics: whole(1, 4) }),
  stage("peak", { q: real(1, 20) }),
  stage("biquad", { band: fc.constantFrom("lowpass", "highpass", "bandpass", "bandstop"), q: real(0.3, 10) }),
  stage("equalizer", {
    shape: fc.constantFrom("peaking", "lowshelf", "highshelf"),
    q: real(0.5, 4),
    gainDb: real(-12, 12),
  }),
  stage("equalizer", { shape: fc.constant("allpass"), q: real(0.5, 4) }),
);
const byCutoff = fc.oneof(
  stage("rc", { band, method: fc.constantFrom("exact", "euler") }),
  stage("butterworth", iir),
  stage("chebyshev1", { ...iir, ripple }),
  stage("chebyshev2", { ...iir, attenuation }),
  stage("elliptic", { ...iir, order: whole(1, 6), ripple, attenuation }),
  stage("bessel", { ...iir, norm: fc.constantFrom("phase", "magnitude", "delay") }),
);

export const withFrequency = (fields, hz) => ({ ...fields, ["q" in fields ? "frequency" : "cutoff"]: hz });

export function arbitraryTunableSpec(format = fc.constantFrom("f64", "f32", "q31", "q15")) {
  const range = fc.constantFrom([80, 160], [2, 450], [0.5, 100], [100, 490]);
  return fc.tuple(fc.oneof(byFrequency, byCutoff), range, real(0, 1), format).map(([fields, tune, share, format]) => {
    const highest = Math.min(tune[1], 490 / (fields.harmonics ?? 1));
    const stages = [withFrequency({ ...fields, tune }, tune[0] + share * (highest - tune[0]))];
    return { sampleRate: 1000, format, stages };
  });
}
