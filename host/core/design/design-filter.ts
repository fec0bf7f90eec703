import { Arithmetic, BlockFlag } from "../../../assembly/abi/constants.js";
import { Status } from "../../../assembly/abi/status.js";
import { PolezeroError } from "../errors.js";
import type { Module } from "../module.js";
import { encodeSpec } from "../spec/encode.js";
import { explainStatus } from "../spec/explain.js";
import { channelsAtStage } from "../spec/rates.js";
import { describeStatus } from "../status.js";
import { parseLine } from "../spec/line.js";
import { type CheckedSpec, checkSpec, type Spec } from "../spec/schema.js";
import { readyRecord } from "./alone.js";
import { stageWarnings } from "./warnings.js";
import { decodeSteps } from "./decode.js";
import type { Design, TunableStage } from "./design.js";
import { totalFactor } from "../kernels/index.js";
import { readHeader } from "../kernels/records.js";

function tunableStagesOf({ stages }: CheckedSpec): TunableStage[] {
  return stages.flatMap((fields, stage) => {
    if (!("tune" in fields) || !Array.isArray(fields.tune)) return [];
    const [low, high] = fields.tune.map(Math.fround);
    return {
      stage,
      low,
      high,
      frequency: Math.fround(Number("frequency" in fields ? fields.frequency : fields.cutoff)),
    };
  });
}

/** Designs in the module. `written` is a spec, or its one-line form. */
export function designFilter(module: Module, written: Spec | string): Design {
  const spec = checkSpec(typeof written === "string" ? parseLine(written) : written);
  const { pz_size, pz_design, pz_failed_stage } = module.exports;
  if (!pz_design) throw new PolezeroError(describeStatus(Status.needsDesign));
  const checked = (result: number): number => {
    if (result < 0) throw explainStatus(result, spec, pz_failed_stage());
    return result;
  };
  const { block, filterBytes } = module.borrow((loan) => {
    const stages = loan.copy(encodeSpec(spec, (index) => readyRecord(module, spec, index)));
    const size = checked(pz_size(stages));
    const buffer = loan.reserve(size);
    const length = checked(pz_design(buffer, size, stages));
    return { block: new Uint8Array(module.buffer, buffer, length).slice(), filterBytes: checked(pz_size(buffer)) };
  });

  const { arithmetic, flags } = readHeader(block);
  const steps = decodeSteps(block);
  return {
    spec,
    block,
    arithmetic: Arithmetic[arithmetic] as Design["arithmetic"],
    steps,
    tunable: tunableStagesOf(spec),
    complexOutput: (flags & BlockFlag.complexOutput) !== 0,
    outputChannels: channelsAtStage(spec, spec.stages.length),
    interpolation: totalFactor(steps, "upsample"),
    decimation: totalFactor(steps, "downsample"),
    filterBytes,
    warnings: stageWarnings(module, spec),
  };
}
