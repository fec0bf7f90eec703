import { PolezeroError } from "../core/errors.js";

/**
 * Puts a browser's refusal to read a file into words. A browser remembers the size and date of a file that the user
 * chose, and will not read it once they differ. Any other error is returned as it is.
 */
export function explainUnreadable(error: unknown, name: string): unknown {
  if (!(error instanceof DOMException) || !["NotReadableError", "NotFoundError"].includes(error.name)) return error;
  return new PolezeroError(
    `${name} can no longer be read, because it was changed or moved after it was chosen. Open it again`,
    { cause: error },
  );
}
