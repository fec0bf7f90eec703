import { StepFlag, StepKind } from "../../../../assembly/abi/kernels.js";
import type { Numbers } from "../numbers.js";
import { type Context, indexType, type KernelWriter, valuesOf } from "../part.js";
import { block, lines } from "../text.js";

/** The module takes taps four at a time, so their lists end in zeros. */
const padded = (taps: number): number => 4 * Math.ceil(taps / 4);
const FOUR = [0, 1, 2, 3];

/** A ring of past inputs. Each is stored twice, so that `past[k]` is the input k frames ago without a wrap. */
export function history(type: string, length: number): { state: string; take: string; past: string; fill: string } {
  const index = indexType(2 * length);
  return {
    state: `${index} newest; ${type} history[2 * ${length}];`,
    take: `state->newest = (state->newest ? state->newest : ${length}) - 1;
      ${type} *slot = state->history + state->newest;
      slot[0] = slot[${length}] = x;`,
    past: `const ${type} *past = state->history + state->newest;`,
    fill: `for (${index} k = 0; k < 2 * ${length}u; k++) state->history[k] = x;`,
  };
}

const plus = (offset: number): string => (offset ? ` + ${offset}` : "");

/** How a list of taps is folded: its last tap, the sign of its second half, and whether a pair's sum fits a sample. */
interface Folding {
  last: number;
  sign: "" | "-";
  fits: boolean;
}

/** In words, these leave a bit to spare. */
const LEAVE_ROOM = [StepKind.StateVariable, StepKind.Fir, StepKind.Upsample, StepKind.WindowMean];

function hasSpareBit({ numbers, format, previous }: Context): boolean {
  return numbers.type !== "int32_t" || (previous ? LEAVE_ROOM.includes(previous.kind) : format === "q15");
}

/** Sums, in the module's order, the outputs that end `ages` frames ago. */
function convolve(
  numbers: Numbers,
  taps: number,
  folding: Folding | undefined,
  sums: string[],
  ages: number[],
): string {
  const { type, sumType, sum, group, product } = numbers;
  const last = folding?.last;
  const terms = (tap: number, age: number): string[] => {
    const [h, recent, old] = [`h[${tap}]`, `recent[${tap + age}]`, `old[${age - tap}]`];
    if (!folding) return [product(h, recent)];
    const { sign, fits } = folding;
    return fits ? [product(h, group(recent, sign + old))] : [product(h, recent), sign + product(h, old)];
  };
  const products = (age: number): string[] => FOUR.flatMap((tap) => terms(tap, age));
  return lines(
    `${sumType} ${sums.map((name) => `${name} = 0`).join(", ")};`,
    type !== "double" && sums.length === 1 && taps > 4 && "@UNROLL",
    block(
      `for (unsigned k = 0; k < ${taps}; k += 4)`,
      `const ${type} *h = taps + k, *recent = past + k${last === undefined ? "" : `, *old = past${plus(last)} - k`};`,
      sums.map(
        (name, index) =>
          `${name} = ${numbers.isFloat ? sum(...products(ages[index]), name) : sum(name, ...products(ages[index]))};`,
      ),
    ),
  );
}

export const writeFir: KernelWriter = (record, context) => {
  const { numbers } = context;
  const { count, shift } = record;
  const folded = (record.flags & StepFlag.symmetric) !== 0;
  const taps = padded(folded ? count / 2 : count);
  const sign = record.flags & StepFlag.antisymmetric ? "-" : "";
  const folding: Folding | undefined = folded ? { last: count - 1, sign, fits: hasSpareBit(context) } : undefined;
  // Three more, for the four outputs at once.
  const { state, take, past, fill } = history(numbers.type, (folded ? count : taps) + 3);
  const give = lines(past, convolve(numbers, taps, folding, ["sum"], [0]), `return ${numbers.narrow("sum", shift)};`);
  const outputs = (ages: number[]): string => {
    const sums = ages.map((_, index) => `sum${index}`);
    const results = sums.map((name, index) => `x[${index}] = ${numbers.narrow(name, shift)};`);
    return lines(convolve(numbers, taps, folding, sums, ages), results);
  };
  return [
    {
      name: "fir",
      title: folded
        ? `the first half of ${count} ${sign && "anti"}symmetric taps${count % 2 ? ", the middle one halved" : ""}`
        : `${count} taps`,
      equation: `y[n] = the sum of taps[k] ${folded ? `(x[n - k] ${sign || "+"} x[n - ${count - 1} + k])` : "x[n - k]"}`,
      state,
      tables: [{ name: "taps", values: valuesOf(record, numbers, 0, taps), fractionBits: shift, use: "list" }],
      take,
      give,
      four: lines(
        "@UNROLL",
        block("for (unsigned n = 0; n < 4; n++)", take.replace("= x;", "= x[n];")),
        // Four 64-bit sums would leave a 32-bit processor too few registers.
        numbers.isFloat
          ? [past, outputs([3, 2, 1, 0])]
          : block(
              "for (unsigned pair = 0; pair < 2; pair++, x += 2)",
              past.replace(";", " + 2 - 2 * pair;"),
              outputs([1, 0]),
            ),
      ),
      start: lines(fill, give),
      work: { taps: (folding ? (folding.fits ? 1 : 1.25) : 0.75) * taps },
    },
  ];
};

export const writeUpsample: KernelWriter = (record, { numbers }) => {
  const { count, factor, shift } = record;
  const taps = padded(count / factor);
  const { state, take, past, fill } = history(numbers.type, taps);
  const give = lines(past, convolve(numbers, taps, undefined, ["sum"], [0]), `return ${numbers.narrow("sum", shift)};`);
  const { type, sum } = numbers;
  const wide = type === "int32_t" ? "int64_t" : type;
  const mean = sum("first", `excess / ${factor}`);
  const meanOfPhases = lines(
    past,
    `${wide} first = 0, excess = 0;  // later stages start from the mean of the phases`,
    block(
      `for (unsigned phase = 0; phase < ${factor}; phase++, taps += ${taps})`,
      convolve(numbers, taps, undefined, ["sum"], [0]).replace("@UNROLL\n", ""),
      `const ${wide} y = ${numbers.narrow("sum", shift)};`,
      `if (phase) excess = ${sum("excess", numbers.group("y", "-first"))};`,
      "else first = y;",
    ),
    `return ${wide === type ? mean : `(${type})(${mean})`};`,
  );
  return [
    {
      name: "upsample",
      title: `${count} taps, as ${factor} phases of ${taps}`,
      equation: "Filters the input with zeros put between its samples: each phase has the taps that meet a sample",
      state,
      tables: [{ name: "taps", values: valuesOf(record, numbers, 0, factor * taps), fractionBits: shift, use: "list" }],
      take,
      work: { taps },
      phases: factor > 1 ? factor : undefined,
      give: lines(factor > 1 && `taps += ${taps} * phase;`, give),
      start: lines(fill, factor > 1 ? meanOfPhases : give),
    },
  ];
};
