// The sections of a tunable stage, as assembly/kernels/tunable/tunable.ts. `tuning-laws.ts` gives their coefficients.
import { Law } from "../../../../assembly/abi/kernels.js";
import { listOf } from "../../../core/kernels/descriptor.js";
import { PROTOTYPE_VALUES, RANGE_VALUES } from "../../../core/kernels/tunable.js";
import { flushCarried } from "../flush.js";
import type { Numbers } from "../numbers.js";
import { type KernelWriter, type Part, valuesOf } from "../part.js";
import { lines } from "../text.js";
import { addCarried } from "./carry.js";
import { inputScale } from "./state-variable.js";
import { PROTOTYPE_NAMES, type Prototype, tunerOf } from "./tuning-laws.js";

type Bodies = Pick<Part, "state" | "run" | "start" | "flush">;

/** The fraction bits of the states, and of the coefficients that move them. */
const STATE_BITS = 29;

export const writeTunable: KernelWriter = (record, { numbers, previous }) => {
  const prototypes = listOf(record.count, (index) => {
    const values = valuesOf(record, numbers, RANGE_VALUES + PROTOTYPE_VALUES * index, PROTOTYPE_VALUES);
    const named = Object.fromEntries(PROTOTYPE_NAMES.map((name, place) => [name, values[place]]));
    return { ...named, firstOrder: record.shape !== Law.resonator && !named.coupling_weight } as Prototype;
  });
  // An RC's input has no spare bit, and an earlier step may give both ends of its range.
  const errorFits = record.shape === Law.bilinear || !previous;
  const sections = prototypes.map((section, index): Part => {
    const { firstOrder, coupling, band_loss, low_gain, mix_error, mix_band, low, shift } = section;
    const mixBits = numbers.isFloat ? 0 : Number(shift);
    const gainBits = numbers.isFloat ? 0 : STATE_BITS;
    return {
      name: "tunable",
      routine: firstOrder ? "tunable_pole" : "trapezoidal",
      title: `a tunable ${firstOrder ? "first" : "second"}-order section`,
      equation: lines(
        firstOrder
          ? "One pole: low integrates error = x - low, and y mixes the two."
          : "Trapezoidal state-variable form, which stays stable however its frequency moves. y mixes error = x - low with the states.",
        !numbers.isFloat &&
          `The states have ${STATE_BITS} more fraction bits than a word, and the mixes include the change of scale. No bound holds for every movement, so all saturate.`,
      ).replaceAll("\n", " "),
      coefficients: { mix_low: low, ...(!numbers.isFloat && { shift }) },
      fractionBits: {
        ...{ coupling: gainBits, band_loss: gainBits, low_gain: gainBits },
        ...{ mix_error: mixBits, mix_band: mixBits, mix_low: mixBits },
      },
      tuning: firstOrder ? { low_gain, mix_error } : { coupling, band_loss, low_gain, mix_error, mix_band },
      tuner: index ? undefined : tunerOf(record, prototypes, numbers),
      ...(numbers.isFloat ? inFloats(section, numbers) : inWords(section, errorFits)),
    };
  });
  return [...inputScale(record), ...sections];
};

function inFloats({ firstOrder, mix_band }: Prototype, { type, sum }: Numbers): Bodies {
  const moving = firstOrder ? ["low_carry"] : ["band", "low_carry"];
  // The module adds mix_band times a band of 0 even in one pole, which can turn -0 into 0.
  const bandMix = firstOrder ? (Object.is(mix_band, -0) ? [] : ["0"]) : ["tuning->mix_band * band"];
  const lowChange = sum("tuning->low_gain * error", ...(firstOrder ? [] : ["tuning->coupling * band"]));
  const run = lines(
    `const ${type} error = ${sum("x", "-state->low", "-state->low_carry")}${firstOrder ? "" : ", band = state->band"};`,
    `const ${type} y = ${sum("tuning->mix_error * error", ...bandMix, "mix_low * state->low")};`,
    addCarried("low", "low_carry", lowChange),
    !firstOrder && `state->band = ${sum("tuning->coupling * error", "-tuning->band_loss * band", "band")};`,
    "return y;",
  );
  return {
    state: `${type} ${firstOrder ? "" : "band, "}low, low_carry;`,
    run,
    start: lines(`${moving.map((field) => `state->${field} = `).join("")}0;`, "state->low = x;", run),
    flush: flushCarried(type, moving),
  };
}

function inWords({ firstOrder }: Prototype, errorFits: boolean): Bodies {
  const fields = firstOrder ? ["low"] : ["band", "low"];
  const words = fields.map((field) => `${field} = (int32_t)(state->${field} >> ${STATE_BITS})`);
  const hasError = errorFits || !firstOrder;
  const timesError = (name: string): string =>
    hasError ? `@product(tuning->${name}, error)` : `@product(tuning->${name}, x) - @product(tuning->${name}, low)`;
  const timesBand = (sign: string, name: string): string =>
    firstOrder ? "" : ` ${sign} @product(tuning->${name}, band)`;
  const advance = (field: string, change: string): string =>
    `state->${field} = @saturated(state->${field} + ${change}, ${30 + STATE_BITS});`;
  const run = lines(
    `const int32_t ${words.join(", ")}${hasError ? ", error = x - low" : ""};`,
    `const int64_t mix = ${timesError("mix_error")}${timesBand("+", "mix_band")} + @product(mix_low, low);`,
    !firstOrder && advance("band", timesError("coupling") + timesBand("-", "band_loss")),
    advance("low", timesError("low_gain") + timesBand("+", "coupling")),
    "return (int32_t)@saturated(mix >> shift, 30);",
  );
  return {
    state: `int64_t ${fields.join(", ")};`,
    run,
    start: lines(!firstOrder && "state->band = 0;", `state->low = (int64_t)x * ${2 ** STATE_BITS};`, run),
  };
}
