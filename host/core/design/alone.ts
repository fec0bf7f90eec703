// Stages designed on their own, apart from the stages that they would merge with.
import { doTask } from "../long-work.js";
import type { Module } from "../module.js";
import { encodeStage } from "../spec/encode-stage.js";
import { encodeSpec } from "../spec/encode.js";
import { rateAtStage } from "../spec/rates.js";
import { checkSpec, type CheckedSpec } from "../spec/schema.js";
import { type CheckedStage, descriptorOf } from "../stages/index.js";
import { decodeSteps } from "./decode.js";
import type { Step } from "./design.js";

/** As many as one spec can have. */
const MOST_REMEMBERED = 64;
/** From about this many taps, the Remez exchange takes a tenth of a second or more. */
const SLOW_TAPS = 1000;

/** By the rate and the stage as JSON, the oldest first. */
const remezSteps = new Map<string, Step | undefined>();

/** The first step of a stage in f64, or nothing if the module refuses it. `rate` is 0 where the spec has none. */
export function designAlone(module: Module, stage: CheckedStage, rate: number): Step | undefined {
  if (stage.type !== "remez") return firstStepOf(module, stage, rate);
  const key = JSON.stringify([rate, stage]);
  if (!remezSteps.has(key)) {
    const task = `Designing a Remez filter of ${stage.taps} taps`;
    const step = doTask(task, stage.taps >= SLOW_TAPS, () => firstStepOf(module, stage, rate));
    if (remezSteps.size === MOST_REMEMBERED) remezSteps.delete(remezSteps.keys().next().value!);
    remezSteps.set(key, step);
  }
  return remezSteps.get(key);
}

/**
 * For a `remez` stage, the record of a `transfer` stage with its taps, which makes the same step. The exchange can take
 * seconds, and an analysis designs one filter in every format. A stage that is refused has none, so the module says why.
 */
export function readyRecord(module: Module, spec: CheckedSpec, index: number): Uint8Array | undefined {
  const stage = spec.stages[index];
  const step = stage.type === "remez" ? designAlone(module, stage, rateAtStage(spec, index)) : undefined;
  if (step?.kind !== "fir") return undefined;
  const transfer: CheckedStage = { type: "transfer", b: step.taps, a: [], form: "auto" };
  const record = encodeStage(descriptorOf(transfer), transfer);
  // The taps end the record. They are written again, since the encoder turns -0, as a middle tap can be, into 0.
  const taps = new Uint8Array(Float64Array.from(step.taps).buffer);
  record.set(taps, record.length - taps.length);
  return record;
}

function firstStepOf(module: Module, stage: CheckedStage, rate: number): Step | undefined {
  return module.borrow(({ copy, reserve }) => {
    const spec = copy(encodeSpec(checkSpec({ sampleRate: rate || undefined, stages: [stage] })));
    const size = module.exports.pz_size(spec);
    if (size < 0) return undefined;
    const buffer = reserve(size);
    const length = module.exports.pz_design(buffer, size, spec);
    return length < 0 ? undefined : decodeSteps(new Uint8Array(module.buffer, buffer, length))[0];
  });
}
