// Every run here is also checked for writes outside its buffers.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Design } from "../../host/core/design/design.js";
import { bytesOf, type Format } from "../../host/core/samples.js";
import { encodeSpec } from "../../host/core/spec/encode.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { lacks } from "../engines/tools.js";
import {
  arbitraryPairSpec,
  arbitrarySpec,
  EXAMPLE_STAGES,
  isComplexStage,
  needsDoubles,
} from "../spec/arbitrary-specs.js";
import { runGuarded } from "../support/guarded.js";
import { designOrSkip, filterOnce, inputWidth, moduleFor } from "../support/modules.js";
import { arbitraryRun, inputOf, type Run } from "../support/signals.js";

const FORMATS: Format[] = ["f64", "f32", "q31", "q15"];
const simd = await moduleFor("v8", "simd");
const OTHERS = await Promise.all(
  (lacks("cc") ? (["v8"] as const) : (["v8", "wasm3"] as const)).flatMap((engine) =>
    (["full", "run"] as const).map(async (build) => ({ engine, build, module: await moduleFor(engine, build) })),
  ),
);

const EXAMPLE_RUN: Run = {
  seed: 7,
  frames: 600,
  level: 1,
  marks: [{ place: 50, kind: 0 }],
  cuts: [1, 1, 0, 5, 64, 251],
};

/** Checks every example stage in a format, then random chains. */
function forAll(format: Format, seed: number, check: (design: Design, run: Run) => void) {
  const examples = EXAMPLE_STAGES.filter((stage) => format.startsWith("f") || !isComplexStage(stage)).flatMap((stage) =>
    [1, 7].map((channels): [Spec, Run] => [{ sampleRate: 1000, format, channels, stages: [stage] }, EXAMPLE_RUN]),
  );
  if (format !== "f64")
    examples.push(
      ...examples
        .map(([spec, run]): [Spec, Run] => [{ ...spec, precision: "native" }, run])
        .filter(([spec]) => !spec.stages.some(needsDoubles)),
    );
  const property = fc.property(arbitrarySpec({ format }), arbitraryRun, (spec, run) =>
    check(designOrSkip(simd, spec), run),
  );
  fc.assert(property, { seed, examples, numRuns: examples.length + 400 });
}

const bytesFor = (design: Design, run: Run) => bytesOf(inputOf(run, design.spec.format, inputWidth(design)));

describe.each(FORMATS)("%s", (format) => {
  test("the full and run builds, on each engine, give the SIMD build's bits and counts", () => {
    forAll(format, 1, (design, run) => {
      const input = bytesFor(design, run);
      const expected = runGuarded(simd, design.block, input);
      // A module that can design does so.
      const blocks = { full: encodeSpec(design.spec), run: design.block };
      for (const { engine, build, module } of OTHERS)
        expect(runGuarded(module, blocks[build], input, run.cuts), `${engine}, ${build}`).toEqual(expected);
    });
  });

  test("no cutting of the input changes the SIMD build's bits, nor does filtering in place", () => {
    forAll(format, 2, (design, run) => {
      const input = bytesFor(design, run);
      const whole = runGuarded(simd, design.block, input);
      expect(runGuarded(simd, design.block, input, run.cuts)).toEqual(whole);
      expect(runGuarded(simd, design.block, input, new Array(Math.min(run.frames, 300)).fill(1))).toEqual(whole);
      const keepsFrames =
        design.interpolation * design.decimation === 1 && design.complexOutput === design.spec.complex;
      if (keepsFrames) expect(runGuarded(simd, design.block, input, run.cuts, true)).toEqual(whole);
    });
  });

  test("a channel gives the same bits alone as among others", () => {
    forAll(format, 3, (design, run) => {
      const { spec } = design;
      const input = inputOf(run, format, inputWidth(design));
      const together = filterOnce(simd, spec, input);
      const channel = run.seed % spec.channels;
      const pick = (samples: typeof input, complex: boolean) =>
        samples.filter((_, index) => (complex ? index >> 1 : index) % spec.channels === channel);
      const own = (value: number | number[]) => [value].flat()[channel] ?? [value].flat()[0];
      const stages = spec.stages.map((stage) =>
        stage.type === "hysteresis"
          ? { ...stage, threshold: own(stage.threshold), offWindow: own(stage.offWindow) }
          : stage,
      );
      const alone = filterOnce(simd, { ...spec, channels: 1, stages }, pick(input, spec.complex));
      expect(Buffer.from(bytesOf(alone)).equals(bytesOf(pick(together, design.complexOutput)))).toBe(true);
    });
  });
});

test("many channels, for which the SIMD build shortens its chunks, give the scalar build's bits", async () => {
  const scalar = await moduleFor("v8", "run");
  const specs = fc.constantFrom(17, 30, 64, 67).chain((channels) => arbitrarySpec({ channels }));
  const property = fc.property(specs, arbitraryRun, (spec, run) => {
    const design = designOrSkip(simd, spec);
    const input = bytesFor(design, { ...run, frames: Math.min(run.frames, 280) });
    expect(runGuarded(simd, design.block, input, run.cuts)).toEqual(runGuarded(scalar, design.block, input));
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});

test.each(["f64", "f32"] as const)("chains that merge pairs of %s give the same bits in every build", (format) => {
  const property = fc.property(arbitraryPairSpec(format), arbitraryRun, (spec, run) => {
    const design = designOrSkip(simd, spec);
    const input = bytesFor(design, run);
    const expected = runGuarded(simd, design.block, input);
    const blocks = { full: encodeSpec(design.spec), run: design.block };
    for (const { engine, build, module } of OTHERS)
      expect(runGuarded(module, blocks[build], input, run.cuts), `${engine}, ${build}`).toEqual(expected);
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});
