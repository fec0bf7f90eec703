// The rule by which a recursion in floats is zeroed, every 256 frames.
import type { CType } from "./numbers.js";
import { lines } from "./text.js";

/** The C for a float's biased exponent, and that exponent's value in NaN and infinity. */
export function exponentOf(type: CType, x: string): string {
  return `@${type}_exponent(${x})`;
}

export function topExponent(type: CType): string {
  return type === "float" ? "0xff" : "0x7ff";
}

/** Zeroes the whole state if the largest exponent of its numbers, `peak`, says so. Zeroing a part would be an impulse. */
export function flushByPeak(type: CType, clear: string): string {
  const [bias, power] = type === "float" ? [127, 110] : [1023, 960];
  return `if (peak < ${bias} - ${power} || peak == ${topExponent(type)}) ${clear}`;
}

/** For a few fields of `state`, of which the first are `watched`. */
export function flushFields(type: CType, watched: string[], others: string[] = []): string {
  const [first, ...rest] = watched.map((field) => exponentOf(type, `state->${field}`));
  return lines(
    `int peak = ${first};`,
    rest.map((exponent) => `if (${exponent} > peak) peak = ${exponent};`),
    flushByPeak(type, `${[...watched, ...others].map((field) => `state->${field} = `).join("")}0;`),
  );
}

/** For a section with `low`, and the `moving` fields that decay while a constant input keeps it up. */
export function flushCarried(type: CType, moving: string[]): string {
  const [bias, lowPower, movingPower] = type === "float" ? [127, 70, 95] : [1023, 860, 920];
  const [least, top] = [`${bias} - ${lowPower}`, topExponent(type)];
  const [low, first, ...rest] = ["low", ...moving].map((field) => exponentOf(type, `state->${field}`));
  return lines(
    `${rest.length ? "" : "const "}int moving = ${first}, low = ${low};`,
    rest.map((exponent) => `if (${exponent} > moving) moving = ${exponent};`),
    `if ((low < ${least} && moving < ${least}) || low == ${top} || moving == ${top}) memset(state, 0, sizeof *state);
    if (moving < ${bias} - ${movingPower}) ${moving.map((field) => `state->${field} = `).join("")}0;  // a constant input keeps only low up`,
  );
}
