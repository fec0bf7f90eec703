// The error of a format on inputs that the error trial does not use. The f64 filters are held to SciPy in tests/design.
import { noise } from "../support/waves.js";

const ARRAYS = { f32: Float32Array, q31: Int32Array, q15: Int16Array };
const FULL_SCALE = { f32: 1, q31: 2 ** 31, q15: 2 ** 15 };

/** Functions of the frame number, between -1 and 1. `random` gives numbers between 0 and 1. */
function wavesOf(random) {
  const between = (low, high) => low + (high - low) * random();
  const frequency = () => 0.5 * 1000 ** -random();
  const tone =
    (cycles, phase = random()) =>
    (n) =>
      Math.sin(2 * Math.PI * (cycles * n + phase));
  const [first, second, slow, square, triangle] = [frequency(), between(0, 0.5), 0.0007, frequency(), frequency()].map(
    (cycles) => tone(cycles),
  );
  const offset = between(0.6, 0.98) * Math.sign(random() - 0.5);
  let [walk, held] = [0, 0];
  return [
    () => Math.max(-1, Math.min(1, random() + random() + random() - 1.5)),
    first,
    (n) => second(n) * slow(n),
    (n) => 0.97 * Math.sign(square(n)),
    (n) => Math.asin(triangle(n)) / (Math.PI / 2),
    (n) => Math.sin((Math.PI * n * n) / 16000),
    (n) => offset + 0.02 * first(n),
    () => (walk = Math.max(-1, Math.min(1, walk + between(-0.05, 0.05)))),
    () => (held = random() < 0.003 ? between(-1, 1) : held),
  ];
}

function run(pz, spec, input) {
  const filter = pz.createFilter(spec);
  const output = filter.process(input);
  filter.dispose();
  return output;
}

/** The largest difference from f64, as a share of full scale. Each wave meets a new filter, on all its channels. */
export function realError(pz, spec, seed, frames = 8000) {
  const scale = FULL_SCALE[spec.format];
  const [least, most] = scale === 1 ? [-Infinity, Infinity] : [-1, 1 - 1 / scale];
  const clipped = (value) => Math.max(least, Math.min(most, value));
  const width = (spec.channels ?? 1) * (spec.complex ? 2 : 1);
  const numbers = noise(12 * frames * width, 0.5, seed);
  let used = 0;
  let worst = 0;
  for (const wave of wavesOf(() => numbers[used++] + 0.5)) {
    const input = new ARRAYS[spec.format](frames * width);
    for (let index = 0; index < input.length; index++)
      input[index] = clipped(wave(Math.floor(index / width) + 37 * (index % width))) * scale;
    const output = run(pz, spec, input);
    const ideal = run(
      pz,
      { ...spec, format: "f64" },
      new Float64Array(input).map((sample) => sample / scale),
    );
    for (let index = 0; index < output.length; index++)
      worst = Math.max(worst, Math.abs(output[index] / scale - clipped(ideal[index])));
  }
  return worst;
}
