const STRETCHES = 16;
/** This many stretches are kept for their steep steps, so that the worst spikes and the tallest pulses are among them. */
const STEEPEST_STRETCHES = 4;

interface Stretch {
  /** Its place among all the stretches of the signal. */
  index: number;
  values: Float64Array;
  length: number;
  steepestStep: number;
}

/** How many samples of each channel are kept. Many channels share a fixed amount of memory. */
export function excerptLengthFor(channels: number): number {
  return 2 ** Math.min(18, Math.floor(Math.log2(2 ** 22 / channels)));
}

/** Keeps a signal whole if it fits, and otherwise stretches that are spread from its start to its end. */
export class Excerpt {
  private readonly stretches: Stretch[] = [];
  private readonly stretchLength: number;

  constructor(capacity: number) {
    this.stretchLength = capacity / STRETCHES;
  }

  /** Whether nothing has been left out. */
  get isWhole(): boolean {
    return (this.stretches.at(-1)?.index ?? 0) < STRETCHES;
  }

  add(value: number): void {
    let stretch = this.stretches[this.stretches.length - 1] as Stretch | undefined;
    if (!stretch || stretch.length === this.stretchLength) stretch = this.startStretch(stretch ? stretch.index + 1 : 0);
    if (stretch.length)
      stretch.steepestStep = Math.max(stretch.steepestStep, Math.abs(value - stretch.values[stretch.length - 1]));
    stretch.values[stretch.length++] = value;
  }

  /** The stretches end to end. After a gap, the level is shifted so that the join makes no step for a filter to answer. */
  samples(): Float64Array {
    const samples = new Float64Array(this.stretches.reduce((sum, { length }) => sum + length, 0));
    let [written, shift, nextIndex] = [0, 0, 0];
    for (const { index, values, length } of this.stretches) {
      if (index !== nextIndex) shift = samples[written - 1] - values[0];
      for (let at = 0; at < length; at++) samples[written++] = values[at] + shift;
      nextIndex = index + 1;
    }
    return samples;
  }

  private startStretch(index: number): Stretch {
    const values = this.stretches.length < STRETCHES ? new Float64Array(this.stretchLength) : this.drop(index).values;
    const stretch = { index, values, length: 0, steepestStep: 0 };
    this.stretches.push(stretch);
    return stretch;
  }

  /** Takes out the stretch that leaves the smallest gap, but neither the first nor one of the steepest. */
  private drop(nextIndex: number): Stretch {
    const { stretches } = this;
    const steepest = stretches.toSorted((a, b) => b.steepestStep - a.steepestStep).slice(0, STEEPEST_STRETCHES);
    const gaps = stretches.map((stretch, at) =>
      at === 0 || steepest.includes(stretch)
        ? Infinity
        : (stretches[at + 1]?.index ?? nextIndex) - stretches[at - 1].index,
    );
    return stretches.splice(gaps.indexOf(Math.min(...gaps)), 1)[0];
  }
}
