import type { Module } from "../../core/module.js";
import { ColumnMeter, type Measurements } from "./column.js";
import { Excerpt, excerptLengthFor } from "./excerpt.js";
import { segmentFor } from "./spectrum.js";
import { suggest, type Context, type Suggestion } from "./suggest.js";
import type { Pause } from "./trial.js";

export type ColumnReport = Measurements & Suggestion;

/** Describes the channels of a signal of any length, piece by piece, in memory that does not grow. */
export class Inspector {
  rows = 0;
  private readonly meters: ColumnMeter[];

  /** Without a rate, frequencies are in cycles a sample, and no stage that names one is suggested. */
  constructor(
    channels: number,
    private readonly context: Omit<Context, "rows"> = {},
  ) {
    const segment = segmentFor(context.sampleRate, channels);
    this.meters = Array.from(
      { length: channels },
      () => new ColumnMeter(segment, new Excerpt(excerptLengthFor(channels))),
    );
  }

  /** Takes whole interleaved frames. */
  add(values: ArrayLike<number>): void {
    const { meters } = this;
    meters.forEach((meter, channel) => {
      for (let index = channel; index < values.length; index += meters.length) meter.add(values[index]);
    });
    this.rows += values.length / meters.length;
  }

  /** Call it once, after the last frame. The advice is tried in `module`. */
  async end(module: Module, pause?: Pause): Promise<ColumnReport[]> {
    const reports: ColumnReport[] = [];
    for (const meter of this.meters) {
      const measurements = meter.end(this.context.sampleRate);
      const context = { ...this.context, rows: this.rows };
      reports.push({ ...measurements, ...(await suggest(measurements, meter.excerpt, context, module, pause)) });
    }
    return reports;
  }
}
