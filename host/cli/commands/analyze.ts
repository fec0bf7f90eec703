import { type Command, InvalidArgumentError } from "commander";
import { isStandardOutput, writeOutput } from "../../io/output.js";
import { PolezeroError } from "../../errors.js";
import { warn } from "../messages.js";
import { addSpecArgument, readSpec, type SpecOptions } from "../spec-argument.js";

interface Options extends SpecOptions {
  json?: boolean;
  at?: number[];
  output?: string;
}

const EXAMPLES = `
Examples:
  polezero analyze 'elliptic lowpass order=6 cutoff=40 ripple=0.5 attenuation=60' --rate 1000 --format q15
  polezero analyze 'notch frequency=50 q=30' --rate 1000 --at 45,50 -o report.html`;

export function register(program: Command): void {
  addSpecArgument(program.command("analyze"))
    .description("show a filter's response, delay, stability, error and memory")
    .option("--json", "print the summary as JSON")
    .option("--at <frequencies>", "also give the response at these frequencies, such as 50,60", frequencyList)
    .option("-o, --output <file>", "also write a report: one HTML page that needs no network")
    .addHelpText("after", EXAMPLES)
    .action(analyzeSpec);
}

function frequencyList(text: string): number[] {
  const frequencies = text.split(",").map((item) => (/^\s*[\d.e+-]+\s*$/i.test(item) ? Number(item) : NaN));
  if (frequencies.every(Number.isFinite)) return frequencies;
  throw new InvalidArgumentError("It must be numbers with commas between them, such as 50,60.");
}

async function analyzeSpec(argument: string, options: Options): Promise<void> {
  const { json, at, output } = options;
  const pageIsData = output !== undefined && isStandardOutput(output);
  if (json && pageIsData) throw new PolezeroError("--json and the report cannot both go to standard output");
  if (output !== undefined && /\.json$/i.test(output))
    throw new PolezeroError(`-o writes an HTML page; for JSON use --json > ${output}`);
  if (/\.(?:svg|png|jpe?g|pdf|csv)$/i.test(output ?? ""))
    throw new PolezeroError("-o writes an HTML page; name it *.html");
  const spec = await readSpec(argument, options);
  const { loadModule } = await import("../../load.js");
  const { designFilter } = await import("../../design/design-filter.js");
  const { analyze } = await import("../../measure/summary.js");
  const { formatWarnings } = await import("../../measure/warnings.js");
  const { readingsAt } = await import("../../measure/readings.js");
  const module = await loadModule();
  const design = designFilter(module, spec);
  const warnings = [...design.warnings, ...formatWarnings(module, design)];
  const analysis = analyze(module, design);
  const readings = at && readingsAt(module, design, analysis.curve, at);
  warnings.forEach((warning) => warn(warning));

  if (output !== undefined) {
    const { reportPage } = await import("../../report/page.js");
    await writeOutput(output, await reportPage(module, design, analysis, warnings));
  }
  if (json) {
    const { readableJson } = await import("../../export/json.js");
    await writeOutput(undefined, readableJson({ version: 1, ...analysis.summary, at: readings, warnings }));
  } else if (!pageIsData) {
    const { summaryText } = await import("../../report/terminal.js");
    await writeOutput(undefined, summaryText(design.spec, analysis.summary, readings));
  }
}
