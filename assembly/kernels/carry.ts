// A float sum that keeps what each addition rounded away, and adds it next time. So it follows increments far below its
// own LSB, where a plain sum would stall.

/** What `next`, the rounded sum of the other two, lacks. */
@inline export function roundedAway<W>(sum: W, owed: W, next: W): W {
  return owed - (next - sum);
}

/** Returns sum + increment. `carry` is the address of the rounding error. */
@inline export function addCarried<W>(sum: W, increment: W, carry: usize): W {
  const owed = increment + load<W>(carry);
  const next = sum + owed;
  store<W>(carry, roundedAway<W>(sum, owed, next));
  return next;
}
