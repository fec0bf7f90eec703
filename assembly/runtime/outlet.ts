// Writes the work buffer's frames as the caller's samples. P is the filter's plan, as in `driver.ts`.
import { Arithmetic, Format } from "../abi/constants";
import { hasVectors, powerOfTwo, smallestNormal } from "../support/numbers";
import { Filter } from "./filter";
import { emitFixed, halfOf, limitOf, mend } from "./samples";

/** For a gain other than 1, or an arithmetic wider than the format's own: each number passes through f64. */
function convert<P>(filter: usize, output: usize, count: u32): void {
  const plan = changetype<P>(filter);
  const gain = plan.gain * powerOfTwo(-plan.guardBits);
  const scales = gain != 1;
  const isSingle = plan.arithmetic == Arithmetic.f32;
  const isWhole = plan.arithmetic == Arithmetic.i64;
  const format = plan.format;
  const limit = limitOf(format == Format.q15);
  const workBytes = isSingle ? 4 : 8;
  const outputBytes = plan.outputFrameBytes / plan.lanes;
  for (let work = filter + plan.work; count; count--, work += workBytes, output += outputBytes) {
    let value = isSingle ? <f64>load<f32>(work) : isWhole ? <f64>load<i64>(work) : load<f64>(work);
    if (scales) value *= gain;
    if (format == Format.f32) {
      store<f32>(output, abs(value) < smallestNormal<f32>() ? 0 : <f32>value);
      mend<f32>(filter, output);
    } else if (format == Format.f64) {
      store<f64>(output, value);
      mend<f64>(filter, output);
    } else {
      let rounded: i64 = 0;
      if (abs(value) < 4e9) rounded = <i64>nearest(value);
      else if (value == value) rounded = value < 0 ? ~limit : limit;
      else Filter.at(filter).clipped++;
      emitFixed(filter, output, rounded, format == Format.q15, limit, 2 * limit);
    }
  }
}

function round<P>(filter: usize, output: usize, count: u32): void {
  const plan = changetype<P>(filter);
  const short = plan.format == Format.q15;
  const limit = limitOf(short);
  const range = 2 * limit;
  const guardBits = <i64>plan.guardBits;
  const half = halfOf(guardBits);
  const outputBytes = short ? 2 : 4;
  let work = filter + plan.work;
  const end = work + 8 * count;
  do {
    emitFixed(filter, output, (load<i64>(work) + half) >> guardBits, short, limit, range);
    output += outputBytes;
  } while ((work += 8) != end);
}

function copy<P, W>(filter: usize, output: usize, count: u32): void {
  const plan = changetype<P>(filter);
  let work = filter + plan.work;
  const end = work + count * sizeof<W>();
  if (hasVectors<W>()) {
    for (; work + 16 < end; work += 16, output += 16) {
      const values = v128.load(work);
      // x - x is 0 for finite numbers alone.
      if (v128.any_true(v128.sub<W>(values, values))) break;
      v128.store(output, values);
    }
  }
  do {
    if (sizeof<W>() == 4) store<u32>(output, load<u32>(work));
    else store<u64>(output, load<u64>(work));
    mend<W>(filter, output);
    output += sizeof<W>();
  } while ((work += sizeof<W>()) != end);
}


@inline export function outlet<P, W>(filter: usize, output: usize, frames: u32): void {
  const plan = changetype<P>(filter);
  const count = frames * plan.lanes;
  if (!count) return;
  if (plan.gain != 1 || (plan.arithmetic == Arithmetic.f64 && plan.format != Format.f64))
    convert<P>(filter, output, count);
  else if (isInteger<W>()) round<P>(filter, output, count);
  else copy<P, W>(filter, output, count);
}
