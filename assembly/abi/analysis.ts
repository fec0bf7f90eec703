// Valid as AssemblyScript and as TypeScript: the module and the host both compile this file.

/** What one factor of a transfer function is. Coefficients ascend in 1/z, or in s. */
export enum FactorKind {
  real = 0,
  /** Each coefficient is a pair of re and im. */
  complex = 1,
  analog = 2,
  /** The mean of `length` samples; it has no coefficients. */
  average = 3,
}

export enum Analysis {
  factorBytes = 24,
  /** Eight f64 values. */
  pointBytes = 64,
  /** What `pz_response` works in. */
  scratchBytes = 2816,
  /** Of a grid, and of the frequencies of one response. */
  points = 0x400000,
}

export enum GridFlag {
  /** The end is left out. */
  periodic = 1,
  /** The values are exponents of 10. */
  logarithmic = 2,
}
