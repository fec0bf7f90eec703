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

test.each([
  ["channels=2 | nlms taps=4", 0],
  ["interpolate factor=2", 0],
  ["decimate factor=2", 3],
  ["exponential alpha=0.5", 3],
])("%s filters within one view from buffers(), with the output %d samples on", async (line, shift) => {
  const pz = await load();
  const signal = Float64Array.from({ length: 40_000 }, (_, index) => Math.sin(index * index));
  const expected = pz.createFilter<"f64">(line).process(signal);
  const filter = pz.createFilter<"f64">(line);
  const { input: room } = filter.buffers(3 * signal.length);
  room.set(signal);
  const output = filter.process(room.subarray(0, signal.length), room.subarray(shift));
  expect(Buffer.from(output.slice().buffer).equals(Buffer.from(expected.buffer))).toBe(true);
});

test("a gain that is too coarse goes to the warn of load, also from a clone", async () => {
  const warnings: string[] = [];
  const pz = await load({ warn: (message) => warnings.push(message) });
  const filter = pz.createFilter("sampleRate=1000 format=q15 | butterworth order=2 cutoff=100");
  filter.clone().gain = 30000;
  filter.gain = 40000;
  expect(warnings).toEqual([expect.stringMatching(/^a gain of 30000/), expect.stringMatching(/^a gain of 40000/)]);
});

test("a program that runs out of memory is told to dispose of its filters", async () => {
  const filter = (await load()).createFilter("exponential alpha=0.5");
  expect(() => filter.buffers(2 ** 28)).toThrow(/^no memory for \d+ more bytes; dispose of filters no longer in use/);
});
