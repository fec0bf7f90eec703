// Large offsets with small signals. The right values are closed forms, or the f64 filter's.
import { expect, test } from "vitest";
import { load } from "../../host/index.js";
import { filterOnce, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();
const steady = (line: string, format = "f32") =>
  `sampleRate=1000 format=${format} precision=native start=steady | ${line}`;
const pressure = (frames: number) => new Float32Array(frames).fill(101325);

test("a steady low-pass stays at 101325", () => {
  expect(new Set(filterOnce(module, steady("butterworth order=2 cutoff=10"), pressure(5000)))).toEqual(
    new Set([101325]),
  );
});

test("8,000,000 ± 50 comes out within 2", () => {
  const input = Float32Array.from(noise(20000, 50), (value) => Math.round(8e6 + value));
  const line = "butterworth order=2 cutoff=10";
  const ideal = filterOnce(module, steady(line, "f64"), new Float64Array(input));
  expect(peakOf(differences(filterOnce(module, steady(line), input), ideal))).toBeLessThanOrEqual(2);
});

test("a slow smoother follows a step of 1 on 101325", () => {
  expect(filterOnce(module, steady("exponential alpha=0.003"), pressure(5000).fill(101326, 1)).at(-1)).toBe(101326);
});

test.each([4, 5, 11, 30])("the slope of a constant over %d samples is 0", (length) => {
  const line = `savitzky-golay length=${length} degree=2 derivative=1 delta=0.01`;
  expect(peakOf(filterOnce(module, steady(line), pressure(100)))).toBe(0);
});

test("q31 passes 8,000,000 counts of 2^23 within half a count", () => {
  const line = "sampleRate=1000 format=q31 precision=native | butterworth order=4 cutoff=30";
  const output = filterOnce(module, line, new Int32Array(3000).fill(8e6 * 256)).subarray(1000);
  expect(peakOf(Array.from(output, (value) => value / 256 - 8e6))).toBeLessThanOrEqual(0.5);
});

test.each([24, 25])("an average of %d keeps no trace of a spike", (length) => {
  const input = new Float32Array(200).fill(21.5).fill(4294967295, 50, 51);
  const output = filterOnce(module, steady(`moving-average length=${length}`), input);
  expect(new Set([...output.subarray(0, 50), ...output.subarray(50 + length)])).toEqual(new Set([21.5]));
});

test("a live gain gives the bits of the same gain in the spec", async () => {
  const pz = await load();
  for (const format of ["f32", "q31", "q15"]) {
    const line = `sampleRate=1000 format=${format} precision=native`;
    const [live, fixed] = ["", "gain=256"].map((gain) =>
      pz.createFilter(`${line} ${gain} | butterworth order=8 cutoff=100`),
    );
    live.gain = 256;
    const outputs = [live, fixed].map((filter) => Array.from({ length: 300 }, () => filter.processSample(100)));
    expect(outputs[0]).toEqual(outputs[1]);
    if (format === "q15") expect(outputs[0].at(-1)).toBe(25600);
  }
});
