const MIB = 2 ** 20;

/** What the readers refuse. The limits on filters themselves are the module's. */
export const FILE_LIMITS = {
  specBytes: 16 * MIB,
  goldenBytes: 256 * MIB,
  /** Input and output together. At 31 bytes each at worst, they fit `goldenBytes` with the spec. */
  goldenSamples: 7_000_000,
  moduleBytes: 64 * MIB,
  /** Of arrays and objects in a spec or golden file. */
  nesting: 16,
  /** Of one row of a table. */
  lineCharacters: 4 * MIB,
  /** A table's first row of numbers lies within this many bytes, and a pipe is never read further ahead. */
  headBytes: 16 * MIB,
  /** Zero-phase filtering holds the whole recording. */
  zeroPhaseSamples: 2 ** 27,
  /** Each has a spectrum of its own. */
  inspectedColumns: 1024,
  /** From one time stamp to the next, in the file or on the even grid. */
  resampledRows: 1_000_000,
} as const;

export function inMebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
