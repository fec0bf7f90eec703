import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { doTask } from "../../core/long-work.js";
import type { Module } from "../../core/module.js";
import type { Format } from "../../core/samples.js";
import { isFixedPoint } from "../../core/scaling.js";
import { type Candidate, compare, type Tally } from "./comparison.js";
import type { Dynamics } from "./dynamics.js";
import type { Growth } from "./growth.js";
import { INTEGRATOR_RANGE } from "./integrator-range.js";
import { planTrial, type Setting, type TrialPlan } from "./trial-plan.js";
import { HALF_SCALE, halfScaleSignalAt, probesAt } from "./trial-signals.js";

/** How far a filter in some format strays from its f64 self. Full scale is 1. */
export interface FormatError {
  /** The power of the f64 output over that of the difference, at half scale. Infinite where there is no difference. */
  signalToErrorDb: number;
  /** The largest difference that was measured, on inputs up to full scale. It is not a bound. */
  worstError: number;
  /** How far the f64 output stays below full scale for an input that peaks at half scale. Negative if it does not. */
  headroomDb: number;
  /** The length of the half-scale signal; 0 if nothing could be measured. */
  frames: number;
  /** False if the filter is so slow or so large that the longest test signal ends before it has settled. */
  settled: boolean;
  /** Why the error can grow beyond what was measured, if it can. */
  growth: Growth;
}

export interface Measurement extends Omit<FormatError, "growth"> {
  /** Whether the output was all zeros, and that of f64 was not. */
  silent: boolean;
}

/** Eight steps of q15. */
export const LOWEST_LEVEL = 2 ** -12;
/** In the nanoseconds of `KernelDescriptor.work`: a tenth of a second. */
const LONG_WORK = 1e8;

/** Runs filters beside a one-channel f64 design, across its ranges if it is tunable. */
export class Trial {
  readonly dynamics: Dynamics;
  private readonly plan: TrialPlan;
  /** The signals are made when they are first needed, and kept for the other formats. */
  private readonly signals = new Map<Setting, Float64Array[]>();
  private readonly probes = new Map<Setting, Float64Array[]>();

  constructor(
    private readonly module: Module,
    readonly ideal: Design,
    slowness?: number,
  ) {
    this.plan = planTrial(module, ideal, slowness);
    this.dynamics = this.plan.settings[0].dynamics;
  }

  /** Whether the filter is so slow or so large that a user waits for its figures. */
  get isLong(): boolean {
    return this.plan.work > LONG_WORK;
  }

  /** The worst of each figure over the settings, for an input that peaks at `level`. */
  run(format: Format, start: () => Candidate, level = HALF_SCALE): Measurement {
    const runs = this.atEachSetting(format, (setting) => this.runAt(setting, format, start, level));
    const all = (figure: keyof Measurement): number[] => runs.map((run) => Number(run[figure]));
    return {
      signalToErrorDb: Math.min(...all("signalToErrorDb")),
      worstError: Math.max(...all("worstError")),
      headroomDb: Math.min(...all("headroomDb")),
      frames: Math.max(...all("frames")),
      settled: runs.every(({ settled }) => settled),
      silent: runs[0].silent,
    };
  }

  /** The largest difference on the probes. */
  worstAtFullScale(format: Format, start: () => Candidate): number {
    // A fixed-point integrator is right to saturate far beyond full scale, so the run ends before it gets there.
    const endAbove = isFixedPoint(format) && this.dynamics.stability === "marginal" ? INTEGRATOR_RANGE / 2 : Infinity;
    const errors = this.atEachSetting(format, (setting) => {
      const run = { ideal: this.ideal, format, start, frequencies: setting.frequencies, factor: 1, endAbove };
      if (!this.probes.has(setting)) this.probes.set(setting, probesAt(this.module, this.ideal, setting));
      return this.probes.get(setting)!.map((probe) => compare(this.module, { ...run, signal: [probe] }).worstError);
    });
    return Math.max(0, ...errors.flat());
  }

  private atEachSetting<T>(format: Format, work: (setting: Setting) => T): T[] {
    return doTask(`Measuring the error in ${format}`, this.isLong, () => this.plan.settings.map(work));
  }

  /** In fixed point the level is lowered until the f64 output fits: clipping is no rounding error. */
  private runAt(setting: Setting, format: Format, start: () => Candidate, level: number): Measurement {
    const { ideal } = this;
    const { frequencies, settled } = setting;
    const width = frameWidths(ideal).input;
    if (!this.signals.has(setting)) this.signals.set(setting, halfScaleSignalAt(setting, width));
    const parts = this.signals.get(setting)!;
    const compareAt = (peak: number): Tally =>
      compare(this.module, { ideal, format, start, frequencies, signal: parts, factor: peak / HALF_SCALE });
    const first = compareAt(level);
    let [last, lower] = [first, level];
    const lowerIfAbove = (limit: number, margin: number): void => {
      if (!isFixedPoint(format) || last.peak <= limit || lower === LOWEST_LEVEL) return;
      lower = Math.max(lower / margin / 2 ** Math.ceil(Math.log2(last.peak / 0.99)), LOWEST_LEVEL);
      last = compareAt(lower);
    };
    lowerIfAbove(0.99, 1);
    // An offset does not shrink with the input, so the output may still clip. The last try goes 16 times lower again.
    lowerIfAbove(1, 16);
    const { signal, error, worstError, heard } = last;
    return {
      signalToErrorDb: error === 0 ? Infinity : 10 * Math.log10(signal / error),
      worstError,
      headroomDb: -20 * Math.log10((first.peak * HALF_SCALE) / level),
      frames: parts.reduce((sum, part) => sum + part.length, 0) / width,
      settled,
      silent: settled && signal > 0 && !heard,
    };
  }
}

/** The largest input, as a share of full scale, whose output does not clip. */
export function fittingLevel({ headroomDb }: FormatError): number {
  return HALF_SCALE * 10 ** (headroomDb / 20);
}
