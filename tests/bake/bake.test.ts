import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bake } from "../../host/backends/wasm/bake.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Design } from "../../host/core/design/design.js";
import { loadModule } from "../../host/engines/load.js";
import { bytesOf } from "../../host/core/samples.js";
import { parseLine } from "../../host/core/spec/line.js";
import { lacks } from "../engines/tools.js";
import { expectBareModule } from "../module/structure.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { runGuarded } from "../support/guarded.js";
import { designOrSkip, inputWidth, moduleFor } from "../support/modules.js";
import { arbitraryRun, inputOf } from "../support/signals.js";

const library = await moduleFor();
const ENGINES = lacks("cc") ? (["v8"] as const) : (["v8", "wasm3"] as const);
const BAKES = Number(process.env.BAKES ?? 12);

/** Baking takes a second or two, so each module gets many inputs. */
async function expectLibraryBits(design: Design) {
  const bytes = await bake(design);
  for (const engine of ENGINES) {
    const baked = await loadModule({ engine, module: bytes });
    const property = fc.property(arbitraryRun, (run) => {
      const input = bytesOf(inputOf(run, design.spec.format, inputWidth(design)));
      expect(runGuarded(baked, new Uint8Array(), input, run.cuts)).toEqual(runGuarded(library, design.block, input));
    });
    fc.assert(property, { seed: 11, numRuns: 30 });
  }
  if (!lacks("wabt")) await expectBareModule(bytes);
}

describe.each(["f64", "f32", "q31", "q15"] as const)("a baked module in %s has the library's bits", (format) => {
  test("for random specs", async () => {
    const property = fc.asyncProperty(arbitrarySpec({ format }), (spec) =>
      expectLibraryBits(designOrSkip(library, spec)),
    );
    await fc.assert(property, { seed: Number(format.slice(1)), numRuns: BAKES, endOnFailure: true });
  });

  test.each([
    "butterworth lowpass order=8 cutoff=100",
    // An optimizer would like to drop products by 0 and ±1, which can change the sign of a zero or hide an overflow.
    "sos sections=[[-1,0,0,1,0,0],[1,0,-1,1,0,0.5],[0,1,0,1,-0.5,0]]",
    "gain=-1 | transfer b=-1,0,0,1,0",
    "channels=2 start=steady | median length=3 | hysteresis threshold=0.2 offWindow=1 | moving-average length=4 | " +
      "interpolate factor=3 | decimate factor=2",
  ])("for %s", (line) => expectLibraryBits(designFilter(library, { ...parseLine(line), sampleRate: 1000, format })));
});

test("a baked module holds its five exports, and nothing that its filter does not use", async () => {
  const bytes = await bake(
    designFilter(library, "sampleRate=1000 format=q15 | butterworth lowpass order=8 cutoff=100"),
  );
  const names = WebAssembly.Module.exports(new WebAssembly.Module(bytes)).map(({ name }) => name);
  expect(names.sort()).toEqual(["memory", "pz_create", "pz_memory_base", "pz_process", "pz_reset", "pz_size"]);
  expect(bytes.length).toBeLessThan(2048);
});

test.skipIf(lacks("wabt")).each([
  ["q15", /\bf(32|64)\.(?!const|store)\w+/],
  ["f32", /\bf64\.(?!const|store)\w+/],
])("native %s computes in no wider numbers, with any kernel, in tuning or in a steady start", async (format, wider) => {
  const stages = [
    "notch frequency=100 q=5 harmonics=2 tune=80,160 | rc cutoff=5 tune=1,20 | lowpass cutoff=30 tune=5,50",
    "highpass cutoff=1 | fir taps=21 cutoff=100 | moving-average length=9 | median length=4 | integrator | hampel",
    "rms length=5 | one-euro | envelope attack=1ms release=9ms | clamp low=0 | scale factor=0.3 | slew-limit rise=9",
    "hysteresis threshold=0.1 offWindow=1 | interpolate factor=2 | decimate factor=3",
  ];
  const line = [`sampleRate=1000 format=${format} start=steady gain=0.7`, ...stages].join(" | ");
  const text = execFileSync("wasm2wat", ["-"], { input: await bake(designFilter(library, line)), encoding: "utf8" });
  expect(text).toContain("pz_tune");
  expect(text.match(wider)?.[0]).toBeUndefined();
});

test("coefficients that would not fit the first page are refused", async () => {
  const design = designFilter(library, "sampleRate=1000 | fir taps=16001 cutoff=100");
  await expect(bake(design)).rejects.toThrow(/holds at most 61440; use fewer taps/);
});
