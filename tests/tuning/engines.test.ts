// Random tunable filters, retuned at random, give the same bits wherever they run.
import fc from "fast-check";
import { expect, test } from "vitest";
import { bake } from "../../host/backends/wasm/bake.js";
import type { Design } from "../../host/core/design/design.js";
import { bytesOf } from "../../host/core/samples.js";
import { exactLine } from "../../host/core/spec/exact-line.js";
import { engineOf } from "../../host/engines/c/engine.js";
import type { Engine } from "../../host/engines/engine.js";
import { engineIn } from "../../host/engines/in-module.js";
import { openEngine } from "../../host/engines/open.js";
import { processTuned } from "../../host/engines/tuned.js";
import { lacks } from "../engines/tools.js";
import { designsOf, desktop, WARNINGS, withEach } from "../plain-c/support.js";
import { inputWidth, moduleFor } from "../support/modules.js";
import { arbitraryRun, inputOf, noise } from "../support/signals.js";

const STAGES = [
  "notch q=5 frequency=",
  "notch q=3 harmonics=3 depth=20 frequency=",
  "peak q=4 frequency=",
  "biquad highpass q=2 frequency=",
  "biquad bandpass frequency=",
  "equalizer gainDb=5 frequency=",
  "equalizer lowshelf gainDb=-6 frequency=",
  "equalizer allpass frequency=",
  "rc cutoff=",
  "rc highpass cutoff=",
  "butterworth order=5 cutoff=",
  "chebyshev1 highpass order=3 ripple=1 cutoff=",
  "chebyshev2 order=4 attenuation=40 cutoff=",
  "elliptic highpass order=4 ripple=1 attenuation=40 cutoff=",
  "bessel order=2 cutoff=",
];
const WILD = [NaN, Infinity, -Infinity, 0, -0, -100, 1e-45, 500, 3e38];
const SEED = Number(process.env.TUNING_SEED ?? 1);

const tunable = (stage: fc.Arbitrary<string>) =>
  fc.tuple(stage, fc.constantFrom("100 tune=80,160", "50 tune=2,450", "5 tune=0.5,20")).map((parts) => parts.join(""));
const other = fc.oneof(
  tunable(fc.constantFrom(...STAGES)),
  fc.constantFrom("median length=3", "fir taps=9 cutoff=100", "decimate factor=2", "notch frequency=60 q=5"),
);
/** Each kind of stage comes first once, and the formats take turns. */
const designs = designsOf(
  STAGES.map((stage, index) => {
    const line = fc.tuple(
      fc.constantFrom("", "channels=2", "start=steady", "channels=3 start=steady gain=0.7", "precision=wide"),
      tunable(fc.constant(stage)),
      fc.array(other, { maxLength: 1 }),
    );
    const [[settings, first, rest]] = fc.sample(line, { seed: 100 * SEED + index, numRuns: 1, unbiased: true });
    const format = ["f32", "q15", "f64", "q31"][(index + SEED) % 4];
    return [`sampleRate=1000 format=${format} ${settings}`, first, ...rest].join(" | ");
  }),
);
const runs = fc.sample(arbitraryRun, { seed: SEED, numRuns: 3 });

/** Tunes before every frame, then holds the last frequencies through a block. */
async function play(engine: Engine, design: Design) {
  const results = [];
  for (const run of runs) {
    const input = inputOf(run, design.spec.format, inputWidth(design));
    const frequencies = Float32Array.from(noise(run.frames * design.tunable.length, 1, run.seed), (value, index) => {
      const { low, high } = design.tunable[index % design.tunable.length];
      return index % 11 === 5 ? WILD[index % WILD.length] : low * (high / low) ** Math.abs(value);
    });
    await engine.start(design);
    const outputs = [await processTuned(engine, input, frequencies), await engine.process(input)];
    results.push({ output: Buffer.concat(outputs.map(bytesOf)).toString("hex"), counts: await engine.counts() });
  }
  return results;
}

const reference = engineIn(await moduleFor("v8", "simd"), "v8");
const expected = new Map();
for (const design of designs) expected.set(design, await play(reference, design));
const expectSameBits = async (engine: Engine, design: Design) =>
  expect(await play(engine, design), exactLine(design.spec)).toEqual(expected.get(design));

test.skipIf(lacks("cc"))("in wasm3, with polezero-run.wasm", async () => {
  const engine = engineIn(await moduleFor("wasm3", "run"), "wasm3");
  for (const design of designs) await expectSameBits(engine, design);
});

test.each([0, 3])("baked, filter %i", async (index) => {
  await expectSameBits(await openEngine("v8", { module: await bake(designs[index]) }), designs[index]);
});

test.skipIf(lacks("cc"))("in plain C", () =>
  withEach(desktop("cc", "-O1", ...WARNINGS), designs, (runner, design, index) =>
    expectSameBits(
      engineOf(
        () => runner,
        () => runner.start(index),
      ),
      design,
    ),
  ),
);
