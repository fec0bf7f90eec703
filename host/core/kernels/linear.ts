import { Shape, StepFlag, StepKind } from "../../../assembly/abi/kernels.js";
import { type Decoding, type KernelDescriptor, listOf, type OfKind } from "./descriptor.js";
import type { StepRecord } from "./records.js";

export type Complex = [re: number, im: number];

/** SciPy's row: b0 b1 b2 a0 a1 a2, with a0 = 1. */
export type SectionRow = [b0: number, b1: number, b2: number, a0: number, a1: number, a2: number];

export type LinearStep =
  | { kind: "sections"; sections: SectionRow[] }
  | { kind: "fir"; taps: number[] }
  | { kind: "direct"; b: number[]; a: number[] }
  | { kind: "complex-direct"; b: Complex[]; a: Complex[] }
  | { kind: "average"; length: number }
  | { kind: "downsample"; factor: number }
  | { kind: "upsample"; factor: number; taps: number[] };

const MONIC_SHAPES = [Shape.lowpass, Shape.highpass, Shape.symmetric];

function sectionsOf({ count, shape, shift }: StepRecord, { values, floats, takeScale }: Decoding): SectionRow[] {
  // Subtracting from 0 gives no -0.
  const rows = listOf<SectionRow>(count, (index) => {
    const [b0, b1, b2, a1, a2] = values.slice(5 * index).map((value) => value / 2 ** shift);
    return [b0, b1, b2, 1, 0 - a1, 0 - a2];
  });
  if (floats && MONIC_SHAPES.includes(shape)) {
    // The first b0 is the product of them all.
    for (const row of rows.slice(1)) rows[0][0] /= row[0];
    for (const row of rows) row.splice(1, 2, row[0] * row[1], row[0] * row[2]);
  }
  const scale = takeScale();
  for (const index of [0, 1, 2]) rows[0][index] *= scale;
  return rows;
}

function tapsOf({ count, factor, flags, shift }: StepRecord, { values, takeScale }: Decoding): number[] {
  const scale = takeScale() / 2 ** shift;
  const stored = (index: number): number => {
    if (!(flags & StepFlag.symmetric))
      return values[((index % factor) * values.length) / factor + Math.floor(index / factor)];
    const sign = flags & StepFlag.antisymmetric ? -1 : 1;
    if (2 * index + 1 === count) return values[index] + sign * values[index];
    return 2 * index < count ? values[index] : sign * values[count - 1 - index] + 0;
  };
  return listOf(count, (index) => stored(index) * scale);
}

const pairs = (values: number[], first: number, count: number): Complex[] =>
  listOf(count, (index) => [values[first + 2 * index], values[first + 2 * index + 1]]);

export const LINEAR_KERNELS = {
  [StepKind.Cascade]: {
    name: "sections",
    linear: true,
    span: (step: OfKind<LinearStep, "sections">) => 2 * step.sections.length,
    work: (step: OfKind<LinearStep, "sections">) => 3 * step.sections.length,
    sectionFields: ["b0", "b1", "b2", "a1", "a2"],
    decode: (record, decoding) => ({ kind: "sections", sections: sectionsOf(record, decoding) }),
  },
  [StepKind.Fir]: {
    name: "fir",
    linear: true,
    span: (step: OfKind<LinearStep, "fir">) => step.taps.length,
    work: (step: OfKind<LinearStep, "fir">) => 0.1 * step.taps.length,
    decode: (record, decoding) => ({ kind: "fir", taps: tapsOf(record, decoding) }),
  },
  [StepKind.Direct]: {
    name: "direct",
    linear: true,
    span: (step: OfKind<LinearStep, "direct">) => step.b.length,
    work: (step: OfKind<LinearStep, "direct">) => 1.2 * step.b.length,
    decode: ({ count }, { values }) => ({
      kind: "direct",
      b: values.slice(0, count),
      a: values.slice(count, 2 * count),
    }),
  },
  [StepKind.ComplexDirect]: {
    name: "complex-direct",
    linear: true,
    span: (step: OfKind<LinearStep, "complex-direct">) => step.b.length,
    work: (step: OfKind<LinearStep, "complex-direct">) => 3 * step.b.length,
    decode: ({ count }, { values }) => ({
      kind: "complex-direct",
      b: pairs(values, 0, count),
      a: pairs(values, 2 * count, count),
    }),
  },
  [StepKind.Average]: {
    name: "average",
    linear: true,
    span: (step: OfKind<LinearStep, "average">) => step.length,
    decode: ({ count }) => ({ kind: "average", length: count }),
  },
  [StepKind.Downsample]: {
    name: "downsample",
    linear: true,
    span: (step: OfKind<LinearStep, "downsample">) => step.factor,
    rate: "falls",
    decode: ({ factor }) => ({ kind: "downsample", factor }),
  },
  [StepKind.Upsample]: {
    name: "upsample",
    linear: true,
    span: (step: OfKind<LinearStep, "upsample">) => step.taps.length,
    work: (step: OfKind<LinearStep, "upsample">) => (0.5 * step.taps.length) / step.factor,
    rate: "rises",
    decode: (record, decoding) => ({ kind: "upsample", factor: record.factor, taps: tapsOf(record, decoding) }),
  },
} satisfies Partial<Record<StepKind, KernelDescriptor<LinearStep>>>;
