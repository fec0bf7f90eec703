import { fallbackNote } from "../analysis/measure/precisions.js";
import { note } from "./messages.js";

/** Says so if `auto` has fallen back to f64. */
export function noteFallback(...filter: Parameters<typeof fallbackNote>): void {
  const line = fallbackNote(...filter);
  if (line) note(line);
}
