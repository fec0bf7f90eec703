// What leads a user to precision=native, and what warns where it falls short. At 1000 Hz unless a rate is given.
import { describe, expect, test } from "vitest";
import { formatWarnings, measureFormat, summarize } from "../../host/analysis/measure/index.js";
import { fallbackNote } from "../../host/analysis/measure/precisions.js";
import { exportHeader } from "../../host/backends/export/index.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { formatRows } from "../../host/view/wording.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { filterOnce, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";
import everyday from "../vectors/everyday-filters.json";
import { specOf } from "./support.js";

const module = await moduleFor();
const design = (line: string, settings?: Partial<Spec>) => designFilter(module, specOf(line, settings));
const native = (line: string, format: Spec["format"], gain = 1) => design(line, { format, gain, precision: "native" });
const RUMBLE = "butterworth highpass order=2 cutoff=0.5";

describe("where auto falls back to f64", () => {
  test("one line gives the error that native would have", () => {
    const decibels = 20 * Math.log10(measureFormat(module, native(RUMBLE, "f32")).worstError);
    const [, said] = /^In f32 .* falls back to f64 .*precision=native.* (-[\d.]+) dB of full scale$/.exec(
      fallbackNote(module, design(RUMBLE, { format: "f32" }))!,
    )!;
    expect(Number(said)).toBeCloseTo(decibels, 1);
    expect(fallbackNote(module, design(RUMBLE, { format: "q15" }))).toMatch(/measured error of 0\.5\d? LSB$/);
  });

  test("or why native cannot be had", () => {
    expect(fallbackNote(module, design("analytic-bandpass order=2 cutoff=10,20", { format: "f32" }))).toMatch(
      /falls back to f64 .* cannot run with native precision/,
    );
  });

  test("and nothing is said of f64 that was asked for, or that is not used", () => {
    const others = [design(RUMBLE), design(RUMBLE, { format: "f32", precision: "wide" }), native(RUMBLE, "f32")];
    others.push(design("butterworth order=2 cutoff=100", { format: "f32" }));
    expect(others.map((each) => fallbackNote(module, each))).toEqual(others.map(() => undefined));
  });

  test.for([
    ["design"],
    ["analyze", "-o", "report.html"],
    ["bake", "-o", "filter.c"],
    ["push", "--engine", "qemu-stm32"],
  ])("%s says so", ([command, ...options], { skip }) => {
    skip(command === "push" && lacks("stm32"));
    const work = workFolder();
    const { status, stderr } = work.polezero([command, RUMBLE, "--rate", "1000", "--format", "q31", ...options]);
    expect([status, stderr.match(/falls back to f64.*precision=native/g)?.length]).toEqual([0, 1]);
    if (command === "analyze") expect(work.read("report.html")).toMatch(/q31 native<[^]*falls back to f64/);
  });
});

test("bake and push warn when the format is f64 only by default", () => {
  const work = workFolder();
  const said = (...words: string[]) => /warning: the format is f64 only by default/.test(work.polezero(words).stderr);
  expect(said("bake", "exponential alpha=0.5", "-o", "a.c")).toBe(true);
  expect(said("push", "exponential alpha=0.5", "--engine", "serial:./no-port")).toBe(true);
  expect(said("bake", "exponential alpha=0.5", "--format", "f64", "-o", "b.c")).toBe(false);
  expect(said("bake", "format=f64 | exponential alpha=0.5", "-o", "c.c")).toBe(false);
});

test("--precision overrides the spec", () => {
  const words = ["design", `precision=wide format=q15 | ${RUMBLE}`, "--rate", "1000", "--precision", "native"];
  const { stdout, stderr } = workFolder().polezero(words);
  expect([JSON.parse(stdout).arithmetic, /warning|falls back/.test(stderr)]).toEqual(["i32", false]);
});

test.each([
  ["auto", "q15", "f64"],
  ["native", "q15 native", "i32"],
  ["wide", "q15 wide", "f64"],
] as const)("the table of formats of a spec with precision=%s shows both", (precision, chosenRow, arithmetic) => {
  const summary = summarize(module, design(RUMBLE, { format: "q15", precision }));
  expect(summary.formats.q15).toMatchObject({ arithmetic, auto: { arithmetic: "f64" }, native: { arithmetic: "i32" } });
  expect(summary.formats.f32.native).toMatchObject(measureFormat(module, native(RUMBLE, "f32")));
  const rows = formatRows(summary);
  const both = ["f32", "q31", "q15"].flatMap((format) => [format, `${format} native`]);
  expect(rows.map(({ name }) => name)).toEqual([...new Set(["f64", ...both, chosenRow])]);
  expect(rows.filter(({ chosen }) => chosen).map(({ name }) => name)).toEqual([chosenRow]);
});

describe("a native filter", () => {
  test.each([
    ["notch frequency=50 q=3000", "f32", /precision=native .* dB of full scale, over -90 dB; the format q31 would do$/],
    ["notch frequency=50 q=100000", "q31", /in q31 with precision=native .* over -90 dB; precision=auto would do$/],
    [
      "notch frequency=50 q=100000",
      "q15",
      /in q15 with precision=native .* LSB.*, over 2 LSB; precision=auto would do$/,
    ],
  ] as const)("warns that %s misses the limit in %s", (line, format, warning) => {
    expect(formatWarnings(module, native(line, format))).toEqual([expect.stringMatching(warning)]);
  });

  test.each(["q31", "q15"] as const)("warns in %s where its words are too coarse for its output", (format) => {
    const cancelled = "equalizer frequency=50 q=10 gainDb=100 | equalizer frequency=50 q=10 gainDb=-100";
    expect(formatWarnings(module, native(cancelled, format))).toEqual([
      expect.stringMatching(/measured error.*, over/),
    ]);
    expect(formatWarnings(module, native("butterworth order=4 cutoff=1", format, 1e5))).toEqual([
      expect.stringMatching(/output clips for inputs above about 0.00000\d+ of full scale; the format f32 would do$/),
    ]);
  });

  test.each([
    ["integrator | highpass cutoff=10", "q31", true],
    ["integrator | scale factor=0.01", "q15", true],
    ["integrator | highpass cutoff=10", "f32", false],
    ["highpass cutoff=10 | integrator | highpass cutoff=10", "q31", false],
    ["integrator | lowpass cutoff=10", "q31", false],
    ["integrator", "q31", false],
  ] as const)("warns if %s could saturate its sum unseen in %s: %s", (line, format, warns) => {
    expect(/saturates the integrator/.test(formatWarnings(module, native(line, format)).join())).toBe(warns);
  });

  test("has a worst error that covers a small signal on a large offset", () => {
    const line = "butterworth bandstop order=6 cutoff=1,400";
    const input = Float32Array.from(noise(20_000, 5e-4, 3), (value) => 0.95 + value);
    const exact = filterOnce(module, specOf(line), Float64Array.from(input));
    const worst = peakOf(differences(filterOnce(module, native(line, "f32").spec, input), exact));
    expect(measureFormat(module, native(line, "f32")).worstError).toBeGreaterThan(0.7 * worst);
  });

  test("is not blamed for a large float, nor for saturating", () => {
    expect(formatWarnings(module, native("butterworth order=2 cutoff=10", "f32", 1e6))).toEqual([]);
    expect(formatWarnings(module, native("butterworth order=4 cutoff=10", "q15", 1.5))).toEqual([]);
  });

  test.each(["f32", "q31", "q15"])("draws no warning of its limit for an everyday filter in %s", (format) => {
    const warnings = Object.values(everyday.filters).flatMap((line) =>
      formatWarnings(module, designFilter(module, `format=${format} precision=native | ${line}`)),
    );
    expect(warnings.filter((warning) => warning.includes("precision="))).toEqual([]);
  });

  test.each([
    ["cmsis", "f32"],
    ["cmsis", "q31"],
    ["cmsis", "q15"],
    ["esp-dsp", "f32"],
  ] as const)("is exported to %s in %s as at any other precision", (library, format) => {
    const line = "butterworth order=4 cutoff=100 | moving-average length=4 | fir taps=15 cutoff=200";
    const code = ({ text }: { text: string }) => text.slice(text.indexOf("*/"));
    expect(code(exportHeader(module, native(line, format), library))).toBe(
      code(exportHeader(module, design(line, { format }), library)),
    );
  });
});
