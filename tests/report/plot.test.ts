import { expect, test } from "vitest";
import { type PlotOptions, SignalPlot } from "../../host/view/plot.js";
import { Spectrum } from "../../host/analysis/inspect/spectrum.js";
import { workFolder } from "../cli/command.js";
import { noise } from "../support/signals.js";
// From SciPy's welch: see make-summaries.py.
import vectors from "../vectors/summaries.json";
import { noBrowser, openFile } from "./browser.js";

function draw(input: ArrayLike<number>, options: Partial<PlotOptions> = {}, output = input): string {
  const plot = new SignalPlot({ title: "log.csv", channels: ["x"], sampleRate: 1000, ...options });
  plot.addInput(input);
  plot.addOutput(output);
  return plot.toSvg();
}

/** The corners of the first curve, in pixels. */
function firstCurve(svg: string): { x: number; y: number }[] {
  const moves = /class="curve[^>]* d="([^"]*)"/.exec(svg)![1].match(/-?\d+/g)!.map(Number);
  let [x, y] = [0, 0];
  return moves.flatMap((move, index) => (index % 2 ? { x: (x += moves[index - 1] / 4), y: (y += move / 4) } : []));
}

const wave = (length: number) => Float64Array.from({ length }, (_, n) => Math.sin(n / 7));

test.each([4096, 2048])("the spectrum is SciPy's, with segments of up to %d", (segment) => {
  const { input, frequencies, density } = vectors.welch;
  // This signal is too short for the one length, and long enough for the other to be taken in pieces.
  const spectrum = new Spectrum(segment);
  for (const value of input) spectrum.add(value);
  const ours = spectrum.density(360);
  frequencies.forEach((frequency, index) => {
    expect((32 * index + 1) * ours.binWidth).toBeCloseTo(frequency, 9);
    expect(ours.powers[32 * index + 1] / density[index]).toBeCloseTo(1, 9);
  });
});

test("a long recording makes a small picture that keeps a spike of one sample each way", () => {
  const signal = wave(2_000_000);
  [signal[500_001], signal[1_500_003]] = [10, -10];
  const svg = draw(signal);
  expect(svg.length).toBeLessThan(50_000);
  const corners = firstCurve(svg);
  const [left, right] = [corners[0].x, corners.at(-1)!.x];
  const byHeight = corners.toSorted((one, other) => one.y - other.y);
  const [top, bottom] = [byHeight[0], byHeight.at(-1)!];
  expect((top.x - left) / (right - left)).toBeCloseTo(0.25, 2);
  expect((bottom.x - left) / (right - left)).toBeCloseTo(0.75, 2);
  expect((bottom.y - top.y) / (byHeight.at(-3)!.y - byHeight[2].y)).toBeCloseTo(10, 0);
});

test("peaks and their harmonics are labelled", () => {
  const signal = noise(20_000).map(
    (value, n) => value + Math.sin(0.1 * Math.PI * n) + 0.3 * Math.sin(0.3 * Math.PI * n),
  );
  expect(draw(signal).match(/(?<=class="mark middle">)[^<]*/g)).toEqual(["50 Hz", "150 Hz"]);
  expect(draw(noise(20_000))).not.toContain("mark middle");
});

test("a start-up transient does not flatten the output, and a later event is kept", () => {
  const input = wave(2000);
  /** The share of the panel's height that the last half of the output takes. */
  const heightOf = (svg: string) => {
    const ys = firstCurve(svg.slice(svg.indexOf('class="curve after'))).map(({ y }) => y);
    return (Math.max(...ys.slice(ys.length / 2)) - Math.min(...ys.slice(ys.length / 2))) / 116;
  };
  const settling = draw(
    input,
    {},
    input.map((value, n) => value + 1000 * Math.exp(-n / 30)),
  );
  expect(heightOf(settling)).toBeGreaterThan(0.8);
  expect(settling).toContain("start-up runs off the scale");
  const event = draw(input, {}, input.with(300, 1000));
  expect(heightOf(event)).toBeLessThan(0.01);
  expect(event).not.toContain("start-up");
});

test("the picture does not depend on how the samples were cut", () => {
  const signal = wave(20_000);
  const plot = new SignalPlot({ title: "log.csv", channels: ["x", "y"], sampleRate: 1000 });
  for (let start = 0; start < signal.length; start += 34) {
    plot.addInput(signal.subarray(start, start + 34));
    plot.addOutput(signal.subarray(start, start + 34));
  }
  expect(plot.toSvg()).toBe(draw(signal, { channels: ["x", "y"] }));
});

test.each([
  ["no samples", []],
  ["one sample", [3]],
  ["a constant", new Array(5000).fill(7)],
  ["missing samples", [NaN, 1, Infinity, 2, NaN]],
  ["the largest floats", [1.7e308, -1.7e308, 0, 1.7e308]],
  ["the smallest floats", [5e-324, 0, 1e-323, 0]],
])("%s can be drawn", (_, samples) => {
  expect(draw(samples)).not.toMatch(/NaN|Infinity|undefined/);
  expect(draw(samples, { rateRatio: 0.25, sampleRate: undefined }, samples.slice(0, samples.length / 4))).not.toMatch(
    /NaN|Infinity/,
  );
});

test("of very many channels the first are drawn, and the picture says so", () => {
  const svg = draw(wave(4000), { channels: Array.from({ length: 40 }, (_, index) => `c${index}`) });
  expect(svg).toContain("the first 12 of 40 channels");
  expect(svg.match(/, before</g)).toHaveLength(12);
});

test.skipIf(noBrowser)("names stay text in Chromium", async () => {
  const name = `<script>x</script> & "é" ]]>`;
  const { write, path } = workFolder();
  write("plot.svg", draw(wave(100), { title: `${name}\0`, subtitle: name, channels: [name] }));
  const { page, problems } = await openFile(path("plot.svg"));
  expect(await page.locator("text").allTextContents()).toEqual(
    expect.arrayContaining([`${name}\ufffd`, `${name}, before`]),
  );
  expect(await page.locator("script, parsererror").count()).toBe(0);
  expect(problems).toEqual([]);
});
