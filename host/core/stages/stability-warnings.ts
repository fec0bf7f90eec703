import { ON_CIRCLE, stabilityOf } from "../stability.js";
import type { Inspection } from "./descriptor.js";
import { pair } from "./field.js";

type Complex = [re: number, im: number];

/** Finding more would take far longer than the design. */
const MOST_POLES = 512;

export function feedbackWarnings(a: (number | Complex)[], { poles }: Inspection): string[] {
  // Feedback that sums to less than a0 is stable, however long it is.
  const [first = 1, ...rest] = a.map((value) => Math.hypot(...pair(value)));
  if (rest.reduce((sum, size) => sum + size, 0) < first * (1 - ON_CIRCLE)) return [];
  if (rest.length > MOST_POLES)
    return [`may be unstable: its feedback is strong, and more than ${MOST_POLES} poles are not checked`];
  return instability(poles(a));
}

export function instability(poles: Complex[]): string[] {
  const radius = poles.reduce((largest, pole) => Math.max(largest, Math.hypot(...pole)), 0);
  const stability = stabilityOf(radius);
  if (stability === "stable") return [];
  if (stability === "marginal") return ["not stable: a pole lies on the unit circle, so the output may never settle"];
  const digits = Math.max(3, 2 - Math.floor(Math.log10(radius - 1)));
  return [`unstable: a pole has the radius ${Number(radius.toFixed(digits))}, so the output can grow without bound`];
}
