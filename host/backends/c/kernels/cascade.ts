import { Shape } from "../../../../assembly/abi/kernels.js";
import { flushFields } from "../flush.js";
import type { Value } from "../numbers.js";
import { type Context, type KernelWriter, type Part, valuesOf } from "../part.js";
import { lines } from "../text.js";
import { isRounding } from "./pole-at-one.js";

const EQUATIONS: Record<Shape, string> = {
  [Shape.lowpass]: "s1 = 2 b0 x + a1 y + s2, s2 = b0 x + a2 y",
  [Shape.highpass]: "s1 = -2 b0 x + a1 y + s2, s2 = b0 x + a2 y",
  [Shape.symmetric]: "s1 = b1 x + a1 y + s2, s2 = b0 x + a2 y",
  [Shape.general]: "s1 = b1 x + a1 y + s2, s2 = b2 x + a2 y",
  [Shape.firstOrder]: "s1 = b1 x + a1 y",
};

export const writeCascade: KernelWriter = (record, { numbers, starts }) => {
  const monic = numbers.isFloat && record.shape <= Shape.symmetric;
  // In f64 the module multiplies by a b1 of 2, where the others add twice.
  const shape: Shape = numbers.type === "double" ? Math.max(record.shape, Shape.symmetric) : record.shape;
  const sections = Array.from({ length: record.count }, (_, index) =>
    section({ numbers, starts }, shape, monic, record.shift, valuesOf(record, numbers, 5 * index, 5)),
  );
  return monic ? [gain(numbers.read(record.values, 0)), ...sections] : sections;
};

function gain(value: Value): Part {
  return {
    name: "gain",
    title: "the product of the next sections' b0",
    equation: "",
    tables: [{ name: "factor", values: [value], use: "single" }],
    run: "return x * factor;",
  };
}

function section(
  { numbers, starts }: Pick<Context, "numbers" | "starts">,
  shape: Shape,
  monic: boolean,
  shift: number,
  values: Value[],
): Part {
  const { type, sumType, sum, group, product, narrow } = numbers;
  const [b0, b1, b2, a1, a2] = values;
  const firstOrder = shape === Shape.firstOrder;
  const lead = monic ? "x" : "lead";
  const declareLead = !monic && `const ${sumType} lead = ${product("b0", "x")};`;
  const twice = shape === Shape.lowpass ? lead : `-${lead}`;
  const firstTerms = firstOrder
    ? [product("b1", "x")]
    : shape <= Shape.highpass
      ? [twice, twice, "state->s2"]
      : [group(product("b1", "x"), "state->s2")];
  const setSecond =
    !firstOrder && `state->s2 = ${sum(product("a2", "y"), shape === Shape.general ? product("b2", "x") : lead)};`;

  const one = numbers.isFloat ? 1 : 2 ** shift;
  const numerator = (monic ? 1 : Number(b0)) + Number(b1) + Number(b2);
  const sumOfA = one - Number(a1) - Number(a2);
  const denominator = isRounding(sumOfA, one + Math.abs(Number(a1)) + Math.abs(Number(a2))) ? 0 : sumOfA;
  const steadyGain = denominator ? numerator / denominator : (monic ? 1 : Number(b0)) / one;
  const steadyOutput = {
    double: "x * steady_gain",
    float: "(float)((double)x * steady_gain)",
    int64_t: "@nearest((double)x * steady_gain)",
  }[type as "double" | "float" | "int64_t"];
  const equation = `y = b0 x + s1, ${EQUATIONS[shape]}`;

  return {
    name: "section",
    routine: firstOrder ? "one_pole" : "biquad",
    title: firstOrder ? "a first-order section" : "a second-order section",
    equation: `Transposed direct form II, with a1 and a2 negated: ${monic ? equation.replaceAll("b0 ", "") : equation}`,
    state: firstOrder ? `${sumType} s1;` : `${sumType} s1, s2;`,
    coefficients: {
      ...(!monic && { b0 }),
      ...(shape >= Shape.symmetric && { b1 }),
      ...(shape === Shape.general && { b2 }),
      a1,
      ...(!firstOrder && { a2 }),
      ...(type === "double" && starts && { steady_gain: steadyGain }),
    },
    fractionBits: shift,
    tables: type === "double" ? [] : [{ name: "steady_gain", type: "double", values: [steadyGain], use: "single" }],
    run: lines(
      declareLead,
      `const ${type} y = ${narrow(sum(lead, "state->s1"), shift)};`,
      `state->s1 = ${sum(product("a1", "y"), ...firstTerms)};`,
      setSecond,
      "return y;",
    ),
    start: denominator
      ? lines(
          declareLead,
          `const ${type} y = ${steadyOutput};`,
          `state->s1 = ${sum(numbers.isFloat ? "y" : `((uint64_t)y << ${shift})`, `-${lead}`)};`,
          setSecond,
          "return y;",
        )
      : `state->s1 = ${firstOrder ? "" : "state->s2 = "}0;  // a pole at 1 has no steady state\nreturn ${steadyOutput};`,
    fromZero: !denominator,
    flush: numbers.isFloat ? flushFields(type, firstOrder ? ["s1"] : ["s1", "s2"]) : undefined,
  };
}
