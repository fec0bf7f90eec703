import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Direct } from "../kernels/direct";
import { Step } from "../kernels/step";
import { checkBuffer, overlap } from "../support/memory";
import { resetWith } from "./driver";
import { Filter, Start } from "../abi/filter";
import { checkFilter } from "./handle";
import { Library } from "./library";
import { tuneWith } from "./tune";
import { makeRoomFor } from "./live-gain";
import { start } from "./start";

export function reset(filter: usize): i32 {
  return resetWith<Library>(filter);
}

export function tune(filter: usize, index: i32, hertz: f32): i32 {
  return tuneWith<Library>(filter, index, hertz);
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
  if (frame) if ((status = checkArgument(filter, frame, Filter.at(filter).inputFrameBytes))) return -status;
  Filter.at(filter).starting = Start.steady;
  if (frame) start<Library>(filter, frame, 1);
  return 0;
}

/**
 * `gain` is the address of an f64. The state is kept unscaled, so the change is instant. Returns 1 if the gain is set,
 * but is too large for the output to be as exact as its format promises.
 */
export function setGain(filter: usize, gain: usize): i32 {
  let status = checkFilter(filter);
  if (status || (status = checkBuffer(gain, 8))) return -status;
  if (!isFinite(load<f64>(gain))) return -Status.badGain;
  const value = load<f64>(gain);
  const exact = makeRoomFor(Library.at(filter), abs(value));
  Filter.at(filter).gain = value;
  Library.at(filter).chooseRoute();
  return <i32>!exact;
}

/** For one channel and one direct-form step of length n: its n - 1 past inputs and outputs as f64, newest first. */
export function setHistory(filter: usize, inputs: usize, outputs: usize): i32 {
  let status = checkFilter(filter);
  if (status) return -status;
  const step = Library.at(filter).firstStep;
  if (step.kind != StepKind.Direct || step.lanes != 1 || step.next != Library.at(filter).stepsEnd) return -Status.error;
  const bytes = 8 * (step.count - 1);
  if ((status = checkArgument(filter, inputs, bytes)) || (status = checkArgument(filter, outputs, bytes)))
    return -status;
  Direct.setHistory<Step>(step, filter, inputs, outputs);
  Filter.at(filter).starting = 0;
  return 0;
}
