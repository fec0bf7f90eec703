// A chain in a URL: `#spec=LINE`, and `&bypassed=PLACE:STAGE` for each stage that the line leaves out.
import { bypassedLinks, type Chain, lineOf, type Link, linkText, readChain, withBypassed } from "./chain.js";

export function hashOf(chain: Chain): string {
  const bypassed = bypassedLinks(chain).map(
    ([place, link]) => `&bypassed=${place}:${encodeURIComponent(linkText(link))}`,
  );
  return `#spec=${encodeURIComponent(lineOf(chain))}${bypassed.join("")}`;
}

/** A plus stands for a space, but not in an exponent. */
function parametersOf(hash: string): URLSearchParams {
  return new URLSearchParams(hash.slice(1).replace(/(\de)\+(?=\d)/gi, "$1%2B"));
}

export function lineInHash(hash: string): string | undefined {
  return parametersOf(hash).get("spec") ?? undefined;
}

export function chainInHash(hash: string): Chain {
  const bypassed = parametersOf(hash)
    .getAll("bypassed")
    .flatMap((text) => {
      const [, place, stage = ""] = /^(\d+):(.*)$/s.exec(text) ?? [];
      return readChain(stage).links.map((link): [number, Link] => [Number(place), link]);
    });
  return withBypassed(readChain(lineInHash(hash) ?? ""), bypassed);
}
