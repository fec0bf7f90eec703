import { PolezeroError } from "../core/errors.js";
import { loadModule } from "../engines/load.js";
import { isStandardOutput, withOutput, writeOutput } from "../files/output.js";
import { signalIndices } from "../recordings/columns.js";
import { inspectRecording, type Inspection } from "../recordings/inspect.js";
import { chooseRate, warnOfContradiction } from "../recordings/rate.js";
import type { TableOptions } from "../recordings/table/options.js";
import { inspectionText, type InspectedColumn } from "../view/inspection.js";
import { SignalPlot } from "../view/plot.js";
import { clearProgress, note, warn } from "./messages.js";
import { channelNames, checkPlotName } from "./plot.js";
import { progressOf } from "./progress.js";
import { withRecording } from "./with-recording.js";

export interface InspectOptions extends TableOptions {
  json?: boolean;
  plot?: string;
}

export async function inspect(path: string, options: InspectOptions): Promise<void> {
  const { json, plot: plotPath, rate: hertz, ...reading } = options;
  const plotIsData = plotPath !== undefined && isStandardOutput(plotPath);
  if (json && plotIsData) throw new PolezeroError("--json and --plot cannot both go to standard output");
  checkPlotName(plotPath);
  await withRecording(path, options, async (recording, source) => {
    const rate = await chooseRate(recording, hertz === undefined ? undefined : { hertz, source: "--rate" });
    warnOfContradiction(rate, recording.statedRate, { note, warn });
    const width = signalIndices(recording.columns).length;
    const progress = progressOf(source);
    const work = async (plot?: SignalPlot): Promise<void> => {
      const inspection = await inspectRecording(await loadModule(), recording, rate, (values) => {
        plot?.addInput(values);
        progress(values.length / width);
      });
      warnOfContradiction(rate, recording.observedRate(), { note, warn });
      clearProgress();
      if (plotIsData) return;
      const commandFor = (column: InspectedColumn): string => runCommand(inspection, column, path, reading);
      await writeOutput(
        undefined,
        json ? `${JSON.stringify(inspection, null, 2)}\n` : inspectionText(inspection, commandFor),
      );
    };
    if (plotPath === undefined) return work();
    const plot = new SignalPlot({
      title: recording.name,
      channels: channelNames(recording),
      sampleRate: rate.hertz,
      unfiltered: true,
    });
    await withOutput(plotPath, async (output) => {
      await work(plot);
      await output.write(plot.toSvg());
    });
  });
}

/** The command that runs a column's suggestion, with the file read in the same way. */
function runCommand({ columns }: Inspection, column: InspectedColumn, path: string, reading: TableOptions): string {
  const alike = columns.filter(({ suggestion }) => suggestion === column.suggestion);
  const chosen = alike.length < columns.length ? alike.map(({ number }) => number).join(",") : reading.columns;
  const flags = Object.entries({ ...reading, columns: chosen }).flatMap(([name, value]) => {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof value === "boolean") return [value ? `--${flag}` : `--no-${flag}`];
    return value === undefined ? [] : [`--${flag}`, `${value}`];
  });
  const output = `filtered.${/\.wave?$/i.test(path) ? "wav" : "csv"}`;
  const words = ["polezero", "run", column.suggestion!, path, ...flags, "-o", output, "--plot", "filtered.svg"];
  return words.map((word) => (/^[\w./,:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(" ");
}
