// A gain set while a q15 filter runs. Right values come from the same filter in f64.
import { afterEach, expect, test, vi } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import { moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();
const create = (line: string) => new Filter(module, designFilter(module, `sampleRate=1000 ${line}`));
const watchWarnings = () => vi.spyOn(console, "warn").mockImplementation(() => {});
afterEach(() => vi.restoreAllMocks());

test("a gain of 256 on a constant 100 gives 25600", () => {
  const filter = create("format=q15 | butterworth order=8 cutoff=100");
  filter.gain = 256;
  expect([...filter.process(new Int16Array(500).fill(100)).slice(-50)]).toEqual(Array(50).fill(25600));
  expect(filter.warnings).toEqual([]);
});

test.each([
  "butterworth order=8 cutoff=100",
  "butterworth highpass order=3 cutoff=50",
  "elliptic bandpass order=3 cutoff=100,200 ripple=1 attenuation=40",
  "fir taps=31 cutoff=100 | notch frequency=50 q=2 | fir taps=8 cutoff=200",
  "median length=3 | moving-average length=7 | median length=5 | moving-average length=3",
  "exponential alpha=0.5 | interpolate factor=2 | decimate factor=2",
])("%s stays within 1 LSB as its gain moves, with no new transient", (stages) => {
  const [short, wide] = ["auto", "wide"].map((precision) =>
    create(`format=q15 channels=2 precision=${precision} | ${stages}`),
  );
  expect(short.design.arithmetic).toBe("i64");
  for (const [gain, level] of [
    [1, 50],
    [20, 50],
    [-300, 50],
    [500, 20],
    [1, 32767],
  ]) {
    short.gain = wide.gain = gain;
    const input = Int16Array.from(noise(600, level / 2, level), (value) => value + level / 2);
    expect(peakOf(differences(short.process(input), wide.process(input))), `gain ${gain}`).toBeLessThanOrEqual(1);
    expect(short.warnings).toEqual([]);
  }
});

test.each([
  ["q15", 30000],
  ["q31", 1e6],
  ["q15 precision=native", 4000],
  ["q31 precision=native", 1e5],
])("a %s filter takes a gain of %d, and says once that it is too coarse", (format, gain) => {
  const warn = watchWarnings();
  const filter = create(`format=${format} | butterworth order=2 cutoff=100`);
  for (const next of [gain, gain]) filter.gain = next;
  expect(filter.gain).toBe(gain);
  expect(filter.warnings).toEqual([expect.stringMatching(/magnifies this filter's rounding.*precision=wide/)]);
  expect(warn).toHaveBeenCalledOnce();
  expect(module.borrow((loan) => module.exports.pz_set_gain(filter.handle, loan.copy([gain])))).toBe(1);
  filter.gain = 2;
  expect(filter.warnings).toEqual([]);
});

test("a gain that the guard bits cover changes no bit of the filter", () => {
  const [plain, touched] = [0, 1].map(() => create("format=q15 | butterworth order=8 cutoff=100"));
  for (const gain of [8, 1]) touched.gain = gain;
  const input = Int16Array.from(noise(2000, 20000, 1));
  expect(touched.process(input)).toEqual(plain.process(input));
});

test.each(["q15", "q31", "f32", "f64"])("in %s the last output returns with the gain that it came out at", (format) => {
  watchWarnings();
  const filter = create(`format=${format} | exponential alpha=0.5`);
  filter.initialize(20000);
  for (const detour of [4, 1e6, 1e-6, 0, -3]) {
    filter.gain = detour;
    const copy = filter.clone();
    filter.gain = copy.gain = 1;
    expect([filter.lastOutput, copy.lastOutput], `by way of ${detour}`).toEqual([20000, 20000]);
  }
  filter.gain = 0.5;
  expect([filter.lastOutput, filter.processSample(10000)]).toEqual([10000, 7500]);
  filter.gain = 1;
  expect(filter.lastOutput).toBe(15000);
  filter.reset();
  filter.gain = 2;
  expect(filter.lastOutput).toBe(0);
});
