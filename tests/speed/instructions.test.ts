// Instructions and bytes on the emulated STM32F405, with stock wasm3. Both are exact, so they can be tests.
import { describe, expect, test } from "vitest";
import { meterFilter } from "../benchmarks/meter/filter.js";
import { lacks } from "../engines/tools.js";
import { CASES, ECG } from "./counts.js";
import recorded from "./recorded.json" with { type: "json" };

const KIB = 1024;
/** A program that prints spends 1.2 KB of the 32 KiB on its C library's buffers; the meter does not print. */
const LIBRARY_HEAP = 32 * KIB - 1200;

/** What the project promises, whatever is recorded. */
const BUDGETS: Record<string, { instructions?: number; heap?: number }> = {
  "IIR f64, library": { heap: LIBRARY_HEAP },
  "IIR f32, library": { instructions: 2150, heap: LIBRARY_HEAP },
  "IIR q31, library": { instructions: 1300, heap: LIBRARY_HEAP },
  "IIR q15, library": { instructions: 1300, heap: LIBRARY_HEAP },
  "native IIR f32, library": { heap: LIBRARY_HEAP },
  "native IIR q31, library": { heap: LIBRARY_HEAP },
  "native ECG q15, baked": { instructions: 1500 },
  "FIR q15, library": { instructions: 5200 },
  "IIR f32, baked": { instructions: 1950, heap: 12 * KIB },
  "IIR q31, baked": { instructions: 1000, heap: 12 * KIB },
  "IIR q15, baked": { instructions: 1000, heap: 12 * KIB },
  "FIR q15, baked": { instructions: 3600 },
};

describe.skipIf(lacks("stm32"))("on the board", () => {
  test.each(Object.keys(CASES))("%s takes at most 3% more instructions than recorded", async (name) => {
    expect((await CASES[name]()).instructionsPerSample).toBeLessThanOrEqual(1.03 * recorded[name]);
  });

  test.each(Object.keys(BUDGETS))("%s keeps its budget, and 16 KiB of stack without tail calls", async (name) => {
    const { instructions = Infinity, heap = Infinity } = BUDGETS[name];
    const { instructionsPerSample, heapBytes } = await CASES[name]();
    expect(instructionsPerSample).toBeLessThanOrEqual(instructions);
    expect(heapBytes).toBeLessThanOrEqual(heap);
    expect((await CASES[name]({ tailCalls: false })).nativeStackBytes).toBeLessThanOrEqual(16 * KIB);
  });

  test("with our wasm3, the native ECG filter in f32, baked, takes at most 600 instructions", async () => {
    const figures = await meterFilter(`format=f32 precision=native ${ECG}`, "baked", { tuned: true });
    expect(figures.instructionsPerSample).toBeLessThanOrEqual(600);
  });
});
