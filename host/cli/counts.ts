import type { Converter } from "../io/converter.js";
import { counted } from "../io/words.js";
import type { Counts, Format } from "../samples.js";
import { warn } from "./messages.js";

/** Tells of samples that were held or did not fit. */
export function reportCounts({ held, clipped }: Counts, format: Format, converter?: Converter): void {
  converter?.warnings().forEach(warn);
  const allHeld = held + (converter?.held ?? 0);
  if (allHeld)
    warn(`${counted(allHeld, "sample")} held: an empty, NaN or infinite value repeats its column's last one`);
  if (clipped) warn(`${counted(clipped, "output sample")} clipped in ${format}`);
}
