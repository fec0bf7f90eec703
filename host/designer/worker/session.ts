import { type ColumnReport, Inspector } from "../../analysis/inspect/inspector.js";
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { PolezeroError } from "../../core/errors.js";
import type { Module } from "../../core/module.js";
import { joinValues } from "../../core/scaling.js";
import type { Spec } from "../../core/spec/schema.js";
import { counted } from "../../core/words.js";
import { engineIn } from "../../engines/in-module.js";
import { processTuned } from "../../engines/tuned.js";
import { BlobOutput } from "../../recordings/blob.js";
import { Converter } from "../../recordings/converter.js";
import { countWarnings } from "../../recordings/count-warnings.js";
import { openRecording } from "../../recordings/open-recording.js";
import { openWriter } from "../../recordings/open-writer.js";
import { chooseRate } from "../../recordings/rate.js";
import type { Batch, Recording, Reporter } from "../../recordings/recording.js";
import { frequenciesOf } from "../../recordings/tuning.js";
import { StageWatch } from "../../recordings/watch/stage-watch.js";
import type { Range } from "../../view/charts/data.js";
import { chainOf, lineOf, signalsPerOutput } from "../chain/chain.js";
import { checkRecordingSize } from "../limits.js";
import { inputOf, type Loaded, loadRecording, type Opened, type Source } from "./load-recording.js";
import { type Curve, lengthOf, samplesOf, type Signal, spectrumOf, type Trace, traceOf } from "./signal.js";

const PIECE_VALUES = 2 ** 16;
const WORK_MILLISECONDS = 20;

/** Which signal of the recording is shown, and at what rate it is taken to be. */
export interface View {
  channel: number;
  rate?: number;
}

/** Before the filter, or after it. */
export type Side = "input" | "output";

export interface Filtered {
  spectrum: Curve;
  warnings: string[];
  /** Whether the first warning is that the signal does not suit the full scale. */
  misfit: boolean;
}

export interface Sound {
  samples: Float32Array<ArrayBuffer>;
  rate: number;
}

type TunedBatch = Batch & { frequencies?: Float32Array };

/** A second reading comes in batches, and each needs the frequencies of its own rows. */
async function* withFrequencies(recording: Recording): AsyncIterable<TunedBatch> {
  for await (const batch of recording.batches()) yield { ...batch, frequencies: frequenciesOf(recording, batch) };
}

/** A recording in a worker's memory, and what the latest filter made of it. */
export class Session {
  private loaded?: Loaded;
  private filtered?: Signal & { view: View };
  /** Raised to stop a filter that is under way. */
  private generation = 0;
  private lastPause = 0;

  constructor(
    private readonly module: Module,
    private readonly onProgress: (share: number) => void,
  ) {}

  get recording(): Loaded {
    if (!this.loaded) throw new PolezeroError("no recording is open");
    return this.loaded;
  }

  /** The recording that is open stays so if this one is refused. `line` is the spec for a command that a refusal offers. */
  async open(source: Source, line: string): Promise<Opened> {
    const loaded = await loadRecording(source, line, async (share) => {
      if (await this.pause()) this.onProgress(share);
    });
    this.close();
    this.loaded = loaded;
    return loaded.opened;
  }

  close(): void {
    this.cancel();
    this.loaded = this.filtered = undefined;
  }

  cancel(): void {
    this.generation++;
  }

  async inspect(view: View): Promise<{ report: ColumnReport; spectrum: Curve }> {
    const input = this.input(view);
    const inspector = new Inspector(1, { sampleRate: view.rate });
    for (let start = 0; start < lengthOf(input); start += PIECE_VALUES) {
      inspector.add(samplesOf(input, start, start + PIECE_VALUES));
      await this.pause();
    }
    return {
      report: (await inspector.end(this.module, () => this.pause()))[0],
      spectrum: await spectrumOf(input, async () => void (await this.pause())),
    };
  }

  /** Runs the filter on all signals, as `run` does, and keeps the output of the one in view. */
  async filter(spec: Spec, view: View): Promise<Filtered> {
    const { generation } = this;
    const pause = async (): Promise<void> => {
      await this.pause();
      if (generation !== this.generation) throw new PolezeroError("the filter was stopped");
    };
    const design = this.designFor(spec);
    const widths = frameWidths(design);
    const growth = design.interpolation / design.decimation;
    const { values, opened } = this.recording;
    checkRecordingSize(opened.name, lineOf(chainOf(spec)), { samples: opened.rows * growth });
    const lane = { first: Math.floor((view.channel * widths.output) / widths.input), stride: widths.output };
    const parts: Float64Array[] = [];
    const frequencies = this.frequenciesFor(design);
    const { converter, warnings } = await this.run(design, [{ values, frequencies }], async (output) => {
      parts.push(samplesOf({ values: output, ...lane }));
      await pause();
    });
    const output = { values: joinValues(parts), first: 0, stride: 1, rate: (view.rate ?? 1) * growth, view };
    const spectrum = await spectrumOf(output, pause);
    this.filtered = output;
    return { spectrum, warnings, misfit: converter.warnings().length > 0 };
  }

  trace(view: View, side: Side, range: Range | undefined, stretches: number): Trace {
    return traceOf(this[side](view), range, stretches);
  }

  sound(view: View, side: Side): Sound {
    const signal = this[side](view);
    // An unstable filter must not reach the ears at more than full scale.
    const samples = new Float32Array(samplesOf(signal)).map((sample) => Math.max(-1, Math.min(sample || 0, 1)));
    return { samples, rate: signal.rate };
  }

  /** Reads the file again, since the columns that pass through were not kept. */
  async write(spec: Spec, as: "csv" | "wav"): Promise<{ content: Blob; warnings: string[] }> {
    const { source } = this.recording;
    const design = this.designFor(spec);
    const hertz = design.spec.sampleRate;
    const told: string[] = [];
    const silent: Reporter = { note() {}, warn() {} };
    const recording = await openRecording(inputOf(source), { ...source.options, rate: hertz }, silent);
    const rate = await chooseRate(recording, hertz === undefined ? undefined : { hertz, source: "the spec" });
    const output = new BlobOutput();
    const writer = openWriter(output, recording, design, { as, rate }, { ...silent, warn: (text) => told.push(text) });
    const batches = this.frequenciesFor(design) ? withFrequencies(recording) : recording.batches();
    const { warnings } = await this.run(design, batches, async (values, rows) => {
      await writer.write(values, rows);
      await this.pause();
    });
    await writer.end();
    return { content: output.toBlob(), warnings: [...told, ...warnings] };
  }

  /** With a channel for each of the recording's signals. */
  designFor(spec: Spec): Design {
    const { name, signals } = this.recording.opened;
    if (spec.complex && signals.length % 2)
      throw new PolezeroError(
        `complex samples take two columns each, and ${name} has ${counted(signals.length, "signal")}`,
      );
    const group = signalsPerOutput(chainOf(spec));
    if (signals.length % group)
      throw new PolezeroError(
        `the filter takes signals in groups of ${group}, each signal before its reference, and ${name} has ` +
          `${counted(signals.length, "signal")}. Open a recording that has both, or choose them with --columns under Reading`,
      );
    return designFilter(this.module, { ...spec, channels: signals.length / (spec.complex ? 2 : 1) });
  }

  /** Those of the recording, as `processTuned` takes them. A filter with no tunable stage takes none. */
  frequenciesFor({ tunable }: Design): Float32Array | undefined {
    const { frequencies, opened } = this.recording;
    if (!tunable.length || !opened.tuning.length) return undefined;
    if (opened.tuning.length !== tunable.length) throw new PolezeroError("choose a column for each tunable stage");
    return frequencies;
  }

  private async run(
    design: Design,
    batches: Iterable<TunedBatch> | AsyncIterable<TunedBatch>,
    sink: (output: Float64Array, rows?: string[][]) => Promise<void>,
  ): Promise<{ converter: Converter; warnings: string[] }> {
    const { columns } = this.recording;
    const converter = new Converter(design.spec, columns);
    const width = frameWidths(design).input;
    const frames = Math.ceil(PIECE_VALUES / (4 * width * design.interpolation));
    const stages = design.tunable.length;
    const engine = engineIn(this.module, "the designer");
    await engine.start(design);
    const watch = new StageWatch(this.module, design);
    try {
      for await (const { values, rows, frequencies } of batches)
        for (let start = 0; start * width < values.length; start += frames) {
          const samples = converter.toSamples(values.subarray(start * width, (start + frames) * width));
          watch.add(samples);
          const tuning = frequencies?.subarray(start * stages, (start + frames) * stages);
          const output = await processTuned(engine, samples, tuning);
          await sink(converter.toValues(output), rows?.slice(start, start + frames));
        }
      const counts = countWarnings(await engine.counts(), design.spec.format, converter);
      return { converter, warnings: [...counts, ...watch.warnings(columns)] };
    } finally {
      watch.dispose();
      await engine.close();
    }
  }

  private input({ channel, rate = 1 }: View): Signal {
    return { values: this.recording.values, first: channel, stride: this.recording.opened.signals.length, rate };
  }

  private output({ channel, rate }: View): Signal {
    const { filtered } = this;
    if (filtered?.view.channel === channel && filtered.view.rate === rate) return filtered;
    throw new PolezeroError("this signal has not been filtered yet");
  }

  /** Now and then lets other requests in, and then gives true. */
  private async pause(): Promise<boolean> {
    if (performance.now() - this.lastPause < WORK_MILLISECONDS) return false;
    await new Promise((resume) => setTimeout(resume));
    this.lastPause = performance.now();
    return true;
  }
}
