import type { Command } from "commander";
import { moduleAsHeader } from "../../engines/c-module.js";
import { PolezeroError } from "../../errors.js";
import { writeOutput } from "../../io/output.js";
import { loadModule } from "../../load.js";
import { designAndWarn } from "../design-for.js";
import { note } from "../messages.js";
import { addSpecArgument, readSpec, type SpecOptions } from "../spec-argument.js";

async function bakeCommand(argument: string, options: SpecOptions & { output: string }): Promise<void> {
  const asHeader = /\.h$/i.test(options.output);
  if (!asHeader && !/\.wasm$/i.test(options.output))
    throw new PolezeroError(`-o is "${options.output}"; it must end in .wasm, or in .h for a C header`);
  const design = designAndWarn(await loadModule(), await readSpec(argument, options));
  const { bake } = await import("../../bake/bake.js");
  const bytes = await bake(design);
  await writeOutput(options.output, asHeader ? moduleAsHeader(bytes, design.spec) : bytes);
  note(`Wrote ${options.output}: a module of ${bytes.length} bytes`);
}

export function register(program: Command): void {
  addSpecArgument(program.command("bake"))
    .description("compile one filter into a small module of its own, with the same bits as the library")
    .requiredOption("-o, --output <file>", "a .wasm file, or a .h file for the firmware")
    .addHelpText(
      "after",
      "\nExample:\n  polezero bake 'butterworth lowpass order=8 cutoff=100' --rate 1000 --format q15 -o filter.wasm",
    )
    .action(bakeCommand);
}
