// Each signal is made from known parts, which are the expected findings.
import { describe, expect, test } from "vitest";
import { Inspector } from "../../host/analysis/inspect/inspector.js";
import { withSpikes } from "../support/heartbeats.js";
import { noise } from "../support/signals.js";
import { filtered, gaussian, inspect, module, rms, signal, sine } from "./inspection.js";

test("white noise of any length has no peak, spike, drift or suggestion", async () => {
  for (let seed = 0; seed < 300; seed++) {
    const length = Math.round(20 * 1.026 ** seed);
    const found = await inspect(seed % 2 ? gaussian(length, seed) : noise(length, 1, seed));
    expect(found, `${length} samples`).toMatchObject({
      peaks: [],
      spikes: { count: 0 },
      drift: null,
      suggestion: null,
    });
  }
});

test("nor do slopes and edges of the spectrum make peaks", async () => {
  for (const spec of [
    "integrator",
    "elliptic order=8 cutoff=50 ripple=1 attenuation=70",
    "butterworth highpass order=6 cutoff=60",
  ])
    for (let seed = 1; seed < 8; seed++)
      expect(await inspect(filtered(spec, gaussian(4000 * seed, seed))), spec).toMatchObject({
        peaks: [],
        suggestion: null,
      });
});

test.each<[string, Float64Array]>([
  ["a sine", signal((t) => sine(7, t))],
  ["two sines on an offset", signal((t) => 100 + sine(7, t) + sine(137, t), 0.01)],
  ["a pure tone at the mains frequency", signal((t) => sine(50, t), 0.001)],
  ["a sawtooth with a harmonic at the mains frequency", signal((_, n) => (n % 100) / 100, 0.001)],
  ["a square wave", signal((t) => Math.sign(sine(10, t + 1e-4)), 0.001)],
  ["a slow sine in whole counts", signal((t) => Math.round(40 * sine(0.5, t)))],
  ["a sweep", signal((t) => sine(5 * t, t))],
  ["a step", signal((t) => +(t > 7))],
  ["a constant", signal(() => 0.1)],
  ["a flag", signal((_, n) => +(n % 777 === 0))],
])("%s gets no suggestion, and is not clipped", async (_, values) => {
  expect(await inspect(values)).toMatchObject({ suggestion: null, clipped: { low: 0, high: 0 } });
});

describe("hum", async () => {
  test("is measured, with its harmonics, apart from a signal of which it is a multiple", async () => {
    const found = await inspect(
      signal((t) => 3 * sine(20, t) + sine(60, t) + 0.3 * sine(180, t) + 0.01 * sine(300, t), 0.01),
    );
    expect(found.peaks.map(({ frequency }) => frequency)).toEqual([expect.closeTo(20, 2), expect.closeTo(60, 2)]);
    expect(found.peaks[1]).toMatchObject({ mains: 60, amplitude: expect.closeTo(1, 2) });
    expect(found.peaks[1].harmonics.map(({ multiple }) => multiple)).toEqual([3, 5]);
    expect(found.suggestion).toBe("notch frequency=60 q=30 harmonics=3");
    const hum = signal((t) => sine(60, t) + 0.3 * sine(180, t));
    expect(rms(filtered(found.suggestion!, hum).subarray(2000))).toBeLessThan(1e-4);
  });

  test.each([0, 0.1, 0.3])("that wanders by ±%d Hz loses 20 dB, and 5 to 30 Hz under 1 dB", async (swing) => {
    const hum = signal((t) => Math.sin(2 * Math.PI * 50.1 * t + (swing / 0.1) * sine(0.1, t)));
    const found = await inspect(signal((t, n) => 2000 + 2 * sine(3, t) + hum[n], 0.05));
    expect(Math.abs(found.peaks.find(({ mains }) => mains)!.wander - swing / Math.SQRT2)).toBeLessThan(0.03);
    expect(found.suggestion).toMatch(/^start=steady \| notch frequency=50\.\d+ q=\d+$/);
    expect(rms(filtered(found.suggestion!, hum)) / rms(hum)).toBeLessThan(0.1);
    for (const hertz of [5, 30]) {
      const tone = signal((t) => sine(hertz, t));
      expect(rms(filtered(found.suggestion!, tone)) / rms(tone)).toBeGreaterThan(10 ** (-1 / 20));
    }
  });

  test("is found at an audio rate", async () => {
    const found = await inspect(
      signal((t) => sine(440, t) + 0.1 * sine(50, t), 0.01, 144_000, 48_000),
      48_000,
    );
    expect(found.suggestion).toMatch(/^notch frequency=50 q=\d+$/);
  });

  test("that may be the signal, or is aliased, is said to be", async () => {
    expect((await inspect(signal((t) => sine(50, t), 0.2))).reasons[0].reason).toMatch(
      /leave this out if this tone is the signal/,
    );
    const aliased = await inspect(
      signal((t) => sine(60, t), 0.2, 5000, 100),
      100,
    );
    expect(aliased.suggestion).toBeNull();
    expect(aliased.options[0]).toEqual({
      stage: "notch frequency=40 q=30",
      reason: expect.stringMatching(/60 Hz.*aliased/),
    });
  });
});

test("spikes are counted, and do not hide the hum", async () => {
  const values = signal((t) => sine(2, t) + 0.05 * sine(50, t), 0.01);
  for (let spike = 1; spike <= 20; spike++)
    values.fill(spike % 2 ? 500 : -500, 40 * spike ** 2, 40 * spike ** 2 + 1 + (spike % 2));
  const found = await inspect(values);
  expect(found.spikes).toMatchObject({ count: 20, widest: 2, regular: false });
  expect(found.suggestion).toMatch(/^hampel length=7 threshold=\d+ \| notch frequency=50 q=30$/);
  // Ten spikes have one sample and ten have two, and the noise around them is left as it is.
  const despiked = filtered(found.reasons[0].stage, values).subarray(3);
  expect(despiked.filter((value, n) => value !== values[n])).toHaveLength(30);
});

test.each([1, 2, 3])("the suggested hampel removes spikes of %d samples from a signal with hum", async (width) => {
  const clean = signal((t) => sine(0.6, t) + 0.3 * sine(50, t), 0.01);
  const { values } = withSpikes({ clean }, { count: 40, height: 2, width, sign: 1 });
  const [{ stage }] = (await inspect(values)).reasons;
  const delay = (Number(/^hampel length=(\d+)/.exec(stage)![1]) - 1) / 2;
  const errors = filtered(stage, values).map((value, n) => (n < 100 ? 0 : Math.abs(value - clean[n - delay])));
  expect(Math.max(...errors)).toBeLessThan(0.5);
});

test("a slow signal in heavy noise gets a low-pass that keeps it", async () => {
  const clean = signal((t) => sine(4, t));
  const found = await inspect(signal((_, n) => clean[n], 0.5));
  expect(found.noise!.level).toBeCloseTo(0.5, 1);
  expect(rms(filtered(found.suggestion!, clean)) / rms(clean)).toBeGreaterThan(0.97);
  expect(rms(filtered(found.suggestion!, gaussian(20_000, 1)))).toBeLessThan(0.2);
});

test("range, missing values, clipping and drift", async () => {
  const values = signal((t) => Math.min(sine(7, t), 0.8), 0)
    .with(0, NaN)
    .with(500, Infinity);
  const high = values.filter((value) => value === 0.8).length;
  expect(await inspect(values)).toMatchObject({ missing: 2, minimum: -1, maximum: 0.8, clipped: { low: 0, high } });
  const drifting = await inspect(signal((t) => 5 + t / 10, 0.1));
  expect(drifting).toMatchObject({ mean: expect.closeTo(6, 2), drift: { trend: expect.closeTo(2, 1) } });
});

test.each([512, 0.1, -101325])("a constant %d has no drift", async (value) => {
  expect(await inspect(Array(2000).fill(value))).toMatchObject({ drift: null, suggestion: null, options: [] });
});

test.each([[[]], [[3]], [[NaN, NaN]], [Array.from({ length: 99 }, (_, n) => (n % 3 ? 1.7e308 : -1.7e308))]])(
  "awkward signal %# gets no suggestion",
  async (values) => expect(await inspect(values)).toMatchObject({ peaks: [], suggestion: null }),
);

test("the findings do not depend on how the frames were cut, or on other channels", async () => {
  const values = signal((t) => sine(50, t), 1);
  const frames = new Float64Array(2 * values.length).map((_, index) => (index % 2 ? values[index >> 1] : index));
  const inspector = new Inspector(2, { sampleRate: 1000 });
  for (let start = 0; start < frames.length; start += 34) inspector.add(frames.subarray(start, start + 34));
  expect((await inspector.end(module))[1]).toEqual(await inspect(values));
});
