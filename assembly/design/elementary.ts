// Trigonometry in half turns. It is exact at multiples of 1/2, and a board compiles far less of it than of `Math.sin`.

/** sin(π·x + quarters·π/2) */
function shiftedSine(x: f64, quarters: f64): f64 {
  const whole = nearest(2 * x);
  const angle = Math.PI * (x - 0.5 * whole);
  const turns = 0.25 * (whole + quarters);
  const quadrant = 4 * (turns - floor(turns));
  const isCosine = quadrant == 1 || quadrant == 3;
  // The Taylor series, nested; within ±π/4 it is complete after these terms.
  let sum = 1.0;
  for (let power = isCosine ? 18 : 19; power > 1; power -= 2) sum = 1 - (angle * angle * sum) / (power * (power - 1));
  if (!isCosine) sum *= angle;
  return quadrant < 2 ? sum : 0 - sum;
}


@inline export function sinPi(x: f64): f64 {
  return shiftedSine(x, 0);
}


@inline export function cosPi(x: f64): f64 {
  return shiftedSine(x, 1);
}


@inline export function tanPi(x: f64): f64 {
  return sinPi(x) / cosPi(x);
}


@inline export function square(x: f64): f64 {
  return x * x;
}

/** The ε of a loss in dB, which is 10·log10(1 + ε²). */
export function epsilonOf(decibels: f64): f64 {
  return sqrt(Math.expm1((decibels * Math.LN10) / 10));
}
