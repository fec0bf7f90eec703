// A pole at 1 has no steady state. Written as 1, -1.3, 0.3, its coefficients sum to a rounding error, not to 0.

/** Whether a sum of terms, whose magnitudes add up to `size`, is no more than their rounding. */
@inline export function isRounding(sum: f64, size: f64): bool {
  return abs(sum) <= 2 * f64.EPSILON * size;
}

/** For `count` coefficients of `parts` f64 each. Sums keep their errors (Knuth's two-sum), as lists can be long. */
@inline export function hasPoleAtOne(a: usize, count: u32, parts: u32): bool {
  let size: f64 = 0;
  let total: f64 = 0;
  for (let part: u32 = 0; part < parts; part++) {
    let sum: f64 = 0;
    let error: f64 = 0;
    for (let index = part; index < count * parts; index += parts) {
      const term = load<f64>(a + 8 * index);
      const next = sum + term;
      const taken = next - sum;
      error += sum - (next - taken) + (term - taken);
      sum = next;
      size += abs(term);
    }
    total += abs(sum + error);
  }
  return isRounding(total, size);
}
