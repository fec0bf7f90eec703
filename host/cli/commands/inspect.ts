import type { Command } from "commander";
import { addInputOptions } from "../input-options.js";
import type { InspectOptions } from "../inspect.js";
import { positiveNumber } from "../spec-argument.js";

const EXAMPLES = `
Examples:
  polezero inspect log.csv
  polezero inspect ecg.dat --rate 1000 --plot ecg.svg`;

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .description("describe a recording, and suggest a filter for it")
    .argument("<input>", "a table or a WAV file; - is standard input")
    .option("--rate <hz>", "the sample rate; overrides the file's", positiveNumber)
    .option("--json", "print the findings as JSON")
    .option("--plot <file.svg>", "draw signal and spectrum");
  addInputOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (input: string, options: InspectOptions) => {
      const { inspect } = await import("../inspect.js");
      await inspect(input, options);
    });
}
