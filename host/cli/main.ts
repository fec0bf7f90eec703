#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { PolezeroError } from "../errors.js";
import { packageFile } from "../package-root.js";
import { register as registerAnalyze } from "./commands/analyze.js";
import { register as registerBake } from "./commands/bake.js";
import { register as registerDesign } from "./commands/design.js";
import { register as registerGolden } from "./commands/golden.js";
import { register as registerPush } from "./commands/push.js";
import { register as registerRun } from "./commands/run.js";
import { register as registerVerify } from "./commands/verify.js";
import { note } from "./messages.js";

const BAD_INPUT = 2;
/** Not 1, which tells of a golden mismatch. */
const OWN_FAULT = 70;

const { description, version } = JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
const program = new Command("polezero")
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError("(add --help for usage)")
  .addHelpText(
    "after",
    "\nExample:\n  polezero run 'butterworth lowpass order=4 cutoff=40' log.csv --rate 360 -o clean.csv",
  );

registerRun(program);
registerDesign(program);
registerAnalyze(program);
registerGolden(program);
registerVerify(program);
registerBake(program);
registerPush(program);

try {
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
