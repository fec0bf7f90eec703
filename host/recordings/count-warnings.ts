import type { Counts, Format } from "../core/samples.js";
import { counted } from "../core/words.js";
import type { Converter } from "./converter.js";

/** Tells of samples that were held or did not fit, and of frequencies that were limited. */
export function countWarnings({ held, clipped, limited }: Counts, format: Format, converter?: Converter): string[] {
  const warnings = converter?.warnings() ?? [];
  const allHeld = held + (converter?.held ?? 0);
  if (allHeld)
    warnings.push(`${counted(allHeld, "sample")} held: an empty, NaN or infinite value repeats its column's last one`);
  if (clipped) warnings.push(`${counted(clipped, "output sample")} clipped in ${format}`);
  if (limited)
    warnings.push(
      `${counted(limited, "tuning")} limited: a frequency outside its stage's range is taken as the nearer end, ` +
        "and an empty or NaN one changes nothing",
    );
  return warnings;
}
