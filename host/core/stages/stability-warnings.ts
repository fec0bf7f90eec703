import { ON_CIRCLE, polesLieWithin, stabilityOf, WIDEST_SPLIT } from "../stability.js";
import type { Inspection } from "./descriptor.js";
import { pair } from "./field.js";

type Complex = [re: number, im: number];

/** Finding more would take far longer than the design. */
const MOST_POLES = 512;

export function feedbackWarnings(a: (number | Complex)[], { poles }: Inspection, cause?: string): string[] {
  // Feedback that sums to less than a0 is stable, however long it is.
  const [first = 1, ...rest] = a.map((value) => Math.hypot(...pair(value)));
  if (rest.reduce((sum, size) => sum + size, 0) < first * (1 - ON_CIRCLE)) return [];
  if (rest.length > MOST_POLES)
    return [`may be unstable: its feedback is strong, and more than ${MOST_POLES} poles are not checked`];
  return instability(poles(a), cause);
}

export function instability(poles: Complex[], cause?: string): string[] {
  const radius = poles.reduce((largest, pole) => Math.max(largest, Math.hypot(...pole)), 0);
  const stability = stabilityOf(radius);
  if (stability === "stable") return [];
  if (stability === "marginal") return ["not stable: a pole lies on the unit circle, so the output may never settle"];
  const digits = Math.max(3, 2 - Math.floor(Math.log10(radius - 1)));
  const warning = `unstable: a pole has the radius ${Number(radius.toFixed(digits))}, so the output can grow without bound`;
  return [cause ? `${warning}. ${cause}` : warning];
}

/** Advice for denominators that are unstable as they are, but stable with the opposite sign of feedback. */
export function negatedFeedback(denominators: number[][], feedbackNames: string): string | undefined {
  if (denominators.some((a) => a.length > MOST_POLES + 1)) return undefined;
  if (denominators.every((a) => polesLieWithin(1 + WIDEST_SPLIT, a))) return undefined;
  const negated = denominators.map((a) => a.map((value, index) => (index ? -value : value)));
  if (!negated.every((a) => polesLieWithin(1 - ON_CIRCLE, a))) return undefined;
  return (
    `The feedback signs look negated: the stage is stable if you change the sign of ${feedbackNames}. ` +
    "CMSIS-DSP and some design tools add the feedback terms, whereas polezero subtracts them, as SciPy and MATLAB do"
  );
}
