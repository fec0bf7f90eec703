import type { SectionRow } from "../../core/design/design.js";
import { convolution, directFormTwo, inSeries } from "./models.js";
import { type ExportFormat, type Names, reversedTaps, type Table, type Target } from "./target.js";

export const ESP_DSP: Target = {
  library: "ESP-DSP",
  formats: ["f32"],
  remarks: () => ["For ESP-DSP 1.4.10 or later. Its functions take no const, so the coefficients have none."],
  cascade,
  fir,
};

/** The ESP32-S3 loads four floats at a time. */
const ALIGNED = "__attribute__((aligned(16)))";

function cascade(sections: SectionRow[], _: ExportFormat, { lower, upper, source }: Names): Table {
  const held = sections.map((row) => row.map(Math.fround) as SectionRow);
  const input = source === "output" ? source : `i ? output : ${source}`;
  return {
    held: { kind: "sections", sections: held },
    rows: held.map(([b0, b1, b2, , a1, a2]) => [b0, b1, b2, a1, a2]),
    layout: "A section a line: b0, b1, b2, a1, a2.",
    declaration: "__attribute__((unused)) static float",
    constants: { NUM_STAGES: sections.length },
    usage: {
      state: [`static float ${lower}_state[${upper}_NUM_STAGES][2];`],
      setUp: [],
      process: [
        `for (int i = 0; i < ${upper}_NUM_STAGES; i++)`,
        `  dsps_biquad_f32(${input}, output, BLOCK_SIZE, &${lower}_coefficients[5 * i], ${lower}_state[i]);`,
      ],
    },
    model: () => inSeries(held.map(directFormTwo)),
  };
}

function fir(taps: number[], format: ExportFormat, { lower, upper, source }: Names): Table {
  const held = taps.map(Math.fround);
  const { count, rows } = reversedTaps(held, 4);
  return {
    held: { kind: "fir", taps: held },
    rows,
    layout: "The taps in reverse: the newest sample's is last.",
    declaration: "__attribute__((unused, aligned(16))) static float",
    constants: { NUM_TAPS: count },
    usage: {
      state: [`static fir_f32_t ${lower};`, `${ALIGNED} static float ${lower}_state[${upper}_NUM_TAPS + 4];`],
      setUp: [`dsps_fir_init_f32(&${lower}, ${lower}_coefficients, ${lower}_state, ${upper}_NUM_TAPS);`],
      process: [`dsps_fir_f32(&${lower}, ${source}, output, BLOCK_SIZE);`],
    },
    model: () => convolution(held, format),
  };
}
