const MIB = 2 ** 20;

/** What the readers refuse. The limits on filters themselves are the module's. */
export const FILE_LIMITS = {
  specBytes: 16 * MIB,
  goldenBytes: 256 * MIB,
  moduleBytes: 64 * MIB,
  /** Of arrays and objects in a spec or golden file. */
  nesting: 16,
  /** Of one row of a table. */
  lineCharacters: 4 * MIB,
  /** A table's first row of numbers lies within this many bytes, and a pipe is never read further ahead. */
  headBytes: 16 * MIB,
  /** Zero-phase filtering holds the whole recording. */
  zeroPhaseSamples: 2 ** 27,
} as const;

export function inMebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
