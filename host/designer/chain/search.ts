// What the dialog "Add a stage" offers, and how its search box narrows that down.
import { Band } from "../../../assembly/abi/stage-constants.js";
import type { Descriptor } from "../../core/stages/descriptor.js";
import type { Draft } from "../../core/stages/field.js";
import { FAMILIES } from "../../core/stages/index.js";
import { SHORTHANDS } from "../../core/stages/shorthands.js";

export interface Offer {
  /** A stage type, or a short name such as `highpass`. */
  name: string;
  help: string;
  /** The choices that the search named, such as the band in "elliptic highpass". */
  choices: Draft;
}

const SHORT_NAME_HELP: Record<string, string> = {
  lowpass: "Keeps what lies below a frequency, which smooths away noise",
  highpass: "Keeps what lies above a frequency",
  bandpass: "Keeps what lies between two frequencies",
  bandstop: "Removes what lies between two frequencies",
  "dc-blocker": "A gentle high-pass that removes a DC offset, slow drift and baseline wander",
};

type Entry = Pick<Descriptor, "type" | "help" | "fields">;

const MENU: Record<string, Entry[]> = {
  "Common filters": [...SHORTHANDS.keys()].map((type) => ({ type, help: SHORT_NAME_HELP[type], fields: {} })),
  ...FAMILIES,
};

const folded = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, "");

/** The offers that fit every word of the search, by family, and the one that Enter takes. */
export function searchStages(search: string): { families: [name: string, offers: Offer[]][]; best?: Offer } {
  const words = search
    .replace(/\b(low|high|band|all)\s+(?=pass|stop|shelf)/gi, "$1")
    .split(/\s+/)
    .map(folded)
    .filter(Boolean);
  const families = Object.entries(MENU)
    .map(([name, entries]): [string, Offer[]] => [name, entries.flatMap((entry) => offerFor(entry, words) ?? [])])
    .filter(([, offers]) => offers.length > 0);
  const found = families.flatMap(([, offers]) => offers);
  const whole = words.join("");
  const best =
    found.find(({ name }) => folded(name) === whole) ??
    found.find(({ name }) => folded(name).startsWith(whole)) ??
    found.find(({ name }) => words.some((word) => !(word in Band) && folded(name).startsWith(word))) ??
    found[0];
  return { families, best };
}

function offerFor({ type, help, fields }: Entry, words: string[]): Offer | undefined {
  const choices: Record<string, string> = {};
  for (const [name, { facts }] of Object.entries(fields)) {
    // The response `bandpass` of remez stands for any shape, so it is no band to search for.
    const options = Object.keys(facts.choices ?? {}).filter((option) => name === "band" || !(option in Band));
    const wanted = words.filter(
      (word) =>
        (word in Band || !folded(type + help).includes(word)) &&
        options.some((option) => folded(option).includes(word)),
    );
    const option = options.find((each) => wanted.every((word) => folded(each).includes(word)));
    if (wanted.length > 0 && option) choices[name] = option;
  }
  const text = folded([type, help, ...Object.values(choices)].join(""));
  return words.every((word) => text.includes(word)) ? { name: type, help, choices } : undefined;
}
