// Up to four state-variable sections in series (`section.ts`), in f32 or in 32-bit words. `shape` holds their forms.
// Values: `Coefficients` of each. States: four `States` for each lane.
// In words, `shift` is signed, and takes the input to the first section's scale. Each section has a scale that leaves
// room for its L1 bound, so no input makes a word overflow. In f32, an overflow lasts until the next flush at most, and
// the output saturates.
import { Filter } from "../../abi/filter";
import { Form, WordLayout } from "../../abi/kernels";
import { flushCarried } from "../flush";
import { hasOneLane, State } from "../step";
import { runLane } from "./block";
import { Coefficients, highOf, mixOf, settle, States } from "./section";

/** Low-passes and notches above a few hundredths of the sample rate. */
const PLAIN_FORMS: u32 = 0x01010101 * (Form.usesLow | Form.unitLow);

/** For forms that are known as it is compiled: a baked step's own, and in the library the commonest. */
function runKnown<S, W>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  const forms = step.isBaked ? step.shape : PLAIN_FORMS;
  runLane<S, W>(step, forms, 0, 4, filter, lane, source, step.reads, target, step.writes, frames);
}

/** Two sections of any form. Four would not fit wasm3's slots. */
function runPair<S, W>(step: S, first: u32, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  const reads = select<u32>(0, step.reads, first);
  const writes = select<u32>(0, step.writes, first + 2 < step.count);
  runLane<S, W>(step, step.shape >> (8 * first), first, 2, filter, lane, source, reads, target, writes, frames);
}

function runAny<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): void {
  const work = filter + Filter.at(filter).work;
  let lane: u32 = 0;
  do {
    if (step.shape == PLAIN_FORMS >> (32 - 8 * step.count)) {
      runKnown<S, W>(step, filter, lane, source, target, frames);
      continue;
    }
    // Between two pairs the frames wait in the work buffer. If they come from there, they are known to fit.
    const twice = step.count > 2;
    const most = select<u32>(Filter.at(filter).chunkFrames, frames, (<u32>twice) & (<u32>(source != work)));
    let done: u32 = 0;
    do {
      const count = min(frames - done, most);
      const from = source + done * step.lanes * select<u32>(step.reads, sizeof<W>(), step.reads);
      const to = target + done * step.lanes * select<u32>(step.writes, sizeof<W>(), step.writes);
      const between = select<usize>(select<usize>(work, to, step.writes), to, twice);
      runPair<S, W>(step, 0, filter, lane, from, between, count);
      if (twice) runPair<S, W>(step, 2, filter, lane, between, to, count);
      done += count;
    } while (done != frames);
  } while (++lane < step.lanes);
}


@unmanaged
export class StateVariable {

  @inline streamFrame<S, W>(step: S, filter: usize, source: usize, target: usize): void {
    this.stream<S, W>(step, filter, source, target, 1);
  }


  @inline stream<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): void {
    if (isDefined(step.withKernel)) {
      let lane: u32 = 0;
      do runKnown<S, W>(step, filter, lane, source, target, frames);
      while (!hasOneLane<S>(step) && ++lane < step.lanes);
    } else runAny<S, W>(step, filter, source, target, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    let x = load<W>(sample);
    if (isInteger<W>()) x = (x << max(<i32>step.shift, 0)) >> max(-(<i32>step.shift), 0);
    for (let index: u32 = 0; index < step.count; index++) {
      const form = step.shape >> (8 * index);
      const section = changetype<Coefficients<W>>(step.values + index * offsetof<Coefficients<W>>());
      const states = changetype<States<W>>(State.of<S>(step, filter).values).at(4 * lane + index);
      settle<W>(form, section, states, x);
      const high = highOf<W>(
        form,
        form & Form.firstOrder,
        section.damping,
        WordLayout.fractionBits,
        x,
        states.band,
        states.low,
        states.lowCarry,
      );
      x = mixOf(form, section, WordLayout.fractionBits, high * section.mixHigh, states.band, states.low);
      if (isInteger<W>()) x >>= section.outputShift;
    }
    store<W>(sample, x);
  }


  @inline flush<S, W>(step: S, filter: usize): void {
    flushCarried<W>(State.of<S>(step, filter).values, 4 * step.lanes);
  }
}
