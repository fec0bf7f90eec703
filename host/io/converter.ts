import type { Format, Samples } from "../samples.js";
import { fromSamples, isFixedPoint, toSamples } from "./scaling.js";
import { counted, rounded } from "./words.js";

/** Turns a file's values into a format's samples and back, and notices what does not fit. */
export class Converter {
  /** Missing values that fixed point, which has no NaN, could not leave to the filter to hold. */
  held = 0;
  private beyond = 0;
  private peak = 0;
  private readonly lastFinite: Float64Array;

  constructor(
    private readonly spec: { format: Format; fullScale?: number },
    width: number,
  ) {
    this.lastFinite = new Float64Array(width);
  }

  /** Takes whole frames of `width` values. */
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
      this.peak = Math.max(this.peak, Math.abs(value));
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
    const suggestion = `fullScale ${2 ** Math.ceil(Math.log2(1.25 * this.peak))} (in the spec, or as --full-scale)`;
    const peak = rounded(this.peak);
    if (this.beyond)
      return [
        `${counted(this.beyond, "input sample")} beyond fullScale ${fullScale} saturated in ${format}; ` +
          `the input reaches ${peak}, so try ${suggestion}`,
      ];
    if (this.peak > 0 && this.peak < fullScale / (format === "q15" ? 2 ** 9 : 2 ** 25))
      return [`the input only reaches ${peak}, which uses under 7 bits of ${format}; try ${suggestion}`];
    return [];
  }
}
