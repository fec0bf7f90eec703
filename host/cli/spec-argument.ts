import { existsSync } from "node:fs";
import { InvalidArgumentError, Option, type Command } from "commander";
import { PolezeroError } from "../core/errors.js";
import { decodeWhole } from "../recordings/encoding.js";
import { openInput, readWhole } from "../files/input.js";
import { parseJson } from "../recordings/json.js";
import { FILE_LIMITS } from "../recordings/limits.js";
import { SAMPLE_ARRAYS, type Format } from "../core/samples.js";
import { parseLine } from "../core/spec/line.js";
import type { Spec } from "../core/spec/schema.js";

export interface SpecOptions {
  rate?: number;
  format?: Format;
  precision?: Spec["precision"];
  channels?: number;
  fullScale?: number;
}

/** Adds the SPEC argument, and the options that override its fields. */
export function addSpecArgument(command: Command, name: "<spec>" | "[spec]" = "<spec>"): Command {
  return command
    .argument(name, "a spec file, or one line such as 'butterworth lowpass order=4 cutoff=40'")
    .option("--rate <hz>", "the sample rate; overrides the spec", positiveNumber)
    .addOption(
      new Option("--format <format>", "the number format; overrides the spec").choices(Object.keys(SAMPLE_ARRAYS)),
    )
    .addOption(
      new Option("--precision <precision>", "native keeps to 32-bit words; overrides the spec").choices([
        "auto",
        "wide",
        "native",
      ]),
    )
    .option("--channels <count>", "interleaved channels; overrides the spec", wholeNumber(1))
    .option(
      "--full-scale <value>",
      "in fixed point, the value that stands for 1.0; overrides the spec",
      positiveNumber,
    );
}

/** The spec with the options applied. It is checked when it is designed. */
export async function readSpec(argument: string, options: SpecOptions): Promise<Spec> {
  const spec = namesFile(argument) ? await readSpecFile(argument) : parseSpec(argument, "the spec");
  return { ...spec, ...overridesOf(options) };
}

export function overridesOf({ rate, format, precision, channels, fullScale }: SpecOptions): Partial<Spec> {
  const fields = Object.entries({ sampleRate: rate, format, precision, channels, fullScale });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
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
