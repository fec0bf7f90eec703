// The sum of the last floats without subtracting, as `kernels/window-sum.ts` in the module. `count` is 2 or more.
import type { Numbers } from "../numbers.js";
import { indexType } from "../part.js";

export const WINDOW_SUM_EQUATION =
  "The ring is two blocks. The window is the end of the one being overwritten, all of the other, and the start of " +
  "the new one. While one block fills, the other is turned into sums up to its end. Nothing is subtracted, so " +
  "nothing drifts, and a spike leaves no trace";

/** `push` takes `value` in and makes `sum`; `fill` makes `value` all that the window has had. */
export function windowSum(count: number, numbers: Numbers, value: string): Record<"state" | "push" | "fill", string> {
  const { type, sum, group } = numbers;
  const index = indexType(count);
  const half = count >> 1;
  const carried = (name: string, change: string): string =>
    `const ${type} ${name}_change = ${sum(change, `state->${name}_carry`)}, ${name} = ${sum(`state->${name}`, `${name}_change`)};
    state->${name}_carry = ${sum(`${name}_change`, `-${group(name, `-state->${name}`)}`)};  // what rounding took
    state->${name} = ${name};`;
  const position = `const ${index} position = state->position, filled = position < ${half} ? position : position - ${half};`;
  const oldest = count % 2 ? "state->ring[position]" : `filled == ${half - 1} ? 0 : state->ring[position + 1]`;
  return {
    state: `${index} position; ${type} prefix, prefix_carry, suffix, suffix_carry, previous, ring[${2 * half}];`,
    push: `${position}
      const ${type} oldest = ${oldest};
      ${type} *turned = state->ring + (${2 * half - 1} - position);
      state->ring[position] = ${value};
      ${carried("prefix", value)}
      ${carried("suffix", "*turned")}
      *turned = suffix;
      const ${type} sum = ${sum("oldest", "state->previous", "prefix")};
      if (filled == ${half - 1}) {
        state->previous = prefix;
        state->prefix = state->prefix_carry = state->suffix = state->suffix_carry = 0;
      }
      state->position = position == ${2 * half - 1} ? 0 : position + 1;`,
    fill: `${position}
      state->prefix = state->suffix = filled ? ${value} * (${type})filled : 0;
      state->prefix_carry = state->suffix_carry = 0;
      state->previous = ${value} * ${half};
      for (${index} k = 0; k < ${half}; k++) {
        const ${type} to_end = ${value} * (${type})(${half} - k);
        state->ring[position - filled + k] = k < filled ? ${value} : to_end;
        state->ring[${half} - (position - filled) + k] = k < ${half} - filled ? ${value} : to_end;
      }`,
  };
}
