import type { SectionRow } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import { quantize } from "../../core/scaling.js";
import { highest } from "../../analysis/measure/extremes.js";
import { FULL_SCALE } from "../../core/samples.js";
import { convolution, directFormOne, inSeries } from "./models.js";
import { type ExportFormat, type Names, reversedTaps, type Table, type Target } from "./target.js";

/** The library's types are other names for the standard ones, so the header needs none of its files. */
const FORMATS = {
  f32: { standard: "float", type: "float32_t", mostSections: 255, tapMultiple: 4 },
  q31: { standard: "int32_t", type: "q31_t", mostSections: 255, tapMultiple: 4 },
  q15: { standard: "int16_t", type: "q15_t", mostSections: 127, tapMultiple: 8 },
};

export const CMSIS: Target = {
  library: "CMSIS-DSP",
  formats: ["f32", "q31", "q15"],
  remarks: (format) =>
    format === "q31" ? ["In q31 the library wraps on overflow: keep the input within 0.25 of full scale."] : [],
  safeLevel: (format) => (format === "q31" ? 0.25 : undefined),
  cascade,
  fir,
};

function cascade(sections: SectionRow[], format: ExportFormat, { lower, upper, source }: Names): Table {
  const { standard, type, mostSections } = FORMATS[format];
  if (sections.length > mostSections)
    throw new PolezeroError(`CMSIS-DSP takes at most ${mostSections} sections in ${format}, not ${sections.length}`);
  const fixed = format !== "f32";
  const negated = sections.map(([b0, b1, b2, , a1, a2]) => [b0, b1, b2, -a1, -a2]);
  const postShift = fixed ? postShiftFor(negated.flat(), format) : 0;
  const unit = FULL_SCALE[format] / 2 ** postShift;
  const stored = negated.map((row) => row.map((value) => store(value * unit, format)));
  const held = stored.map(
    ([b0, b1, b2, a1, a2]) => [b0, b1, b2, unit, -a1, -a2].map((value) => value / unit) as SectionRow,
  );
  const shift = fixed ? `, ${upper}_POST_SHIFT` : "";
  return {
    held: { kind: "sections", sections: held },
    rows: format === "q15" ? stored.map(([b0, ...rest]) => [b0, 0, ...rest]) : stored,
    layout: `A section a line: b0, ${format === "q15" ? "0, " : ""}b1, b2, -a1, -a2${fixed ? `, divided by 2^${upper}_POST_SHIFT` : ""}.`,
    declaration: `static const ${standard}`,
    constants: { NUM_STAGES: sections.length, ...(fixed && { POST_SHIFT: postShift }) },
    usage: {
      state: [
        `static arm_biquad_casd_df1_inst_${format} ${lower};`,
        `static ${type} ${lower}_state[4 * ${upper}_NUM_STAGES];`,
      ],
      setUp: [
        `arm_biquad_cascade_df1_init_${format}(&${lower}, ${upper}_NUM_STAGES, ${lower}_coefficients, ${lower}_state${shift});`,
        ...(fixed ? [] : ["// With Helium, call arm_biquad_cascade_df1_mve_init_f32 instead."]),
      ],
      process: [`arm_biquad_cascade_df1_${format}(&${lower}, ${source}, output, BLOCK_SIZE);`],
    },
    model: () => inSeries(held.map((row) => directFormOne(row, format))),
  };
}

/** The least that brings every coefficient into [-1, 1). */
function postShiftFor(coefficients: number[], format: ExportFormat): number {
  const limit = FULL_SCALE[format];
  for (let shift = 0; 2 ** shift < limit; shift++) {
    const stored = coefficients.map((value) => Math.round((value * limit) / 2 ** shift));
    if (stored.every((value) => value >= -limit && value < limit)) return shift;
  }
  throw new PolezeroError(
    `a coefficient of ${largest(coefficients)} is too large for CMSIS-DSP in ${format}; lower the gain, or use f32`,
  );
}

function fir(taps: number[], format: ExportFormat, { lower, upper, source }: Names): Table {
  const { standard, type, tapMultiple } = FORMATS[format];
  const unit = FULL_SCALE[format];
  // A tap of 1 is stored one step short, like any other rounding.
  if (format !== "f32" && largest(taps) > 1)
    throw new PolezeroError(
      `CMSIS-DSP's FIR in ${format} takes taps from -1 to 1, but one has the size ${largest(taps)}; lower the gain, or use f32`,
    );
  const stored = taps.map((tap) => store(tap * unit, format));
  const held = stored.map((tap) => tap / unit);
  const { count, rows } = reversedTaps(stored, tapMultiple);
  return {
    held: { kind: "fir", taps: held },
    rows,
    layout: "The taps in reverse: the newest sample's is last.",
    declaration: `static const ${standard}`,
    constants: { NUM_TAPS: count },
    usage: {
      // Enough for every core: Helium keeps working values in the state too.
      state: [
        `static arm_fir_instance_${format} ${lower};`,
        `static ${type} ${lower}_state[${upper}_NUM_TAPS + 3 * BLOCK_SIZE + 8];`,
      ],
      setUp: [
        `arm_fir_init_${format}(&${lower}, ${upper}_NUM_TAPS, ${lower}_coefficients, ${lower}_state, BLOCK_SIZE);`,
      ],
      process: [`arm_fir_${format}(&${lower}, ${source}, output, BLOCK_SIZE);`],
    },
    model: () => convolution(held, format),
  };
}

function store(value: number, format: ExportFormat): number {
  return format === "f32" ? Math.fround(value) : quantize(value, FULL_SCALE[format]);
}

function largest(values: number[]): number {
  return Number(highest(values.map(Math.abs)).toPrecision(6));
}
