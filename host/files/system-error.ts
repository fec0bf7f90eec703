import { getSystemErrorMap } from "node:util";
import { PolezeroError } from "../core/errors.js";

/** A failed system call in plain words, as in "cannot read x.csv: permission denied". Other errors are kept. */
export function explainSystemError(error: unknown, action: string): unknown {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException | undefined)?.errno ?? 0);
  if (!reason) return error;
  const [code, words] = reason;
  return new PolezeroError(`cannot ${action}: ${code === "EISDIR" ? "it is a folder" : words}`, { cause: error });
}
