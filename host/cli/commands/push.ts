import type { Command } from "commander";
import { driftWarning } from "../../engines/board/clock-drift.js";
import { describeBoard } from "../../engines/board/identity.js";
import { openBoard } from "../../engines/open.js";
import { loadModule } from "../../engines/load.js";
import { designForBoard } from "../design-for.js";
import { note, warn } from "../messages.js";
import { addSpecArgument, readSpec, type SpecOptions } from "../spec-argument.js";

interface PushOptions extends SpecOptions {
  engine: string;
  steady?: boolean;
}

async function pushCommand(argument: string, options: PushOptions): Promise<void> {
  const spec = await readSpec(argument, options);
  const module = await loadModule();
  const design = designForBoard(module, options.steady ? { ...spec, start: "steady" } : spec);
  const board = await openBoard(options.engine, { warn });
  try {
    await board.install(design.block);
    // The swap is done, so a line that fails now is no error.
    const status = await board.status().catch((error: Error) => warn(error.message));
    const heap = status ? `, ${status.heapBytes} bytes of heap in use` : "";
    note(`Pushed to ${options.engine} (${describeBoard(board.identity)}): a ${design.spec.start} start${heap}`);
    const drift = driftWarning(module, design, board.identity.clock);
    if (drift) warn(drift);
    if (status?.overruns) warn(`the board has lost ${status.overruns} blocks of samples since it started`);
    if (options.engine.startsWith("qemu-")) note("That was a rehearsal: the emulated board ends with this command");
  } finally {
    await board.close();
  }
}

export function register(program: Command): void {
  addSpecArgument(program.command("push"))
    .description("swap the filter on a running board; if it cannot take the new one, it keeps the one it has")
    .requiredOption("--engine <board>", "serial:PORT or serial:PORT@BAUD; qemu-stm32 or qemu-rv32 for a rehearsal")
    .option("--steady", "start as if the next sample had always been the input, so that the output makes no jump")
    .addHelpText(
      "after",
      "\nExample:\n  polezero push 'butterworth lowpass order=4 cutoff=40' --rate 1000 --format q15 --steady \\\n" +
        "    --engine serial:/dev/ttyUSB0",
    )
    .action(pushCommand);
}
