import { FilterField, FilterLayout, PlanField } from "../../assembly/abi/constants.js";
import type { Design } from "../design/design.js";
import { readFields, readRecords, type StepRecord } from "../design/records.js";
import { Filter } from "../filter.js";
import { loadModule } from "../load.js";

export interface Plan {
  fields: Record<keyof typeof PlanField, number>;
  gain: number;
  steps: StepRecord[];
}

/** Lets the library lay the filter out, then closes the gap of the steps, which a baked filter does not carry. */
export async function planOf(design: Design): Promise<Plan> {
  const module = await loadModule({ build: "run" });
  const { handle } = new Filter(module, design);
  const header = new DataView(module.buffer, handle);
  const fields = readFields(PlanField, header);
  const stepBytes = fields.state - FilterLayout.headerBytes;
  const steps = readRecords(new Uint8Array(module.buffer, handle + FilterLayout.headerBytes, stepBytes));
  for (const offset of ["state", "work", "bytes"] as const) fields[offset] -= stepBytes;
  for (const step of steps) for (const offset of ["state", "lastInputs"] as const) step[offset] -= stepBytes;
  // With its gain fixed, a fused filter needs the work buffer only for the one frame of a steady start.
  if (fields.fused) fields.bytes = fields.work + 8 * fields.lanes;
  return { fields, gain: header.getFloat64(FilterField.gain, true), steps };
}
