// How a tunable stage's coefficients follow its frequency, as assembly/kernels/tunable/laws.ts.
import { Law } from "../../../../assembly/abi/kernels.js";
import type { StepRecord } from "../../../core/kernels/records.js";
import { coefficientsOf, type Constant } from "../constants.js";
import type { Numbers, Value } from "../numbers.js";
import { type Tuner, valuesOf } from "../part.js";
import { block, lines } from "../text.js";
import { FRACTION_BITS, fractionsOf } from "./fractions.js";

/** The values of one section in a record. */
export const PROTOTYPE_NAMES = [
  ...["coupling", "band_loss", "low_gain", "mix_error", "mix_band"],
  ...["sine_weight", "damping_weight", "cosine_weight", "coupling_weight"],
  ...["high", "band", "low", "cross", "shift"],
] as const;

export type Prototype = Record<(typeof PROTOTYPE_NAMES)[number], Value> & { firstOrder: boolean };

const FIRST_ORDER = ["sine_weight", "cosine_weight", "high", "low"] as const;
const SECOND_ORDER = PROTOTYPE_NAMES.slice(5, 13);
/** A multiple of the frequency is held here, as a share of half the rate. It has faded out by then. */
const HIGHEST_MULTIPLE = 0.998;

export function tunerOf(record: StepRecord, sections: Prototype[], numbers: Numbers): Tuner {
  const { isFloat, type } = numbers;
  const law: Law = record.shape;
  const stride = type === "float" ? 4 : 8;
  const [low, high] = [0, 1].map((index) => record.values.getFloat32(stride * index, true));
  const [perHertz, perHertzShift, widthPerHertz, widthShift] = valuesOf(record, numbers, 4, 4);
  const [first] = sections;

  // In words, a factor's shift undoes its own fraction bits and the bias and fraction bits of an f32.
  const bitsOf = (shift: Value): number => (isFloat ? 0 : Number(shift) - 150 + FRACTION_BITS);
  const fractionBits = {
    per_hertz: bitsOf(perHertzShift),
    width_per_hertz: bitsOf(widthShift),
    ...Object.fromEntries(SECOND_ORDER.map((name) => [name, isFloat ? 0 : FRACTION_BITS])),
    depth: isFloat ? 0 : FRACTION_BITS,
  };

  const write: Tuner["write"] = (name, to) => {
    const constants: Constant[] = [];
    const list = (ending: string, coefficients: Record<string, Value>): string => {
      constants.push(coefficientsOf(`${name}_${ending}`, { coefficients, fractionBits }, numbers));
      return constants.at(-1)!.name;
    };
    const resonates = law === Law.resonator;
    const factors = list("factors", { per_hertz: perHertz, ...(resonates && { width_per_hertz: widthPerHertz }) });
    const share = (index: number, shift: Value): string =>
      isFloat
        ? `${type === "float" ? "" : "(double)"}hz * ${factors}[${index}]`
        : `@times(hz, ${factors}[${index}], ${shift})`;
    const x = `const ${type} x = ${share(0, perHertzShift)};  // as a share of half the rate`;

    if (law === Law.bilinear) {
      const calls = sections.map((section, index) => {
        const names = section.firstOrder ? FIRST_ORDER : SECOND_ORDER;
        const prototype = list(`prototype_${index + 1}`, Object.fromEntries(names.map((key) => [key, section[key]])));
        return `@tune_${section.firstOrder ? "first" : "second"}_order(${to(index)}, ${prototype}, s, c);`;
      });
      const { rest } = fractionsOf(numbers);
      return { constants, body: lines(x, `const ${type} s = @sine(x), c = @sine(${rest("x")});`, calls) };
    }
    if (!resonates) {
      const gains = list("gains", { low: first.low, high: first.high });
      return { constants, body: lines(x, `@tune_${law === Law.exactRc ? "rc" : "euler_rc"}(${to(0)}, ${gains}, x);`) };
    }
    const gains = list("gains", { low: first.low, depth: first.band });
    const body = lines(
      x,
      `const ${type} width = ${share(1, widthShift)};`,
      sections.length > 1
        ? `@tune_harmonics(${to(0)}, ${sections.length}, ${gains}, x, width);`
        : `@tune_resonator(${to(0)}, ${gains}[0], ${gains}[1], x, width);`,
    );
    return { constants, body };
  };
  return { low, high, write };
}

/** The helpers that a tuner's body calls. */
export function lawHelpers(numbers: Numbers): Record<string, string> {
  const { type, sumType, isFloat, sum } = numbers;
  const { constant, multiply, ratio, rest, whole, doubled, exact } = fractionsOf(numbers);
  const unpacked = (list: string, names: readonly string[]): string =>
    `const ${type} ${names.map((name, index) => `${name} = ${list}[${index}]`).join(", ")};`;
  const bilinear = (order: string): string =>
    `static void @tune_${order}_order(@tuning *to, const ${type} *prototype, ${type} s, ${type} c)`;
  const rc = (name: string, alpha: string): string =>
    block(
      `static void @tune_${name}(@tuning *to, const ${type} *gains, ${type} x)`,
      unpacked("gains", ["low", "high"]),
      `const ${type} quarter = ${multiply("x", constant(Math.PI / 4))};  // a quarter of 2 pi frequency / rate
      const ${type} alpha = ${alpha};
      to->low_gain = alpha${isFloat ? "" : " >> 1"};
      to->mix_error = ${sum(multiply("low", "alpha"), multiply("high", rest("alpha")))};`,
    );
  const advanced = (name: string, step: string, most: string): string =>
    isFloat
      ? `${name} = ${sum(name, step)};\nif (${name} > ${most}) ${name} = ${most};`
      : `${name} = ${name} < ${most} - ${step} ? ${name} + ${step} : ${most};`;

  return {
    tune_first_order: lines(
      "// An analog pole under the bilinear transform; s and c are the sine and cosine of pi frequency / rate.",
      block(
        bilinear("first"),
        unpacked("prototype", FIRST_ORDER),
        `const ${sumType} sine_term = ${whole(multiply("sine_weight", "s"))};
        const ${sumType} cosine_term = ${whole(multiply("cosine_weight", "c"))};
        const ${sumType} whole = ${sum("sine_term", "cosine_term")};
        const ${type} low_gain = ${ratio("sine_term", "whole")}, direct = ${ratio("cosine_term", "whole")};
        to->low_gain = ${doubled("low_gain")};
        to->mix_error = ${sum(multiply("low", "low_gain"), multiply("high", "direct"))};`,
      ),
    ),
    tune_second_order: lines(
      `// An analog section under the bilinear transform; s and c are the sine and cosine of pi frequency / rate. The
      // trapezoidal form's g is s / c, and all terms are multiplied by c^2.`,
      block(
        bilinear("second"),
        unpacked("prototype", SECOND_ORDER),
        `const ${sumType} sine_term = ${exact(multiply("sine_weight", "s"), "s")};
        const ${sumType} damping_term = ${exact(multiply("damping_weight", "c"), "s")};
        const ${sumType} cosine_term = ${exact(multiply("cosine_weight", "c"), "c")};
        const ${sumType} loss = ${sum("sine_term", "damping_term")}, whole = ${sum("loss", "cosine_term")};
        const ${type} coupling = ${ratio(exact(multiply("coupling_weight", "c"), "s"), "whole")};
        const ${type} low_gain = ${ratio("sine_term", "whole")}, direct = ${ratio("cosine_term", "whole")};
        to->coupling = ${doubled("coupling")};
        to->band_loss = ${doubled(ratio("loss", "whole"))};
        to->low_gain = ${doubled("low_gain")};
        to->mix_error = ${sum(multiply("low", "low_gain"), multiply("band", "coupling"), multiply("high", "direct"))};
        to->mix_band = ${sum(multiply(sum("low", "-high"), "coupling"), multiply("cross", "direct"))};`,
      ),
    ),
    tune_resonator: lines(
      "// y = low x + depth (a peak of gain 1), as SciPy's iirnotch and iirpeak. x and width are shares of half the rate.",
      block(
        `static void @tune_resonator(@tuning *to, ${type} low, ${type} depth, ${type} x, ${type} width)`,
        `const ${type} s = @sine(x), c = @sine(${rest("x")});
        const ${type} width_sine = @sine(width), width_cosine = @sine(${rest("width")});
        const ${type} whole = ${sum("width_sine", "width_cosine")}, damping = ${ratio("width_sine", "whole")};
        const ${type} scaled_sine = ${multiply("s", ratio("width_cosine", "whole"))};
        const ${type} low_gain = ${multiply("scaled_sine", "s")}, peak = ${multiply("depth", "damping")};
        to->coupling = ${doubled(multiply("scaled_sine", "c"))};
        to->band_loss = ${doubled(sum("low_gain", "damping"))};
        to->low_gain = ${doubled("low_gain")};
        to->mix_error = ${sum("low", "peak")};
        to->mix_band = ${ratio(exact("peak", "c"), whole("s"))};`,
      ),
    ),
    tune_harmonics: lines(
      "// A resonator at each multiple of x. A multiple fades out between 0.45 and 0.5 of the rate.",
      block(
        `static void @tune_harmonics(@tuning *to, unsigned count, const ${type} *gains, ${type} x, ${type} width)`,
        unpacked("gains", ["low", "depth"]),
        `const ${type} fade_start = ${constant(0.9)}, highest = ${constant(HIGHEST_MULTIPLE)};`,
        `${type} multiple = x, multiple_width = width;`,
        "@tune_resonator(to, low, depth, x, width);",
        block(
          "for (unsigned k = 1; k < count; k++)",
          advanced("multiple", "x", constant(1)),
          advanced("multiple_width", "width", "highest"),
          `const ${type} faded = multiple > fade_start ? ${multiply("depth", `${numbers.group(constant(1), "-multiple")} * 10`)} : depth;`,
          `@tune_resonator(to + k, low, faded, multiple < highest ? multiple : highest, multiple_width);`,
        ),
      ),
    ),
    tune_rc: lines(
      "// An RC's pole, with the gain alpha = 1 - e^(-2 pi frequency / rate)",
      rc("rc", "@decay(quarter)"),
    ),
    tune_euler_rc: lines(
      "// An RC's pole, with the gain alpha = w / (w + 1), where w = 2 pi frequency / rate",
      rc("euler_rc", ratio("quarter", sum("quarter", constant(0.25)))),
    ),
  };
}
