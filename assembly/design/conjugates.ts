import { Doubles } from "../support/doubles";
import { Roots } from "./zpk";

/** Roots that differ by this share of their size count as conjugates: what printing them to 8 digits may leave. */
const TOLERANCE = 1e-8;

/** Whether every root that is not real has its conjugate. The roots are re, im pairs. */
export function hasConjugates(values: Doubles, count: i32): bool {
  let balance = 0;
  for (let index = 0; index < count; index++) {
    const re = values[2 * index];
    const im = values[2 * index + 1];
    if (isReal(re, im)) continue;
    if (copies(values, count, re, im) != copies(values, count, re, -im)) return false;
    balance += im > 0 ? 1 : -1;
  }
  return balance == 0;
}

/** Adds the roots, each conjugate pair once. Adds nothing, and returns false, if a conjugate is missing. */
export function gatherRoots(roots: Roots, values: Doubles, count: i32): bool {
  if (!hasConjugates(values, count)) return false;
  for (let index = 0; index < count; index++) {
    const re = values[2 * index];
    const im = values[2 * index + 1];
    if (isReal(re, im)) roots.addReal(re);
    else if (im > 0) roots.addPair(re, im);
  }
  return true;
}

/** Dropping such an imaginary part changes a coefficient only by its square, which is below rounding. */
@inline function isReal(re: f64, im: f64): bool {
  return abs(im) <= TOLERANCE * abs(re);
}

function copies(values: Doubles, count: i32, re: f64, im: f64): i32 {
  const reach = TOLERANCE * max(abs(re), abs(im));
  let found = 0;
  for (let index = 0; index < count; index++)
    if (abs(values[2 * index] - re) <= reach && abs(values[2 * index + 1] - im) <= reach) found++;
  return found;
}
