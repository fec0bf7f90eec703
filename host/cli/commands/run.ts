import { Option, type Command } from "commander";
import { WAV_ENCODINGS } from "../../io/wav/encodings.js";
import { addInputOptions } from "../input-options.js";
import type { RunOptions } from "../run/options.js";
import { addSpecArgument } from "../spec-argument.js";

export function register(program: Command): void {
  const command = addSpecArgument(program.command("run").description("filter a CSV or WAV file"))
    .argument("<input>", "a table or a WAV file; - is standard input")
    .option("-o, --output <file>", "a CSV file, or a WAV file if it ends in .wav (default: CSV on standard output)")
    .option("--engine <name>", "v8, wasm3, qemu-stm32, qemu-rv32 or serial:PORT", "v8")
    .option("--zero-phase", "filter forwards and backwards; a board cannot do this")
    .option("--plot <file.svg>", "draw signal and spectrum, before and after")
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
  polezero run 'fir lowpass taps=101 cutoff=3000' speech.wav -o soft.wav --plot soft.svg`,
    )
    .action(async (spec: string, input: string, options: RunOptions) => {
      const { run } = await import("../run/run.js");
      await run(spec, input, options);
    });
}
