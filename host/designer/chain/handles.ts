// The frequencies of a chain that can be dragged on a plot.
import { rounded } from "../../core/words.js";
import { type Chain, descriptorFor, type Link, rateAt } from "./chain.js";
import { withField, withLink } from "./edits.js";

export interface Handle {
  place: number;
  field: string;
  /** Among the field's values, if it has several. */
  item?: number;
  label: string;
  hertz: number;
  /** It stays strictly between these. */
  above: number;
  below: number;
  /** And within its stage's tuning range. */
  range?: [low: number, high: number];
}

export function handlesOf(chain: Chain): Handle[] {
  return chain.links.flatMap((link, place) => {
    const rate = rateAt(chain, place);
    if (link.bypassed || !rate) return [];
    const range = tuningRangeOf(link);
    return Object.entries(descriptorFor(link).fields).flatMap(([field, { facts }]) => {
      const value = link.fields[field];
      const all = [value].flat() as number[];
      // A range for tuning does not change the response.
      if (!facts.draggable || field === "tune" || !all.every(Number.isFinite)) return [];
      const handles = all.map((hertz, index) => ({
        place,
        field,
        item: Array.isArray(value) ? index : undefined,
        label: `${facts.label}${all.length > 1 ? ` ${index + 1}` : ""} of stage ${place + 1}, ${link.type}`,
        hertz,
        above: all[index - 1] ?? 0,
        below: all[index + 1] ?? rate / 2,
        range,
      }));
      return handles.filter(({ hertz }) => hertz > 0 && hertz < rate / 2);
    });
  });
}

function tuningRangeOf({ fields: { tune } }: Link): Handle["range"] {
  return Array.isArray(tune) && tune.length === 2 && tune[0] < tune[1] ? [tune[0], tune[1]] : undefined;
}

/** Moves a handle to the nearest multiple of the power of ten at or under `resolution`, short of its bounds. */
export function withHandleAt(chain: Chain, handle: Handle, hertz: number, resolution: number): Chain {
  const { place, field, item, above, below, range: [low, high] = [above, below] } = handle;
  const step = 10 ** Math.floor(Math.log10(resolution));
  const [least, most] = [Math.floor(above / step + 1e-6) + 1, Math.ceil(below / step - 1e-6) - 1];
  if (!(least <= most)) return chain;
  const stepped = rounded(step * Math.max(least, Math.min(Math.round(hertz / step), most)), 12);
  const value = Math.max(low, Math.min(stepped, high));
  const link = chain.links[place];
  const next = item === undefined ? value : (link.fields[field] as number[]).with(item, value);
  return withLink(chain, place, withField(link, field, next));
}
