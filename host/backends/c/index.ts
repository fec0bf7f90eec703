// Any filter as plain C, with the module's bits. It is written from the finished block's records.
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import { driverOf } from "./driver.js";
import { guardsOf, includesOf } from "./guards.js";
import { errorOf, headerOf } from "./header.js";
import { withHelpers } from "./helpers.js";
import { MARK } from "./interface.js";
import { checkNames } from "./names.js";
import { planOf } from "./plan.js";
import { sampleHelpers } from "./samples.js";
import { selfTestOf } from "./self-test.js";
import { finish, lines, paragraphs } from "./text.js";
import { TUNE_SIGNATURE } from "./tuning.js";

export interface BakeCOptions {
  /** The prefix of every name in the C; by default `filter`. */
  name?: string;
  /** The files' name without `.c` and `.h`, if it is not `name`. */
  file?: string;
}

export interface PlainC {
  source: string;
  header: string;
}

/** `module` gives the self-test its expected values, and `measures` the error for the header. */
export function bakeC(module: Module, design: Design, options: BakeCOptions, measures = true): PlainC {
  const names = checkNames(options);
  const plan = planOf(design);
  // The chain defines only what has been called, so the driver comes first.
  const driver = driverOf(plan);
  const { chain, tuning, numbers } = plan;
  const pieces = [paragraphs(tuning?.current, chain.definitions, driver), tuning?.tune ?? ""];
  const functions = paragraphs(withHelpers(pieces, numbers, { ...sampleHelpers(plan), ...tuning?.helpers }));
  // In words, a frequency arrives as a float, but only its bits are read.
  const arithmetic = functions.replace(TUNE_SIGNATURE, "");
  const source = paragraphs(
    lines(`${MARK}; ${names.file}.h says what it is.`, `#include "${names.file}.h"`, includesOf(arithmetic)),
    guardsOf(arithmetic),
    functions,
    selfTestOf(module, plan),
  );
  const error = measures ? errorOf(module, design) : "not measured";
  return { source: finish(source, names.name), header: finish(headerOf(plan, names, arithmetic, error), names.name) };
}
