import type { Design } from "../../core/design/design.js";
import { openEngine } from "../../engines/open.js";
import { processTuned } from "../../engines/tuned.js";
import { PolezeroError } from "../../core/errors.js";
import { signalIndices } from "../../recordings/columns.js";
import type { Converter } from "../../recordings/converter.js";
import { FILE_LIMITS } from "../../recordings/limits.js";
import type { Batch, Recording } from "../../recordings/recording.js";
import { frequenciesOf } from "../../recordings/tuning.js";
import type { StageWatch } from "../../recordings/watch/stage-watch.js";
import { joinValues } from "../../core/scaling.js";
import { loadModule } from "../../engines/load.js";
import type { Counts } from "../../core/samples.js";
import { zeroPhase } from "../../analysis/zero-phase.js";
import { warn } from "../messages.js";

interface Job {
  recording: Recording;
  design: Design;
  converter: Converter;
  watch: StageWatch;
  engine: string;
}

/** Takes a piece of the input and the output that came of it. */
type Sink = (input: Batch, output: Float64Array) => Promise<void>;

/** Bounds the memory of one piece, whatever the filter's interpolation. */
const PIECE_VALUES = 2 ** 16;

export async function filterForwards(
  { recording, design, converter, watch, engine: name }: Job,
  sink: Sink,
): Promise<Counts> {
  const width = signalIndices(recording.columns).length;
  const frames = Math.ceil(PIECE_VALUES / (width * design.interpolation));
  const engine = await openEngine(name, { warn });
  try {
    await engine.start(design);
    for await (const { values, rows } of recording.batches()) {
      for (let start = 0, end = frames; start * width < values.length; start = end, end += frames) {
        const piece = { values: values.subarray(start * width, end * width), rows: rows?.slice(start, end) };
        const samples = converter.toSamples(piece.values);
        watch.add(samples);
        await sink(piece, converter.toValues(await processTuned(engine, samples, frequenciesOf(recording, piece))));
      }
    }
    return await engine.counts();
  } finally {
    await engine.close();
  }
}

/** Holds the whole recording in memory. */
export async function filterBothWays({ recording, design, converter, engine }: Job, sink: Sink): Promise<Counts> {
  const module = await loadModule({ engine: engine as "v8" | "wasm3" });
  // As text, rows take a fraction of the memory.
  const batches: { values: Float64Array; rows?: string }[] = [];
  let length = 0;
  for await (const { values, rows } of recording.batches()) {
    if ((length += values.length) > FILE_LIMITS.zeroPhaseSamples)
      throw new PolezeroError(
        `${recording.name} is too long: --zero-phase takes ${FILE_LIMITS.zeroPhaseSamples} samples`,
      );
    if (values.length) batches.push({ values, rows: rows && JSON.stringify(rows) });
  }
  const counts = { held: 0, clipped: 0 };
  const input = converter.toSamples(joinValues(batches.map(({ values }) => values)));
  const output = converter.toValues(zeroPhase(module, design.spec, input, counts));
  const growth = output.length / length;
  let start = 0;
  for (const { values, rows } of batches)
    await sink({ values, rows: rows && JSON.parse(rows) }, output.subarray(start, (start += growth * values.length)));
  return counts;
}
