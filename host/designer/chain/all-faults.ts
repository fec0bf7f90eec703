// The library stops at a spec's first fault. This file finds the others, so that the forms can mark them all at once.
import * as z from "zod";
import { PolezeroError } from "../../core/errors.js";
import { fieldError } from "../../core/messages.js";
import { checkFields } from "../../core/spec/check-fields.js";
import { SPEC, type Spec } from "../../core/spec/schema.js";
import { activeLinks, type Chain, descriptorFor, rateAt, specOf } from "./chain.js";
import { withSetting } from "./edits.js";
import { type Fault, type PlacedFault, placeFault } from "./faults.js";

/** Asks the library about a spec, and resolves to undefined if it is valid. */
export type Check = (spec: Spec) => Promise<Fault | undefined>;

/**
 * Lists the faults of a chain, with at most one for each field. After each fault it takes out the stage or setting that
 * has it, and checks the rest again. `peak` is that of the recording, if one is open.
 */
export async function allFaults(chain: Chain, first: Fault, check: Check, peak?: number): Promise<PlacedFault[]> {
  const found: PlacedFault[] = [];
  let rest = chain;
  for (let fault: Fault | undefined = first; fault; fault = await check(specOf(rest))) {
    const placed = placeFault(rest, fault, peak);
    const { place, name } = placed;
    // A fault of the whole spec or of a missing setting cannot be taken out, and may come from what was taken out before.
    const isLast = place === undefined && (name === undefined || rest.settings[name] === undefined);
    if (!isLast || fault === first) found.push(placed);
    if (isLast) break;
    if (place === undefined) rest = withSetting(rest, name!, undefined);
    else {
      found.push(...frequencyFaults(rest, place).map((each) => placeFault(rest, each)));
      rest = withoutStage(rest, place);
    }
  }
  return onePerField([...found, ...valueFaults(chain).map((each) => placeFault(chain, each))]);
}

/** Keeps the first fault of each field. */
export function onePerField(faults: PlacedFault[]): PlacedFault[] {
  return faults.filter(
    (fault) => fault === faults.find(({ place, name }) => place === fault.place && name === fault.name),
  );
}

/** The later stages go too if this one changes their rate or channels, since they could not be judged without it. */
function withoutStage(chain: Chain, place: number): Chain {
  const { outputRate, mergesPairs } = descriptorFor(chain.links[place]);
  const last = outputRate || mergesPairs ? Infinity : place;
  const links = chain.links.map((link, each) => (each >= place && each <= last ? { ...link, bypassed: true } : link));
  return { ...chain, links };
}

/** Checks each value against its own field's type and range, which needs no other value. */
function valueFaults(chain: Chain): Fault[] {
  const settings = Object.entries(SPEC.shape).filter(([name]) => chain.settings[name] !== undefined);
  return [
    ...settings.flatMap(([name, schema]) => valueFault("", name, schema, chain.settings[name])),
    ...activeLinks(chain).flatMap((link, index) =>
      Object.entries(descriptorFor(link).fields).flatMap(([name, { schema }]) =>
        valueFault(`stages[${index}].`, name, schema, link.fields[name]),
      ),
    ),
  ];
}

function valueFault(prefix: string, name: string, schema: z.ZodType, value: unknown): Fault[] {
  try {
    checkFields(z.object({ [name]: schema }), { [name]: value }, prefix);
    return [];
  } catch (error) {
    if (error instanceof PolezeroError) return [error];
    throw error;
  }
}

/** The module checks frequencies against the rate, but it does not get that far in a stage that has another fault. */
function frequencyFaults(chain: Chain, place: number): Fault[] {
  const [link, rate] = [chain.links[place], rateAt(chain, place)];
  if (!rate) return [];
  const path = `stages[${activeLinks(chain).indexOf(link)}]`;
  const limit = `above 0 and below ${rate / 2} Hz, half the sample rate`;
  const where = rate === chain.settings.sampleRate ? "" : " at this stage";
  const isOutside = (hertz: unknown): boolean => typeof hertz === "number" && (hertz <= 0 || hertz >= rate / 2);
  return Object.entries(descriptorFor(link).fields)
    .filter(([, { facts }]) => facts.unit === "Hz" && facts.kind !== "list")
    .filter(([name]) => [link.fields[name]].flat().some(isOutside))
    .map(([name]) => fieldError(`${path}.${name}`, link.fields[name], limit + where));
}
