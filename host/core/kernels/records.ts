import { Arithmetic, Block } from "../../../assembly/abi/constants.js";
import { StepField, StepLayout } from "../../../assembly/abi/kernels.js";

/** A step of a finished block, or of a filter, as it is stored. */
export interface StepRecord extends Record<keyof typeof StepField, number> {
  /** All that follows its fields. */
  values: DataView;
}

/** The header's fields that say how to read the steps. */
export function readHeader(block: Uint8Array): {
  format: number;
  flags: number;
  arithmetic: Arithmetic;
  guardBits: number;
} {
  const view = new DataView(block.buffer, block.byteOffset, Block.headerBytes);
  const word = (offset: number): number => view.getUint32(offset, true);
  return { format: word(16), flags: word(24), arithmetic: word(48), guardBits: word(52) | 0 };
}

/** The fields that an enum of offsets names. They are u32 unless `read` says otherwise. */
export function readFields<Name extends string>(
  offsets: Record<Name, string | number>,
  view: DataView,
  read = (offset: number): number => view.getUint32(offset, true),
): Record<Name, number> {
  const fields = Object.entries(offsets).filter((entry): entry is [string, number] => typeof entry[1] === "number");
  return Object.fromEntries(fields.map(([name, offset]) => [name, read(offset)])) as Record<Name, number>;
}

/** For steps that a module has written or accepted. */
export function readRecords(steps: Uint8Array): StepRecord[] {
  const records: StepRecord[] = [];
  for (let start = steps.byteOffset; start < steps.byteOffset + steps.length;) {
    const fields = readFields(StepField, new DataView(steps.buffer, start));
    const values = new DataView(steps.buffer, start + StepLayout.headerBytes, fields.bytes - StepLayout.headerBytes);
    records.push({ ...fields, values });
    start += fields.bytes;
  }
  return records;
}

/** An i64 value is given as the integer that it is. */
export function readValues({ values }: StepRecord, arithmetic: Arithmetic): number[] {
  if (arithmetic === Arithmetic.f32)
    return Array.from({ length: values.byteLength / 4 }, (_, index) => values.getFloat32(4 * index, true));
  return Array.from({ length: values.byteLength / 8 }, (_, index) =>
    arithmetic === Arithmetic.f64 ? values.getFloat64(8 * index, true) : Number(values.getBigInt64(8 * index, true)),
  );
}
