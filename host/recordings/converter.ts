import { type Format, FULL_SCALE, type Samples } from "../core/samples.js";
import { type Column, labelOf, signalIndices } from "./columns.js";
import { fromSamples, isFixedPoint, toSamples } from "../core/scaling.js";
import { counted, rounded } from "../core/words.js";

/** In steps of the format. A smaller swing keeps under 4 bits. */
const LEAST_SWING = 16;
/** Nearer to a step than this, a value was a whole count until it was printed. */
const OFF_STEP = 1e-3;

/** A power of two keeps whole numbers exact; the quarter is room for overshoot. */
export function fullScaleFor(peak: number): number {
  return 2 ** Math.ceil(Math.log2(1.25 * peak));
}

/** Turns a file's values into a format's samples and back, and notices what does not fit. */
export class Converter {
  /** Missing values that fixed point, which has no NaN, could not leave to the filter to hold. */
  held = 0;
  private beyond = 0;
  private readonly peaks: Float64Array;
  private readonly lastFinite: Float64Array;
  /** Of each column, in steps of the format: its range, and whether it has a value between two steps. */
  private readonly ranges: { lowest: number; highest: number; offStep: boolean }[];

  constructor(
    private readonly spec: { format: Format; fullScale?: number },
    private readonly columns: Column[],
  ) {
    const width = signalIndices(columns).length;
    this.lastFinite = new Float64Array(width);
    this.peaks = new Float64Array(width);
    this.ranges = Array.from({ length: width }, () => ({ lowest: Infinity, highest: -Infinity, offStep: false }));
  }

  /** Takes whole frames of the signal columns. */
  toSamples(values: Float64Array): Samples {
    const { format, fullScale = 1 } = this.spec;
    if (!isFixedPoint(format)) return toSamples(values, format);
    const finite = values.map((value, index) => {
      const lane = index % this.lastFinite.length;
      if (!Number.isFinite(value)) {
        this.held++;
        return this.lastFinite[lane];
      }
      if (Math.abs(value) > fullScale) this.beyond++;
      this.peaks[lane] = Math.max(this.peaks[lane], Math.abs(value));
      const [range, steps] = [this.ranges[lane], (value / fullScale) * FULL_SCALE[format]];
      range.lowest = Math.min(range.lowest, steps);
      range.highest = Math.max(range.highest, steps);
      range.offStep ||= Math.abs(steps - Math.round(steps)) > OFF_STEP;
      return (this.lastFinite[lane] = value);
    });
    return toSamples(finite, format, fullScale);
  }

  toValues(samples: Samples): Float64Array {
    return fromSamples(samples, this.spec.format, this.spec.fullScale);
  }

  warnings(): string[] {
    const { format, fullScale = 1 } = this.spec;
    const suggestion = (peak: number): string => `fullScale ${fullScaleFor(peak)} (in the spec, or as --full-scale)`;
    const highest = this.peaks.reduce((most, peak) => Math.max(most, peak), 0);
    if (this.beyond)
      return [
        `${counted(this.beyond, "input sample")} beyond fullScale ${fullScale} saturated in ${format}; ` +
          `the input reaches ${rounded(highest)}, so try ${suggestion(highest)}`,
      ];
    const isFaint = (peak: number): boolean => peak > 0 && peak < fullScale / (format === "q15" ? 2 ** 9 : 2 ** 25);
    const faintness = (peak: number): string => `only reaches ${rounded(peak)}, which uses under 7 bits of ${format}`;
    if (isFaint(highest)) return [`the input ${faintness(highest)}; try ${suggestion(highest)}`];
    const faint = [...this.peaks.keys()].filter((lane) => isFaint(this.peaks[lane]));
    if (faint.length === 0) return this.swingWarnings();
    const peak = this.peaks[faint[0]];
    const others = faint.length > 1 ? `, as with ${counted(faint.length - 1, "other column")}` : "";
    return [
      `${labelOf(this.columns, signalIndices(this.columns)[faint[0]])} ${faintness(peak)}${others}; ` +
        `use f32, or filter it apart with --columns and ${suggestion(peak)}`,
    ];
  }

  /** Of a small signal on a large offset, which no `fullScale` can help. */
  private swingWarnings(): string[] {
    const { format, fullScale = 1 } = this.spec;
    const swings = this.ranges.map(({ lowest, highest, offStep }) => (offStep ? highest - lowest : 0));
    const isLost = (swing: number): boolean => swing > 0 && swing < LEAST_SWING;
    const lane = swings.findIndex(isLost);
    if (lane < 0) return [];
    const [swing, step, others] = [swings[lane], fullScale / FULL_SCALE[format], swings.filter(isLost).length - 1];
    return [
      `the swing of ${labelOf(this.columns, signalIndices(this.columns)[lane])} is ${rounded(swing * step)}, ` +
        `${swing < 1 ? "under one" : `only ${rounded(swing, 2)}`} LSB of ${format} (${rounded(step)} at this full scale)` +
        `${others ? `, as with ${counted(others, "other column")}` : ""}; ` +
        `use ${format === "q15" ? "q31" : "f64"}, or take the offset off first`,
    ];
  }
}
