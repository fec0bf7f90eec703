// Changes to a chain. One that needs more fields, such as a change of band, fills them in so that the stage stays valid.
import { levelsOver } from "../../core/spec/levels.js";
import { hasTwoEdges } from "../../core/stages/bands.js";
import type { Draft, Field, FieldFacts } from "../../core/stages/field.js";
import { fieldsInUse, nearestForm } from "../../core/stages/index.js";
import { SHORTHANDS } from "../../core/stages/shorthands.js";
import { rounded } from "../../core/words.js";
import { fullScaleFor } from "../../recordings/converter.js";
import { type Chain, descriptorFor, type Link, rateAt, startingLink, USUAL_RATE } from "./chain.js";
import { edgesFor, fieldsAt, frequenciesOf, stopbandFor } from "./frequencies.js";

/** For a field that a form needs and the stage's example lacks. */
const GUESSES: Draft = { ripple: 1, attenuation: 40, rippleFraction: 0.1, radius: 0.98, beta: 8.6 };
const MAINS = 50;

export function withSetting(chain: Chain, name: string, value: unknown): Chain {
  const next = { ...chain, settings: { ...chain.settings, [name]: value } };
  if (name !== "sampleRate") return next;
  const links = next.links.map((link, place) => (link.untouched ? startingLink(rateAt(next, place)) : link));
  return { ...next, links };
}

/** Puts a stage that the user has edited or added at `place`. */
export function withLink(chain: Chain, place: number, link: Link): Chain {
  return { ...chain, links: chain.links.toSpliced(place, 1, { ...link, untouched: undefined }) };
}

/**
 * Gives the stage at `place` this type or short name, or adds one past the last. Its levels suit a recording that
 * reaches `peak`.
 */
export function withStage(chain: Chain, place: number, name: string, peak = 0, choices: Draft = {}): Chain {
  const shorthand = SHORTHANDS.get(name);
  const type = shorthand?.type ?? name;
  const suited = withSettingsFor(chain, type, peak);
  const [old, rate, fullScale] = [chain.links[place], rateAt(chain, place), Number(suited.settings.fullScale) || 1];
  let link = old ? withType(old, type, rate, fullScale) : newLink(type, rate, fullScale);
  if (name === "dc-blocker") {
    const cutoff = (old && frequenciesOf(old, rate ?? USUAL_RATE)?.edges[0]) ?? rounded((rate ?? USUAL_RATE) / 1000, 2);
    link = { type, bypassed: old?.bypassed, fields: { band: "highpass", order: 1, cutoff } };
  } else if (shorthand) link = withChoice(link, "band", name, rate);
  for (const [field, value] of Object.entries(choices)) link = withChoice(link, field, value, rate);
  return withLink(suited, place, link);
}

/** Changes the settings with which a stage of this type would be refused at once. */
function withSettingsFor(chain: Chain, type: string, peak: number): Chain {
  const { precision, fullScale } = chain.settings;
  // Its output is complex, and complex samples need f64 inside.
  if (type === "analytic-bandpass" && precision === "native") return withSetting(chain, "precision", undefined);
  const hasLevels = Object.values(descriptorFor({ type }).fields).some(isLevel);
  return hasLevels && peak > 1 && fullScale === undefined ? withSetting(chain, "fullScale", fullScaleFor(peak)) : chain;
}

function isLevel({ facts }: Field): boolean {
  return !!facts.unit?.includes("level");
}

export function withField(link: Link, name: string, value: unknown): Link {
  return { ...link, fields: { ...link.fields, [name]: value } };
}

export function moved(chain: Chain, from: number, to: number): Chain {
  return { ...chain, links: chain.links.toSpliced(from, 1).toSpliced(to, 0, chain.links[from]) };
}

export function formOf(link: Link): readonly string[] {
  return nearestForm(descriptorFor(link), Object.fromEntries(Object.keys(link.fields).map((name) => [name, true])));
}

/** Those in use, and any other that has a value, so that it can be emptied. */
export function shownFields(link: Link): string[] {
  const descriptor = descriptorFor(link);
  const inUse = fieldsInUse(descriptor, link.fields, formOf(link));
  return Object.keys(descriptor.fields).filter((name) => inUse.includes(name) || link.fields[name] !== undefined);
}

/** The type's example, moved to this rate and full scale. The mains stays where it is. */
export function newLink(type: string, rate = USUAL_RATE, fullScale = 1): Link {
  const descriptor = descriptorFor({ type });
  const { fields } = descriptor;
  const example = levelsOver(descriptor, descriptor.example, 1 / fullScale);
  const scaled = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(scaled);
    if (value === MAINS && MAINS < 0.45 * rate) return value;
    return value === USUAL_RATE / 2 ? rate / 2 : rounded((Number(value) * rate) / USUAL_RATE, 2);
  };
  const entries = Object.entries(example).map(([name, value]) => [
    name,
    fields[name].facts.unit === "Hz" ? scaled(value) : isLevel(fields[name]) ? rounded(Number(value), 3) : value,
  ]);
  return { type, fields: Object.fromEntries(entries) };
}

/** Keeps the stage's frequency and band, and the fields that mean the same in both types. */
export function withType(link: Link, type: string, rate = USUAL_RATE, fullScale?: number): Link {
  if (type === link.type) return link;
  const [before, after] = [link, { type }].map((each) => descriptorFor(each).fields);
  const carries = (name: string, value: unknown): boolean => {
    const [old, next] = [before[name]?.facts, after[name]?.facts];
    const isAlike = !!old && old.label === next?.label && old.unit === next.unit;
    return isAlike && value !== undefined && after[name].schema.safeParse(value).success;
  };
  const carried = Object.fromEntries(Object.entries(link.fields).filter(([name, value]) => carries(name, value)));
  const frequencies = frequenciesOf(link, rate);
  const start = { ...newLink(type, rate, fullScale).fields, ...(frequencies && fieldsAt(type, frequencies, rate)) };
  const form = formOf({ type, fields: carried });
  const inForm = (fields: Draft): Draft => withForm({ type, fields: { ...start, ...fields } }, form, rate).fields;
  // A carried value may break a rule of the new type, as an even length does where it must be odd.
  const [misfit] = descriptorFor({ type }).check?.({ ...inForm(carried) }) ?? [];
  if (misfit) delete carried[misfit];
  return { type, bypassed: link.bypassed, fields: inForm(carried) };
}

export function withChoice(link: Link, name: string, value: unknown, rate?: number): Link {
  let next = withField(link, name, value);
  if (name === "band" && "stopband" in link.fields) next = withField(next, "stopband", undefined);
  // A Hilbert transformer cannot pass 0 Hz, so its first band must start above that.
  const { bands, gains } = link.fields;
  if (value === "hilbert" && Array.isArray(bands) && bands[0] === 0 && [gains].flat()[0] !== 0)
    next = withField(next, "bands", bands.with(0, rounded(bands[1] / 5, 2)));
  // A coefficient cannot describe a band with two edges, so the stage goes over to its first form.
  const needsEdges = "coefficient" in link.fields && hasTwoEdges(String(value));
  return withForm(next, needsEdges ? descriptorFor(link).forms![0] : formOf(link), rate, link);
}

/** Sets aside the fields that have no use in this form, and fills in those that it needs at the stage's frequency. */
export function withForm(link: Link, form: readonly string[], rate = USUAL_RATE, previous?: Link): Link {
  const descriptor = descriptorFor(link);
  const example = newLink(link.type, rate).fields;
  const frequencies = frequenciesOf(previous ?? link, rate);
  const known: Draft = {
    ...GUESSES,
    ...example,
    ...link.setAside,
    ...(frequencies && fieldsAt(link.type, frequencies, rate)),
  };
  const wasShown = previous ? shownFields(previous) : [];
  const fields: Record<string, unknown> = {};
  for (const name of fieldsInUse(descriptor, { ...example, ...link.fields }, form)) {
    const { facts, presence } = descriptor.fields[name];
    const isNew =
      !wasShown.includes(name) &&
      presence === "optional" &&
      (name in example || (!!facts.appliesTo && name !== "tune"));
    const isNeeded = presence === "required" || form.includes(name) || (isNew && facts.usual === undefined);
    const value = link.fields[name] ?? (isNeeded ? (known[name] ?? guess(facts, rate)) : undefined);
    if (value !== undefined) fields[name] = value;
  }
  if ("coefficient" in fields && hasTwoEdges(String(fields.band))) fields.band = "lowpass";
  const band = String(fields.band ?? (Array.isArray(example.cutoff) ? "bandpass" : "lowpass"));
  if (descriptor.fields.cutoff?.facts.kind === "edges" && "cutoff" in fields)
    fields.cutoff = edgesFor(band, fields.cutoff, rate);
  if (descriptor.fields.tune?.facts.appliesTo?.(fields) === false) delete fields.tune;
  if ("passband" in fields && link.fields.stopband === undefined) {
    fields.passband = edgesFor(band, fields.passband, rate);
    fields.stopband = stopbandFor(band, [fields.passband].flat().map(Number), rate);
  }
  const dropped = Object.entries(link.fields).filter(([name, value]) => value !== undefined && !(name in fields));
  return { ...link, fields, setAside: { ...link.setAside, ...Object.fromEntries(dropped) } };
}

function guess({ unit, range }: FieldFacts, rate: number): number {
  return unit === "Hz" ? rounded(rate / 5, 2) : Math.max(range?.least ?? 1, 1);
}

/** A suggestion's stages in place of the chain's, or after them. Its settings join the chain's. */
export function withSuggestion(chain: Chain, suggested: Chain, how: "replace" | "add"): Chain {
  const links = how === "add" ? [...chain.links, ...suggested.links] : suggested.links;
  return { settings: { ...chain.settings, ...suggested.settings }, links };
}
