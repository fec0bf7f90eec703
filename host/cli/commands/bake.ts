import { setFlagsFromString } from "node:v8";
import { basename } from "node:path";
import type { Command } from "commander";
import { checkNames } from "../../backends/c/names.js";
import { checkName, isIdentifier } from "../../backends/header-names.js";
import { moduleAsHeader } from "../../backends/wasm/c-module.js";
import { PolezeroError } from "../../core/errors.js";
import { quoted } from "../../core/words.js";
import { writeOutput } from "../../files/output.js";
import { loadModule } from "../../engines/load.js";
import { designForBoard } from "../design-for.js";
import { note } from "../messages.js";
import { checkNotPlainC, namesC, writePlainC } from "../plain-c-files.js";
import { addSpecArgument, readSpec, type SpecOptions } from "../spec-argument.js";

type BakeOptions = SpecOptions & { output: string; name?: string };

async function bakeCommand(argument: string, options: BakeOptions): Promise<void> {
  const { output, name } = options;
  if (!namesC(output)) {
    if (!/\.(wasm|h)$/i.test(output))
      throw new PolezeroError(
        `-o is "${output}"; it must end in .wasm, in .h for that module as a C header, or in .c for plain C`,
      );
    if (name !== undefined && /\.wasm$/i.test(output))
      throw new PolezeroError("--name is the prefix of names in C, so -o must end in .c or .h");
    if (name !== undefined) checkName(name);
  }
  await (namesC(output) ? bakePlainC : bakeModule)(argument, options);
}

async function bakePlainC(argument: string, options: BakeOptions): Promise<void> {
  const file = basename(options.output, ".c");
  if (options.name === undefined && !isIdentifier(file))
    throw new PolezeroError(
      `${quoted(file)} is no C identifier; name the file otherwise, or give a prefix with --name`,
    );
  const names = checkNames({ name: options.name ?? file, file });
  const module = await loadModule();
  const design = designForBoard(module, await readSpec(argument, options));
  const { bakeC } = await import("../../backends/c/index.js");
  const headerPath = await writePlainC(options.output, bakeC(module, design, names));
  note(`Wrote ${options.output} and ${headerPath}`);
}

async function bakeModule(argument: string, options: BakeOptions): Promise<void> {
  checkNotPlainC(options.output);
  const design = designForBoard(await loadModule(), await readSpec(argument, options));
  // For one small module, V8 would spend a quarter of the processor time on optimizing the compiler itself.
  setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up");
  const { bake } = await import("../../backends/wasm/bake.js");
  const bytes = await bake(design);
  await writeOutput(
    options.output,
    /\.h$/i.test(options.output) ? moduleAsHeader(bytes, design.spec, options.name) : bytes,
  );
  note(`Wrote ${options.output}: a module of ${bytes.length} bytes`);
}

export function register(program: Command): void {
  addSpecArgument(program.command("bake"))
    .description("write one filter as plain C, or as a small module of its own, with the same bits as the library")
    .requiredOption("-o, --output <file>", "a .c file, which gets a .h beside it; or a module, as .wasm or .h")
    .option("--name <prefix>", "of the names in C (default: the name of a .c file; polezero in a module's .h)")
    .addHelpText(
      "after",
      `
Examples:
  polezero bake 'notch frequency=50 q=30' --rate 1000 --format f32 -o hum.c
  polezero bake 'butterworth lowpass order=8 cutoff=100' --rate 1000 --format q15 -o filter.wasm`,
    )
    .action(bakeCommand);
}
