// A chain in a URL. `#spec=LINE` holds the filter, and these parameters hold what a one-line spec cannot:
//   &bypassed=PLACE:STAGE    a stage that the line leaves out
//   &text=PLACE:FIELD:TEXT   a bad value that would break the line, which has ? instead; PLACE is empty for a setting
//   &empty                   the chain has no stage; without this, a line of settings alone gets the starting stage
import type { Draft } from "../../core/stages/field.js";
import {
  bypassedLinks,
  type Chain,
  lineOf,
  type Link,
  linkText,
  readChain,
  startingChain,
  withBypassed,
} from "./chain.js";

const STAND_IN = "?";
/** The characters that end a value in a one-line spec. */
const SEPARATOR = /[\s|=,[\]#]/;

export function hashOf(chain: Chain): string {
  const texts: string[] = [];
  const readable = withValues(chain, (value, key) => {
    if (typeof value !== "string" || !SEPARATOR.test(value)) return value;
    texts.push(`&text=${key}${encodeURIComponent(value)}`);
    return STAND_IN;
  });
  const bypassed = bypassedLinks(readable).map(
    ([place, link]) => `&bypassed=${place}:${encodeURIComponent(linkText(link))}`,
  );
  const empty = chain.links.length ? "" : "&empty";
  return [`#spec=${encodeURIComponent(lineOf(readable))}`, ...bypassed, ...texts, empty].join("");
}

/** Replaces the value of each setting and field. `key` is its `PLACE:FIELD:`. */
function withValues({ settings, links }: Chain, replace: (value: unknown, key: string) => unknown): Chain {
  const replaced = (fields: Draft, place: number | ""): Draft =>
    Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, replace(value, `${place}:${name}:`)]));
  return {
    settings: replaced(settings, ""),
    links: links.map((link, place) => ({ ...link, fields: replaced(link.fields, place) })),
  };
}

/** A plus stands for a space, but not in an exponent. */
function parametersOf(hash: string): URLSearchParams {
  return new URLSearchParams(hash.slice(1).replace(/(\de)\+(?=\d)/gi, "$1%2B"));
}

export function lineInHash(hash: string): string | undefined {
  return parametersOf(hash).get("spec") ?? undefined;
}

export function chainInHash(hash: string): Chain {
  const parameters = parametersOf(hash);
  const bypassed = parameters.getAll("bypassed").flatMap((text) => {
    const [, place, stage = ""] = /^(\d+):(.*)$/s.exec(text) ?? [];
    return readChain(stage).links.map((link): [number, Link] => [Number(place), link]);
  });
  const texts = parameters.getAll("text");
  const chain = withValues(
    withBypassed(readChain(lineInHash(hash) ?? ""), bypassed),
    (value, key) => texts.find((text) => text.startsWith(key))?.slice(key.length) ?? value,
  );
  if (chain.links.length || parameters.has("empty")) return chain;
  // A link that names no precision means `auto`, as any spec does.
  return startingChain({ precision: undefined, ...chain.settings });
}
