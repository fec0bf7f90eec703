import { PolezeroError } from "../core/errors.js";

/** C reserves the names that start with an underscore, and need tell only 63 characters apart. */
export function isIdentifier(name: unknown): boolean {
  return typeof name === "string" && /^[A-Za-z]\w{0,47}$/.test(name);
}

/** `name` reaches C code, so only an identifier is taken. */
export function checkName(name: string): void {
  if (isIdentifier(name)) return;
  throw new PolezeroError(
    `the name ${JSON.stringify(name)} must be a letter and up to 47 more letters, digits or underscores`,
  );
}

/** The 32-bit FNV-1a hash, in C. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `0x${(hash >>> 0).toString(16).padStart(8, "0")}`;
}

/** A header's body inside its guard. A plain guard would silently skip another filter's header of the same name. */
export function guarded(guard: string, body: string): string {
  const value = fingerprint(body);
  return `#if defined(${guard}) && ${guard} + 0 != ${value}
#error "two headers from polezero have the same names; give each its own with --name"
#endif
#ifndef ${guard}
#define ${guard} ${value}

${body.trim()}

#endif
`;
}
