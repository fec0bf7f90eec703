/**
 * A signal that shows what a filter does: an impulse, a step up and down, a logarithmic sweep from one cycle in its
 * length to half the sample rate, and seeded noise, a quarter of the frames each. Its peak is 0.5. The `width`
 * interleaved values of a frame all differ, so that mixed-up channels show.
 */
export function revealingSignal(frames: number, width = 1): Float64Array {
  const signal = new Float64Array(frames * width);
  const length = Math.ceil(frames / 4);
  const growth = Math.log(Math.max(length / 2, 2));
  for (let lane = 0; lane < width; lane++) {
    const level = (lane % 2 ? -0.5 : 0.5) * (1 - lane / (2 * width));
    const delay = lane % Math.ceil(length / 8);
    const noise = uniformNoise(lane);
    const parts: ((n: number) => number)[] = [
      (n) => (n === delay ? level : 0),
      (n) => (n >= delay && n < 0.75 * length ? level : 0),
      // The frequency is e^(growth n / length) / length cycles a sample, and the phase its integral.
      (n) => level * Math.sin((2 * Math.PI * Math.expm1((growth * n) / length)) / growth + lane),
      () => level * noise(),
    ];
    for (let frame = 0; frame < frames; frame++)
      signal[frame * width + lane] = parts[Math.floor(frame / length)](frame % length);
  }
  return signal;
}

/** Between -1 and 1, from Marsaglia's 32-bit xorshift generator. */
export function uniformNoise(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}
