import { Fft } from "./fft.js";

/** A one-sided power density. Bin k lies at k·`binWidth`. */
export interface Density {
  binWidth: number;
  /** In the signal's unit squared, per Hz. Empty for a signal of under 8 samples. */
  powers: Float64Array;
  /** How many independent segments the mean is worth. */
  averages: number;
}

/** A signal must fill this many segment lengths, which overlap to four segments. */
const LEAST_LENGTHS = 2.5;
const SHORTEST_SEGMENT = 8;

/** A segment of 4 s or more tells mains hum from its neighbours. Many channels share a fixed amount of memory. */
export function segmentFor(sampleRate: number | undefined, channels: number): number {
  const wanted = Math.max(12, Math.ceil(Math.log2(4 * (sampleRate ?? 1))));
  return 2 ** Math.min(wanted, 18, Math.floor(Math.log2(2 ** 21 / channels)));
}

/**
 * Welch's estimate of a signal's power density: Hann windows that overlap by half, each with its mean removed. A short
 * signal gets shorter segments.
 */
export class Spectrum {
  /** The samples that no segment has yet left behind. */
  private recent = new Float64Array(64);
  private held = 0;
  private sum?: PeriodogramSum;

  constructor(private readonly segment: number) {}

  add(value: number): void {
    if (this.held === this.recent.length) this.makeRoom();
    this.recent[this.held++] = value;
  }

  density(rate: number): Density {
    const { recent, held } = this;
    const fitting = Math.max(2 ** Math.floor(Math.log2(held / LEAST_LENGTHS)), SHORTEST_SEGMENT);
    const segment = this.sum ? this.segment : Math.min(this.segment, fitting);
    if (held < segment) return { binWidth: rate / segment, powers: new Float64Array(), averages: 0 };
    const sum = structuredClone(this.sum) ?? emptySum(segment);
    const end = this.addWholeSegments(sum, segment);
    // The rest is the end of one more segment, which counts for as much as is new in it.
    if (end < held) addPeriodogram(recent.subarray(held - segment, held), sum, (held - end) / (segment / 2));
    return {
      binWidth: rate / segment,
      powers: sum.powers.map((power) => (2 * power) / (sum.segments * rate)),
      // A few loud segments outweigh the rest, and Hann windows that overlap by half are not quite independent.
      averages: Math.max(1, 0.95 * (sum.levels ** 2 / sum.squaredLevels || 1)),
    };
  }

  /** Returns where the last one ends. */
  private addWholeSegments(sum: PeriodogramSum, segment: number): number {
    let end = this.sum?.segments ? 1.5 * segment : segment;
    for (; end <= this.held; end += segment / 2) addPeriodogram(this.recent.subarray(end - segment, end), sum, 1);
    return end - segment / 2;
  }

  private makeRoom(): void {
    const { segment, recent, held } = this;
    if (held < LEAST_LENGTHS * segment) {
      this.recent = new Float64Array(Math.min(2 * held, LEAST_LENGTHS * segment));
      return this.recent.set(recent);
    }
    this.addWholeSegments((this.sum ??= emptySum(segment)), segment);
    recent.copyWithin(0, held - segment, held);
    this.held = segment;
  }
}

interface PeriodogramSum {
  powers: Float64Array;
  segments: number;
  /** A segment's level is its power in the upper seven eighths of the band. */
  levels: number;
  squaredLevels: number;
}

function emptySum(segment: number): PeriodogramSum {
  return { powers: new Float64Array(segment / 2 + 1), segments: 0, levels: 0, squaredLevels: 0 };
}

function addPeriodogram(samples: Float64Array, sum: PeriodogramSum, weight: number): void {
  const { length } = samples;
  const fft = Fft.of(length);
  const { re, im, cosines, reversed } = fft;
  let mean = 0;
  // Taking the first sample off leaves a constant exactly 0.
  for (let index = 0; index < length; index++) mean += (samples[index] - samples[0]) / length;
  for (let index = 0; index < length; index++) re[index] = (1 - cosines[index]) * (samples[index] - samples[0] - mean);
  im.fill(0);
  fft.transform();
  // The squares of 1 − cos have the mean 1.5.
  const scale = weight / (1.5 * length);
  let level = 0;
  for (let bin = 0; bin <= length / 2; bin++) {
    const power = scale * (re[reversed[bin]] ** 2 + im[reversed[bin]] ** 2);
    sum.powers[bin] += power;
    if (bin > length / 16) level += power;
  }
  sum.segments += weight;
  sum.levels += level;
  sum.squaredLevels += level ** 2;
}
