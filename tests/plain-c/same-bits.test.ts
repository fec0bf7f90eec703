// PLAIN_C_SEED and PLAIN_C_SPECS make a longer search.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lacks } from "../engines/tools.js";
import { arbitraryPairSpec, arbitrarySpec } from "../spec/arbitrary-specs.js";
import { arbitraryRun } from "../support/signals.js";
import { designsOf, desktop, expectSameBits, FUSING, SANITIZED, withEach } from "./support.js";

const SEED = Number(process.env.PLAIN_C_SEED ?? 1);
const SPECS = Number(process.env.PLAIN_C_SPECS ?? 30);
const RUNS = 4;

const expectRandomRuns = (toolchain, designs) =>
  withEach(toolchain, designs, async (runner, design, index) => {
    expect(await runner.passesSelfTest()).toBe(true);
    for (const run of fc.sample(arbitraryRun, { seed: SEED + index, numRuns: RUNS }))
      await expectSameBits(runner, design, index, run);
  });

describe.skipIf(lacks("cc"))("under the address and undefined-behaviour sanitizers", () => {
  test.each([
    ["f64", "auto"],
    ...(["f32", "q31", "q15"] as const).flatMap((format) => [[format, "auto"] as const, [format, "native"] as const]),
  ] as const)("random %s filters with precision=%s give V8's bits and counts", async (format, precision) => {
    const specs = fc.sample(arbitrarySpec({ format }), { seed: SEED, numRuns: SPECS });
    if (format === "f64" || format === "f32")
      specs.push(...fc.sample(arbitraryPairSpec(format), { seed: SEED, numRuns: SPECS / 8 }));
    const designs = designsOf(specs.map((spec) => ({ ...spec, precision })));
    expect(designs.length).toBeGreaterThan(SPECS / 2);
    await expectRandomRuns(SANITIZED, designs);
  });
});

describe.skipIf(lacks("cc"))("with fused multiply-adds enabled, on 3 to 5 channels with steady starts", () => {
  const chains = (format: "f64" | "f32", seed: number) =>
    [3, 4, 5].flatMap((channels) =>
      fc.sample(arbitrarySpec({ format, channels }), { seed: seed + channels, numRuns: Math.ceil(SPECS / 6) }),
    );

  test.each([
    ["-O2", SEED],
    ["-O3", SEED + 10],
  ])("random float filters give V8's bits and counts with gcc %s", async (level, seed) => {
    const specs = [...chains("f64", seed), ...chains("f32", seed + 5)];
    const designs = designsOf(specs.map((spec) => ({ ...spec, start: "steady" })));
    expect(designs.length).toBeGreaterThan(SPECS / 2);
    await expectRandomRuns(desktop("gcc", level, ...FUSING), designs);
  });
});
