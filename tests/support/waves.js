/** Uniform between -level and level, from Numerical Recipes' linear congruential generator. */
export function noise(length, level = 0.5, seed = 1) {
  const samples = new Float64Array(length);
  for (let index = 0, state = seed; index < length; index++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    samples[index] = (level * state) / 2 ** 31;
  }
  return samples;
}

/** Logarithmic, from one cycle in its length to half the sample rate. */
export function sweep(length, level = 0.5) {
  const growth = Math.log(length / 2);
  const samples = new Float64Array(length);
  for (let index = 0; index < length; index++)
    samples[index] = level * Math.sin((2 * Math.PI * Math.expm1((growth * index) / length)) / growth);
  return samples;
}
