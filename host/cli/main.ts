#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { PolezeroError } from "../core/errors.js";
import { watchLongWork } from "../core/long-work.js";
import { packageFile } from "../core/package-root.js";
import { lacksAddressSpace, restartWithBoundsChecks } from "./address-space.js";
import { clearProgress, note, showProgress } from "./messages.js";
import { warnOfRepeatedOptions } from "./repeated-options.js";

/** The files of commands/, in the order of the help. */
const COMMANDS = [
  "inspect",
  "designer",
  "run",
  "design",
  "analyze",
  "golden",
  "verify",
  "bake",
  "firmware",
  "push",
  "tune",
];

const BAD_INPUT = 2;
/** Not 1, which tells of a golden mismatch. */
const OWN_FAULT = 70;

const { description, version } = JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
const program = new Command("polezero")
  .description(description)
  .version(version)
  .exitOverride()
  // Unlike the stream itself, the console ends quietly when a reader such as `head` closes the pipe.
  .configureOutput({ writeOut: (text) => console.log(text.replace(/\n$/, "")) })
  .showHelpAfterError("(add --help for usage)")
  .addHelpText(
    "after",
    "\nExample:\n  polezero run 'butterworth lowpass order=4 cutoff=40' log.csv --rate 360 -o clean.csv",
  );

// Loading takes most of a short command's time, so only the one that is named is loaded.
const named = COMMANDS.filter((name) => name === process.argv[2]);
for (const name of named.length ? named : COMMANDS) (await import(`./commands/${name}.js`)).register(program);
program.commands.forEach(warnOfRepeatedOptions);
watchLongWork((task) => (task ? showProgress(`${task}...`) : clearProgress()));

try {
  if (lacksAddressSpace()) await restartWithBoundsChecks();
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    if (error.code === "commander.excessArguments") note("A one-line spec goes in quotes: 'notch frequency=50 q=30'");
    process.exitCode = error.exitCode && BAD_INPUT;
  } else if (error instanceof PolezeroError) {
    note(`error: ${error.message}`);
    process.exitCode = BAD_INPUT;
  } else {
    note(`error: polezero itself has failed. Please report this:\n${(error as Error).stack ?? error}`);
    process.exitCode = OWN_FAULT;
  }
}
