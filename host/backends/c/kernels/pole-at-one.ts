// As assembly/kernels/pole-at-one.ts decides it, to the bit.

export function isRounding(sum: number, size: number): boolean {
  return Math.abs(sum) <= 2 * Number.EPSILON * size;
}

/** For coefficients of `parts` numbers each. */
export function hasPoleAtOne(a: number[], parts: number): boolean {
  let [size, total] = [0, 0];
  for (let part = 0; part < parts; part++) {
    let [sum, error] = [0, 0];
    for (let index = part; index < a.length; index += parts) {
      const next = sum + a[index];
      const taken = next - sum;
      error += sum - (next - taken) + (a[index] - taken);
      sum = next;
      size += Math.abs(a[index]);
    }
    total += Math.abs(sum + error);
  }
  return isRounding(total, size);
}
