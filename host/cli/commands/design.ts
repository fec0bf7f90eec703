import { type Command, Option } from "commander";
import { PolezeroError } from "../../core/errors.js";
import { isStandardOutput, writeOutput } from "../../files/output.js";
import { note, warn } from "../messages.js";
import { addSpecArgument, readSpec, type SpecOptions } from "../spec-argument.js";

const FORMS = ["json", "block", "cmsis", "esp-dsp"] as const;

interface Options extends SpecOptions {
  as: (typeof FORMS)[number];
  name?: string;
  output?: string;
}

const EXAMPLES = `
Forms:
  json     the coefficients as the format holds them, and the format's measured error
  block    the finished block, which every polezero module takes; as a C array if the file ends in .h
  cmsis    a C header for CMSIS-DSP, in f32, q31 or q15
  esp-dsp  a C header for ESP-DSP, in f32

Examples:
  polezero design 'butterworth lowpass order=4 cutoff=40' --rate 1000 --format q15
  polezero design 'notch frequency=50 q=30' --rate 1000 --as cmsis --name hum -o hum.h`;

export function register(program: Command): void {
  addSpecArgument(program.command("design"))
    .description("write a filter's finished coefficients")
    .addOption(new Option("--as <form>", "what to write").choices(FORMS).default("json"))
    .option("--name <name>", "what the names in a C header start with (default: filter; of a block, polezero)")
    .option("-o, --output <file>", "where to write it (default: standard output)")
    .addHelpText("after", EXAMPLES)
    .action(design);
}

/** Of a name that promises C or a module, which only `bake` writes. */
function warnOfFileName(form: Options["as"], output = ""): void {
  const isModule = /\.wasm$/i.test(output);
  const isSource = /\.(?:c|cc|cpp|cxx|hh|hpp|ino)$/i.test(output);
  if (!isModule && !(isSource && (form === "json" || form === "block"))) return;
  const contents = { json: "JSON", block: "a binary block", cmsis: "C", "esp-dsp": "C" }[form];
  const [wanted, example] = isModule ? ["a module", output] : ["C", output.replace(/\w+$/, "c")];
  warn(`${output} will hold ${contents}, not ${wanted}; for that, use polezero bake SPEC -o ${example}`);
}

async function design(argument: string, options: Options): Promise<void> {
  const { as: form, name, output } = options;
  const isHeader = form === "cmsis" || form === "esp-dsp";
  const isArray = form === "block" && /\.h$/i.test(output ?? "");
  if (name !== undefined && !isHeader && !isArray)
    throw new PolezeroError("--name is for a C header: --as cmsis, --as esp-dsp, or --as block -o FILE.h");
  if (form === "json" && output && /\.(?:h|block)$/i.test(output))
    throw new PolezeroError(
      `${output} would hold JSON; add ${/h$/i.test(output) ? "--as cmsis or --as esp-dsp, or use polezero bake" : "--as block"}`,
    );
  if (form === "block" && isStandardOutput(output) && process.stdout.isTTY)
    throw new PolezeroError("a block is binary; name a file for it with -o");
  const spec = await readSpec(argument, options);
  const { loadModule } = await import("../../engines/load.js");
  const { designFilter } = await import("../../core/design/design-filter.js");
  const { describeError } = await import("../../analysis/measure/error-words.js");
  const module = await loadModule();
  const finished = designFilter(module, spec);
  finished.warnings.forEach((warning) => warn(warning));
  warnOfFileName(form, output);

  if (isHeader) {
    const { exportHeader } = await import("../../backends/export/index.js");
    const { text, format, error, warnings } = exportHeader(module, finished, form, name);
    note(`${format} in the library's arithmetic: ${describeError(error)}`);
    warnings.forEach((warning) => warn(warning));
    return writeOutput(output, text);
  }
  const { checkFormat } = await import("../../analysis/measure/warnings.js");
  const { designAsJson } = await import("../../backends/export/json.js");
  const { error, warnings } = checkFormat(module, finished);
  if (error && finished.spec.format !== "f64") note(`${finished.spec.format}: ${describeError(error)}`);
  warnings.forEach((warning) => warn(warning));
  const { noteFallback } = await import("../fallback.js");
  noteFallback(module, finished);
  if (isArray) {
    const { blockAsHeader } = await import("../../backends/wasm/c-module.js");
    return writeOutput(output, blockAsHeader(finished.block, finished.spec, name));
  }
  await writeOutput(
    output,
    form === "block" ? finished.block : designAsJson(finished, error, [...finished.warnings, ...warnings]),
  );
}
