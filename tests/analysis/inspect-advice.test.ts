// The suggestion must remove the fault that it names, and nothing else.
import { describe, expect, test } from "vitest";
import { Excerpt, excerptLengthFor } from "../../host/analysis/inspect/excerpt.js";
import { trialFacts } from "../../host/view/inspection.js";
import { effectOf, excerptOf, resampled, scipy, withSpikes } from "../support/heartbeats.js";
import { noise } from "../support/signals.js";
import { filtered, inspect, rms, signal, sine } from "./inspection.js";

/** The amplitude of a tone in the last 10 s of a signal at 1000 Hz, by correlation. */
function amplitudeAt(hertz: number, values: Float64Array) {
  const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
    values.subarray(-10_000).reduce((sum, value, n) => sum + value * wave((2 * Math.PI * hertz * n) / 1000), 0),
  );
  return Math.hypot(real, imaginary) / 5000;
}

describe("the MIT-BIH record", () => {
  async function effectOfSuggestion(ecg) {
    const { suggestion } = await inspect(ecg.values, ecg.rate);
    return effectOf(ecg, suggestion, filtered(suggestion, ecg.values, ecg.rate));
  }

  test.each([60, 128])("is resampled to %d Hz as SciPy does it", (rate) => {
    const samples = Array.from(resampled(rate).filter((_, n) => n % scipy.stride === 0));
    expect(samples).toEqual(scipy.resampled[rate].map((value: number) => expect.closeTo(value, 6)));
  });

  test.each([60, 64, 72, 80, 90, 100, 110, 121, 128, 144, 180, 250, 360])("keeps its beats at %d Hz", async (rate) => {
    const { beatChanges } = await effectOfSuggestion(excerptOf(resampled(rate), rate));
    expect(beatChanges.length).toBeGreaterThan(450);
    // The notch for the record's own hum accounts for up to 4%.
    expect(Math.max(...beatChanges)).toBeLessThan(0.05);
  });

  test.each([
    [60, 1],
    [80, 3],
    [100, 2],
    [128, 1],
    [200, 3],
    [360, 2],
  ])("at %d Hz loses added spikes of %d samples, and keeps its beats", async (rate, width) => {
    const ecg = withSpikes(excerptOf(resampled(rate), rate, 0, 120), { count: 20, height: 2000, width, sign: 0 });
    const { beatChanges, spikesRemoved } = await effectOfSuggestion(ecg);
    expect(spikesRemoved).toBeGreaterThanOrEqual(17);
    expect(Math.max(...beatChanges)).toBeLessThan(0.1);
  });

  // With these seeds, the three tallest spikes or the 15 of one sign come at fairly even intervals.
  test.each([61, 78])("at %d Hz loses random spikes of which some have a rhythm by chance", async (rate) => {
    const spikes = { count: 30, height: 1500, width: 1 + (rate % 3), sign: 0, seed: rate };
    const { spikesRemoved } = await effectOfSuggestion(withSpikes(excerptOf(resampled(rate), rate), spikes));
    expect(spikesRemoved).toBeGreaterThanOrEqual(25);
  });
});

describe("a pulse train", () => {
  /** Pulses of height 5 and the given width on noise. `intervalAt` gives the samples from each to the next. */
  function train(width: number, intervalAt: (pulse: number) => number, length = 20_000) {
    const values = signal(() => 0, 0.05, length);
    let count = 0;
    for (let start = 50; start < length - 50; start += Math.round(intervalAt(count++)))
      for (let n = start; n < start + width; n++) values[n] += 5;
    return { values, count };
  }
  const jitter = noise(1000, 0.15);

  test.each<[string, number, (pulse: number) => number]>([
    ["at even intervals", 1, () => 487],
    ["at intervals that vary by 15%", 2, (pulse) => 300 * (1 + jitter[pulse])],
    ["that speeds up", 3, (pulse) => 40 + 900 * 0.95 ** pulse],
    ["that skips every fourth pulse", 1, (pulse) => (pulse % 3 ? 211 : 422)],
  ])("%s gets hampel only as an option, with the reason", async (_, width, intervalAt) => {
    const { values, count } = train(width, intervalAt);
    const { suggestion, options } = await inspect(values);
    expect(suggestion).toBeNull();
    expect(options[0]).toEqual({
      stage: expect.stringMatching(/^hampel/),
      reason: expect.stringContaining(`cuts ${count} recurring pulses`),
    });
  });

  test("is known as one even if its pulses lie further apart than a stretch of the excerpt", async () => {
    const found = await inspect(train(1, () => 50_000, 600_000).values);
    expect(found).toMatchObject({ suggestion: null, spikes: { count: 12, regular: true } });
  });

  test("of wide pulses in heavy noise is not flattened by a low-pass", async () => {
    const { suggestion, options } = await inspect(signal((t, n) => sine(2, t) + (n % 1900 < 5 ? 5 : 0), 0.5));
    expect(suggestion).toBeNull();
    expect(options.at(-1)!.reason).toMatch(/noise.*it flattens \d+ pulses/);
  });

  test("at the mains frequency is not notched away", async () => {
    const { suggestion, options } = await inspect(signal((_, n) => (n % 20 < 5 ? 5 : 0), 0.05));
    expect(suggestion).toBeNull();
    expect(options[0]).toEqual({
      stage: expect.stringMatching(/^notch/),
      reason: expect.stringMatching(/sharp edges/),
    });
  });
});

test("a hampel that would change a quarter of a quantised signal for one spike is only an option", async () => {
  const values = signal(() => 100.3, 0.35).map(Math.round);
  const { suggestion, options } = await inspect(values.with(5000, 400));
  expect(suggestion).toBeNull();
  expect(options[0].reason).toMatch(/removes 1 spike, and changes \d,\d{3} samples/);
});

test("the change is reported: a notch takes the hum's rms", async () => {
  const values = signal((t) => sine(3, t) + 0.2 * sine(50, t), 0.01);
  const found = await inspect(values);
  const difference = filtered(found.suggestion, values).map((value, n) => value - values[n]);
  expect(found).toMatchObject({
    trial: { samples: 20_000, whole: true },
    change: { rms: expect.closeTo(rms(difference), 9), largest: Math.max(...difference.map(Math.abs)), delay: 0 },
  });
  expect(found.change!.rms).toBeCloseTo(0.2 / Math.SQRT2, 2);
  // The designer shows these facts.
  expect(trialFacts({ name: "", number: 1, ...found })).toContainEqual([
    "Trial",
    expect.stringMatching(/of 20,000 samples, by 0\.14 rms/),
  ]);
});

test("a lone tone at a high multiple of the hum is no harmonic", async () => {
  const values = signal((t) => 0.01 * (sine(60, t) + sine(4200, t)), 0.01, 14_000, 10_000);
  const found = await inspect(values, 10_000);
  expect(found.peaks.map(({ harmonics }) => harmonics)).toEqual([[], []]);
  expect(found.suggestion).toMatch(/^notch frequency=[\d.]+ q=\d+$/);
  expect(found.options.map(({ stage }) => stage)).toEqual(["notch frequency=4200 q=30"]);
});

test("hum with more harmonics than a notch takes gets a suggestion that runs", async () => {
  const phases = noise(80, 0.5);
  const buzz = (t: number) => phases.reduce((sum, phase, k) => sum + sine(1, 50 * (k + 1) * t + phase), 0);
  const values = signal(buzz, 1, 30_000, 10_000);
  const { suggestion } = await inspect(values, 10_000);
  expect(rms(filtered(suggestion, values, 10_000))).toBeLessThan(0.7 * rms(values));
});

test("harmonics that are too weak for the suggestion get an optional stage that removes them", async () => {
  const values = signal((t) => sine(3, t) + sine(50, t) + 0.005 * (sine(250, t) + sine(350, t)), 0.01);
  const { suggestion, options } = await inspect(values);
  expect(suggestion).toBe("notch frequency=50 q=30");
  const { stage } = options.find(({ reason }) => reason.includes("harmonics 5, 7"))!;
  for (const hertz of [250, 350]) {
    expect(amplitudeAt(hertz, filtered(suggestion, values))).toBeCloseTo(0.005, 3);
    expect(amplitudeAt(hertz, filtered(`${suggestion} | ${stage}`, values))).toBeLessThan(0.0005);
  }
});

test("a spike of two uneven samples is as high as the taller one", async () => {
  const values = signal((_, n) => 50 + 3 * Math.sin(0.7 * n + 1), 0, 38);
  values.set([700, 2500], 18);
  expect(await inspect(values, 0.2)).toMatchObject({
    spikes: { count: 1, widest: 2, height: expect.closeTo(2450, -1) },
    change: { samples: 2, largest: expect.closeTo(2450, -1), delay: 3 },
  });
});

describe("of a long recording", () => {
  test("a part of fixed size is tried, which holds its only spike", async () => {
    const values = signal((t) => sine(3, t), 0.01, 700_000).with(456_789, 100);
    expect(await inspect(values)).toMatchObject({
      suggestion: expect.stringMatching(/^hampel/),
      trial: { samples: expect.toSatisfy((samples) => samples <= 2 ** 18), whole: false },
      change: { largest: expect.closeTo(100, -1) },
    });
  });

  test("the stretches that are kept join without a step, and all channels share 32 MiB", () => {
    const excerpt = new Excerpt(1024);
    for (let n = 0; n < 64_000; n++) excerpt.add(n);
    const samples = excerpt.samples();
    expect(samples).toHaveLength(1024);
    expect(Math.max(...samples.subarray(1).map((value, n) => Math.abs(value - samples[n])))).toBe(1);
    for (const channels of [1, 17, 1024])
      expect(8 * channels * excerptLengthFor(channels)).toBeLessThanOrEqual(2 ** 25);
  });
});
