import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { meterPlainC } from "../benchmarks/meter/plain-c.js";
import { lacks } from "../engines/tools.js";
import { bakeAll, designsOf } from "../plain-c/support.js";
import { FIGURES, readRecorded } from "./costs.js";

const { filters } = JSON.parse(readFileSync(new URL("../vectors/everyday-filters.json", import.meta.url), "utf8"));

/** Instructions a sample on the Cortex-M4F: one sample a call, and 256. */
const WORDS = { "mains notch": [52, 45], ECG: [80, 75], "anti-alias": [165, 160] };
const LIMITS = {
  f32: { "mains notch": [48, 30], ECG: [66, 42], "anti-alias": [108, 72], FIR: [240, 185] },
  q31: WORDS,
  q15: { ...WORDS, FIR: [260, 200] },
};

const bake = (format: string, names: string[]) =>
  bakeAll(designsOf(names.map((name) => `format=${format} precision=native ${filters[name]}`)));

describe.skipIf(lacks("stm32"))("plain C with precision=native keeps within its limits", () => {
  test.each(Object.entries(LIMITS))("in %s", async (format, limits) => {
    const figures = await meterPlainC(bake(format, Object.keys(limits)));
    Object.entries(limits).forEach(([name, [one, many]], index) => {
      const { singleInstructions, instructions, flashBytes, ramBytes } = figures[index];
      expect(singleInstructions, name).toBeLessThanOrEqual(one);
      expect(instructions, name).toBeLessThanOrEqual(many);
      // The estimates are tested against the recorded figures, so those must not go stale.
      const recorded = readRecorded()[`format=${format} precision=native ${filters[name]}`]["plain C, Cortex-M4F"];
      FIGURES.forEach((figure, at) =>
        expect(Math.abs(figures[index][figure] / recorded[at] - 1), `${name}, ${figure}`).toBeLessThanOrEqual(0.03),
      );
      if (name === "FIR") return;
      expect(flashBytes, name).toBeLessThanOrEqual(1280);
      expect(ramBytes, name).toBeLessThanOrEqual(128);
    });
  });

  test("to tune one f32 notch, with the calling loop", async () => {
    const notch = "sampleRate=1000 format=f32 | notch frequency=100 q=5 tune=80,160";
    const [{ tuneInstructions }] = await meterPlainC(bakeAll(designsOf([notch])));
    expect(tuneInstructions).toBeGreaterThan(50);
    expect(tuneInstructions).toBeLessThanOrEqual(120);
  });

  test("on a Cortex-M0+", async () => {
    const [{ instructions, flashBytes }] = await meterPlainC(bake("q15", ["ECG"]), "Cortex-M0+");
    expect(instructions).toBeLessThanOrEqual(520);
    expect(flashBytes).toBeLessThanOrEqual(1280);
  });
});
