import { type Command, InvalidArgumentError } from "commander";
import { isStandardOutput, writeOutput } from "../../files/output.js";
import { PolezeroError } from "../../core/errors.js";
import { warn } from "../messages.js";
import { addSpecArgument, positiveNumber, readSpec, type SpecOptions } from "../spec-argument.js";

interface Options extends SpecOptions {
  json?: boolean;
  at?: number[];
  clock?: number;
  output?: string;
}

const EXAMPLES = `
Examples:
  polezero analyze 'elliptic lowpass order=6 cutoff=40 ripple=0.5 attenuation=60' --rate 1000 --format q15
  polezero analyze 'notch frequency=50 q=30' --rate 1000 --at 45,50 -o report.html`;

export function register(program: Command): void {
  addSpecArgument(program.command("analyze"))
    .description("show a filter's response, delay, stability, error, and cost on a chip")
    .option("--json", "print the summary as JSON")
    .option("--at <frequencies>", "also give the response at these frequencies, such as 50,60", frequencyList)
    .option("--clock <mhz>", "the processor's clock in MHz, for its estimated share (default: 100 and 48)", clockOf)
    .option("-o, --output <file>", "also write a report: one HTML page that needs no network")
    .addHelpText("after", EXAMPLES)
    .action(analyzeSpec);
}

function frequencyList(text: string): number[] {
  const frequencies = text.split(",").map((item) => (/^\s*[\d.e+-]+\s*$/i.test(item) ? Number(item) : NaN));
  if (frequencies.every(Number.isFinite)) return frequencies;
  throw new InvalidArgumentError("It must be numbers with commas between them, such as 50,60.");
}

function clockOf(text: string): number {
  const mhz = positiveNumber(text.replace(/\s*mhz$/i, ""));
  if (mhz <= 10_000) return mhz;
  throw new InvalidArgumentError("It is in MHz, such as 168.");
}

async function analyzeSpec(argument: string, options: Options): Promise<void> {
  const { json, at, clock, output } = options;
  const pageIsData = output !== undefined && isStandardOutput(output);
  if (json && pageIsData) throw new PolezeroError("--json and the report cannot both go to standard output");
  if (output !== undefined && /\.json$/i.test(output))
    throw new PolezeroError(`-o writes an HTML page; for JSON use --json > ${output}`);
  if (/\.(?:svg|png|jpe?g|pdf|csv)$/i.test(output ?? ""))
    throw new PolezeroError("-o writes an HTML page; name it *.html");
  const spec = await readSpec(argument, options);
  const { loadModule } = await import("../../engines/load.js");
  const { designFilter } = await import("../../core/design/design-filter.js");
  const { analyze } = await import("../../analysis/measure/summary.js");
  const { formatWarnings } = await import("../../analysis/measure/warnings.js");
  const { readingsAt } = await import("../../analysis/measure/readings.js");
  const { noteFallback } = await import("../fallback.js");
  const module = await loadModule();
  const design = designFilter(module, spec);
  const warnings = [...design.warnings, ...formatWarnings(module, design)];
  const analysis = analyze(module, design);
  const readings = at && readingsAt(module, design, analysis.curve, at);
  warnings.forEach((warning) => warn(warning));
  noteFallback(module, design, analysis.summary.formats[design.spec.format].native);

  if (output !== undefined) {
    const { reportPage } = await import("../../view/page.js");
    await writeOutput(output, await reportPage(module, design, analysis, warnings, clock));
  }
  if (json) {
    const { readableJson } = await import("../../backends/export/json.js");
    const estimatedCosts = (await import("../../view/costs.js")).costsAt(design, clock);
    await writeOutput(
      undefined,
      readableJson({ version: 1, ...analysis.summary, estimatedCosts, at: readings, warnings }),
    );
  } else if (!pageIsData) {
    const { costText, summaryText } = await import("../../view/terminal.js");
    await writeOutput(undefined, summaryText(design.spec, analysis.summary, readings) + costText(design, clock));
  }
}
