// Reads a finished block back as plain coefficients.
import { Arithmetic, Block, Format } from "../../../assembly/abi/constants.js";
import { StepKind } from "../../../assembly/abi/kernels.js";
import { KERNELS, type Step } from "../kernels/index.js";
import { readHeader, readRecords, readValues } from "../kernels/records.js";
import { FULL_SCALE, type Format as FormatName } from "../samples.js";

export function decodeSteps(block: Uint8Array): Step[] {
  const { format, arithmetic, guardBits } = readHeader(block);
  const records = readRecords(block.subarray(Block.headerBytes));
  const floats = arithmetic === Arithmetic.f64 || arithmetic === Arithmetic.f32;
  let fullScale = FULL_SCALE[Format[format] as FormatName];
  // Guard bits are a matter of the kernels: the first step with coefficients gives back all that are not an average's.
  let owed = records.reduce((bits, { kind, shift }) => (kind === StepKind.Average ? bits - shift : bits), guardBits);
  const takeScale = (): number => {
    const scale = 2 ** -owed;
    owed = 0;
    return scale;
  };

  const steps: Step[] = [];
  for (const record of records) {
    const values = readValues(record, arithmetic);
    // In i32, each step says what scale it leaves.
    const nextScale = arithmetic === Arithmetic.i32 ? 2 ** record.scaleBits : fullScale;
    if (arithmetic === Arithmetic.i32) owed = Math.log2(nextScale / fullScale);
    const step = KERNELS[record.kind as StepKind].decode(record, { floats, values, fullScale, takeScale });
    fullScale = nextScale;
    const last = steps.at(-1);
    if (step.kind === "sections" && last?.kind === "sections") last.sections.push(...step.sections);
    else steps.push(step);
  }
  return steps;
}
