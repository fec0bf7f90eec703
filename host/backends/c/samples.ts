// The rules for a sample on its way into and out of the filter: the helpers `sanitize` and `emit`.
import { exponentOf, topExponent } from "./flush.js";
import { BYTES_OF, type CType, decimal, isFloatType, literal } from "./numbers.js";
import type { Plan } from "./plan.js";
import { block, lines } from "./text.js";

export function isFinite(type: CType, x: string): string {
  return `${exponentOf(type, x)} != ${topExponent(type)}`;
}

/** Or NaN. */
export function isInfinite(type: CType, x: string): string {
  return `${exponentOf(type, x)} == ${topExponent(type)}`;
}

export function sampleHelpers(plan: Plan): Record<string, string> {
  return isFloatType(plan.sample) ? floatHelpers(plan) : fixedPointHelpers(plan);
}

/** The expression that a sample enters the chain as. `last` is the field that holds its channel's last finite one. */
export function sanitized({ sample, numbers }: Plan, input: string, last: string): string {
  const value = isFloatType(sample) ? `@sanitize(state, &${last}, ${input})` : input;
  return sample === numbers.type ? value : `(${numbers.type})${value}`;
}

/** Whether a result is an output as it stands, unless it has overflowed. */
export function emitsDirectly({ sample, numbers, design }: Plan): boolean {
  return numbers.isFloat && sample === numbers.type && design.spec.gain === 1;
}

/** Makes `value` from the chain's result `y`. */
function scaled({ numbers, design, guardBits, isNative }: Plan): string {
  if (isNative) {
    const single = Math.fround(design.spec.gain);
    return `const float value = y * ${literal(single, "float")};  // the gain, ${decimal(single, "float")}`;
  }
  const gain = design.spec.gain * 2 ** -guardBits;
  const value = numbers.type === "double" ? "y" : "(double)y";
  if (gain === 1) return numbers.type === "double" ? "" : `const double value = ${value};`;
  return `const double value = ${value} * ${literal(gain, "double")};  // the gain, ${decimal(gain, "double")}`;
}

function emitHead(plan: Plan, direct: boolean): string {
  const { sample, numbers } = plan;
  return `@INLINE ${sample} @emit(@state *state, ${numbers.type} ${direct || scaled(plan) ? "y" : "value"})`;
}

function floatHelpers(plan: Plan): Record<string, string> {
  const { sample } = plan;
  const largest = sample === "float" ? "FLT_MAX" : "DBL_MAX";
  const unusual =
    sample === "float" ? "((@float_bits(x) + 0x00800000) & 0x7f000000)" : "((@double_exponent(x) + 1) & 0x7fe)";
  const direct = emitsDirectly(plan);
  const output = direct ? "y" : sample === "float" && !plan.isNative ? "output" : "value";
  return {
    sanitize: `// NaN and infinity are replaced by the last finite input, and counted. Subnormal numbers and -0 become 0.
      @INLINE ${sample} @sanitize(@state *state, ${sample} *last, ${sample} x) {
        if (@RARE(${unusual} == 0)) {  // the exponent is 0, or all ones
          if (${exponentOf(sample, "x")} != 0) state->held++;
          x = ${exponentOf(sample, "x")} != 0 ? *last : 0;
        }
        return *last = x;
      }`,
    emit: lines(
      "// An output that has overflowed is saturated, or 0 if it is NaN, and counted.",
      block(
        emitHead(plan, direct),
        !direct && scaled(plan),
        output === "output" &&
          "const float output = @double_exponent(value) < 1023 - 126 ? 0 : (float)value;  // not subnormal",
        `if (!@RARE(${isInfinite(sample, output)})) return ${output};
        state->clipped++;
        return ${output} > 0 ? ${largest} : ${output} < 0 ? -${largest} : 0;`,
      ),
    ),
  };
}

/** As the module converts a native gain: a sample is word · mantissa / 2^shift, rounded half up. */
function wordGain({ design, guardBits }: Plan): { mantissa: number; shift: number } {
  const factor = design.spec.gain * 2 ** -guardBits;
  const exponent = Number((new BigUint64Array(Float64Array.of(factor).buffer)[0] >> 52n) & 0x7ffn) - 1023;
  let shift = Math.max(Math.min(29 - exponent, 62), 0);
  const exact = Math.max(Math.min(factor * 2 ** shift, 2 ** 31 - 1), 1 - 2 ** 31);
  // Ties go to the even number.
  let mantissa = Math.abs(exact % 1) === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
  for (; shift > 0 && mantissa % 2 === 0; shift--) mantissa /= 2;
  return { mantissa, shift };
}

function wordsToSample(plan: Plan, saturate: (value: string) => string): string {
  const { mantissa, shift } = wordGain(plan);
  const bits = 8 * BYTES_OF[plan.sample];
  if (mantissa === 1 && shift === 0 && bits === 32) return "(void)state;\nreturn y;";
  if (mantissa === 1 && shift > 1 && shift < 32 && bits === 16)
    return `const int32_t rounded = ((y >> ${shift - 1}) + 1) >> 1;\n${saturate("rounded")}`;
  if (mantissa > 0 && shift === 0) {
    const [lowest, highest] = [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1].map((end) => Math.trunc(end / mantissa));
    const inRange = `if (y >= ${lowest} && y <= ${highest}) return (${plan.sample})(y * ${mantissa});`;
    return saturate("y").replace(/.*/, inRange);
  }
  const half = shift ? ` + ${2n ** BigInt(shift - 1)}` : "";
  return `const int64_t rounded = (@product(y, ${mantissa})${half}) >> ${shift};  // the gain, and the change of scale
    ${saturate("rounded")}`;
}

function fixedPointHelpers(plan: Plan): Record<string, string> {
  const { sample, numbers, guardBits } = plan;
  const [lowest, highest] = ["MIN", "MAX"].map((end) => `${sample.slice(0, -2).toUpperCase()}_${end}`);
  const saturate = (
    value: string,
  ): string => `if (${value} >= ${lowest} && ${value} <= ${highest}) return (${sample})${value};
    state->clipped++;
    return ${value} < 0 ? ${lowest} : ${highest};`;
  const body = plan.isNative
    ? wordsToSample(plan, saturate)
    : numbers.isFloat || plan.design.spec.gain !== 1
      ? `${scaled(plan)}
        if (!(value > -4e9 && value < 4e9)) {
          state->clipped++;
          return value > 0 ? ${highest} : value < 0 ? ${lowest} : 0;
        }
        const int64_t rounded = @nearest(value);
        ${saturate("rounded")}`
      : guardBits
        ? `const int64_t rounded = (y + ${2n ** BigInt(guardBits - 1)}) >> ${guardBits};\n${saturate("rounded")}`
        : saturate("y");
  return {
    emit: lines(
      "// Rounds to the nearest output. One that does not fit is saturated, and counted.",
      block(emitHead(plan, plan.isNative), body),
    ),
  };
}
