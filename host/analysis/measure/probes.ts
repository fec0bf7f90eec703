// Signals at full scale, on which a filter's rounding errors are at their largest. Each meets a filter that has just
// been reset, so a steady start is measured too.
import type { Resonance } from "./dynamics.js";
import { uniformNoise } from "./signal.js";

/** No more tones than this, at the sharpest resonances. */
const TONES = 3;

/** The most runs that `probesOf` gives, and their length in parts. They bound the trial's work. */
export const PROBE_RUNS = 4 + TONES;
export const PROBE_PARTS = 9 + TONES;

type Wave = (frame: number) => number;

/**
 * One channel of each probe, made of parts of so many frames. `impulseResponse` is the filter's, with one value for
 * each input frame.
 */
export function probesOf(frames: number, resonances: Resonance[], impulseResponse: Float64Array): Float64Array[] {
  const noise = uniformNoise(1);
  const join = (...parts: Wave[]): Float64Array => {
    const probe = new Float64Array(parts.length * frames);
    parts.forEach((wave, part) => {
      for (let frame = 0; frame < frames; frame++) probe[part * frames + frame] = wave(frame);
    });
    return probe;
  };
  const ringing = new Set(resonances.map(({ frequency }) => Math.abs(frequency)).filter((frequency) => frequency > 0));
  const tones = [...ringing].slice(0, TONES).map((frequency) => join((n) => Math.cos(2 * Math.PI * frequency * n)));
  let level = 0;
  return [
    // A small signal on a large offset, as from a load cell, where a float's steps are at their coarsest. The silence
    // after it shows what a running sum has kept.
    join(
      () => 0.953 + 0.0005 * noise(),
      () => -0.987 + 0.01 * noise(),
      () => 0,
    ),
    join(
      (n) => (n < frames / 2 ? noise() : Math.sign(noise())),
      (n) => (level = n % Math.ceil(frames / 32) ? level : noise()),
    ),
    // Sweeps to half the sample rate: the frequency rises in proportion to time, and then to its cube.
    join(
      (n) => Math.cos((Math.PI / 2) * n * (n / frames)),
      (n) => Math.sin((Math.PI / 4) * n * (n / frames) ** 3),
    ),
    // No input gives a larger output than the signs of the impulse response, in reverse.
    join(
      (n) => Math.sign(impulseResponse[frames - 1 - n]) || 1,
      (n) => -Math.sign(impulseResponse[frames - 1 - n]) || -1,
    ),
    ...tones,
  ];
}
