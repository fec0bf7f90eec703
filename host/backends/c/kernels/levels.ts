// What the writers of the nonlinear kernels share, as `kernels/levels.ts` and `accumulator.ts` in the module.
import type { StepRecord } from "../../../core/kernels/records.js";
import { exponentOf, flushByPeak } from "../flush.js";
import type { Numbers } from "../numbers.js";
import { lines } from "../text.js";

export const SUM_FRACTION_BITS = 30;

/** Makes a float `x` fit to be compared. */
export function ordering({ isFloat }: Numbers): string | false {
  return isFloat && "if (x != x) x = 0;  // an earlier stage overflowed, and NaN has no place in an order";
}

/** Brings a word `x` to the step's own scale. */
export function rescaling({ shift }: StepRecord, { isFloat }: Numbers): string | false {
  if (isFloat || shift === 31) return false;
  return shift < 31 ? `x *= ${2 ** (31 - shift)};` : `x >>= ${shift - 31};`;
}

export function magnitude({ isFloat }: Numbers, x: string): string {
  return isFloat ? `${x} > 0 ? ${x} : 0 - ${x}` : `${x} >= 0 ? ${x} : ${x} == INT32_MIN ? INT32_MAX : -${x}`;
}

export function shifted(product: string, shift: number | bigint): string {
  return shift ? `${/ [-+] /.test(product) ? `(${product})` : product} >> ${shift}` : product;
}

/** A field of `state` to which small changes are added without getting lost. */
export class Accumulator {
  private readonly carries: boolean;

  constructor(
    private readonly name: string,
    private readonly numbers: Numbers,
  ) {
    this.carries = numbers.type === "float";
  }

  /** Its fields, the sum first. */
  get parts(): string[] {
    return [this.name, ...(this.carries ? [`${this.name}_carry`] : [])];
  }

  get declaration(): string {
    return `${this.numbers.isFloat ? this.numbers.type : "int64_t"} ${this.parts.join(", ")};`;
  }

  /** As a sample. */
  get value(): string {
    return this.numbers.isFloat ? `state->${this.name}` : `(int32_t)(state->${this.name} >> ${SUM_FRACTION_BITS})`;
  }

  set(x: string): string {
    const value = this.numbers.isFloat ? x : `(int64_t)${x} * ${2 ** SUM_FRACTION_BITS}`;
    return lines(`state->${this.name} = ${value};`, this.carries && `state->${this.name}_carry = 0;`);
  }

  add(change: string): string {
    const { name, numbers } = this;
    const sum = `state->${name}`;
    if (!this.carries) return numbers.isFloat ? `${sum} = ${numbers.sum(sum, change)};` : `${sum} += ${change};`;
    return `const float ${name}_change = ${change} + ${sum}_carry, ${name}_before = ${sum};
      ${sum} += ${name}_change;
      ${sum}_carry = ${name}_change - (${sum} - ${name}_before);  // what rounding took`;
  }
}

/** Each number is flushed on its own. */
export function flushEach({ isFloat, type }: Numbers, ...sums: Accumulator[]): string | undefined {
  if (!isFloat) return undefined;
  const fields = sums.flatMap(({ parts }) => parts).map((part) => `state->${part}`);
  return lines(
    fields.map((field, index) => [
      `${index ? "" : "int "}peak = ${exponentOf(type, field)};`,
      flushByPeak(type, `${field} = 0;`),
    ]),
  );
}
