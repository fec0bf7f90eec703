import { type KernelWriter, valuesOf } from "../part.js";
import { lines } from "../text.js";
import { Accumulator, flushEach, magnitude, rescaling, shifted, SUM_FRACTION_BITS } from "./levels.js";

/** Makes `share`, u / (1 + u), from `u`. Both have 30 fraction bits. */
const SHARE = `int64_t divisor = u + 0x40000000;
  for (; divisor > INT32_MAX; u >>= 1) divisor >>= 1;
  // Newton's steps for 1 / divisor, from the line 24/17 - 8/17 divisor
  int32_t reciprocal = 1515870810 - (int32_t)(@product(505290270, (int32_t)divisor) >> 30);
  for (int k = 0; k < 3; k++) {
    const int32_t miss = 0x40000000 - (int32_t)(@product((int32_t)divisor, reciprocal) >> 30);
    reciprocal += (int32_t)(@product(reciprocal, miss) >> 30);
  }
  int32_t share = (int32_t)(@product((int32_t)u, reciprocal) >> 30);
  if (share > 0x40000000) share = 0x40000000;`;

/** factor·(left - right), whose difference would not fit a word. */
const timesGap = (factor: string, left: string, right: string): string =>
  `@product(${factor}, ${left}) - @product(${factor}, ${right})`;

export const writeOneEuro: KernelWriter = (record, { numbers }) => {
  const { type, isFloat, sum, group } = numbers;
  const [derivativeAlpha, derivativeShift, alpha, alphaShift, beta, betaShift, rest] = valuesOf(record, numbers, 0, 7);
  const [y, speed] = ["y", "speed"].map((name) => new Accumulator(name, numbers));
  const inFloats = (): string[] => [
    `const ${type} gap = ${sum("x", "-state->y")};`,
    speed.add(`derivative_alpha * ${group("gap", "-state->speed")}`),
    `const ${type} u = beta * (${magnitude(numbers, "state->speed")});`,
    y.add(`${group("alpha", "u")} / ${group("1", "u")} * gap`),
  ];
  const inWords = (): string[] => [
    `const int32_t y = ${y.value}, half_gap = (int32_t)(((int64_t)x - y) >> 1);`,
    `int32_t speed = ${speed.value};  // halved too`,
    speed.add(shifted(timesGap("derivative_alpha", "half_gap", "speed"), derivativeShift)),
    `speed = ${speed.value};`,
    `int64_t u = ${shifted(`@product(beta, ${magnitude(numbers, "speed")})`, betaShift)};`,
    SHARE,
    "const int32_t more = (int32_t)(@product(rest, share) >> 30);",
    y.add(`(${shifted(timesGap("alpha", "x", "y"), alphaShift)}) + (${timesGap("more", "x", "y")})`),
  ];
  const bits = (shift: number | bigint): number => SUM_FRACTION_BITS + Number(shift);
  return [
    {
      name: "one_euro",
      title: "a one-euro filter",
      equation: "speed += derivative_alpha (x - y - speed); u = beta |speed|; y += (alpha + u) / (1 + u) (x - y)",
      state: `${y.declaration} ${speed.declaration}`,
      coefficients: { derivative_alpha: derivativeAlpha, alpha, beta, ...(!isFloat && { rest }) },
      fractionBits: isFloat
        ? 0
        : {
            derivative_alpha: bits(derivativeShift),
            alpha: bits(alphaShift),
            beta: Number(betaShift) + 31 - record.scaleBits,
            rest: SUM_FRACTION_BITS,
          },
      run: lines(rescaling(record, numbers), isFloat ? inFloats() : inWords(), `return ${y.value};`),
      start: lines(rescaling(record, numbers), y.set("x"), speed.set("0"), "return x;"),
      flush: flushEach(numbers, y, speed),
    },
  ];
};
