// Reads a finished block back as plain coefficients.
import { Arithmetic, Block, Format, Shape, StepFlag, StepKind } from "../../assembly/abi/constants.js";
import { FULL_SCALE, type Format as FormatName } from "../samples.js";
import type { Complex, SectionRow, Step } from "./design.js";
import { readHeader, readRecords, readValues, type StepRecord } from "./records.js";

const listOf = <T>(length: number, item: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => item(index));

function sectionsOf({ count, shape }: StepRecord, values: number[], monic: boolean, scale: number): SectionRow[] {
  // Subtracting from 0 gives no -0.
  const rows = listOf<SectionRow>(count, (index) => {
    const [b0, b1, b2, a1, a2] = values.slice(5 * index);
    return [b0, b1, b2, 1, 0 - a1, 0 - a2];
  });
  if (monic && shape <= Shape.symmetric) {
    // The first b0 is the product of them all.
    for (const row of rows.slice(1)) rows[0][0] /= row[0];
    for (const row of rows) row.splice(1, 2, row[0] * row[1], row[0] * row[2]);
  }
  for (const index of [0, 1, 2]) rows[0][index] *= scale;
  return rows;
}

function tapsOf({ count, factor, flags }: StepRecord, values: number[]): number[] {
  if (!(flags & StepFlag.symmetric))
    return listOf(count, (index) => values[((index % factor) * values.length) / factor + Math.floor(index / factor)]);
  return listOf(count, (index) => values[Math.min(index, count - 1 - index)] * (2 * index + 1 === count ? 2 : 1));
}

export function decodeSteps(block: Uint8Array): Step[] {
  const { format, arithmetic, guardBits } = readHeader(block);
  const records = readRecords(block.subarray(Block.headerBytes));
  // Guard bits are a matter of the kernels: the first step with coefficients gives back all that are not an average's.
  let owed = records.reduce((bits, { kind, shift }) => (kind === StepKind.Average ? bits - shift : bits), guardBits);
  const takeScale = (): number => {
    const scale = 2 ** -owed;
    owed = 0;
    return scale;
  };

  const decode = (record: StepRecord): Step => {
    const { kind, count, factor } = record;
    const values = readValues(record, arithmetic).map((value) => value / 2 ** record.shift);
    const taps = (scale = takeScale()): number[] => tapsOf(record, values).map((tap) => tap * scale);
    const pairs = (first: number): Complex[] =>
      listOf(count, (index) => [values[first + 2 * index], values[first + 2 * index + 1]]);
    switch (kind as StepKind) {
      case StepKind.Cascade:
        return { kind: "sections", sections: sectionsOf(record, values, arithmetic !== Arithmetic.i64, takeScale()) };
      case StepKind.Fir:
        return { kind: "fir", taps: taps() };
      case StepKind.Direct:
        return { kind: "direct", b: values.slice(0, count), a: values.slice(count, 2 * count) };
      case StepKind.ComplexDirect:
        return { kind: "complex-direct", b: pairs(0), a: pairs(2 * count) };
      case StepKind.Average:
        return { kind: "average", length: count };
      case StepKind.Median:
        return { kind: "median", length: count };
      case StepKind.Hysteresis:
        return {
          kind: "hysteresis",
          threshold: listOf(
            count,
            (index) => record.values.getFloat64(16 * index, true) / FULL_SCALE[Format[format] as FormatName],
          ),
          offWindow: listOf(count, (index) => record.values.getUint32(16 * index + 8, true)),
          gate: (record.flags & StepFlag.gate) !== 0,
        };
      case StepKind.Downsample:
        return { kind: "downsample", factor };
      case StepKind.Upsample:
        return { kind: "upsample", factor, taps: taps() };
    }
  };

  const steps: Step[] = [];
  for (const step of records.map(decode)) {
    const last = steps.at(-1);
    if (step.kind === "sections" && last?.kind === "sections") last.sections.push(...step.sections);
    else steps.push(step);
  }
  return steps;
}
