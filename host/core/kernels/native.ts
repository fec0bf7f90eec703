// The linear kernels of native precision. They show as the same steps as those of the other arithmetics.
import { Form, StepKind, WordLayout } from "../../../assembly/abi/kernels.js";
import { type Decoding, type KernelDescriptor, listOf } from "./descriptor.js";
import { LINEAR_KERNELS, type LinearStep, type SectionRow } from "./linear.js";
import type { StepRecord } from "./records.js";

const FIELDS = ["bandGain", "lowGain", "damping", "mixHigh", "mixBand", "mixLow", "outputShift", "steadyBand"];

/** The equations are in assembly/kernels/state-variable/section.ts. */
function rowOf(form: number, values: number[], floats: boolean): SectionRow {
  const [bandGain, lowGain, damping] = values.map((value) => (floats ? value : value / 2 ** WordLayout.fractionBits));
  const [mixHigh, mixBand, mixLow] = values.slice(3).map((value) => value / 2 ** values[6]);
  const sign = form & Form.mirrored ? -1 : 1;
  // The denominator at 1 is taken back from the rounded a1 and a2, so that the gain there stays `mixLow`.
  if (form & Form.firstOrder) {
    const a1 = (floats ? bandGain : bandGain / 2 ** values[1]) - 1;
    return [mixHigh, sign * (mixLow * (1 + a1) - mixHigh) + 0, 0, 1, sign * a1 + 0, 0];
  }
  const a2 = 1 - bandGain * damping;
  const a1 = bandGain * lowGain - 1 - a2;
  const b2 = mixHigh - mixBand * bandGain;
  return [mixHigh, sign * (mixLow * (1 + a1 + a2) - mixHigh - b2) + 0, b2, 1, sign * a1 + 0, a2];
}

function sectionsOf({ count, shape, shift }: StepRecord, { values, floats, takeScale }: Decoding): SectionRow[] {
  const rows = listOf(count, (index) => rowOf(shape >> (8 * index), values.slice(FIELDS.length * index), floats));
  const scale = takeScale() * 2 ** (shift | 0);
  for (const index of [0, 1, 2]) rows[0][index] *= scale;
  return rows;
}

export const NATIVE_KERNELS = {
  [StepKind.StateVariable]: {
    ...LINEAR_KERNELS[StepKind.Cascade],
    sectionFields: FIELDS,
    decode: (record, decoding) => ({ kind: "sections", sections: sectionsOf(record, decoding) }),
  },
  [StepKind.WindowMean]: LINEAR_KERNELS[StepKind.Average],
  [StepKind.Integrator]: {
    ...LINEAR_KERNELS[StepKind.Cascade],
    sectionFields: [],
    decode: ({ shift }, { values: [factor, productShift], takeScale }) => ({
      kind: "sections",
      sections: [[(factor * takeScale()) / 2 ** (shift + productShift), 0, 0, 1, -1, 0]],
    }),
  },
} satisfies Partial<Record<StepKind, KernelDescriptor<LinearStep>>>;
