import { expect, test } from "vitest";
import { Block } from "../../assembly/abi/constants.js";
import { StepKind } from "../../assembly/abi/kernels.js";
import { KERNEL_WRITERS } from "../../host/backends/c/kernels/index.js";
import { estimateCosts } from "../../host/backends/cost/estimate.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { readRecords } from "../../host/core/kernels/records.js";
import { meterPlainC } from "../benchmarks/meter/plain-c.js";
import { polezero } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { bakeAll, designsOf } from "../plain-c/support.js";
import { moduleFor } from "../support/modules.js";
import { EVERYDAY, FIGURES, OTHERS, readRecorded } from "./costs.js";

const module = await moduleFor();

function errorsOf(lines: string[]) {
  const recorded = readRecorded();
  return lines.flatMap((line) =>
    estimateCosts(designFilter(module, line)).flatMap((cost) =>
      FIGURES.map((figure, index) => {
        const place = `${cost.runtime}, ${cost.processor}`;
        return { what: `${line}: ${place}, ${figure}`, error: cost[figure] / recorded[line][place][index] - 1 };
      }),
    ),
  );
}

test("each estimate for the everyday filters is within 25% of what the meters gave", () => {
  const errors = errorsOf(EVERYDAY);
  expect(errors.length).toBeGreaterThanOrEqual(17 * 7 * 16);
  expect(errors.filter(({ error }) => !(Math.abs(error) <= 0.25))).toEqual([]);
  // The size of the state is exact.
  expect(errors.filter(({ what, error }) => /plain C.*ramBytes/.test(what) && error)).toEqual([]);
});

test("the other metered filters have every other kernel but the direct forms, and are within 50%", () => {
  const errors = errorsOf(OTHERS);
  expect(errors.filter(({ error }) => !(Math.abs(error) <= 0.5))).toEqual([]);
  expect(errors.filter(({ what, error }) => /plain C.*ramBytes/.test(what) && error)).toEqual([]);
  const records = OTHERS.flatMap((line) => readRecords(designFilter(module, line).block.subarray(Block.headerBytes)));
  const unmetered = Object.keys(KERNEL_WRITERS)
    .map(Number)
    .filter((kind) => !records.some((record) => record.kind === kind));
  expect(unmetered).toEqual([StepKind.Direct, StepKind.ComplexDirect]);
});

test.skipIf(lacks("stm32"))("the state's size is the compiler's also where a later step starts itself", async () => {
  const lowpass = "filtergen filterType=DH_IIR_BUTTERWORTH_LOWPASS order=2 cutoffLow=100";
  const designs = designsOf([
    `sampleRate=1000 format=q15 | ${lowpass} | median length=3`,
    "sampleRate=1000 format=f32 precision=native | lowpass cutoff=40 | one-euro",
    "sampleRate=1000 format=q31 precision=native | one-euro | notch frequency=50 q=5",
  ]);
  const metered = await meterPlainC(bakeAll(designs));
  expect(designs.map((design) => estimateCosts(design)[0].ramBytes)).toEqual(metered.map(({ ramBytes }) => ramBytes));
});

test("analyze gives the share of a processor with the given clock", () => {
  const words = ["analyze", "sampleRate=8000 channels=3 format=f32 | rc cutoff=500", "--clock", "24"];
  const [first] = JSON.parse(polezero([...words, "--json"]).stdout).estimatedCosts;
  expect(first).toMatchObject({ runtime: "plain C", clockMhz: 24, share: first.instructions / 1000 });
  expect(polezero(words).stdout).toMatch(/Estimated cost.*\nplain C, Cortex-M4F .*% of 24 MHz/);
});
