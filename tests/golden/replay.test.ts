import fc from "fast-check";
import { expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { openEngine } from "../../host/engines/open.js";
import { PolezeroError } from "../../host/core/errors.js";
import { parseGolden } from "../../host/golden/file.js";
import { ownInput, recordGolden } from "../../host/golden/record.js";
import { replayGolden } from "../../host/golden/replay.js";
import { loadModule } from "../../host/engines/load.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { damaged } from "../io/damage.js";

const module = await loadModule();
const engine = await openEngine("v8");
const HALF: Spec = { stages: [{ type: "transfer", b: [0.5] }] };

async function record(spec: Spec, frames = 16) {
  const design = designFilter(module, spec);
  return (await recordGolden(engine, design, ownInput(design, frames))).text;
}

async function replay(text: string) {
  const golden = parseGolden(text);
  return replayGolden(engine, designFilter(module, golden.spec as Spec), golden);
}

const edited = async (change: object, spec = HALF) => JSON.stringify({ ...JSON.parse(await record(spec)), ...change });

test.each<[Spec["format"], number, number | string, RegExp]>([
  ["f64", 0, 0.25 + 2 ** -54, /frame 0.*got 0.25, 1 ULP apart; 1 of 16/],
  ["f64", 0, 0.5, /4503599627370496 ULP/],
  ["f64", 1, -5e-324, /frame 1.* 1 ULP/],
  ["f64", 1, "-0", /opposite sign/],
  ["f64", 1, "NaN", /expected NaN, got 0/],
  ["f32", 0, 0.25 - 2 ** -25, /2 ULP/],
  ["f32", 0, 0.25 + 1e-12, /less than 1 ULP/],
  ["q31", 0, 2 ** 29 + 5, /5 ULP/],
  ["q15", 0, 8192 + 65536, /65536 ULP/],
])("in %s, output[%d] changed to %s is found", async (format, index, value, message) => {
  const file = JSON.parse(await record({ ...HALF, format }));
  file.output[index] = value;
  expect(await replay(JSON.stringify(file))).toMatch(message);
});

test.each([{ fullScale: 2 }, { sampleRate: 5 }, { channels: 3 }, { format: "q15" }, { gain: 2 }])(
  "the spec changed by %j is found, whether or not the output changes",
  async (change) => {
    const { spec } = JSON.parse(await record(HALF));
    expect(await replay(await edited({ spec: { ...spec, ...change } }))).toMatch(/spec was changed/);
  },
);

test("missing output and other counts are found", async () => {
  expect(await replay(await edited({ output: [0.25] }))).toBe("expected 1 output value, got 16");
  expect(await replay(await edited({ counts: { held: 0, clipped: 2 } }))).toBe("expected 2 clipped samples, got 0");
});

test("the sign of a zero in the spec is kept", async () => {
  const { spec } = parseGolden(await record({ stages: [{ type: "transfer", b: [1, -0] }] }));
  expect(spec).toMatchObject({ stages: [{ b: [1, -0] }] });
});

test("the default input outlasts a long filter", () => {
  const design = designFilter(module, { stages: [{ type: "moving-average", length: 3000 }] });
  expect(ownInput(design)).toHaveLength(12000);
});

test.each<[object, RegExp]>([
  [{ kind: undefined }, /not a golden file/],
  [{ version: 3 }, /version is 3.*newer polezero/],
  [{ arithmetic: 2 }, /arithmetic is 2.*newer polezero/],
  [{ ouptut: [] }, /"ouptut" is not known/],
  [{ input: [], output: [] }, /would check nothing/],
  [{ output: [null] }, /output\[0\] is null/],
  [{ input: [0.5] }, /input\[0\] is 0.5, which q15 cannot hold/],
])("a file with %j is refused", async (change, message) => {
  await expect(replay(await edited(change, { ...HALF, format: "q15" }))).rejects.toThrow(message);
});

test("a damaged file passes only if it still says the same, and never crashes", async () => {
  const text = await record({ ...HALF, format: "q15", channels: 2 }, 8);
  const original = parseGolden(text);
  const property = fc.asyncProperty(damaged(Buffer.from(text)), async (bytes) => {
    const problem = await replay(`${bytes}`).catch((error) =>
      error instanceof PolezeroError ? "refused" : Promise.reject(error),
    );
    // Halving hides a change in the input's last bit.
    if (problem === undefined) expect(parseGolden(`${bytes}`)).toEqual({ ...original, input: expect.anything() });
  });
  await fc.assert(property, { seed: 20261221, numRuns: 3000 });
});
