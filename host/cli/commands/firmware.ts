import { type Command, Option } from "commander";
import type { ProjectKind } from "../../engines/board/project.js";
import { note, warn } from "../messages.js";

const NEXT_STEPS: Record<ProjectKind, string> = {
  stm32: "Build it there with `make`, or `make BOARD=nucleo-f446re`; boards/ has a file for each board",
  "esp-idf": "Build it there with `idf.py set-target esp32 build`",
  arduino:
    "Build it there with `pio run`. For the Arduino IDE, install the library Wasm3, copy libraries/polezero into " +
    "your sketchbook's libraries, and open FilterAnalogInput",
};

const EXAMPLES = `
Examples:
  polezero firmware board && make -C board BOARD=nucleo-f446re
  polezero firmware sensor --for arduino`;

export function register(program: Command): void {
  program
    .command("firmware")
    .description("write a firmware project that filters an analog input, and answers verify and push")
    .argument("<folder>", "a new or empty folder")
    .addOption(new Option("--for <kind>", "the kind of project").choices(Object.keys(NEXT_STEPS)).default("stm32"))
    .addHelpText("after", EXAMPLES)
    .action(firmware);
}

async function firmware(folder: string, options: { for: ProjectKind }): Promise<void> {
  const { writeProject } = await import("../../engines/board/project.js");
  await writeProject(folder, options.for, warn);
  note(`Wrote ${folder}. ${NEXT_STEPS[options.for]}`);
}
