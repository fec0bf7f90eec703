import { uniformNoise } from "../analysis/measure/signal.js";
import type { Design } from "../core/design/design.js";

/**
 * The frequencies of a golden file that is given none, a row for each frame. In eighths of the frames: one of NaN,
 * which leaves the spec's; five that sweep the range up and down; two of jumps, a few of them beyond its ends.
 */
export function ownTuning({ tunable }: Design, frames: number): Float32Array | undefined {
  if (!tunable.length) return undefined;
  const frequencies = new Float32Array(frames * tunable.length);
  tunable.forEach(({ low, high }, index) => {
    const noise = uniformNoise(index + 1000);
    for (let frame = 0; frame < frames; frame++) {
      const eighths = (8 * (frame + 1)) / frames;
      const sweep = 1 - Math.abs((eighths - 3.5) / 2.5);
      const share = eighths <= 1 ? NaN : eighths > 6 ? 0.5 + 0.6 * noise() : index % 2 ? 1 - sweep : sweep;
      frequencies[frame * tunable.length + index] = low * (high / low) ** share;
    }
  });
  return frequencies;
}
