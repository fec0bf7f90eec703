// Writes the work buffer's frames as the caller's samples. P is the filter's setup, as in `driver.ts`.
import { Arithmetic, BlockFlag, Format } from "../abi/constants";
import { hasVectors, isDouble, powerOfTwo, smallestNormal } from "../support/numbers";
import { Filter } from "../abi/filter";
import { storeSaturated, halfOf, limitOf, saturateFloat } from "../kernels/samples";

/** For a gain other than 1, or an arithmetic wider than the format's own: each number passes through f64. */
function convert<P>(filter: usize, output: usize, count: u32): void {
  const setup = changetype<P>(filter);
  const gain = setup.gain * powerOfTwo(-(<i32>setup.guardBits));
  const scales = gain != 1;
  const isSingle = setup.arithmetic == Arithmetic.f32;
  const isWhole = setup.arithmetic == Arithmetic.i64;
  const format = setup.format;
  const limit = limitOf(format == Format.q15);
  const workBytes = isSingle ? 4 : 8;
  const outputBytes = setup.outputFrameBytes / setup.finalStep.lanes;
  for (let work = filter + setup.work; count; count--, work += workBytes, output += outputBytes) {
    let value = isSingle ? <f64>load<f32>(work) : isWhole ? <f64>load<i64>(work) : load<f64>(work);
    if (scales) value *= gain;
    if (format == Format.f32) {
      store<f32>(output, abs(value) < smallestNormal<f32>() ? 0 : <f32>value);
      saturateFloat<f32>(filter, output);
    } else if (format == Format.f64) {
      store<f64>(output, value);
      saturateFloat<f64>(filter, output);
    } else {
      let rounded: i64 = 0;
      if (abs(value) < 4e9) rounded = <i64>nearest(value);
      else if (value == value) rounded = value < 0 ? ~limit : limit;
      else Filter.at(filter).clipped++;
      storeSaturated(filter, output, rounded, format == Format.q15, limit, 2 * limit);
    }
  }
}


@inline function round<P>(filter: usize, output: usize, count: u32, guardBits: i64): void {
  const setup = changetype<P>(filter);
  const short = setup.format == Format.q15;
  const limit = limitOf(short);
  const range = 2 * limit;
  const half = halfOf(guardBits);
  const outputBytes = short ? 2 : 4;
  let work = filter + setup.work;
  const end = work + 8 * count;
  do {
    storeSaturated(filter, output, (load<i64>(work) + half) >> guardBits, short, limit, range);
    output += outputBytes;
  } while ((work += 8) != end);
}

/** With native precision, applies the gain to the work buffer, and leaves words as LSBs of the format. */
function scale<P, W>(filter: usize, count: u32): void {
  const setup = changetype<P>(filter);
  const mantissa = <i32>setup.gainMantissa;
  const shift = <i64>setup.gainShift;
  const half = halfOf(shift);
  let work = filter + setup.work;
  const end = work + count * sizeof<W>();
  do {
    if (isInteger<W>()) store<W>(work, (load<W>(work) * mantissa + half) >> shift);
    else store<W>(work, load<W>(work) * reinterpret<f32>(mantissa));
  } while ((work += sizeof<W>()) != end);
}

function copy<P, W>(filter: usize, output: usize, count: u32): void {
  const setup = changetype<P>(filter);
  let work = filter + setup.work;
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
    saturateFloat<W>(filter, output);
    output += sizeof<W>();
  } while ((work += sizeof<W>()) != end);
}


@inline export function writeOutput<P, W>(filter: usize, output: usize, frames: u32): void {
  const setup = changetype<P>(filter);
  const count = frames * setup.finalStep.lanes;
  if (!count) return;
  const native = !isDouble<W>() && setup.flags & BlockFlag.nativePrecision;
  if (native) {
    if (isInteger<W>() || setup.gainMantissa != reinterpret<u32>(<f32>1)) scale<P, W>(filter, count);
  } else if (setup.gain != 1 || (setup.arithmetic == Arithmetic.f64 && setup.format != Format.f64))
    return convert<P>(filter, output, count);
  if (isInteger<W>()) round<P>(filter, output, count, native ? 0 : setup.guardBits);
  else copy<P, W>(filter, output, count);
}
