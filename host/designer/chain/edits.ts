// Changes to a chain. One that needs more fields, such as a change of band, fills them in so that the stage stays valid.
import { levelsOver } from "../../core/spec/levels.js";
import { hasTwoEdges } from "../../core/stages/bands.js";
import type { Draft, Field, FieldFacts } from "../../core/stages/field.js";
import { fieldsInUse, nearestForm } from "../../core/stages/index.js";
import { rounded } from "../../core/words.js";
import { fullScaleFor } from "../../recordings/converter.js";
import { type Chain, descriptorFor, type Link, rateAt, startingLink, USUAL_RATE } from "./chain.js";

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

/** Gives the stage at `place` this type, or adds one past the last. Its levels suit a recording that reaches `peak`. */
export function withStage(chain: Chain, place: number, type: string, peak = 0): Chain {
  const hasLevels = Object.values(descriptorFor({ type }).fields).some(isLevel);
  const lacksScale = hasLevels && peak > 1 && chain.settings.fullScale === undefined;
  const scaled = lacksScale ? withSetting(chain, "fullScale", fullScaleFor(peak)) : chain;
  const [old, rate, fullScale] = [chain.links[place], rateAt(chain, place), Number(scaled.settings.fullScale) || 1];
  return withLink(scaled, place, old ? withType(old, type, rate, fullScale) : newLink(type, rate, fullScale));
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

/** Keeps the fields that mean the same in both types. */
export function withType(link: Link, type: string, rate?: number, fullScale?: number): Link {
  const [before, after] = [link, { type }].map((each) => descriptorFor(each).fields);
  const carries = (name: string, value: unknown): boolean => {
    const [old, next] = [before[name]?.facts, after[name]?.facts];
    return !!old && old.label === next?.label && after[name].schema.safeParse(value).success;
  };
  const fields = Object.fromEntries(Object.entries(link.fields).filter(([name, value]) => carries(name, value)));
  // Such as an even length, where it must be odd.
  const [misfit] = descriptorFor({ type }).check?.({ ...newLink(type, rate).fields, ...fields }) ?? [];
  if (misfit) delete fields[misfit];
  // A tuning range brings along the frequency that lies in it, under either name.
  if ("tune" in fields)
    fields["cutoff" in after ? "cutoff" : "frequency"] = link.fields.cutoff ?? link.fields.frequency;
  const levels = Object.entries(newLink(type, rate, fullScale).fields).filter(([name]) => isLevel(after[name]));
  const next = { ...link, type, fields: { ...Object.fromEntries(levels), ...fields } };
  return withForm(next, formOf(next), rate);
}

export function withChoice(link: Link, name: string, value: unknown, rate?: number): Link {
  const next = withField(link, name, value);
  const redrawn = name === "band" && "stopband" in link.fields ? withField(next, "stopband", undefined) : next;
  return withForm(redrawn, formOf(link), rate, link);
}

/** Drops the fields that have no use in this form, and fills in those that it needs. */
export function withForm(link: Link, form: readonly string[], rate = USUAL_RATE, previous?: Link): Link {
  const descriptor = descriptorFor(link);
  const example = newLink(link.type, rate).fields;
  const known = { ...GUESSES, ...example, cutoff: link.fields.passband ?? example.cutoff };
  const wasShown = previous ? shownFields(previous) : [];
  const fields: Record<string, unknown> = {};
  for (const name of fieldsInUse(descriptor, { ...example, ...link.fields }, form)) {
    const { facts, presence } = descriptor.fields[name];
    const isNew =
      !wasShown.includes(name) &&
      presence === "optional" &&
      (name in example || (!!facts.appliesTo && name !== "tune"));
    const isNeeded = presence === "required" || form.includes(name) || (isNew && facts.usual === undefined);
    const value = link.fields[name] ?? (isNeeded ? ((known as Draft)[name] ?? guess(facts, rate)) : undefined);
    if (value !== undefined) fields[name] = value;
  }
  if (!("band" in descriptor.fields)) {
    if (Array.isArray(example.cutoff)) fields.cutoff = edgesFor("bandpass", fields.cutoff, rate);
    return { ...link, fields };
  }
  const band = String(fields.band ?? "lowpass");
  if (descriptor.fields.cutoff?.facts.kind === "edges" && "cutoff" in fields)
    fields.cutoff = edgesFor(band, fields.cutoff, rate);
  if (descriptor.fields.tune?.facts.appliesTo?.(fields) === false) delete fields.tune;
  if ("passband" in fields && link.fields.stopband === undefined) {
    fields.passband = edgesFor(band, link.fields.passband ?? link.fields.cutoff ?? fields.passband, rate);
    fields.stopband = stopbandFor(band, [fields.passband].flat().map(Number), rate);
  }
  return { ...link, fields };
}

function guess({ unit, range }: FieldFacts, rate: number): number {
  return unit === "Hz" ? rounded(rate / 5, 2) : Math.max(range?.least ?? 1, 1);
}

/** `factor` times the frequency, but short of half the rate. */
function above(frequency: number, factor: number, rate: number): number {
  return rounded(Math.min(factor * frequency, (frequency + rate / 2) / 2), 3);
}

function edgesFor(band: string, edges: unknown, rate: number): unknown {
  if (typeof edges === "number" && hasTwoEdges(band)) return [edges, above(edges, 2, rate)];
  return Array.isArray(edges) && !hasTwoEdges(band) ? edges[0] : edges;
}

function stopbandFor(band: string, [low, high]: number[], rate: number): number | number[] {
  const below = rounded(low / 1.5, 3);
  if (band === "lowpass") return above(low, 1.5, rate);
  if (band === "highpass") return below;
  if (band === "bandpass") return [below, above(high, 1.5, rate)];
  return [1 / 3, 2 / 3].map((share) => rounded(low + share * (high - low), 4));
}

/** A suggestion's stages in place of the chain's, or after them. Its settings join the chain's. */
export function withSuggestion(chain: Chain, suggested: Chain, how: "replace" | "add"): Chain {
  const links = how === "add" ? [...chain.links, ...suggested.links] : suggested.links;
  return { settings: { ...chain.settings, ...suggested.settings }, links };
}
