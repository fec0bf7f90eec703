import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { loadModule } from "../../host/engines/load.js";
import { polezero, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { specOf } from "../measure/support.js";

const LOWPASS = "butterworth lowpass order=2 cutoff=250";
const AT_RATE = ["--rate", "1000"];
const FAINT = JSON.stringify(specOf(LOWPASS, { gain: 0.005, format: "q15" }));

describe("design", () => {
  test("writes SciPy's rows, with the gain in them", () => {
    const { stdout, stderr } = polezero(["design", JSON.stringify(specOf(LOWPASS, { gain: 2 }))]);
    // At a quarter of the rate, b = [1, 2, 1] / (2 + √2) and a = [1, 0, (2 - √2) / (2 + √2)].
    const row = [2, 4, 2, 2 + Math.SQRT2, 0, 2 - Math.SQRT2].map((value) =>
      expect.closeTo(value / (2 + Math.SQRT2), 14),
    );
    expect(JSON.parse(stdout)).toMatchObject({ version: 1, sos: [row], error: { worstError: 0 }, warnings: [] });
    expect(stderr).toBe("");
  });

  test("writes taps as b", () => {
    expect(JSON.parse(polezero(["design", "transfer b=0.5,0.25,0.125,1"]).stdout)).toMatchObject({
      b: [0.5, 0.25, 0.125, 1],
      a: [1],
    });
  });

  test("reports the format's error, and warns on standard error", () => {
    const { status, stdout, stderr } = polezero(["design", FAINT]);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).error.signalToErrorDb).toBeLessThan(60);
    expect(stderr).toMatch(/signal to error .* worst measured error .* headroom .*\nwarning: .*q31 would do/);
  });

  test("writes the finished block", async () => {
    const { bytes } = polezero(["design", LOWPASS, ...AT_RATE, "--format", "f32", "--channels", "2", "--as", "block"]);
    const { block } = designFilter(await loadModule(), specOf(LOWPASS, { format: "f32", channels: 2 }));
    expect(new Uint8Array(bytes)).toEqual(block);
  });

  test("writes a header, and none when it is refused", () => {
    const { polezero, list, read } = workFolder();
    expect(polezero(["design", "median length=3", "--as", "cmsis", "-o", "median.h"]).status).toBe(2);
    expect(polezero(["design", LOWPASS, ...AT_RATE, "--as", "esp-dsp", "--name", "smooth", "-o", "a.h"]).status).toBe(
      0,
    );
    expect(list()).toEqual(["a.h"]);
    expect(read("a.h")).toContain("smooth_coefficients[5]");
  });
});

describe("analyze", () => {
  test("prints every figure", () => {
    const { stdout } = polezero(["analyze", LOWPASS, ...AT_RATE, "--format", "q15"]);
    expect(stdout).toMatch(/^-3 dB points +250 Hz$/m);
    expect(stdout).toMatch(/^Largest pole radius +0\.414214 \(stable\)$/m);
    for (const label of [
      "Pass-band ripple",
      "Stop-band attenuation",
      "Group delay",
      "Overshoot",
      "Settling time \\(2%\\)",
      "RAM",
      "f32",
      "q31",
      "q15 \\*",
    ])
      expect(stdout).toMatch(new RegExp(`^${label} +\\d`, "m"));
  });

  test("gives the group delay of a narrow band-pass", () => {
    const words = ["butterworth bandpass order=2 cutoff=985,1015", "--rate", "96000", "--at", "985,1000", "--json"];
    const { at } = JSON.parse(polezero(["analyze", ...words]).stdout);
    // From SciPy's group_delay, section by section.
    expect(at[1].groupDelaySamples).toBeCloseTo(1440.42, 2);
    expect(at[0].magnitudeDb).toBeCloseTo(-3.0103, 4);
  });

  test("gives the limit of the group delay at a zero on the unit circle", () => {
    // Four zeros give half a sample each; the poles' share is from SciPy's group_delay of 1 / a.
    const { at } = JSON.parse(
      polezero(["analyze", "butterworth lowpass order=4 cutoff=150", ...AT_RATE, "--at", "500", "--json"]).stdout,
    );
    expect(at[0].groupDelaySamples).toBeCloseTo(0.666, 3);
  });

  test("passes warnings on", () => {
    const { stdout, stderr } = polezero(["analyze", FAINT, "--json"]);
    expect(stderr).toBe(`warning: ${JSON.parse(stdout).warnings[0]}\n`);
  });
});

describe("a filter that is too faint for its format", () => {
  const SILENT = JSON.stringify(specOf(LOWPASS, { gain: 2e-5, format: "q15" }));

  test("is baked with a warning", () => {
    const { polezero, list } = workFolder();
    expect(polezero(["bake", FAINT, "-o", "faint.wasm"]).stderr).toMatch(/^warning: .*under 60 dB.*q31 would do/);
    expect(list()).toEqual(["faint.wasm"]);
  });

  test.skipIf(lacks("stm32"))("is pushed with a warning", () => {
    expect(polezero(["push", FAINT, "--engine", "qemu-stm32"])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: .*under 60 dB.*q31 would do/),
    });
  });

  test.each([
    ["design", "-o", "silent.json"],
    ["analyze", "-o", "silent.html"],
    ["bake", "-o", "silent.wasm"],
    ["golden", "-o", "silent.json"],
    ["push", "--engine", "qemu-stm32"],
  ])("is refused by %s if it is silent", (command, ...options) => {
    const { polezero, list } = workFolder();
    expect(polezero([command, SILENT, ...options])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/silent in q15.*q31 would do/),
    });
    expect(list()).toEqual([]);
  });
});

test.each([
  [["design", "butterworth lowpass order=2 cutoff=600", ...AT_RATE], /cutoff.*600.*500/],
  [["design", LOWPASS, ...AT_RATE, "--as", "matlab"], /json, block, cmsis, esp-dsp/],
  [["design", LOWPASS, ...AT_RATE, "--name", "x"], /--name is for/],
  [["analyze", LOWPASS, ...AT_RATE, "--at", "600"], /600 lies beyond half the sample rate, 500/],
  [["analyze", LOWPASS, ...AT_RATE, "--at", "5,,x"], /numbers with commas/],
  [["analyze", "median length=3", "--at", "0.1"], /not linear/],
  [["analyze", LOWPASS, ...AT_RATE, "--json", "-o", "-"], /cannot both/],
])("%j is refused", (words, cause) => {
  expect(polezero(words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(cause) });
});
