import { Law, StepKind } from "../../../assembly/abi/kernels.js";
import { type Decoding, type KernelDescriptor, listOf } from "./descriptor.js";
import { LINEAR_KERNELS, type LinearStep, type SectionRow } from "./linear.js";
import type { StepRecord } from "./records.js";

/** Of `Range` and `Prototype` in assembly/kernels/tunable/laws.ts. */
export const RANGE_VALUES = 8;
export const PROTOTYPE_VALUES = 14;

/** At the spec's frequency. The equations are in assembly/kernels/tunable/tunable.ts. */
function rowOf(law: Law, values: number[], floats: boolean): SectionRow {
  const [coupling, bandLoss, lowGain] = values.map((value) => (floats ? value : value / 2 ** 29));
  const [mixError, mixBand, mixLow] = [3, 4, 11].map((index) => values[index] / 2 ** values[13]);
  // The denominator at 1 is taken back from the rounded a1 and a2, so that the gain there stays `mixLow`.
  if (law !== Law.resonator && !values[8]) {
    const a1 = lowGain - 1;
    return [mixError, mixLow * (1 + a1) - mixError, 0, 1, a1, 0];
  }
  const a1 = bandLoss + lowGain - 2;
  const a2 = (1 - bandLoss) * (1 - lowGain) + coupling ** 2;
  const b1 = mixError * (bandLoss - 2) + mixBand * coupling + mixLow * lowGain;
  return [mixError, b1, mixLow * (1 + a1 + a2) - mixError - b1, 1, a1, a2];
}

function sectionsOf({ count, shape, shift }: StepRecord, { values, floats, takeScale }: Decoding): SectionRow[] {
  const rows = listOf(count, (index) => rowOf(shape, values.slice(RANGE_VALUES + PROTOTYPE_VALUES * index), floats));
  const scale = takeScale() * 2 ** (shift | 0);
  for (const index of [0, 1, 2]) rows[0][index] *= scale;
  return rows;
}

export const TUNABLE_KERNELS = {
  [StepKind.Tunable]: {
    ...LINEAR_KERNELS[StepKind.Cascade],
    sectionFields: [],
    decode: (record, decoding) => ({ kind: "sections", sections: sectionsOf(record, decoding) }),
  },
} satisfies Partial<Record<StepKind, KernelDescriptor<LinearStep>>>;
