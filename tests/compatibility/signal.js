const TYPES = { f64: Float64Array, f32: Float32Array, q31: Int32Array, q15: Int16Array };
const FULL_SCALE = { f64: 1, f32: 1, q31: 2 ** 31, q15: 2 ** 15 };

/** More than the 256 frames after which a recursion's state is checked. */
const FRAMES = 600;

/** The input of the stored blocks: an offset, with noise from the minimal standard generator. */
export function blockInput({ format, channels, complex }) {
  let state = 1;
  return new TYPES[format](FRAMES * channels * (complex ? 2 : 1)).map(() => {
    state = (state * 48271) % (2 ** 31 - 1);
    return (state / 2 ** 31 - 0.3) * FULL_SCALE[format];
  });
}
