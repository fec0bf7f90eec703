import type { Command } from "commander";
import type { GoldenOptions } from "../golden.js";
import { addInputOptions, tuneOption } from "../input-options.js";
import { addSpecArgument, wholeNumber } from "../spec-argument.js";

export function register(program: Command): void {
  const command = addSpecArgument(
    program.command("golden").description("record spec, input and exact output in a file"),
  )
    .argument("[input]", "a table or a WAV file (default: an impulse, a step, a sweep and seeded noise)")
    .requiredOption("-o, --output <file>", "the golden file; - is standard output")
    .option("--frames <count>", "the length of the default input, or how much of the given one to take", wholeNumber(1))
    .addOption(tuneOption());
  addInputOptions(command)
    .addHelpText(
      "after",
      `
Example:
  polezero golden 'butterworth lowpass order=4 cutoff=40' --rate 1000 --format q15 -o lowpass.golden.json`,
    )
    .action(async (spec: string, input: string | undefined, options: GoldenOptions) => {
      const { golden } = await import("../golden.js");
      await golden(spec, input, options);
    });
}
