// Which tests are quick, and in what order all of them start.
import { BaseSequencer } from "vitest/node";

/** These need no cross-compiler, emulator or browser, and make no long random search. */
const QUICK = [
  "analysis/",
  "api/filter",
  "compatibility/blocks",
  "design/hard-cases",
  "design/vectors",
  "designer/chain",
  "golden/",
  "hard-cases/",
  "io/instruments",
  "io/json",
  "io/logs",
  "io/rate",
  "io/serial",
  "io/tables",
  "io/times",
  "io/wav",
  "kernels/floats",
  "measure/format-error",
  "measure/summary",
  "peers/libdspl",
  "peers/r",
  "spec/errors",
  "spec/line",
  "spec/page",
  "zero-phase/",
];

export const QUICK_TESTS = QUICK.map((start) => `tests/${start}${start.endsWith("/") ? "**/" : ""}*.test.ts`);

/** The slowest first. A file that is in neither list follows these, and the quick ones fill the end. */
const SLOW = [
  "plain-c/golden",
  "bake/",
  "firmware/golden",
  "firmware/serial",
  "manual/",
  "compatibility/programs",
  "firmware/",
  "plain-c/",
  "package/",
  "designer/page",
  "speed/",
];

function rankOf({ moduleId }) {
  const matches = (start) => moduleId.includes(`/tests/${start}`);
  return SLOW.some(matches) ? SLOW.findIndex(matches) : SLOW.length + Number(QUICK.some(matches));
}

/** A fresh clone has no timings for Vitest to go by, and a slow file that starts last leaves the other cores idle. */
export class SlowestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((one, other) => rankOf(one) - rankOf(other));
  }
}
