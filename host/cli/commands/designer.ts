import type { Command } from "commander";
import type { DesignerOptions } from "../designer.js";
import { addInputOptions, tuneOption } from "../input-options.js";
import { addSpecArgument, wholeNumber } from "../spec-argument.js";

const EXAMPLES = `
Examples:
  polezero designer log.csv
  polezero designer 'notch frequency=50 q=30' --rate 1000 -o designer.html`;

export function register(program: Command): void {
  const command = addSpecArgument(program.command("designer"), "[spec]")
    .description("design a filter in the browser, and try it on a recording")
    .argument("[input]", "a table or a WAV file to open; it may also stand alone")
    .option("-o, --output <file>", "write the designer as one HTML file, with the input in it, instead of serving it")
    .addOption(tuneOption())
    .option("--port <number>", "the port on 127.0.0.1 (default: any free one)", wholeNumber(0));
  addInputOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (spec: string | undefined, input: string | undefined, options: DesignerOptions) => {
      const { designer } = await import("../designer.js");
      await designer(spec, input, options);
    });
}
