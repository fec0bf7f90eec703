// The error of a format against f64 on the same rounded input. The f64 filters are held to SciPy in tests/design.
import { noise, sweep } from "../support/waves.js";

const ARRAYS = { f32: Float32Array, q31: Int32Array, q15: Int16Array };
export const FULL_SCALE = { f32: 1, q31: 2 ** 31, q15: 2 ** 15 };

export function run(pz, spec, input) {
  const filter = pz.createFilter(spec);
  try {
    return filter.process(input);
  } finally {
    filter.dispose();
  }
}

/** The slowest pole's time constant in samples, and the angle of the sharpest. */
function dynamicsOf(pz, spec) {
  const poles = pz.polesAndZeros(spec).poles.map(([re, im]) => ({
    decay: -Math.log(Math.hypot(re, im)),
    angle: Math.abs(Math.atan2(im, re)),
  }));
  const sharpness = ({ decay, angle }) => Math.min(angle, Math.PI - angle) / decay;
  const sharpest = poles.reduce((best, pole) => (sharpness(pole) > sharpness(best) ? pole : best), poles[0]);
  return {
    constant: Math.max(1, ...poles.map(({ decay }) => 1 / decay)),
    angle: sharpest?.angle || sharpest?.decay || 0.1,
  };
}

/** A step, noise, a sweep, a tone at resonance, and a large offset with a small signal; six time constants each. */
export function signalsFor(pz, spec, mostFrames) {
  const { constant, angle } = dynamicsOf(pz, spec);
  const length = Math.min(Math.max(Math.ceil(6 * constant), 4096), mostFrames);
  const tone = new Float64Array(length);
  for (let index = 0; index < length; index++) tone[index] = 0.5 * Math.sin(Math.min(angle, 3.14) * index);
  const offset = noise(length, 1e-3);
  for (let index = 0; index < length; index++) offset[index] += 0.8;
  return [new Float64Array(length).fill(0.5), noise(length), sweep(length), tone, offset];
}

/** As a share of full scale. `spec` is an object without a format. */
export function worstError(pz, spec, format, signals, precision = "native") {
  const scale = FULL_SCALE[format];
  const limit = format === "f32" ? Infinity : scale;
  let worst = 0;
  for (const signal of signals) {
    const input = new ARRAYS[format](signal.length);
    for (let index = 0; index < input.length; index++) input[index] = signal[index] * scale;
    const output = run(pz, { ...spec, format, precision }, input);
    const ideal = run(pz, spec, new Float64Array(input));
    for (let index = 0; index < output.length; index++)
      worst = Math.max(worst, Math.abs(output[index] - Math.max(Math.min(ideal[index], limit - 1), -limit)));
  }
  return worst / scale;
}

/** The three families, at a sample rate of 1. */
export function gridOf(orders, cutoffs) {
  const families = [
    { type: "butterworth" },
    { type: "chebyshev1", ripple: 1 },
    { type: "chebyshev2", attenuation: 60 },
    { type: "bessel" },
  ];
  return families.flatMap((family) =>
    ["lowpass", "highpass"].flatMap((band) =>
      orders.flatMap((order) =>
        cutoffs.map((cutoff) => ({ sampleRate: 1, stages: [{ ...family, band, order, cutoff }] })),
      ),
    ),
  );
}
