import type { Command } from "commander";
import { openBoard } from "../../engines/open.js";
import { note, warn } from "../messages.js";
import { positiveNumber, wholeNumber } from "../spec-argument.js";

interface TuneOptions {
  engine: string;
  index: number;
}

async function tuneCommand(hz: number, { engine, index }: TuneOptions): Promise<void> {
  const board = await openBoard(engine, { warn });
  try {
    if (await board.tuneLive(hz, index))
      warn(`${hz} Hz is outside the stage's range, so the board took the nearer end`);
    else note(`Tuned ${engine} to ${hz} Hz`);
  } finally {
    await board.close();
  }
}

export function register(program: Command): void {
  program
    .command("tune")
    .description("move a frequency of the filter on a running board, and keep its state")
    .argument("<hz>", "the new frequency or cutoff, within the range of the stage's `tune`", positiveNumber)
    .requiredOption("--engine <board>", "serial:PORT or serial:PORT@BAUD")
    .option("--index <number>", "which of the tunable stages, from 0", wholeNumber(0), 0)
    .addHelpText("after", "\nExample:\n  polezero tune 120 --engine serial:/dev/ttyUSB0")
    .action(tuneCommand);
}
