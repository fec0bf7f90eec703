import { fullScaleFor } from "../../recordings/converter.js";
import { activeLinks, type Chain, descriptorFor } from "./chain.js";
import { shownFields } from "./edits.js";
import { SETTINGS } from "./settings.js";

/** A `PolezeroError`, as it comes from a worker. */
export interface Fault {
  message: string;
  field?: string;
}

/** A fault beside what it is about: a setting, a stage's field, a stage, or with neither the whole spec. */
export interface PlacedFault {
  place?: number;
  name?: string;
  message: string;
  /** One that would mend it, where a level lies beyond the spec's. */
  fullScale?: number;
  /** The precision that would mend it, where the filter cannot run at native precision. */
  precision?: string;
}

/** How the library names the full scale for the command line. The page has a field and a button. */
const FULL_SCALE_ADVICE = /\. Set fullScale, or --full-scale$| \(in the spec, or as --full-scale\)/;

const PRECISION_ADVICE = /precision=(\w+) works in f64/;

/** Such as `stages[1].cutoff[0]`, where the index counts only the stages that are not bypassed. */
const STAGE_PATH = /^stages\[(\d+)\](?:\.(\w+))?/;

/** `peak` is that of the recording, if one is open. */
export function placeFault(chain: Chain, { message, field = "" }: Fault, peak = 0): PlacedFault {
  if (field === "stages" && chain.links.every(({ bypassed }) => bypassed))
    return { message: chain.links.length ? "Every stage is bypassed, so there is no filter" : "Add a stage to begin" };
  const named = (path: string, label: string): string =>
    numberStages(chain, message.startsWith(path) ? label + message.slice(path.length) : message);
  if (Object.hasOwn(SETTINGS, field))
    return {
      name: field,
      message: named(field, SETTINGS[field].label).replace(" (--rate on the command line)", ""),
      precision: PRECISION_ADVICE.exec(message)?.[1],
    };
  const [path, index, name] = STAGE_PATH.exec(field) ?? [];
  const place = activePlaces(chain)[Number(index)];
  if (path === undefined || place === undefined) return { message: numberStages(chain, message) };
  const link = chain.links[place];
  if (!shownFields(link).includes(name))
    return { place, message: named(path, name ? `"${name}"` : `Stage ${place + 1}`) };
  const placed = { place, name, message: named(path, descriptorFor(link).fields[name].facts.label) };
  return FULL_SCALE_ADVICE.test(message) ? { ...placed, fullScale: fullScaleToHold(chain, peak) } : placed;
}

/** One that holds the recording's peak and every level of the chain. Undefined if there is neither. */
export function fullScaleToHold(chain: Chain, peak: number): number | undefined {
  const levels = activeLinks(chain).flatMap((link) =>
    Object.entries(descriptorFor(link).fields)
      .filter(([, { facts }]) => facts.unit === "level")
      .map(([name]) => Math.abs(Number(link.fields[name])) || 0),
  );
  return fullScaleFor(Math.max(peak, ...levels)) || undefined;
}

function activePlaces({ links }: Chain): number[] {
  return [...links.keys()].filter((place) => !links[place].bypassed);
}

/** A message of the library, with the stages as the page numbers them. */
export function numberStages(chain: Chain, message: string): string {
  return message.replace(FULL_SCALE_ADVICE, "").replace(/stages\[(\d+)\](\.)?/g, (path, index, dot) => {
    const place = activePlaces(chain)[index];
    return place === undefined ? path : `stage ${place + 1}${dot ? "'s " : ""}`;
  });
}
