import { readFile } from "node:fs/promises";
import { FilterField, FilterLayout, SetupByte, SetupField } from "../../../assembly/abi/constants.js";
import type { Design } from "../../core/design/design.js";
import { readFields, readRecords, type StepRecord } from "../../core/kernels/records.js";
import { Filter } from "../../core/filter.js";
import { Module } from "../../core/module.js";
import { packageFile } from "../../core/package-root.js";
import { instantiateV8 } from "../../core/v8.js";

/** What a block settles about a filter. */
export interface Setup {
  fields: Record<keyof typeof SetupField | keyof typeof SetupByte, number>;
  gain: number;
  steps: StepRecord[];
}

/** Lets the library lay the filter out, then closes the gap of the steps, which a baked filter does not carry. */
export async function setupOf(design: Design): Promise<Setup> {
  const module = new Module(await instantiateV8(await readFile(packageFile("build/polezero-run.wasm"))));
  const { handle } = new Filter(module, design);
  const header = new DataView(module.buffer, handle);
  const fields = {
    ...readFields(SetupField, header),
    ...readFields(SetupByte, header, (offset) => header.getInt8(offset)),
  };
  const stepBytes = fields.state - FilterLayout.headerBytes;
  const steps = readRecords(new Uint8Array(module.buffer, handle + FilterLayout.headerBytes, stepBytes));
  for (const offset of ["state", "work", "bytes"] as const) fields[offset] -= stepBytes;
  for (const step of steps) for (const offset of ["state", "lastInputs"] as const) step[offset] -= stepBytes;
  // With its gain fixed, a fused filter needs the work buffer only for the one frame of a steady start.
  if (fields.fused) fields.bytes = fields.work + 8 * fields.lanes;
  return { fields, gain: header.getFloat64(FilterField.gain, true), steps };
}
