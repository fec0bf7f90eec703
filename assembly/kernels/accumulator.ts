// A sum to which small changes are added without getting lost. It takes two numbers: in f32 the second carries what
// rounding took from the first. With words, the first is a 64-bit sum with 30 fraction bits, and so is each change.
import { addCarried } from "./carry";

export const SUM_FRACTION_BITS: i64 = 30;

/** The sum as a number; a word is rounded down. */
@inline export function sumAt<W>(sum: usize): W {
  if (isInteger<W>()) return load<W>(sum) >> SUM_FRACTION_BITS;
  else return load<W>(sum);
}


@inline export function setSum<W>(sum: usize, value: W): void {
  if (isInteger<W>()) store<W>(sum, value << SUM_FRACTION_BITS);
  else if (sizeof<W>() == 4) store<u64>(sum, reinterpret<u32>(value));
  else store<W>(sum, value);
}


@inline export function addTo<W>(sum: usize, change: W): void {
  if (sizeof<W>() == 4) store<W>(sum, addCarried<W>(load<W>(sum), change, sum + 4));
  else store<W>(sum, load<W>(sum) + change);
}
