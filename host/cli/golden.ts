import type { Design } from "../design/design.js";
import { openEngine } from "../engines/open.js";
import { frameWidths } from "../golden/frames.js";
import { checkGoldenSize, ownInput, recordGolden } from "../golden/record.js";
import { Converter } from "../io/converter.js";
import { writeOutput } from "../io/output.js";
import { warnOfContradiction } from "../io/rate.js";
import type { Recording } from "../io/recording.js";
import { joinValues } from "../io/scaling.js";
import type { TableOptions } from "../io/table/options.js";
import { counted } from "../io/words.js";
import { loadModule } from "../load.js";
import type { Samples } from "../samples.js";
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
  const spec = await readSpec(specArgument, options);
  const module = await loadModule();
  if (inputPath === undefined) {
    const design = designAndWarn(module, spec);
    return save(options.output, design, ownInput(design, options.frames));
  }
  await withRecording(inputPath, options, async (recording) => {
    const { design, rate } = await designForRecording(module, spec, recording, options);
    const values = await readFrames(recording, design, options.frames);
    warnOfContradiction(rate, recording.observedRate(), { note, warn });
    const converter = new Converter(design.spec, recording.columns);
    await save(options.output, design, converter.toSamples(values), converter);
  });
}

async function readFrames(recording: Recording, design: Design, mostFrames = Infinity): Promise<Float64Array> {
  const most = mostFrames * frameWidths(design).input;
  const parts: Float64Array[] = [];
  let length = 0;
  for await (const { values } of recording.batches()) {
    parts.push(values.subarray(0, most - length));
    checkGoldenSize(design, (length += parts.at(-1)!.length));
    if (length === most) break;
  }
  return joinValues(parts);
}

async function save(path: string, design: Design, input: Samples, converter?: Converter): Promise<void> {
  const { text, output, counts } = await recordGolden(await openEngine("v8"), design, input);
  reportCounts(counts, design.spec.format, converter);
  if (output.every((sample) => sample === 0)) warn("every output sample is 0, so this file checks little");
  await writeOutput(path, text);
  note(`Recorded ${counted(input.length / frameWidths(design).input, "frame")} in ${design.spec.format}`);
}
