import { fieldError } from "../../core/messages.js";
import { isIdentifier } from "../header-names.js";

export interface Names {
  /** The prefix of every C name. */
  name: string;
  /** The files are this with `.c` and `.h`. */
  file: string;
}

/** A header of such a name would hide the standard one. */
const STANDARD_HEADERS = ["float", "math", "stdbool", "stddef", "stdint", "string"];

export function checkNames({ name = "filter", file = name }: Partial<Names>): Names {
  if (!isIdentifier(name))
    throw fieldError("name", name, "a C identifier: a letter and up to 47 more letters, digits or underscores");
  if (typeof file !== "string" || !/^\w[\w.+-]*$/.test(file))
    throw fieldError("file", file, "a file's name without a folder, of letters, digits and _ . + -");
  if (STANDARD_HEADERS.includes(file.toLowerCase()))
    throw fieldError(file === name ? "name" : "file", file, `another name, since ${file}.h is a standard header`);
  return { name, file };
}
