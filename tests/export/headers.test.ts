import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { exportHeader } from "../../host/backends/export/index.js";
import { Filter } from "../../host/core/filter.js";
import { revealingSignal } from "../../host/analysis/measure/signal.js";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { loadModule } from "../../host/engines/load.js";
import { bytesOf, SAMPLE_ARRAYS, type Samples } from "../../host/core/samples.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { largestDifference, specOf } from "../measure/support.js";

const module = await loadModule();
const LIBRARIES = fileURLToPath(new URL("libraries.h", import.meta.url));
const LOWPASS = "butterworth lowpass order=4 cutoff=100";

const exported = (target: "cmsis" | "esp-dsp", line: string, settings?: Partial<Spec>, name?: string) =>
  exportHeader(module, designFilter(module, specOf(line, settings)), target, name);

const numbersIn = (text: string) =>
  /= \{([^}]*)\}/
    .exec(text)![1]
    .match(/[^\s,]+/g)!
    .map(parseFloat);

/** Compiles the header with the lines of C that its own comment gives, and runs them on the input. */
function runInC(header: string, type: string, input: Samples): ArrayBuffer {
  const usage = (heading: string) =>
    new RegExp(` \\* ${heading}.*:\\n((?: \\*     .*\\n)+)`).exec(header)?.[1].replace(/^ \*/gm, "") ?? "";
  const { write, path } = workFolder();
  write("filter.h", header);
  write(
    "main.c",
    `#include "filter.h"
    #include "filter.h"
    #include <stdio.h>
    #include "${LIBRARIES}"
    #define BLOCK_SIZE 50
    ${usage("Declare")}
    int main(void) {
      ${type} input[BLOCK_SIZE], output[BLOCK_SIZE];
      ${usage("Once")}
      while (fread(input, sizeof input, 1, stdin)) {
        ${usage("For each")}
        fwrite(output, sizeof output, 1, stdout);
      }
    }`,
  );
  const flags = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-ffp-contract=off", "-fsanitize=address,undefined"];
  execFileSync("cc", [...flags, path("main.c"), "-o", path("main")]);
  return new Uint8Array(execFileSync(path("main"), { input: bytesOf(input), env: { ASAN_OPTIONS: "detect_leaks=0" } }))
    .buffer;
}

// The limits are shares of full scale: for q15, which truncates in every section, 64 steps.
describe.skipIf(lacks("cc")).each([
  ["cmsis", "f32", "float", 1e-5],
  ["cmsis", "q31", "int32_t", 1e-7],
  ["cmsis", "q15", "int16_t", 2e-3],
  ["esp-dsp", "f32", "float", 1e-5],
] as const)("%s in %s", (target, format, type, limit) => {
  test.each([
    ["butterworth lowpass order=7 cutoff=100", 1],
    ["elliptic bandpass order=3 cutoff=100,200 ripple=1 attenuation=50", -1.5],
    ["transfer b=0.5,-0.3,0.2,0.1,-0.05", 0.75],
    ["butterworth highpass order=2 cutoff=60 | moving-average weights=0.1,0.2,0.7 | notch frequency=200 q=5", 1],
  ])("%s runs in C as it does here", (line, gain) => {
    const { text, error } = exported(target, line, { format, gain });
    // The header states its error up to full scale in f32, and at a level that is safe from overflow in fixed point.
    const input = toSamples(
      revealingSignal(4000).map((value) => (format === "f32" ? 2 * value : value / 2)),
      format,
    );
    const theirs = fromSamples(new SAMPLE_ARRAYS[format](runInC(text, type, input)), format);
    const ours = new Filter(module, designFilter(module, specOf(line, { gain }))).process(fromSamples(input, format));
    const difference = largestDifference(theirs, ours);
    expect(difference).toBeLessThan(limit);
    // The error that the header states is the true one, neither hopeful nor gloomy.
    expect(difference).toBeLessThan(2 * error.worstError);
    expect(difference).toBeGreaterThan(error.worstError / 5);
  });
});

describe("layouts", () => {
  const SECTION = "sos sections=[[0.25,0.125,-0.0625,1,-1.5,0.75]]";
  const TAPS = "transfer b=0.5,0.25,-0.125";

  test("CMSIS-DSP negates a1 and a2", () => {
    expect(numbersIn(exported("cmsis", SECTION).text)).toEqual([0.25, 0.125, -0.0625, 1.5, -0.75]);
  });

  test("fixed point gives postShift with the coefficients, and q15 a zero after b0", () => {
    const [q31, q15] = (["q31", "q15"] as const).map((format) => exported("cmsis", SECTION, { format }).text);
    expect(numbersIn(q31)).toEqual([2 ** 28, 2 ** 27, -(2 ** 26), 3 * 2 ** 29, -3 * 2 ** 28]);
    expect(numbersIn(q15)).toEqual([4096, 0, 2048, -1024, 24576, -12288]);
    for (const text of [q31, q15]) expect(text).toContain("#define FILTER_POST_SHIFT 1\n");
  });

  test("a coefficient of exactly 2 takes one more shift", () => {
    expect(exported("cmsis", "sos sections=[[2,0,0,1,0.5,0]]", { format: "q15" }).text).toContain("POST_SHIFT 2\n");
  });

  test("ESP-DSP keeps SciPy's signs", () => {
    expect(numbersIn(exported("esp-dsp", SECTION).text)).toEqual([0.25, 0.125, -0.0625, -1.5, 0.75]);
  });

  test("taps are reversed, and padded where it adds no delay", () => {
    expect(numbersIn(exported("cmsis", TAPS).text)).toEqual([0, -0.125, 0.25, 0.5]);
    expect(numbersIn(exported("esp-dsp", TAPS).text)).toEqual([0, -0.125, 0.25, 0.5]);
    expect(numbersIn(exported("cmsis", TAPS, { format: "q15" }).text)).toEqual([0, 0, 0, 0, 0, -4096, 8192, 16384]);
  });

  test("the name starts every identifier", () => {
    const { text } = exported("cmsis", LOWPASS, {}, "mains_hum");
    expect(text).toMatch(/#define MAINS_HUM_NUM_STAGES 2\n[^]*float mains_hum_coefficients\[10\]/);
  });
});

describe("what would not work", () => {
  test.each<["cmsis" | "esp-dsp", string, Partial<Spec>, RegExp]>([
    ["cmsis", "median length=3", {}, /cannot express a median/],
    ["cmsis", "decimate factor=2", {}, /change of sample rate/],
    ["cmsis", LOWPASS, { complex: true }, /complex/],
    ["cmsis", "transfer b=1 a=1,0.1,0.1,0.1", {}, /above order 2; give it as an sos/],
    ["cmsis", "transfer b=1 a=1,-1.25", {}, /unstable/],
    ["cmsis", "transfer b=0.5,1.5,0.1,0.1", { format: "q15" }, /taps from -1 to 1, but one has the size 1.5/],
    ["cmsis", "moving-average length=100000", {}, /limit is 65528 taps/],
    [
      "cmsis",
      "butterworth lowpass order=2 cutoff=50",
      { format: "q15", sampleRate: 48000 },
      /would be (silent|unstable).*q31/,
    ],
    ["cmsis", "butterworth lowpass order=2 cutoff=0.01", { format: "f32" }, /would be unstable/],
    ["cmsis", "butterworth lowpass order=2 cutoff=0.1", {}, /signal-to-error ratio of only/],
    ["esp-dsp", LOWPASS, { format: "q15" }, /can be in f32, not q15/],
  ])("%s refuses %s %j", (target, line, settings, cause) => {
    expect(() => exported(target, line, settings)).toThrow(cause);
  });

  test("a noisy header is warned of, in its comment too", () => {
    const { text, warnings } = exported("cmsis", "butterworth lowpass order=4 cutoff=15", { format: "q15" });
    expect(warnings).toEqual([expect.stringMatching(/ratio of only [2-5]\d\.\d dB; try --format q31/)]);
    expect(text).toContain(warnings[0]);
    expect(exported("cmsis", "butterworth lowpass order=4 cutoff=15", { format: "q31" }).warnings).toEqual([]);
  });

  test("the order of sections that suits the library is chosen", () => {
    // In the order in which polezero runs them, this one has 38 dB.
    const line = "elliptic highpass order=8 cutoff=50 ripple=0.5 attenuation=60";
    expect(exported("cmsis", line, { format: "q15" }).error.signalToErrorDb).toBeGreaterThan(50);
  });

  test.each([
    ["q31", "wraps around"],
    ["q15", "clips"],
  ] as const)("in %s a gain that makes the output overflow is warned of", (format, fate) => {
    // 20 dB is a gain of 10.
    const { warnings } = exported("cmsis", "equalizer peaking frequency=100 q=2 gainDb=20", { format });
    expect(warnings).toContainEqual(expect.stringContaining(`${fate} for inputs above about 0.1 of full scale`));
  });

  test("a steady start is warned of", () => {
    expect(exported("cmsis", LOWPASS, { start: "steady" }).warnings).toEqual([
      expect.stringContaining("starts from zeros"),
    ]);
  });

  test.each(["*/ int x; /*", "two words", "9lives", "", "a\n#include <x>"])("the name %j is refused", (name) => {
    expect(() => exported("cmsis", LOWPASS, {}, name)).toThrow("must be a letter");
  });
});
