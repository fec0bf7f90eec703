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

type Edge = Pick<Handle, "field" | "item" | "label" | "hertz">;

export function handlesOf(chain: Chain): Handle[] {
  return chain.links.flatMap((link, place) => {
    const rate = rateAt(chain, place);
    if (link.bypassed || !rate) return [];
    const edges = inRisingOrder(edgesOf(link), link.fields.band);
    const handles = edges.map((edge, index) => ({
      ...edge,
      place,
      label: `${edge.label} of stage ${place + 1}, ${link.type}`,
      above: Math.max(edges[index - 1]?.hertz ?? 0, 0),
      below: Math.min(edges[index + 1]?.hertz ?? Infinity, rate / 2),
      range: tuningRangeOf(link),
    }));
    return handles.filter(({ hertz }) => hertz > 0 && hertz < rate / 2);
  });
}

function edgesOf(link: Link): Edge[] {
  return Object.entries(descriptorFor(link).fields).flatMap(([field, { facts }]) => {
    const value = link.fields[field];
    const all = [value].flat() as number[];
    // Neither a range for tuning nor a field that is out of use changes the response.
    if (!facts.draggable || field === "tune" || facts.appliesTo?.(link.fields) === false) return [];
    if (!all.every(Number.isFinite)) return [];
    return all.map((hertz, index) => ({
      field,
      item: Array.isArray(value) ? index : undefined,
      label: all.length > 1 ? `${facts.label} ${index + 1}` : facts.label,
      hertz,
    }));
  });
}

/** The order that a valid stage's edges have. The band decides how pass-band and stop-band edges interleave. */
function inRisingOrder(edges: Edge[], band: unknown): Edge[] {
  const [pass, stop] = ["passband", "stopband"].map((name) => edges.filter(({ field }) => field === name));
  if (pass.length === 0) return edges;
  const [outer, inner] = band === "highpass" || band === "bandpass" ? [stop, pass] : [pass, stop];
  return outer.toSpliced(1, 0, ...inner);
}

function tuningRangeOf({ fields: { tune } }: Link): Handle["range"] {
  return Array.isArray(tune) && tune.length === 2 && tune[0] < tune[1] ? [tune[0], tune[1]] : undefined;
}

/**
 * Moves a handle to the nearest multiple of the power of ten at or under `resolution`, short of its bounds. If that
 * multiple does not lie on the side to which the handle is moved, the handle keeps its own frequency.
 */
export function withHandleAt(chain: Chain, handle: Handle, hertz: number, resolution: number): Chain {
  const { place, field, item, above, below, range: [low, high] = [above, below] } = handle;
  const step = 10 ** Math.floor(Math.log10(resolution));
  const [least, most] = [Math.floor(above / step + 1e-6) + 1, Math.ceil(below / step - 1e-6) - 1];
  const stepped = rounded(step * Math.max(least, Math.min(Math.round(hertz / step), most)), 12);
  const bounded = Math.max(low, Math.min(stepped, high));
  const value = least <= most && (bounded - handle.hertz) * (hertz - handle.hertz) > 0 ? bounded : handle.hertz;
  const link = chain.links[place];
  const next = item === undefined ? value : (link.fields[field] as number[]).with(item, value);
  return withLink(chain, place, withField(link, field, next));
}
