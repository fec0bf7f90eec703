import type { Excerpt } from "./excerpt.js";
import { Baseline, Extreme, type Drift } from "./levels.js";
import { findNoise, type Noise } from "./noise.js";
import { findPeaks, type Peak } from "./peaks.js";
import { Spectrum } from "./spectrum.js";
import { SpikeFinder, type Spikes } from "./spikes.js";

/** What was measured of one column. All from `mean` on is of the signal without its spikes. */
export interface Measurements {
  /** Empty, NaN and infinite values. */
  missing: number;
  /** Null, like the maximum and the mean, if every value is missing. */
  minimum: number | null;
  maximum: number | null;
  /** Samples that pile up at the minimum and at the maximum. */
  clipped: { low: number; high: number };
  spikes: Spikes;
  mean: number | null;
  standardDeviation: number;
  drift: Drift | null;
  noise: Noise | null;
  peaks: Peak[];
}

/** Measures one column, sample by sample. */
export class ColumnMeter {
  private readonly lowest = new Extreme(-1);
  private readonly highest = new Extreme(1);
  private readonly baseline = new Baseline();
  private readonly spectrum: Spectrum;
  private readonly spikes = new SpikeFinder((value) => {
    this.baseline.add(value);
    this.spectrum.add(value);
  });
  private missing = 0;
  private last = NaN;

  /** `excerpt` gets the samples as a filter would. */
  constructor(
    segment: number,
    readonly excerpt: Excerpt,
  ) {
    this.spectrum = new Spectrum(segment);
  }

  add(value: number): void {
    if (Number.isFinite(value)) {
      this.lowest.add(value);
      this.highest.add(value);
      this.last = value;
    } else this.missing++;
    // As in the filter, the last finite sample stands in for a missing one.
    if (Number.isNaN(this.last)) return;
    this.spikes.add(this.last);
    this.excerpt.add(this.last);
  }

  end(sampleRate: number | undefined): Measurements {
    const { lowest, highest, baseline } = this;
    const spikes = this.spikes.end();
    const density = this.spectrum.density(sampleRate ?? 1);
    const peaks = findPeaks(density, sampleRate !== undefined);
    const known = (value: number): number | null => (Number.isNaN(this.last) ? null : value);
    const range = highest.value - lowest.value;
    return {
      missing: this.missing,
      minimum: known(lowest.value),
      maximum: known(highest.value),
      clipped: { low: lowest.clipped(range), high: highest.clipped(range) },
      spikes,
      mean: known(baseline.mean),
      standardDeviation: Math.sqrt(baseline.variance),
      drift: baseline.drift(),
      noise: findNoise(density, peaks),
      peaks,
    };
  }
}
