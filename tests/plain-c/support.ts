// Compiling costs far more than filtering, so these helpers put many filters into one program.
import { expect } from "vitest";
import { bakeC } from "../../host/backends/c/index.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Design } from "../../host/core/design/design.js";
import { Filter } from "../../host/core/filter.js";
import { bytesOf, type Samples } from "../../host/core/samples.js";
import { exactLine } from "../../host/core/spec/exact-line.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { Runner } from "../../host/engines/c/runner.js";
import type { Toolchain } from "../../host/engines/c/toolchains.js";
import { inputWidth, moduleFor } from "../support/modules.js";
import { inputOf, noise, type Run } from "../support/signals.js";

export const module = await moduleFor();
export const WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"];

/** Arm64 always has fused multiply-adds. On x86, GCC vectorizes more with a chip's own costs than with -mfma alone. */
export const FUSING = process.arch === "x64" ? ["-march=haswell"] : [];

export const desktop = (...compiler: string[]): Toolchain => ({ name: compiler.join(" "), compiler, advice: "" });

export const SANITIZED = desktop(
  "cc",
  "-O0",
  "-fsanitize=address,undefined,float-cast-overflow",
  "-fno-sanitize-recover=all",
);

/** Leaves out a random chain that its format refuses. */
export function designsOf(specs: (Spec | string)[], refusal = /nothing but zeros|silent|native/) {
  return specs.flatMap((spec) => {
    try {
      return [designFilter(module, spec)];
    } catch (error) {
      if (typeof spec === "string" || !refusal.test((error as Error).message)) throw error;
      return [];
    }
  });
}

/** Named f0, f1, ... */
export const bakeAll = (designs: Design[]) =>
  designs.map((design, index) => bakeC(module, design, { name: `f${index}` }, false));

/** Gives the names of the sources. */
export function writeAll(folder: { write(name: string, text: string): void }, designs: Design[]) {
  return bakeAll(designs).map(({ source, header }, index) => {
    folder.write(`f${index}.h`, header);
    folder.write(`f${index}.c`, source);
    return `f${index}.c`;
  });
}

export const expectSelfTests = (toolchain: Toolchain, designs: Design[]) =>
  withEach(toolchain, designs, async (runner) => expect(await runner.passesSelfTest()).toBe(true));

export async function selfTestVerdicts(flags: string[], filters: ReturnType<typeof bakeAll>) {
  const runner = await Runner.open(desktop("cc", ...flags), filters);
  const verdicts = [];
  for (const index of filters.keys()) verdicts.push(await runner.start(index).then(() => runner.passesSelfTest()));
  await runner.close();
  return verdicts;
}

/** Compiles once, and calls `check` with each filter just started. */
export async function withEach(
  toolchain: Toolchain,
  designs: Design[],
  check: (runner: Runner, design: Design, index: number) => Promise<void>,
) {
  const runner = await Runner.open(toolchain, bakeAll(designs));
  try {
    for (const [index, design] of designs.entries()) {
      await runner.start(index);
      await check(runner, design, index).catch((error) => {
        error.message = `${exactLine(design.spec)}: ${error.message}`;
        throw error;
      });
    }
  } finally {
    await runner.close();
  }
}

/** Mostly within the stage's range, and else beyond it, or no frequency at all. */
export function frequenciesOf({ tunable }: Design, rows: number, seed: number) {
  const wild = [NaN, -NaN, Infinity, -Infinity, 0, -0, -100, 1e-45, 3e38];
  return Float32Array.from(noise(rows * tunable.length, 0.6, seed), (value, index) => {
    const { low, high } = tunable[index % tunable.length];
    return value > 0.55 ? wild[index % wild.length] : low * (high / low) ** (value + 0.52);
  });
}

/**
 * Cuts the run's input into calls of every kind that the filter has, tunes some of its stages between them, and compares
 * bits and counts with V8's.
 */
export async function expectSameBits(runner: Runner, design: Design, index: number, run: Run) {
  const { hasStep, growth, outputWidth, tunableStages } = runner.units[index];
  const width = inputWidth(design);
  const input = inputOf(run, design.spec.format, width);
  const ways = [
    "process",
    growth === 1 && width === outputWidth ? "inPlace" : "process",
    hasStep ? "step" : "process",
  ] as const;
  const frequencies = frequenciesOf(design, run.cuts.length + 1, run.seed);
  const filter = new Filter(module, design);
  await runner.start(index);
  const [outputs, expected]: Samples[][] = [[], []];
  let start = 0;
  for (const [call, frames] of [...run.cuts, run.frames].entries()) {
    for (let stage = 0; stage < tunableStages; stage++) {
      if ((call + stage + run.frames) % 3 === 0) continue;
      filter.tune(frequencies[call * tunableStages + stage], stage);
      await runner.tune(frequencies[call * tunableStages + stage], stage);
    }
    const piece = input.subarray(start, (start += frames * width));
    expected.push(filter.process(piece));
    outputs.push(await runner.process(piece, ways[(call + run.seed) % 3]));
  }
  const { counts } = filter;
  filter.dispose();
  if (!Buffer.concat(outputs.map(bytesOf)).equals(Buffer.concat(expected.map(bytesOf))))
    expect(
      outputs.flatMap((output) => [...output]),
      JSON.stringify(run),
    ).toEqual(expected.flatMap((output) => [...output]));
  expect(runner.counts).toEqual({ limited: 0, ...counts });
}
