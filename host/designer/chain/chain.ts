// A spec while it is being edited: any value may be wrong, and a stage may be bypassed.
import { PolezeroError } from "../../core/errors.js";
import { checkStage } from "../../core/spec/check-stage.js";
import { valueText } from "../../core/spec/exact-line.js";
import { parseLine } from "../../core/spec/line.js";
import type { Spec } from "../../core/spec/schema.js";
import type { Descriptor } from "../../core/stages/descriptor.js";
import type { Draft } from "../../core/stages/field.js";
import { STAGES } from "../../core/stages/index.js";
import { SHORTHANDS } from "../../core/stages/shorthands.js";
import { rounded } from "../../core/words.js";

export interface Link {
  type: string;
  /** A field that was emptied stays, as undefined, so that the stage keeps its form. */
  fields: Draft;
  bypassed?: boolean;
  /** Marks the stage that a new filter starts with, until the user edits it. Its cutoff follows the sample rate. */
  untouched?: boolean;
  /** The values that a change of form or choice left without a use. They return when the change is reversed. */
  setAside?: Draft;
}

export interface Chain {
  settings: Draft;
  links: Link[];
}

export const USUAL_RATE = 1000;

export function descriptorFor({ type }: Pick<Link, "type">): Descriptor {
  return STAGES.get(type)!;
}

/** A new filter. Its precision is native because `auto` may fall back to f64, which is slow on a microcontroller. */
export function startingChain(given: Draft = {}): Chain {
  const settings = { sampleRate: USUAL_RATE, format: "f32", precision: "native", ...given };
  return { settings, links: [startingLink(rateAt({ settings, links: [] }, 0))] };
}

/** A low-pass at a tenth of the rate. */
export function startingLink(rate = USUAL_RATE): Link {
  return { type: "butterworth", fields: { band: "lowpass", order: 4, cutoff: rounded(rate / 10, 2) }, untouched: true };
}

/** The types of the stages must be known ones. */
export function chainOf(spec: object): Chain {
  const { stages, ...settings } = spec as { stages: ({ type: string } & Draft)[] };
  const links = stages.map(({ type, ...fields }): Link => {
    const shorthand = SHORTHANDS.get(type);
    if (!shorthand) return { type, fields: withImpliedBand(type, fields) };
    const foreign = shorthand.without.find((name) => name in fields);
    if (foreign) throw new PolezeroError(`${foreign} is not a field of ${type}; use ${shorthand.type}`);
    return { type: shorthand.type, fields: given(shorthand.expand(fields)) };
  });
  return { settings, links };
}

/** Band limits imply a band, which the form must show. */
function withImpliedBand(type: string, fields: Draft): Draft {
  if (fields.passband === undefined || fields.band !== undefined) return fields;
  try {
    return { band: (checkStage({ ...fields, type }, "") as Draft).band, ...fields };
  } catch {
    return fields;
  }
}

export function readChain(line: string): Chain {
  return line.trim() ? chainOf(parseLine(line) as object) : { settings: {}, links: [] };
}

function given(fields: Draft): Draft {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

export function activeLinks({ links }: Chain): Link[] {
  return links.filter(({ bypassed }) => !bypassed);
}

/** With the fewest channels that stages which merge pairs need, unless it states them. */
export function settingsOf(chain: Chain): Draft {
  const channels = signalsPerOutput(chain);
  return channels > 1 ? { ...chain.settings, channels: chain.settings.channels ?? channels } : chain.settings;
}

/** A signal and its references. */
export function signalsPerOutput(chain: Chain): number {
  return 2 ** activeLinks(chain).filter((link) => descriptorFor(link).mergesPairs).length;
}

/** Those of the stages that are not bypassed and have a tuning range. */
export function tunablePlaces({ links }: Chain): number[] {
  return [...links.keys()].filter((place) => !links[place].bypassed && links[place].fields.tune !== undefined);
}

/** Still to be checked. */
export function specOf(chain: Chain): Spec {
  const stages = activeLinks(chain).map(({ type, fields }) => ({ type, ...given(fields) }));
  return { ...given(settingsOf(chain)), stages } as Spec;
}

function assignments(fields: Draft): string[] {
  return Object.entries(given(fields)).map(([name, value]) => `${name}=${valueText(value)}`);
}

export function linkText({ type, fields }: Link): string {
  const { band, ...others } = fields;
  const isBare = Object.hasOwn(descriptorFor({ type }).fields.band?.facts.choices ?? {}, String(band));
  return [type, ...(isBare ? [band, ...assignments(others)] : assignments(fields))].join(" ");
}

/** The one-line spec, without the bypassed stages. */
export function lineOf(chain: Chain): string {
  return [assignments({ sampleRate: undefined, ...settingsOf(chain) }).join(" "), ...activeLinks(chain).map(linkText)]
    .filter(Boolean)
    .join(" | ");
}

/** Puts bypassed stages back in their places, which must rise. */
export function withBypassed(chain: Chain, bypassed: [place: number, link: Link][]): Chain {
  const links = [...chain.links];
  for (const [place, link] of bypassed) links.splice(place, 0, { ...link, bypassed: true });
  return { ...chain, links };
}

export function bypassedLinks({ links }: Chain): [place: number, link: Link][] {
  return [...links.entries()].filter(([, { bypassed }]) => bypassed);
}

/** In Hz, as the stage at `place` sees it. Undefined while a value that it depends on is missing or wrong. */
export function rateAt({ settings, links }: Chain, place: number): number | undefined {
  const rate = links
    .slice(0, place)
    .filter(({ bypassed }) => !bypassed)
    .reduce((rate, link) => descriptorFor(link).outputRate?.(link.fields, rate) ?? rate, Number(settings.sampleRate));
  return rate > 0 && rate < Infinity ? rate : undefined;
}

/** What a field's box holds, read as the one-line form would. Other text stays text, for the check to refuse. */
export function readValue(text: string, name: string, type?: string): unknown {
  if (text.trim() === "") return undefined;
  try {
    const { settings, links } = readChain(`${type ?? ""} ${name}=${text}`);
    const fields = type ? links[0].fields : settings;
    return /[|=#]/.test(text) || Object.keys(fields).length > 1 ? text : fields[name];
  } catch {
    return text;
  }
}

/** Such as `0.5, 40`. */
export function boxText(value: unknown): string {
  return value === undefined ? "" : typeof value === "string" ? value : valueText(value).replaceAll(",", ", ");
}
