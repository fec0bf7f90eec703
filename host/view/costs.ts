import { type Cost, estimateCosts, processorShare } from "../backends/cost/estimate.js";
import type { Design } from "../core/design/design.js";

/** In MHz. */
const USUAL_CLOCKS: Record<Cost["processor"], number> = { "Cortex-M4F": 100, "Cortex-M0+": 48 };

export const COST_METHOD =
  "Estimates, from a model of instruction counts in an emulator. Each pair is for 256 frames a call, then one. The " +
  "share of the processor takes one cycle for each instruction; a real chip needs more.";

export interface CostAtClock extends Cost {
  clockMhz: number;
  /** From 0 to 1, if the chip is fast enough; null without a sample rate. */
  share: number | null;
  singleShare: number | null;
}

export function costsAt(design: Design, givenMhz?: number): CostAtClock[] {
  return estimateCosts(design).map((cost) => {
    const clockMhz = givenMhz ?? USUAL_CLOCKS[cost.processor];
    const [share, singleShare] = (["instructions", "singleInstructions"] as const).map((figure) =>
      processorShare(cost, design, 1e6 * clockMhz, figure),
    );
    return { ...cost, clockMhz, share, singleShare };
  });
}

/** An estimate has no more than two digits. */
export const roughly = (value: number): string =>
  Number(value.toPrecision(2)).toLocaleString("en", { maximumSignificantDigits: 2 });
export const roughBytes = (count: number): string =>
  count < 10_000 ? `${roughly(count)} B` : `${roughly(count / 1024)} KiB`;

/** The headings, then a row for each runtime and processor. */
export function costTable(design: Design, clockMhz?: number): string[][] {
  const rows = costsAt(design, clockMhz).map((cost) => [
    `${cost.runtime}, ${cost.processor}`,
    `${roughly(cost.instructions)} / ${roughly(cost.singleInstructions)}`,
    roughBytes(cost.flashBytes),
    roughBytes(cost.ramBytes),
    cost.share === null || cost.singleShare === null
      ? "needs a sample rate"
      : `${roughly(100 * cost.share)}% / ${roughly(100 * cost.singleShare)}% of ${cost.clockMhz} MHz`,
  ]);
  return [["Estimated cost", "Instructions a sample", "Flash", "RAM", "Processor"], ...rows];
}
