import { Option, type Command } from "commander";
import { SEPARATORS, TIME_UNITS } from "../io/table/options.js";
import { positiveNumber, wholeNumber } from "./spec-argument.js";

/** Adds the options that say how to read INPUT. */
export function addInputOptions(command: Command): Command {
  const choice = (flags: string, help: string, values: string[]): Option => new Option(flags, help).choices(values);
  return command
    .option("--full-scale <value>", "in fixed point, the value that stands for 1.0; overrides the spec", positiveNumber)
    .option("--columns <list>", "the columns to filter, by name or by number from 1 (default: all numbers but time)")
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
    .option("--encoding <name>", "such as windows-1250 or shift_jis")
    .optionsGroup("Options:");
}
