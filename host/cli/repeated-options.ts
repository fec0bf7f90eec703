import type { Command } from "commander";
import { warn } from "./messages.js";

/**
 * The last value of an option counts, so that a script can override an earlier one, and the user is told. An option whose
 * parser takes the earlier value as well has its own rule.
 */
export function warnOfRepeatedOptions(command: Command): void {
  for (const option of command.options) {
    if (!option.required || (!option.argChoices && option.parseArg?.length === 2)) continue;
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value: string) => {
      if (earlier !== undefined && earlier !== value)
        warn(`${option.long} is given more than once; ${value} is used, and ${earlier} is not`);
      earlier = value;
    });
  }
}
