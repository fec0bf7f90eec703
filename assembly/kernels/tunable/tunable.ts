// The sections of one tunable stage, in the trapezoidal state-variable form. Left to itself, its state shrinks at every
// frequency, so it stays stable however the frequency moves; and a constant input has the same state at all of them.
//   error = x - low      y = mixError·error + mixBand·band + (the prototype's low)·low
//   band += coupling·error - bandLoss·band      low += lowGain·error + coupling·band      (both from the old band)
// `shape` is the `Law`. Values: a `Range`, then a `Prototype` for each section (`laws.ts`). States: four for each section
// of each lane, as in `state-variable/section.ts`; then whether it has been tuned, and if so the coefficients.
// In floats, `low` is carried; an overflow lasts until the next flush at most, and the output saturates. In words,
// `shift` is signed and scales the input, and band and low are 64-bit sums with 29 fraction bits. No bound holds for
// every movement of the frequency, so both, and y, saturate at 2^30.
import { Filter } from "../../abi/filter";
import { addCarried } from "../carry";
import { flushCarried } from "../flush";
import { States } from "../state-variable/section";
import { State } from "../step";
import { Coefficients, prototypeAt, Range, setCoefficients } from "./laws";

const STATE_BITS: i64 = 29;


@inline function statesOf<S, W>(step: S, filter: usize, lane: u32, index: u32): States<W> {
  return changetype<States<W>>(State.of<S>(step, filter).values).at(lane * step.count + index);
}

/** The address of the mark that the step has been tuned. The coefficients follow it. */
@inline function markOf<S, W>(step: S, filter: usize): usize {
  return changetype<usize>(statesOf<S, W>(step, filter, step.lanes, 0));
}


@inline function saturated(value: i64, limit: i64): i64 {
  return max(min(value, limit - 1), -limit);
}

/** With `settles`, each section first takes the steady state of its input. */
function filterLane<S, W>(step: S, filter: usize, lane: u32, first: usize, frames: u32, settles: bool): void {
  const stride = step.lanes * sizeof<W>();
  const end = first + frames * stride;
  const mark = markOf<S, W>(step, filter);
  for (let index: u32 = 0; index < step.count; index++) {
    const section = prototypeAt<W>(step.values, index);
    const tuned = mark + sizeof<W>() + index * offsetof<Coefficients<W>>();
    const now = changetype<Coefficients<W>>(select<usize>(tuned, changetype<usize>(section), load<u32>(mark)));
    const coupling = now.coupling;
    const states = statesOf<S, W>(step, filter, lane, index);
    const shift = select<i32>(0, step.shift, index);
    let band = states.band;
    let low = states.low;
    for (let sample = first; sample != end; sample += stride) {
      let x = load<W>(sample);
      if (isInteger<W>()) {
        if (shift) x = shift > 0 ? x << shift : x >> -shift;
        if (settles) {
          band = 0;
          low = x << STATE_BITS;
        }
        const bandWord = band >> STATE_BITS;
        const lowWord = low >> STATE_BITS;
        const error = x - lowWord;
        const sum = error * now.mixError + bandWord * now.mixBand + lowWord * section.low;
        store<W>(sample, saturated(sum >> section.outputShift, 1 << 30));
        band = saturated(error * coupling - bandWord * now.bandLoss + band, (<i64>1) << 59);
        low = saturated(error * now.lowGain + bandWord * coupling + low, (<i64>1) << 59);
      } else {
        if (settles) {
          band = states.lowCarry = 0;
          low = x;
        }
        const error = x - low - states.lowCarry;
        store<W>(sample, error * now.mixError + band * now.mixBand + low * section.low);
        const carry = changetype<usize>(states) + offsetof<States<W>>("lowCarry");
        low = addCarried<W>(low, error * now.lowGain + band * coupling, carry);
        band = error * coupling - band * now.bandLoss + band;
      }
    }
    states.band = band;
    states.low = low;
  }
}


@unmanaged
export class Tunable {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    for (let lane: u32 = 0; lane < step.lanes; lane++)
      filterLane<S, W>(step, filter, lane, work + lane * sizeof<W>(), frames, false);
    return frames;
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    filterLane<S, W>(step, filter, lane, sample, 1, true);
  }


  @inline flush<S, W>(step: S, filter: usize): void {
    flushCarried<W>(State.of<S>(step, filter).values, step.count * step.lanes);
  }

  /** `bits` are those of an f32. As integers they compare as the floats do, wherever the range is concerned. */
  @inline tune<S, W>(step: S, filter: usize, bits: i32): void {
    const high = load<i32>(step.values, offsetof<Range<W>>("high"));
    const within = max(min(bits, high), load<i32>(step.values));
    Filter.at(filter).limited += <u64>(within != bits);
    if ((bits & 0x7fffffff) > 0x7f800000) return;
    const mark = markOf<S, W>(step, filter);
    store<u32>(mark, 1);
    setCoefficients<W>(mark + sizeof<W>(), offsetof<Coefficients<W>>(), step.values, step.shape, step.count, within);
  }
}
