import { PolezeroError } from "../core/errors.js";
import type { Recording, Reporter } from "./recording.js";
import { rounded } from "../core/words.js";

/** The rate to design for, or why the file gives none. */
export type ChosenRate = { hertz: number; source: string } | { hertz?: undefined; lack: string };

/** A rate that the user gave wins over one that the file states, and that over one measured from its time column. */
export async function chooseRate(
  recording: Recording,
  given: { hertz: number; source: string } | undefined,
): Promise<ChosenRate> {
  const rate = given ?? recording.statedRate ?? (await recording.measureRate());
  return typeof rate === "string" ? { lack: rate } : rate;
}

/** Call it first with the stated rate, and with the observed one once all rows are read. */
export function warnOfContradiction(chosen: ChosenRate, found: Recording["statedRate"], reporter: Reporter): void {
  if (!found || chosen.hertz === undefined || Math.abs(chosen.hertz / found.hertz - 1) <= found.tolerance) return;
  reporter.warn(
    `the sample rate in use is ${rounded(chosen.hertz)} Hz, from ${chosen.source}, ` +
      `but the file contradicts it: ${rounded(found.hertz)} Hz by ${found.source}`,
  );
}

export function lackOfRate({ name }: Recording, reason: string): PolezeroError {
  return new PolezeroError(`the sample rate of ${name} is not known: ${reason}. Give it with --rate`, {
    field: "sampleRate",
  });
}
