// Stages that change the sample rate.
import { Limit } from "../../../assembly/abi/constants.js";
import { StageType } from "../../../assembly/abi/stage-constants.js";
import { describeStage } from "./descriptor.js";
import { whole } from "./field.js";
import type { RecordLayout } from "./record.js";

const RECORD: RecordLayout = { name: "RateStage", members: { factor: "i32" } };
const fields = { factor: whole("Factor", 1, Limit.factor) };

export const RESAMPLING_STAGES = [
  describeStage({
    type: "decimate",
    code: StageType.decimate,
    help: "Lowers the rate by a whole factor, after a low-pass",
    fields,
    example: { factor: 2 },
    record: RECORD,
    outputRate: ({ factor }, rate) => rate / factor,
  }),
  describeStage({
    type: "interpolate",
    code: StageType.interpolate,
    help: "Raises the rate by a whole factor",
    fields,
    example: { factor: 2 },
    record: RECORD,
    outputRate: ({ factor }, rate) => rate * factor,
  }),
];
