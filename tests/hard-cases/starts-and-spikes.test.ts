// Steady starts and moving averages that 1.0 got wrong. Right values follow from the equations.
import { describe, expect, test } from "vitest";
import { bake } from "../../host/backends/wasm/bake.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import { bytesOf, SAMPLE_ARRAYS } from "../../host/core/samples.js";
import { loadModule } from "../../host/engines/load.js";
import { lacks } from "../engines/tools.js";
import { desktop, WARNINGS, withEach } from "../plain-c/support.js";
import { runGuarded } from "../support/guarded.js";
import { filterOnce, inputWidth, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();
const design = (line: string) => designFilter(module, `sampleRate=1000 ${line}`);
const repeat = (value: number, length: number) => Array(length).fill(value);
function run(line: string, input: ArrayLike<number>) {
  const { spec } = design(line);
  return [...filterOnce(module, spec, SAMPLE_ARRAYS[spec.format].from(input))];
}
const errorOf = (actual: number[], expected: number[]) => peakOf(differences(actual, expected));

const POLES_AT_ONE = [
  "transfer b=1 a=1,-1.3,0.3",
  "transfer b=1 a=1,-1.3,0.3 form=direct",
  "transfer b=7 a=7,-9.1,2.1",
  "zpk poles=1,0.3",
  "transfer b=1 a=1,-1.7,0.82,-0.12",
  `transfer b=1 a=1,${repeat(-0.001, 1000)}`,
];
const COMPLEX_POLE_AT_ONE = "transfer b=[[1,0]] a=[[1,0],[-1.3,-0.1],[0.3,0.1]]";

describe("a pole at 1, within rounding, starts from zero", () => {
  test.each([...POLES_AT_ONE, COMPLEX_POLE_AT_ONE].map((stage) => [stage.slice(0, 50), stage]))("%s", (_, stage) => {
    for (const format of stage === COMPLEX_POLE_AT_ONE ? ["f64"] : ["f64", "f32", "q31", "q15"]) {
      const input = repeat(100, 5);
      expect(run(`format=${format} start=steady | ${stage}`, input)).toEqual(run(`format=${format} | ${stage}`, input));
    }
  });

  test("through initialize", () => {
    const filter = new Filter(module, design("| transfer b=1 a=1,-1.3,0.3"));
    filter.initialize(1);
    expect(errorOf([...filter.process(Float64Array.of(1, 1, 1))], [1, 2.3, 3.69])).toBeLessThan(1e-12);
  });

  test("a pole merely near 1 has its steady state", () => {
    expect(run("start=steady | exponential alpha=1e-12", [5, 5])).toEqual([5, 5]);
  });
});

const WAITING = [
  "start=steady | exponential alpha=0.03",
  "start=steady | median length=5 | moving-average length=7 | fir taps=21 cutoff=100",
  "start=steady | hysteresis threshold=1 offWindow=3 | transfer b=0.1,0.1 a=1,-0.9,0.2,-0.1",
  "start=steady | integrator",
  "| filtergen filterType=5 order=2 cutoffLow=20",
  "| median length=1 | filtergen filterType=5 order=2 cutoffLow=20 | fir taps=9 cutoff=100",
];

describe.each(["f64", "f32"])("in %s, a steady start waits for each channel's first finite sample", (format) => {
  test.each(WAITING)("%s", (line) => {
    const [frames, delays] = [700, [0, 1, 10, 300, 700]];
    const signal = [...noise(frames, 1, 3)].map((value) => 1013 + value);
    const channels = delays.map((delay) => [...repeat(delay % 2 ? Infinity : NaN, delay), ...signal].slice(0, frames));
    const input = signal.flatMap((_, frame) => channels.map((channel) => channel[frame]));
    const output = run(`format=${format} channels=${delays.length} ${line}`, input);
    const alone = run(`format=${format} ${line}`, signal);
    delays.forEach((delay, channel) => {
      const own = output.filter((_, index) => index % delays.length === channel);
      expect(errorOf(own, [...repeat(0, delay), ...alone].slice(0, frames))).toBeLessThan(
        format === "f32" ? 1e-3 : 1e-9,
      );
    });
  });

  test("a decimator keeps its phase, and the missing samples are counted", () => {
    const filter = new Filter(module, design(`format=${format} start=steady | decimate factor=4`));
    const output = filter.process(SAMPLE_ARRAYS[format].from([...repeat(NaN, 6), ...repeat(1013, 6)]));
    expect(errorOf([...output], [0, 1013, 1013])).toBeLessThan(0.01);
    expect(filter.counts.held).toBe(6);
  });

  test("a complex sample needs both parts", () => {
    const output = run(`format=${format} complex=true start=steady | exponential alpha=0.5`, [NaN, 1, 2, NaN, 8, 4]);
    expect(output).toEqual([0, 0, 0, 0, 8, 4]);
  });

  test("pz_prime with NaN leaves the start to the next finite sample", () => {
    const filter = new Filter(module, design(`format=${format} channels=2 | exponential alpha=0.5`));
    const frame = bytesOf(SAMPLE_ARRAYS[format].of(NaN, 4));
    expect(module.borrow((loan) => module.exports.pz_prime(filter.handle, loan.copy(frame)))).toBe(0);
    expect([...filter.process(SAMPLE_ARRAYS[format].of(8, 8))]).toEqual([8, 6]);
  });
});

const RIPPLING = [
  "interpolate factor=3 | decimate factor=2",
  "interpolate factor=2 | butterworth order=4 cutoff=100",
  "interpolate factor=2 | interpolate factor=3",
  "decimate factor=3 | interpolate factor=4 | moving-average length=6",
  "interpolate factor=160 | decimate factor=147",
];

describe("steps after an interpolator start where they settle", () => {
  test.each(RIPPLING)("%s", (stages) => {
    for (const [format, level, tolerance] of [
      ["f64", 101325, 0.005],
      ["q15", 30000, 1],
    ] as const) {
      const input = repeat(level, design(`| ${stages}`).decimation * 10);
      const steady = run(`format=${format} start=steady | ${stages}`, input);
      const settled = run(`format=${format} | ${stages}`, repeat(level, 30 * input.length));
      expect(errorOf(steady, settled.slice(-steady.length))).toBeLessThanOrEqual(tolerance);
    }
  });

  test("an integrator still starts from zero", () => {
    expect(run("start=steady | interpolate factor=2 | transfer b=1 a=1,-1", [1])[0]).toBeCloseTo(1, 2);
  });
});

const spiked = (spikes: number[], at: number) => [...repeat(21.5, 24 + at), ...spikes, ...repeat(21.5, 60)];

describe("a moving average is right as soon as a spike has left it", () => {
  test.each([
    ["f32", [4294967295]],
    ["f64", [9.9e37]],
    ["f32", [-1e30, 21.5, 1e12]],
    ["f32", [3e38, 3e38, 3e38]],
    ["f64", [1.7e308, 1.7e308]],
    ["f32", [1e12, 1e10, 1e8, 1e6]],
  ])("%s, %j", (format, spikes) => {
    for (let at = 0; at < 24; at++) {
      const output = run(`format=${format} | moving-average length=24`, spiked(spikes, at));
      expect(output.slice(-37), `at ${at}`).toEqual(repeat(21.5, 37));
    }
  });
});

describe("all of these have the same bits", () => {
  const designs = [
    ...[POLES_AT_ONE[0], POLES_AT_ONE[4], COMPLEX_POLE_AT_ONE].map((stage) => `start=steady | ${stage}`),
    ...WAITING.flatMap((line, index) => [
      `format=f32 channels=${1 + (index % 2)} ${line}`,
      `channels=${2 - (index % 2)} ${line}`,
    ]),
    "complex=true channels=2 start=steady | moving-average length=5",
    "channels=2 | decimate factor=3 | filtergen filterType=5 order=2 cutoffLow=20",
    ...["f64", "f32", "q31", "q15"].map(
      (format, index) => `format=${format} channels=2 start=steady | ${RIPPLING[index]}`,
    ),
    `format=q15 channels=2 start=steady | ${RIPPLING[1]}`,
    "start=steady | interpolate factor=2 | integrator",
    "format=f32 | moving-average length=24",
    "channels=2 | transfer b=1e10 | moving-average length=9",
  ].map(design);
  const CUTS = [1, 1, 2, 7, 1, 100];

  /** Noise with spikes. Each of a frame's numbers is NaN at first, for a time of its own. */
  function inputFor(one: (typeof designs)[number]) {
    const { format } = one.spec;
    const width = inputWidth(one);
    const values = noise(400 * width, 0.5, 1).map((value, index) => {
      if (format.startsWith("q")) return value * (format === "q15" ? 2 ** 15 : 2 ** 31);
      if (index / width < 5 + 13 * (index % width)) return NaN;
      return index % 67 ? value + 3 : value * 10 ** (index % (format === "f32" ? 39 : 309));
    });
    return SAMPLE_ARRAYS[format].from(values);
  }
  const expectedOf = (one) => runGuarded(module, one.block, bytesOf(inputFor(one)));

  test.skipIf(lacks("cc"))("in wasm3, however the input is cut", async () => {
    const wasm3 = await moduleFor("wasm3", "run");
    for (const one of designs)
      expect(runGuarded(wasm3, one.block, bytesOf(inputFor(one)), CUTS)).toEqual(expectedOf(one));
  });

  test.each([13, 17])("baked, filter %i", async (index) => {
    const one = designs[index];
    const baked = await loadModule({ module: await bake(one) });
    expect(runGuarded(baked, new Uint8Array(), bytesOf(inputFor(one)), CUTS)).toEqual(expectedOf(one));
  });

  test.skipIf(lacks("cc"))("in plain C", () =>
    withEach(desktop("cc", "-O0", ...WARNINGS), designs, async (runner, one) => {
      const input = inputFor(one);
      const cut = 3 * inputWidth(one);
      const outputs = [await runner.process(input.subarray(0, cut)), await runner.process(input.subarray(cut))];
      const { output, ...counts } = expectedOf(one);
      expect(Buffer.concat(outputs.map(bytesOf)).toString("hex")).toBe(output);
      expect(runner.counts).toMatchObject(counts);
    }),
  );
});
