import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOf } from "../../host/core/samples.js";
import { TOOLCHAINS } from "../../host/engines/c/toolchains.js";
import { openEngine } from "../../host/engines/open.js";
import { processTuned } from "../../host/engines/tuned.js";
import { lacks } from "../engines/tools.js";
import { inputWidth } from "../support/modules.js";
import { arbitraryRun, inputOf } from "../support/signals.js";
import { bakeAll, designsOf, expectSameBits, frequenciesOf, SANITIZED, WARNINGS, withEach } from "./support.js";

const NOTCH = "| notch frequency=100 q=5 tune=80,160";
/** Every law, with each kind of section. */
const STAGES = [
  NOTCH,
  "channels=2 | notch frequency=100 q=1.2 harmonics=4 depth=20 tune=1,490",
  "start=steady | peak frequency=100 q=0.6 tune=2,290 | median length=3",
  "start=steady | elliptic lowpass order=5 cutoff=100 ripple=1 attenuation=50 tune=2,480",
  "| butterworth highpass order=3 cutoff=10 tune=0.5,400 | equalizer highshelf frequency=200 gainDb=9 tune=20,450",
  "| scale factor=-1 | rc highpass cutoff=5 tune=0.1,499 | decimate factor=2 | rc cutoff=9 method=euler tune=1,240",
];
const designs = (formats: string[]) =>
  designsOf(formats.flatMap((format) => STAGES.map((stages) => `sampleRate=1000 format=${format} ${stages}`)));

test.for([
  ["under the sanitizers", "cc", SANITIZED, ["f64", "f32", "q31", "q15"]],
  ["with ARM's libgcc", "stm32", TOOLCHAINS["c-stm32"](), ["f64"]],
] as const)("every law gives V8's bits and counts %s", async ([, tool, toolchain, formats], { skip }) => {
  skip(lacks(tool));
  const v8 = await openEngine("v8");
  const strict = { ...toolchain, compiler: [...toolchain.compiler, ...WARNINGS] };
  await withEach(strict, designs([...formats]), async (runner, design, index) => {
    expect(await runner.passesSelfTest()).toBe(true);
    const run = { seed: index, frames: 2000, level: 1, marks: [{ place: 900, kind: 1 }], cuts: [] };
    const input = inputOf(run, design.spec.format, inputWidth(design));
    const frequencies = frequenciesOf(design, run.frames, index);
    await v8.start(design);
    const expected = await processTuned(v8, input, frequencies);
    expect(Buffer.compare(bytesOf(await runner.processTuned(input, frequencies)), bytesOf(expected))).toBe(0);
    expect(runner.counts).toEqual(await v8.counts());
    for (const cut of fc.sample(arbitraryRun, { seed: index, numRuns: 4 }))
      await expectSameBits(runner, design, index, cut);
  });
  await v8.close();
});

test("a file holds only its own law, and in words no arithmetic in floats", () => {
  const [{ source, header }] = bakeAll(designsOf([`sampleRate=1000 format=q15 ${NOTCH}`]));
  expect(source).not.toMatch(/_order|harmonics|decay|FAST_MATH|double/);
  expect(header).toMatch(/No call computes with floats[^]*index 0: 80 to 160 Hz/);
});

test("a range whose low end rounds to 0 Hz in words, where tuning would divide by 0, is refused", () => {
  expect(() => designsOf(["sampleRate=1000 format=q31 | notch frequency=1 q=0.05 tune=4e-7,10"])).toThrow(/native/);
});

test.skipIf(lacks("cc"))("the engine refuses an unknown index", async () => {
  const engine = await openEngine("c");
  await engine.start(designsOf([`sampleRate=1000 ${NOTCH}`])[0]);
  await expect(engine.tune(100, 1)).rejects.toThrow(/index is 1; it must be from 0 to 0/);
  await engine.close();
});
