import type { Format, Samples } from "../samples.js";
import { type Column, labelOf, signalIndices } from "./columns.js";
import { fromSamples, isFixedPoint, toSamples } from "./scaling.js";
import { counted, rounded } from "./words.js";

/** Turns a file's values into a format's samples and back, and notices what does not fit. */
export class Converter {
  /** Missing values that fixed point, which has no NaN, could not leave to the filter to hold. */
  held = 0;
  private beyond = 0;
  private readonly peaks: Float64Array;
  private readonly lastFinite: Float64Array;

  constructor(
    private readonly spec: { format: Format; fullScale?: number },
    private readonly columns: Column[],
  ) {
    const width = signalIndices(columns).length;
    this.lastFinite = new Float64Array(width);
    this.peaks = new Float64Array(width);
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
      return (this.lastFinite[lane] = value);
    });
    return toSamples(finite, format, fullScale);
  }

  toValues(samples: Samples): Float64Array {
    return fromSamples(samples, this.spec.format, this.spec.fullScale);
  }

  warnings(): string[] {
    const { format, fullScale = 1 } = this.spec;
    // A power of two keeps whole numbers exact; the quarter is room for overshoot.
    const suggestion = (peak: number): string =>
      `fullScale ${2 ** Math.ceil(Math.log2(1.25 * peak))} (in the spec, or as --full-scale)`;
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
    if (faint.length === 0) return [];
    const peak = this.peaks[faint[0]];
    const others = faint.length > 1 ? `, as with ${counted(faint.length - 1, "other column")}` : "";
    return [
      `${labelOf(this.columns, signalIndices(this.columns)[faint[0]])} ${faintness(peak)}${others}; ` +
        `use f32, or filter it apart with --columns and ${suggestion(peak)}`,
    ];
  }
}
