import { existsSync } from "node:fs";
import { InvalidArgumentError, Option, type Command } from "commander";
import { PolezeroError } from "../errors.js";
import { decodeWhole } from "../io/encoding.js";
import { openInput, readWhole } from "../io/input.js";
import { parseJson } from "../io/json.js";
import { FILE_LIMITS } from "../io/limits.js";
import { SAMPLE_ARRAYS, type Format } from "../samples.js";
import { parseLine } from "../spec/line.js";
import type { Spec } from "../spec/schema.js";

export interface SpecOptions {
  rate?: number;
  format?: Format;
  channels?: number;
  fullScale?: number;
}

/** Adds the SPEC argument, and the options that override its fields. */
export function addSpecArgument(command: Command): Command {
  return command
    .argument("<spec>", "a spec file, or one line such as 'butterworth lowpass order=4 cutoff=40'")
    .option("--rate <hz>", "the sample rate; overrides the spec", positiveNumber)
    .addOption(
      new Option("--format <format>", "the number format; overrides the spec").choices(Object.keys(SAMPLE_ARRAYS)),
    )
    .option("--channels <count>", "interleaved channels; overrides the spec", wholeNumber(1));
}

/** The spec with the options applied. It is checked when it is designed. */
export async function readSpec(argument: string, options: SpecOptions): Promise<Spec> {
  const { rate, format, channels, fullScale } = options;
  const spec = namesFile(argument) ? await readSpecFile(argument) : parseSpec(argument, "the spec");
  const overrides = Object.entries({ sampleRate: rate, format, channels, fullScale }).filter(
    ([, value]) => value !== undefined,
  );
  return { ...spec, ...Object.fromEntries(overrides) };
}

function namesFile(argument: string): boolean {
  // A lone word is a stage, such as `integrator`, unless a file has that name.
  return argument === "-" || existsSync(argument) || /^[^={|]*(?:[/\\][^={|]*|\.[a-z]+)$/i.test(argument);
}

async function readSpecFile(path: string): Promise<Spec> {
  const input = openInput(path);
  const text = decodeWhole(await readWhole(input, "a spec", FILE_LIMITS.specBytes));
  if (text.trim() === "") throw new PolezeroError(`${input.name} is empty; it should hold a spec`);
  const isJson = /\.json$/i.test(path);
  if (!isJson && (/^\s*[-+.\d]|^RIF[FX]|^RF64/.test(text) || /\.[ct]sv$/i.test(path)))
    throw new PolezeroError(`${input.name} looks like a recording, not a spec; SPEC comes first, and INPUT second`);
  if (text.includes("\0")) throw new PolezeroError(`${input.name} is binary, as a block is; a spec is text`);
  return parseSpec(text, input.name, isJson);
}

function parseSpec(text: string, name: string, isJson = false): Spec {
  if (!isJson && !/^\s*[{[]/.test(text)) return parseLine(text) as Spec;
  const spec = parseJson(text, name);
  if (typeof spec !== "object" || spec === null || Array.isArray(spec))
    throw new PolezeroError(`${name} must hold one JSON object, such as { "stages": [...] }`);
  if ("spec" in spec) throw new PolezeroError(`${name} is a design or a golden file; its field "spec" holds the spec`);
  return spec as Spec;
}

/** Reads an option's value. */
export function positiveNumber(text: string): number {
  const value = /^[\d.e+-]+$/i.test(text) ? Number(text) : NaN;
  if (value > 0 && value < Infinity) return value;
  throw new InvalidArgumentError("It must be a number above 0, such as 360 or 0.5.");
}

/** Makes a reader of an option's value. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}
