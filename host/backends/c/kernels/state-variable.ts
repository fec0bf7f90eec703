import { Form, WordLayout } from "../../../../assembly/abi/kernels.js";
import { listOf } from "../../../core/kernels/descriptor.js";
import type { StepRecord } from "../../../core/kernels/records.js";
import { flushCarried } from "../flush.js";
import type { Value } from "../numbers.js";
import { type KernelWriter, type Part, valuesOf } from "../part.js";
import { lines, mentions } from "../text.js";
import { addCarried } from "./carry.js";

type Flags = Record<keyof typeof Form, boolean>;
type Bodies = Pick<Part, "state" | "run" | "start" | "flush">;

const NAMES = ["band_gain", "low_gain", "damping", "mix_high", "mix_band", "mix_low", "shift", "steady_band"];
const FRACTION = WordLayout.fractionBits;

export const writeStateVariable: KernelWriter = (record, { numbers, starts }) => {
  const sections = listOf(record.count, (index): Part => {
    const form = flagsOf(record.shape >>> (8 * index));
    const values = valuesOf(record, numbers, NAMES.length * index, NAMES.length);
    const names = form.firstOrder ? NAMES.with(1, "gain_shift") : NAMES;
    const all = Object.fromEntries(names.map((name, place) => [name, values[place]]));
    const bodies = numbers.isFloat ? inFloats(form, all.mix_high) : inWords(form);
    const used = lines(bodies.run, starts && bodies.start);
    const mixBits = Number(all.shift);
    return {
      name: "section",
      routine: form.firstOrder ? "one_pole" : "state_variable",
      title: `a ${form.firstOrder ? "first" : "second"}-order section${form.mirrored ? ", near half the sample rate" : ""}`,
      equation: lines(
        form.firstOrder
          ? "One pole: low integrates high = x - low, and y mixes the two."
          : "State-variable form: band integrates high, low integrates band, and y mixes the three.",
        form.mirrored && "The states change sign, as z stands for -z.",
        !numbers.isFloat &&
          `The states have ${FRACTION} more fraction bits than a word, and the mixes include the change of scale.`,
      ).replaceAll("\n", " "),
      coefficients: Object.fromEntries(Object.entries(all).filter(([name]) => mentions(used, name))),
      fractionBits: numbers.isFloat
        ? 0
        : {
            band_gain: FRACTION + Number(all.gain_shift ?? 0),
            low_gain: FRACTION,
            damping: FRACTION,
            mix_high: mixBits,
            mix_band: mixBits,
            mix_low: mixBits,
            steady_band: WordLayout.steadyBits,
          },
      ...bodies,
    };
  });
  return [...inputScale(record), ...sections];
};

/** In words, takes a step's input to the scale of its first section. */
export function inputScale(record: StepRecord): Part[] {
  const shift = record.shift | 0;
  const scaled = shift > 0 ? `(int32_t)((uint32_t)x << ${shift})` : `x >> ${Math.min(-shift, 31)}`;
  return shift
    ? [{ name: "scale", title: "to the first section's scale", equation: "", run: `return ${scaled};` }]
    : [];
}

function flagsOf(form: number): Flags {
  const bits = Object.entries(Form).filter(([, bit]) => typeof bit === "number");
  return Object.fromEntries(bits.map(([name, bit]) => [name, (form & Number(bit)) !== 0])) as Flags;
}

function inFloats(form: Flags, mixHigh: Value): Bodies {
  const carries = [form.carriesBand && "band_carry", form.carriesLow && "low_carry"].filter((name) => name !== false);
  const fields = ["band", "low", ...carries];
  const high = ["x - state->low", form.carriesLow && "state->low_carry", !form.firstOrder && "damping * state->band"];
  const mix = [
    mixHigh === 1 ? "high" : "mix_high * high",
    form.usesBand && "mix_band * state->band",
    form.unitLow ? "state->low" : form.usesLow && "mix_low * state->low",
  ];
  const output = `const float high = ${high.filter(Boolean).join(" - ")};
    const float y = ${mix.filter(Boolean).join(" + ")};`;
  const moving = ["band", ...carries].map((field) => `state->${field}`);
  return {
    state: `float ${fields.join(", ")};`,
    run: lines(
      output,
      form.firstOrder
        ? "state->band = band_gain * high;"
        : form.carriesBand
          ? addCarried("band", "band_carry", "band_gain * high")
          : "state->band += band_gain * high;",
      form.carriesLow ? addCarried("low", "low_carry", "state->band") : "state->low += state->band;",
      form.mirrored && fields.map((field) => `state->${field} = -state->${field};`),
      "return y;",
    ),
    start: lines(
      `${moving
        .slice(Number(form.mirrored))
        .map((field) => `${field} = `)
        .join("")}0;`.replace(/^0;$/, ""),
      form.mirrored ? "state->band = x * steady_band;\nstate->low = state->band * 0.5f;" : "state->low = x;",
      output,
      "return y;",
    ),
    flush: flushCarried("float", ["band", ...carries]),
  };
}

function inWords(form: Flags): Bodies {
  const word = (sum: string): string => `(int32_t)(${sum} >> ${FRACTION})`;
  const mix = [
    "@product(mix_high, high)",
    form.usesBand && `@product(mix_band, ${form.firstOrder ? 0 : "band"})`,
    form.unitLow ? "state->low" : form.usesLow && `@product(mix_low, ${word("state->low")})`,
  ].filter(Boolean);
  const output = lines(
    !form.firstOrder && `const int32_t band = ${word("state->band")};`,
    `const int32_t high = x - ${word(form.firstOrder ? "state->low" : "(state->low + @product(damping, band))")};`,
    `const int32_t y = (int32_t)(${mix.length > 1 ? `(${mix.join(" + ")})` : mix[0]} >> shift);`,
  );
  const fields = form.firstOrder ? ["low"] : ["band", "low"];
  return {
    state: `int64_t ${fields.join(", ")};`,
    run: lines(
      output,
      form.firstOrder
        ? "state->low += @product(band_gain, high) >> gain_shift;"
        : `state->band += @product(band_gain, high);
          state->low += @product(low_gain, ${word("state->band")});`,
      form.mirrored && fields.map((field) => `state->${field} = -state->${field};`),
      "return y;",
    ),
    start: lines(
      form.mirrored
        ? [
            `const int64_t steady = @product(steady_band, x) >> ${WordLayout.steadyBits};`,
            !form.firstOrder && `state->band = steady * ${2 ** FRACTION};`,
            `state->low = steady * ${form.firstOrder ? 2 ** FRACTION : "low_gain"} >> 1;`,
          ]
        : [!form.firstOrder && "state->band = 0;", `state->low = (int64_t)x * ${2 ** FRACTION};`],
      output,
      "return y;",
    ),
  };
}
