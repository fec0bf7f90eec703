// Every run here is also checked for writes outside its buffers.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Design } from "../../host/design/design.js";
import { bytesOf, type Format } from "../../host/samples.js";
import { encodeSpec } from "../../host/spec/encode.js";
import type { Spec } from "../../host/spec/schema.js";
import { lacks } from "../engines/tools.js";
import { arbitrarySpec, EXAMPLE_STAGES } from "../spec/arbitrary-specs.js";
import { runGuarded } from "../support/guarded.js";
import { designOrSkip, filterOnce, inputWidth, moduleFor } from "../support/modules.js";
import { arbitraryRun, inputOf, type Run } from "../support/signals.js";

const FORMATS: Format[] = ["f64", "f32", "q31", "q15"];
const simd = await moduleFor("v8", "simd");

const EXAMPLE_RUN: Run = {
  seed: 7,
  frames: 600,
  level: 1,
  marks: [{ place: 50, kind: 0 }],
  cuts: [1, 1, 0, 5, 64, 251],
};
const isComplex = (stage: Spec["stages"][number]) =>
  stage.type === "analytic-bandpass" || (stage.type === "transfer" && stage.b.some(Array.isArray));

/** Checks every example stage in a format, then random chains. */
function forAll(format: Format, seed: number, check: (design: Design, run: Run) => void) {
  const examples = EXAMPLE_STAGES.filter((stage) => format.startsWith("f") || !isComplex(stage)).flatMap((stage) =>
    [1, 7].map((channels): [Spec, Run] => [{ sampleRate: 1000, format, channels, stages: [stage] }, EXAMPLE_RUN]),
  );
  const property = fc.property(arbitrarySpec({ format }), arbitraryRun, (spec, run) =>
    check(designOrSkip(simd, spec), run),
  );
  fc.assert(property, { seed, examples, numRuns: examples.length + 400 });
}

const bytesFor = (design: Design, run: Run) => bytesOf(inputOf(run, design.spec.format, inputWidth(design)));

describe.each(FORMATS)("%s", (format) => {
  test.for([
    ["v8", "full"],
    ["v8", "run"],
    ["wasm3", "full"],
    ["wasm3", "run"],
  ] as const)("%s with the %s build gives the SIMD build's bits and counts", async ([engine, build], { skip }) => {
    skip(engine === "wasm3" && lacks("cc"));
    const module = await moduleFor(engine, build);
    forAll(format, 1, (design, run) => {
      const input = bytesFor(design, run);
      // A module that can design does so.
      const block = build === "full" ? encodeSpec(design.spec) : design.block;
      expect(runGuarded(module, block, input, run.cuts)).toEqual(runGuarded(simd, design.block, input));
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
