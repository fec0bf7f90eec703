import { PolezeroError } from "../../core/errors.js";

/** A fault on one line of a table. The reader adds the file's name. */
export class LineError extends PolezeroError {
  constructor(line: number, cause: string) {
    super(`line ${line}: ${cause}`);
  }
}
