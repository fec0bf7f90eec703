import { StepKind } from "../abi/constants";
import { Status } from "../abi/status";
import { Direct } from "../filters/direct";
import { Step } from "../filters/step";
import { checkBuffer, overlap } from "../support/memory";
import { resetWith, startSteady } from "./driver";
import { checkFilter, Filter } from "./filter";
import { Library } from "./library";

export function reset(filter: usize): i32 {
  return resetWith<Library>(filter);
}

function checkArgument(filter: usize, address: usize, bytes: u32): Status {
  const status = checkBuffer(address, bytes);
  if (status) return status;
  return overlap(filter, Filter.at(filter).bytes, address, bytes) ? Status.overlappingBuffers : Status.ok;
}

/** Sets the steady state for an input frame; without one, for the next frame that is processed. */
export function prime(filter: usize, frame: usize): i32 {
  let status = checkFilter(filter);
  if (status) return -status;
  if (!frame) Filter.at(filter).starting = 1;
  else if (!(status = checkArgument(filter, frame, Filter.at(filter).inputFrameBytes)))
    startSteady<Library>(filter, frame);
  return -status;
}

/** `gain` is the address of an f64. The state is kept unscaled, so the change is instant. */
export function setGain(filter: usize, gain: usize): i32 {
  let status = checkFilter(filter);
  if (status || (status = checkBuffer(gain, 8))) return -status;
  if (!isFinite(load<f64>(gain))) return -Status.badGain;
  Filter.at(filter).gain = load<f64>(gain);
  Library.at(filter).chooseRoute();
  return 0;
}

/** For one channel and one direct-form step of length n: its n - 1 past inputs and outputs as f64, newest first. */
export function setHistory(filter: usize, inputs: usize, outputs: usize): i32 {
  let status = checkFilter(filter);
  if (status) return -status;
  const step = Filter.at(filter).firstStep;
  if (step.kind != StepKind.Direct || step.lanes != 1 || step.next != Filter.at(filter).stepsEnd) return -Status.error;
  const bytes = 8 * (step.count - 1);
  if ((status = checkArgument(filter, inputs, bytes)) || (status = checkArgument(filter, outputs, bytes)))
    return -status;
  Direct.setHistory<Step>(step, filter, inputs, outputs);
  Filter.at(filter).starting = 0;
  return 0;
}
