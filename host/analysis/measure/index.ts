export { measureFormat } from "./format-error.js";
export { summarize, type Summary } from "./summary.js";
export type { FormatError } from "./trial.js";
export { formatWarnings } from "./warnings.js";
