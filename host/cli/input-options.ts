import { Option, type Command } from "commander";
import { SEPARATORS, TIME_UNITS } from "../recordings/table/options.js";
import { wholeNumber } from "./spec-argument.js";

/** Gathers the values of an option that may be repeated. */
function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function tuneOption(): Option {
  return new Option(
    "--tune <column>",
    "frequencies in Hz, each set before its row; one column for each tunable stage",
  ).argParser(collect);
}

/** Adds the options that say how to read INPUT. */
export function addInputOptions(command: Command): Command {
  const choice = (flags: string, help: string, values: string[]): Option => new Option(flags, help).choices(values);
  return command
    .option("--columns <list>", "the columns to filter, by name or by number from 1 (default: all numbers but time)")
    .option("--where <column=value>", "read only the rows that have this value; if repeated, all must hold", collect)
    .option("--resample", "first put the rows on an even grid, by their times")
    .optionsGroup("Options for a table that is not read as it should be:")
    .option("--time-column <column>", "the column that tells the time, or none")
    .addOption(choice("--time-unit <unit>", "its unit", Object.keys(TIME_UNITS)))
    .addOption(choice("--separator <name>", "what stands between cells", Object.keys(SEPARATORS)))
    .addOption(
      choice("--decimal <mark>", "the decimal mark; the other may then separate thousands", ["point", "comma"]),
    )
    .option("--skip <lines>", "lines at the top to pass over", wholeNumber(0))
    .option("--header", "the first row names the columns")
    .option("--no-header", "the first row is data")
    .addOption(choice("--empty-rows <rule>", "skip them, or hold the last sample", ["skip", "hold"]))
    .addOption(
      choice("--stray-lines <rule>", "for lines that do not fit, such as a board's messages", ["refuse", "skip"]),
    )
    .option("--encoding <name>", "such as windows-1250 or shift_jis")
    .optionsGroup("Options:");
}
