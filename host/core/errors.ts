/** Bad input or usage, as opposed to a fault in polezero. The command line prints its message and exits with 2. */
export class PolezeroError extends Error {
  override name = "PolezeroError";

  /** The spec field at fault, such as `stages[1].cutoff`, where there is one. */
  readonly field?: string;

  constructor(message: string, options: ErrorOptions & { field?: string } = {}) {
    super(message, options);
    this.field = options.field;
  }
}
