// `NAME_tune`, and the coefficients that it moves. They are in the state once for all channels; until the first call,
// constants stand in for them, so that a state of zeros is at the spec's frequencies.
import type { Link } from "./chain.js";
import type { Constant } from "./constants.js";
import { fractionHelpers, sineTerms } from "./kernels/fractions.js";
import { lawHelpers } from "./kernels/tuning-laws.js";
import { decimal, literal, type Numbers } from "./numbers.js";
import { block, comment, lines, mentions, paragraphs } from "./text.js";

export const TUNE_SIGNATURE = "void @tune(@state *state, unsigned index, float hz)";

export interface Tuning {
  /** In Hz, by the index of `NAME_tune`. */
  ranges: { low: number; high: number }[];
  /** Tunable sections, and the fields that each has in the state. */
  sections: number;
  fields: string[];
  constants: Constant[];
  helpers: Record<string, string>;
  /** What filtering needs, and what only tuning does. */
  current: string;
  tune: string;
}

export function bitsOfFloat(value: number): number {
  return new Uint32Array(Float32Array.of(value).buffer)[0];
}

export function tuningOf(allLinks: Link[], numbers: Numbers): Tuning | undefined {
  const links = allLinks.filter(({ part }) => part.tuning);
  if (!links.length) return undefined;
  const fields = links.map(({ part }) => Object.keys(part.tuning!)).sort((a, b) => b.length - a.length)[0];
  const initial = initialOf(links, fields, numbers);
  const stages = links.flatMap(({ name, part: { tuner } }, first) =>
    tuner ? [{ ...tuner, ...tuner.write(name, (index) => `&state->tuning[${first + index}]`) }] : [],
  );
  const blocks = stages.map(({ low, high, body }, index) => {
    const ends = [low, high].map((end) =>
      numbers.isFloat ? literal(end, "float") : `0x${bitsOfFloat(end).toString(16)}`,
    );
    return lines(
      `if (index == ${index} && @limit(state, &${numbers.isFloat ? "hz" : "bits"}, ${ends.join(", ")})) {  // ${rangeText(low, high)}`,
      numbers.isFloat ? body : body.replace(/\bhz\b/g, "bits"),
      stages.length === 1 && "state->tuned = true;",
      "}",
    );
  });
  const tune = block(
    TUNE_SIGNATURE,
    !numbers.isFloat && "int32_t bits;\nmemcpy(&bits, &hz, sizeof bits);",
    stages.length > 1 && "if (!state->tuned) memcpy(state->tuning, @initial_tuning, sizeof state->tuning);",
    stages.length > 1 && "state->tuned = true;",
    blocks,
  );
  const constants = stages.flatMap((stage) => stage.constants);
  const usesSine = mentions(tune, "@sine") || /@tune_(resonator|harmonics)/.test(tune);
  return {
    ranges: stages,
    sections: links.length,
    fields,
    constants: [initial, ...constants, ...(usesSine ? [sineTerms(numbers)] : [])],
    helpers: { ...fractionHelpers(numbers), ...lawHelpers(numbers), limit: limitHelper(numbers) },
    current: paragraphs(
      initial.definition,
      `@INLINE const @tuning *@tuning_of(const @state *state) {
        const @tuning *const choices[] = {@initial_tuning, state->tuning};  // GCC makes slower code of a condition
        return choices[state->tuned];
      }`,
    ),
    tune: paragraphs(
      constants.map(({ definition }) => definition),
      tune,
    ),
  };
}

export function rangeText(low: number, high: number): string {
  return `${decimal(low, "float")} to ${decimal(high, "float")} Hz`;
}

function initialOf(links: Link[], fields: string[], { type }: Numbers): Constant {
  const rows = links.map(({ part: { tuning, fractionBits } }) =>
    fields.map((field) => {
      const value = tuning![field] ?? 0;
      const remark = decimal(value, type, (fractionBits as Record<string, number>)[field]);
      return { value, code: `${literal(value, type)},`, remark: `${field} = ${remark}` };
    }),
  );
  const width = Math.max(...rows.flat().map(({ code }) => code.length));
  const definition = lines(
    comment("The tunable sections at the spec's frequency."),
    `static const @tuning @initial_tuning[${links.length}] = {`,
    rows.map((row, index) => [
      `{  // ${links[index].name}`,
      row.map(({ code, remark }) => `${code.padEnd(width)}  // ${remark}`),
      "},",
    ]),
    "};",
  );
  return { name: "@initial_tuning", type, values: rows.flat().map(({ value }) => value), isArray: true, definition };
}

function limitHelper({ isFloat }: Numbers): string {
  const type = isFloat ? "float" : "int32_t";
  return lines(
    "// A frequency outside the range is counted, and taken as the nearer end. NaN is counted, and gives false.",
    !isFloat && "// These are the bits of floats, which compare as the floats do wherever the range is concerned.",
    block(
      `@INLINE bool @limit(@state *state, ${type} *hz, ${type} low, ${type} high)`,
      `if (*hz >= low && *hz <= high) return true;
      state->limited++;
      if (${isFloat ? "*hz != *hz" : "(*hz & 0x7fffffff) > 0x7f800000"}) return false;
      *hz = *hz < low ? low : high;
      return true;`,
    ),
  );
}
