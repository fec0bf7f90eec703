import { PolezeroError } from "../../core/errors.js";
import { joinValues } from "../../core/scaling.js";
import { rounded } from "../../core/words.js";
import { blobInput } from "../../recordings/blob.js";
import { type Column, signalIndices } from "../../recordings/columns.js";
import { Lookahead } from "../../recordings/lookahead.js";
import { openRecording } from "../../recordings/open-recording.js";
import { chooseRate, type ChosenRate, warnOfContradiction } from "../../recordings/rate.js";
import { holdsNumbers, type Timing } from "../../recordings/recording.js";
import type { TableOptions } from "../../recordings/table/options.js";
import { frequenciesOf } from "../../recordings/tuning.js";
import { checkRecordingSize } from "../limits.js";
import { explainUnreadable } from "../unreadable.js";

export interface Source {
  blob: Blob;
  name: string;
  options?: TableOptions;
}

/** A column of the file, with its number from 1. */
export interface TitledColumn {
  title: string;
  number: number;
}

/** What the page is told of a recording. */
export interface Opened {
  name: string;
  isWav: boolean;
  rows: number;
  /** The columns that are filtered. */
  signals: TitledColumn[];
  /** The columns that could hold frequencies, or do. */
  candidates: TitledColumn[];
  /** The numbers of those that do, one for each tunable stage. */
  tuning: number[];
  /** By the file itself, or by the grid that its rows were put on. */
  rate: ChosenRate;
  /** The rate of that grid, if the rows were resampled. */
  grid?: number;
  timing: Timing | null;
  /** The largest magnitude in any signal. */
  peak: number;
  warnings: string[];
}

export interface Loaded {
  source: Source;
  opened: Opened;
  columns: Column[];
  /** The signals, interleaved. */
  values: Float64Array;
  /** For each row, those of `opened.tuning`. */
  frequencies: Float32Array;
}

/** The bytes of a file that the user chose, which may have changed on disk since. */
export function inputOf({ blob, name }: Source): Lookahead {
  const input = blobInput(blob, name);
  async function* read(): AsyncGenerator<Uint8Array> {
    try {
      yield* input.read();
    } catch (error) {
      throw explainUnreadable(error, name);
    }
  }
  return new Lookahead({ ...input, read });
}

export async function loadRecording(
  source: Source,
  line: string,
  onProgress: (share: number) => Promise<void>,
): Promise<Loaded> {
  const { blob, name, options = {} } = source;
  checkRecordingSize(name, line, { bytes: blob.size });
  const warnings: string[] = [];
  const reporter = { note() {}, warn: (message: string) => void warnings.push(message) };
  const input = inputOf(source);
  const recording = await openRecording(input, options, reporter);
  const grid = options.resample && options.rate ? { hertz: options.rate, source: "--resample" } : undefined;
  let rate = await chooseRate(recording, grid);
  const parts: Float64Array[] = [];
  const frequencies: number[] = [];
  let [samples, peak] = [0, 0];
  for await (const batch of recording.batches()) {
    const { values } = batch;
    for (const hertz of frequenciesOf(recording, batch) ?? []) frequencies.push(hertz);
    checkRecordingSize(name, line, { samples: (samples += values.length) });
    parts.push(values);
    for (const value of values) if (Number.isFinite(value)) peak = Math.max(peak, Math.abs(value));
    await onProgress(input.bytesRead / blob.size);
  }
  if (samples === 0) throw new PolezeroError(`${name} holds no samples`);
  warnOfContradiction(rate, recording.observedRate(), reporter);
  const { columns } = recording;
  const titled = (index: number): TitledColumn => ({
    title: columns[index].name || `${recording.wav ? "Channel" : "Column"} ${index + 1}`,
    number: index + 1,
  });
  const signals = signalIndices(columns).map(titled);
  const couldTune = (index: number): boolean => {
    const { role } = columns[index];
    // One signal must be left to filter.
    if (role === "signal") return signals.length > 1;
    return recording.tuning.includes(index) || (role === "other" && holdsNumbers(recording, index));
  };
  const candidates = [...columns.keys()].filter(couldTune).map(titled);
  // Six digits of a measured rate are all that mean anything, unless a grid was laid at it.
  const isRough = rate.hertz !== undefined && !Number.isInteger(rate.hertz) && !options.resample;
  if (isRough) rate = { ...rate, hertz: rounded(rate.hertz!) } as ChosenRate;
  const timing = recording.timing() ?? null;
  const opened = {
    name,
    isWav: !!recording.wav,
    rows: samples / signals.length,
    signals,
    candidates,
    tuning: recording.tuning.map((index) => index + 1),
    rate,
    grid: options.resample ? rate.hertz : undefined,
    timing,
    peak,
    warnings,
  };
  return { source, opened, columns, values: joinValues(parts), frequencies: Float32Array.from(frequencies) };
}
