import type { Design } from "../core/design/design.js";
import { frameWidths } from "../core/design/frames.js";
import { PolezeroError } from "../core/errors.js";
import { openEngine } from "../engines/open.js";
import { checkGoldenSize, ownInput, recordGolden } from "../golden/record.js";
import { Converter } from "../recordings/converter.js";
import { writeOutput } from "../files/output.js";
import { warnOfContradiction } from "../recordings/rate.js";
import type { Recording } from "../recordings/recording.js";
import { frequenciesOf } from "../recordings/tuning.js";
import { joinValues } from "../core/scaling.js";
import type { TableOptions } from "../recordings/table/options.js";
import { counted } from "../core/words.js";
import { loadModule } from "../engines/load.js";
import type { Samples } from "../core/samples.js";
import { reportCounts } from "./counts.js";
import { designAndWarn, designForRecording } from "./design-for.js";
import { note, warn } from "./messages.js";
import { readSpec, type SpecOptions } from "./spec-argument.js";
import { withRecording } from "./with-recording.js";

export interface GoldenOptions extends SpecOptions, TableOptions {
  output: string;
  frames?: number;
}

export async function golden(
  specArgument: string,
  inputPath: string | undefined,
  options: GoldenOptions,
): Promise<void> {
  if (options.tune && inputPath === undefined)
    throw new PolezeroError(
      "--tune names a column of INPUT, and none is given; without it, the whole range is recorded",
    );
  const spec = await readSpec(specArgument, options);
  const module = await loadModule();
  if (inputPath === undefined) {
    const design = designAndWarn(module, spec);
    return save(options.output, design, ownInput(design, options.frames));
  }
  await withRecording(inputPath, { ...options, rate: spec.sampleRate }, async (recording) => {
    const { design, rate } = await designForRecording(module, spec, recording, options);
    const { values, tuning } = await readFrames(recording, design, options.frames);
    warnOfContradiction(rate, recording.observedRate(), { note, warn });
    const converter = new Converter(design.spec, recording.columns);
    await save(options.output, design, converter.toSamples(values), converter, tuning);
  });
}

async function readFrames(
  recording: Recording,
  design: Design,
  mostFrames = Infinity,
): Promise<{ values: Float64Array; tuning?: Float32Array }> {
  const most = mostFrames * frameWidths(design).input;
  const parts: Float64Array[] = [];
  const frequencies: number[] = [];
  let length = 0;
  for await (const batch of recording.batches()) {
    parts.push(batch.values.subarray(0, most - length));
    for (const hz of frequenciesOf(recording, batch) ?? []) frequencies.push(hz);
    checkGoldenSize(design, (length += parts.at(-1)!.length));
    if (length === most) break;
  }
  const stages = recording.tuning.length;
  const tuning = stages ? Float32Array.from(frequencies.slice(0, mostFrames * stages)) : undefined;
  return { values: joinValues(parts), tuning };
}

async function save(
  path: string,
  design: Design,
  input: Samples,
  converter?: Converter,
  tuning?: Float32Array,
): Promise<void> {
  const { text, output, counts } = await recordGolden(await openEngine("v8"), design, input, tuning);
  if (design.tunable.length && !tuning)
    note("With no --tune, the frequencies sweep their whole range, and then jump about");
  // Those are limited on purpose.
  reportCounts(tuning ? counts : { ...counts, limited: 0 }, design.spec.format, converter);
  if (output.every((sample) => sample === 0)) warn("every output sample is 0, so this file checks little");
  await writeOutput(path, text);
  note(`Recorded ${counted(input.length / frameWidths(design).input, "frame")} in ${design.spec.format}`);
}
