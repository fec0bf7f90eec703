// One verdict on a filter's poles, for a stage's warnings and for the analysis.
type Complex = [re: number, im: number];

/** Marginal is a pole on the unit circle, as an integrator has. */
export type Stability = "stable" | "marginal" | "unstable";

/** A radius this near 1 is 1, as far as rounding can tell. */
export const ON_CIRCLE = 1e-13;
/** Root finding splits a repeated pole by about the square root of the rounding error. */
export const WIDEST_SPLIT = 1e-7;

export function stabilityOf(largestRadius: number): Stability {
  return largestRadius < 1 - ON_CIRCLE ? "stable" : largestRadius <= 1 + ON_CIRCLE ? "marginal" : "unstable";
}

/**
 * Puts a pole that was found just outside the unit circle on it, if the denominator is 0 there but for the rounding
 * of its coefficients. Those descend in z, as re, im, re, im and so on.
 */
export function withoutSplitting(poles: Complex[], denominator: ArrayLike<number>): Complex[] {
  return poles.map((pole) => {
    const radius = Math.hypot(...pole);
    if (radius <= 1 + ON_CIRCLE || radius > 1 + WIDEST_SPLIT) return pole;
    const [x, y] = [pole[0] / radius, pole[1] / radius];
    let [re, im, size] = [0, 0, 0];
    for (let index = 0; index < denominator.length; index += 2) {
      [re, im] = [re * x - im * y + denominator[index], re * y + im * x + denominator[index + 1]];
      size += Math.hypot(denominator[index], denominator[index + 1]);
    }
    return Math.hypot(re, im) <= denominator.length * Number.EPSILON * size ? [x, y] : pole;
  });
}

/**
 * Whether every pole of a real denominator, which ascends in 1/z, is nearer to the origin than `radius`. This is the
 * Schur-Cohn test, which finds no roots: the poles are inside if each reflection coefficient is between -1 and 1.
 */
export function polesLieWithin(radius: number, denominator: number[]): boolean {
  let a = denominator.map((value, index) => value / radius ** index);
  for (let order = a.length - 1; order > 0; order--) {
    const reflection = a[order] / a[0];
    if (!(Math.abs(reflection) < 1)) return false;
    a = a.slice(0, order).map((value, index) => value - reflection * a[order - index]);
  }
  return true;
}
