import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bake } from "../../host/bake/bake.js";
import { designFilter } from "../../host/design/design-filter.js";
import type { Design } from "../../host/design/design.js";
import { loadModule } from "../../host/load.js";
import { bytesOf } from "../../host/samples.js";
import { parseLine } from "../../host/spec/line.js";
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

test("coefficients that would not fit the first page are refused", async () => {
  const design = designFilter(library, "sampleRate=1000 | fir taps=16001 cutoff=100");
  await expect(bake(design)).rejects.toThrow(/holds at most 61440; use fewer taps/);
});
