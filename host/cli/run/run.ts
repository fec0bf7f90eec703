import { resolve } from "node:path";
import type { Design } from "../../core/design/design.js";
import { checkEngineName } from "../../engines/open.js";
import { PolezeroError } from "../../core/errors.js";
import { signalIndices } from "../../recordings/columns.js";
import { Converter } from "../../recordings/converter.js";
import { isStandardOutput, withOutput } from "../../files/output.js";
import { warnOfContradiction } from "../../recordings/rate.js";
import type { Recording } from "../../recordings/recording.js";
import { StageWatch } from "../../recordings/watch/stage-watch.js";
import { loadModule } from "../../engines/load.js";
import { SignalPlot } from "../../view/plot.js";
import { describeStages } from "../../core/spec/spec-line.js";
import { reportCounts } from "../counts.js";
import { designForRecording } from "../design-for.js";
import { note, warn } from "../messages.js";
import { channelNames, checkPlotName } from "../plot.js";
import { progressOf } from "../progress.js";
import { readSpec } from "../spec-argument.js";
import { withRecording } from "../with-recording.js";
import { filterBothWays, filterForwards } from "./filtering.js";
import type { RunOptions } from "./options.js";
import { chooseWriter } from "./writer.js";

export async function run(specArgument: string, inputPath: string, options: RunOptions): Promise<void> {
  checkOptions(specArgument, inputPath, options);
  const spec = await readSpec(specArgument, options);
  const module = await loadModule();
  await withRecording(inputPath, { ...options, rate: spec.sampleRate }, async (recording, source) => {
    const { design, rate } = await designForRecording(module, spec, recording, options);
    if (design.tunable.length && !options.tune && !options.zeroPhase)
      note("The filter stays at the spec's frequency; --tune COLUMN makes it follow a column");
    const width = signalIndices(recording.columns).length;
    const converter = new Converter(design.spec, recording.columns);
    const watch = new StageWatch(module, design);
    const plot = options.plot === undefined ? undefined : plotOf(recording, design);
    const filter = options.zeroPhase ? filterBothWays : filterForwards;
    const showsData = isStandardOutput(options.output) && process.stdout.isTTY;
    const progress = showsData ? undefined : progressOf(source);

    const work = (): Promise<void> =>
      withOutput(options.output, async (output) => {
        const writer = chooseWriter(output, recording, design, rate, options);
        const counts = await filter(
          { recording, design, converter, watch, engine: options.engine },
          (input, values) => {
            plot?.addInput(input.values);
            plot?.addOutput(values);
            progress?.(input.values.length / width);
            return writer.write(values, input.rows);
          },
        );
        await writer.end();
        warnOfContradiction(rate, recording.observedRate(), { note, warn });
        reportCounts(counts, design.spec.format, converter);
        watch.warnings(recording.columns).forEach(warn);
      });
    if (!plot) return work();
    // Opening both first finds a bad path before the work is done.
    await withOutput(options.plot, async (output) => {
      await work();
      await output.write(plot.toSvg());
    });
  });
}

function checkOptions(
  specArgument: string,
  inputPath: string,
  { engine, zeroPhase, tune, plot, output }: RunOptions,
): void {
  checkEngineName(engine);
  if (zeroPhase && engine !== "v8" && engine !== "wasm3")
    throw new PolezeroError(`--zero-phase needs the whole recording at once, which a board cannot do; use v8 or wasm3`);
  if (zeroPhase && tune)
    throw new PolezeroError("--zero-phase needs a filter that does not change, so it cannot take --tune");
  if (specArgument === "-" && inputPath === "-")
    throw new PolezeroError("the spec and the input cannot both be standard input");
  if (plot === undefined) return;
  if (isStandardOutput(plot) ? isStandardOutput(output) : resolve(plot) === resolve(output ?? "-"))
    throw new PolezeroError("--plot and the output name the same file");
  checkPlotName(plot);
}

function plotOf(recording: Recording, design: Design): SignalPlot {
  const { complex, sampleRate } = design.spec;
  const inputsPerChannel = design.spec.channels / design.outputChannels;
  const names = channelNames(recording).filter((_, index) => index % inputsPerChannel === 0);
  return new SignalPlot({
    title: recording.name,
    subtitle: describeStages(design.spec),
    channels: complex ? names.filter((_, index) => index % 2 === 0) : names,
    sampleRate,
    rateRatio: design.interpolation / design.decimation,
    complexInput: complex,
    complexOutput: design.complexOutput,
    inputsPerChannel,
  });
}
