// What a tunable stage does while its frequency moves, and once it has stopped.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { filterOnce, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";
import vectors from "../vectors/tuning.json" with { type: "json" };
import { arbitraryTunableSpec, withFrequency } from "./arbitrary.js";

const module = await moduleFor();
const RUNS = Number(process.env.TUNING_RUNS ?? 120);
/** Of full scale: -90 dB and 2 LSB, as for any native filter. */
const ERRORS = { f64: 1e-10, f32: 10 ** (-90 / 20), q31: 10 ** (-90 / 20), q15: 2 / 32768 };

/** Tunes before each frame for which there is a frequency. Samples, in and out, are shares of full scale. */
function play(spec, values, frequencies) {
  const filter = new Filter(module, designFilter(module, spec));
  const { format } = filter.design.spec;
  const input = toSamples(values, format);
  const output = input.slice();
  frequencies.forEach((hz, frame) => {
    filter.tune(hz);
    output[frame] = filter.process(input.subarray(frame, frame + 1))[0];
  });
  output.set(filter.process(input.subarray(frequencies.length)), frequencies.length);
  filter.dispose();
  return fromSamples(output, format);
}

/** Across the whole range, each held for `hold` frames. */
function jumps([low, high], frames, seed, hold = 1) {
  const shares = noise(frames, 0.55, seed);
  return Array.from(shares, (_, frame) => low * (high / low) ** (0.5 + shares[frame - (frame % hold)]));
}

function sosfilt(sections, input) {
  return sections.reduce((signal, [b0, b1, b2, , a1, a2]) => {
    let [first, second] = [0, 0];
    return signal.map((x) => {
      const y = b0 * x + first;
      [first, second] = [b1 * x - a1 * y + second, b2 * x - a2 * y];
      return y;
    });
  }, input);
}

describe.each(["f64", "f32", "q31", "q15"] as const)("%s", (format) => {
  const specs = arbitraryTunableSpec(fc.constant(format));
  const holds = fc.constantFrom(1, 1, 2, 7, 100);
  const rounded = (values) => fromSamples(toSamples(values, format), format);

  test("a notch that follows a tone from 80 to 160 Hz leaves at most -50 dB of it", () => {
    const times = Array.from({ length: 4000 }, (_, frame) => frame / 1000);
    const tone = Float64Array.from(times, (time) => 0.5 * Math.sin(2 * Math.PI * (80 * time + 10 * time * time)));
    const line = `sampleRate=1000 format=${format} | notch frequency=80 q=5 tune=80,160`;
    const frequencies = times.map((time) => 80 + 20 * time);
    expect(20 * Math.log10(peakOf(play(line, tone, frequencies).slice(500)) / 0.5)).toBeLessThan(-50);
  });

  test("after jumps, a stage settles on SciPy's filter for the last frequency", () => {
    const input = rounded(noise(24_000, 0.25));
    for (const { stage, hz, sections } of vectors.cases) {
      const line = `sampleRate=1000 format=${format} | ${stage}100 tune=2,450`;
      const errors = differences(play(line, input, [...jumps([2, 450], 200, 1), hz]), sosfilt(sections, input));
      expect(peakOf(errors.slice(-2000)), `${stage}${hz}`).toBeLessThan(ERRORS[format]);
    }
  });

  test("at any frequency, it is the fixed stage of that frequency", () => {
    const property = fc.property(specs, fc.nat(1000), (spec, place) => {
      const { tune, ...fields } = spec.stages[0];
      const highest = fields.harmonics > 1 ? Math.min(tune[1], 450 / fields.harmonics) : tune[1];
      const hz = Math.fround(tune[0] * (highest / tune[0]) ** (place / 1000));
      const input = rounded(noise(4000, 0.1, place).map((value) => value + 0.1));
      const fixed = filterOnce(module, { sampleRate: 1000, stages: [withFrequency(fields, hz)] }, input);
      fc.pre(peakOf(fixed) < 1);
      expect(peakOf(differences(play(spec, input, [hz]), fixed))).toBeLessThan(ERRORS[format]);
    });
    fc.assert(property, { seed: 1, numRuns: RUNS });
  });

  test("under jumps across its range, a stage stays bounded, and follows f64 without a wrap", () => {
    const property = fc.property(specs, fc.nat(), holds, (spec, seed, hold) => {
      const frequencies = jumps(spec.stages[0].tune, 1500, seed, hold);
      const input = rounded(noise(1500, 1, seed + 1).map((value) => 0.5 * Math.sign(value)));
      const exact = play({ ...spec, format: "f64" }, input, frequencies);
      expect(peakOf(exact)).toBeLessThan(1000);
      const saturated = format.startsWith("q") ? exact.map((value) => Math.max(-1, Math.min(1, value))) : exact;
      expect(peakOf(differences(play(spec, input, frequencies), saturated))).toBeLessThan(1e-3);
    });
    fc.assert(property, { seed: 2, numRuns: RUNS });
  });

  test("under jumps, a low-pass keeps passing a constant", () => {
    const lowpasses = specs.filter(({ stages }) => stages[0].band === "lowpass");
    const property = fc.property(lowpasses, fc.nat(), holds, (spec, seed, hold) => {
      const input = new Float64Array(500).fill(0.75);
      const output = play({ ...spec, start: "steady" }, input, jumps(spec.stages[0].tune, 500, seed, hold));
      // An even order of ripple starts at the bottom of the ripple.
      const { ripple = 0, order } = spec.stages[0];
      const level = 0.75 * 10 ** (order % 2 ? 0 : -ripple / 20);
      expect(peakOf(output.map((value) => value - level))).toBeLessThan(ERRORS[format]);
    });
    fc.assert(property, { seed: 3, numRuns: RUNS / 2 });
  });

  test("a wild frequency is the nearer end, NaN changes nothing, and reset returns to the spec's", () => {
    const line = `sampleRate=1000 format=${format} | notch frequency=100 q=5 tune=80,160`;
    const input = noise(50, 0.5);
    const wild = [-Infinity, 1e30, NaN, -0, 120, NaN, Infinity, 1e-45, -200];
    expect(play(line, input, wild)).toEqual(play(line, input, [80, 160, 160, 80, 120, 120, 160, 80, 80]));
    const filter = new Filter(module, designFilter(module, line));
    for (const hz of [...wild, 80, 160]) filter.tune(hz);
    expect(filter.counts.limited).toBe(8);
    expect(() => filter.tune(100, 1)).toThrow("index is 1; it must be from 0 to 0");
    filter.reset();
    expect(filter.counts.limited).toBe(0);
    expect(fromSamples(filter.process(toSamples(input, format)), format)).toEqual(play(line, input, [100]));
  });

  test("a harmonic fades out between 0.45 and 0.5 of the rate", () => {
    const line = `sampleRate=1000 format=${format} | notch frequency=100 q=100 harmonics=2 tune=80,400`;
    const gainAt = (hz, toneHz) => {
      const tone = Float64Array.from({ length: 4000 }, (_, frame) => 0.5 * Math.cos((Math.PI * toneHz * frame) / 500));
      return peakOf(play(line, tone, [hz]).slice(-1000)) / 0.5;
    };
    expect(gainAt(225, 450)).toBeCloseTo(0, 2);
    expect(gainAt(237.5, 475)).toBeCloseTo(0.5, 2);
    for (const toneHz of [400, 499, 500]) expect(gainAt(300, toneHz)).toBeCloseTo(1, 2);
  });
});
