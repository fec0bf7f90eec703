import { Option, type Command } from "commander";
import { WAV_ENCODINGS } from "../../recordings/wav/encodings.js";
import { addInputOptions, tuneOption } from "../input-options.js";
import type { RunOptions } from "../run/options.js";
import { addSpecArgument } from "../spec-argument.js";

export function register(program: Command): void {
  const command = addSpecArgument(program.command("run").description("filter a CSV or WAV file"))
    .argument("<input>", "a table or a WAV file; - is standard input")
    .option("-o, --output <file>", "a CSV file, or a WAV file if it ends in .wav (default: CSV on standard output)")
    .option("--engine <name>", "v8, wasm3, qemu-stm32, qemu-rv32, c, c-stm32, c-rv32 or serial:PORT", "v8")
    .addOption(tuneOption())
    .option("--zero-phase", "filter forwards and backwards; a board cannot do this")
    .option("--plot <file.svg>", "draw signal and spectrum, before and after")
    .option("--keep-layout", "write a table as it came: separator, decimal mark, encoding, comments and units")
    .addOption(new Option("--as <kind>", "what to write, whatever the file's name").choices(["csv", "wav"]))
    .addOption(
      new Option("--wav-encoding <name>", "of a WAV output (default: the input's, or float)").choices(
        Object.keys(WAV_ENCODINGS),
      ),
    );
  addInputOptions(command)
    .addHelpText(
      "after",
      `
Examples:
  polezero run 'butterworth highpass order=2 cutoff=0.5 | notch frequency=60 q=30' ecg.csv --rate 360 -o clean.csv
  polezero run 'fir lowpass taps=101 cutoff=3000' speech.wav -o soft.wav --plot soft.svg
  polezero run 'notch frequency=100 q=5 tune=80,160' flight.csv --tune motor_hz -o smooth.csv`,
    )
    .action(async (spec: string, input: string, options: RunOptions) => {
      const { run } = await import("../run/run.js");
      await run(spec, input, options);
    });
}
