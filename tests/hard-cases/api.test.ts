// Wrong outputs of release 1.0.0's API.
import { describe, expect, test } from "vitest";
import { zeroPhase } from "../../host/analysis/zero-phase.js";
import { load } from "../../host/index.js";
import { lacks } from "../engines/tools.js";
import { moduleFor } from "../support/modules.js";

const module = await moduleFor();

describe("zero-phase filtering", () => {
  test.each([
    ["f32", Float32Array, 3e38, (2 - 2 ** -23) * 2 ** 127],
    ["f64", Float64Array, 1.5e308, Number.MAX_VALUE],
  ])("saturates in %s, as process does", (format, Samples, level, largest) => {
    for (const sign of [1, -1]) {
      const counts = { held: 0, clipped: 0 };
      const input = new Samples(10).fill(sign * level);
      const output = zeroPhase(module, `format=${format} gain=2 | exponential alpha=0.5`, input, counts);
      expect(output).toEqual(new Samples(10).fill(sign * largest));
      expect(counts).toEqual({ held: 0, clipped: 10 });
    }
  });

  test("pads the largest doubles without overflow", () => {
    const input = new Float64Array(10).fill(2 ** 1023);
    expect(zeroPhase(module, "exponential alpha=0.5", input)).toEqual(input);
  });

  test("starts each channel from its first finite sample", () => {
    const input = new Float64Array(20).map((_, index) => (index % 2 ? 5 : index < 4 ? NaN : 1013));
    const counts = { held: 0, clipped: 0 };
    const output = zeroPhase(module, "channels=2 | exponential alpha=0.5", input, counts);
    expect(output).toEqual(input.map((_, index) => (index % 2 ? 5 : 1013)));
    expect(counts.held).toBe(2);
  });
});

test.for(["v8", "wasm3"] as const)("on %s, a view that has been detached is refused", async (engine, { skip }) => {
  skip(engine === "wasm3" && lacks("cc"));
  const pz = await load({ engine });
  const filter = pz.createFilter<"f64">("exponential alpha=0.5");
  const buffers = filter.buffers(2);
  const { input, output } = buffers;
  pz.createFilter("moving-average length=100000");
  for (const call of [
    () => filter.process(input, output),
    () => filter.process(input),
    () => filter.process(buffers.input, output),
    () => pz.zeroPhase("exponential alpha=0.5", input),
    () => pz.filter({ b: [1] }, input),
    () => filter.frequencyResponse(input),
  ])
    expect(call).toThrow(/has been detached.*read buffers.input and buffers.output anew/);

  buffers.input.fill(4);
  expect(Array.from(filter.process(buffers.input, buffers.output))).toEqual([2, 3]);
  expect(filter.process(buffers.input.subarray(2))).toHaveLength(0);
});
