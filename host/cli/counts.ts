import type { Converter } from "../recordings/converter.js";
import { countWarnings } from "../recordings/count-warnings.js";
import type { Counts, Format } from "../core/samples.js";
import { warn } from "./messages.js";

export function reportCounts(counts: Counts, format: Format, converter?: Converter): void {
  countWarnings(counts, format, converter).forEach(warn);
}
