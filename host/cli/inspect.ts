import { parse } from "node:path";
import { PolezeroError } from "../core/errors.js";
import { singleQuoted } from "../core/words.js";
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
      const commandFor = (column: InspectedColumn): string =>
        runCommand(inspection, column, path, recording.wav !== undefined, reading);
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
function runCommand(
  { columns }: Inspection,
  column: InspectedColumn,
  path: string,
  isWav: boolean,
  reading: TableOptions,
): string {
  const alike = columns.filter(({ suggestion }) => suggestion === column.suggestion);
  const chosen = alike.length < columns.length ? alike.map(({ number }) => number).join(",") : reading.columns;
  const flags = Object.entries({ ...reading, columns: chosen }).flatMap(([name, value]) => {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof value === "boolean") return [value ? `--${flag}` : `--no-${flag}`];
    // An option with a list of values, such as --where, is given once for each.
    return [value ?? []].flat().flatMap((each) => [`--${flag}`, `${each}`]);
  });
  // A name that starts with a dash would be taken for an option. A dash alone is standard input.
  const input = /^-./.test(path) ? `./${path}` : path;
  // The outputs must not replace the input.
  const name = parse(path).name.toLowerCase() === "filtered" ? "filtered-again" : "filtered";
  const output = `${name}.${isWav ? "wav" : "csv"}`;
  const words = ["polezero", "run", column.suggestion!, input, ...flags, "-o", output, "--plot", `${name}.svg`];
  return words.map(quotedForShell).join(" ");
}

function quotedForShell(word: string): string {
  if (/^[\w./,:@+-]+$/.test(word)) return word;
  // A control character is never printed as it is, so its bytes are spelt out in the $'...' form of bash and zsh.
  const spelt = (controls: string): string => `'$'${encodeURIComponent(controls).replaceAll("%", "\\x")}''`;
  return singleQuoted(word).replace(/\p{Cc}+/gu, spelt);
}
