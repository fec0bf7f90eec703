// Where release 1.0.0 gave a useless result and said nothing.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { exportHeader } from "../../host/backends/export/index.js";
import { blockAsHeader, moduleAsHeader, moduleInFile } from "../../host/backends/wasm/c-module.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { load } from "../../host/index.js";
import { Converter } from "../../host/recordings/converter.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { moduleFor } from "../support/modules.js";

const pz = await load();
const module = await moduleFor();
const warningsOf = (line: string) => pz.design(line).warnings.join("\n");

describe("a hysteresis threshold in fixed point", () => {
  const warnings = (settings: string, threshold: number | string) =>
    warningsOf(`${settings} | hysteresis threshold=${threshold} offWindow=0 gate`);

  test("is said to be a share of full scale", () => {
    expect(warnings("format=q15 fullScale=4096", 100)).toMatch(/share of full scale.* write 0.0244140625$/);
    expect(warnings("format=q31 channels=2", "0.5,100")).toMatch(/share of full scale, so 100 is beyond any input/);
    expect(warnings("format=q15 fullScale=5", 0.5)).toMatch(/0.5 stands for 2.5\. .* write 0.1$/);
  });

  test("draws no warning where it can only be one, nor in floats", () => {
    expect(warnings("format=q15 fullScale=4096", 0.0244) + warnings("format=q15", 0.5)).toBe("");
    expect(warnings("format=f32 fullScale=4096", 100)).toBe("");
  });
});

describe("too few taps for an edge", () => {
  test("are warned of, with what SciPy's firwin also passes", () => {
    expect(warningsOf("sampleRate=250 | fir highpass taps=101 cutoff=0.5")).toMatch(/too few .* 79% of an offset/);
  });

  const WINDOWS = ["hamming", "hann", "blackman", "rectangular", "kaiser beta=2", "kaiser beta=9"];
  test.each([
    ["highpass cutoff=0.5", 0],
    ["lowpass cutoff=124.5", 125],
    ["bandpass cutoff=0.5,40", 0],
    ["bandstop cutoff=49.5,50.5", 50],
    ["lowpass cutoff=0.5", 1],
    ["bandpass cutoff=49.5,50.5", 51],
  ])("the number that is suggested for %s stops %d Hz", (band, stopped) => {
    for (const window of WINDOWS) {
      const line = (taps: number | string) => `sampleRate=250 | fir ${band} taps=${taps} ${window}`;
      const [, taps] = /Use taps=(\d+)/.exec(warningsOf(line(101)))!;
      expect(warningsOf(line(taps)), window).toBe("");
      expect(pz.frequencyResponse(line(taps), [stopped]).magnitude[0], window).toBeLessThan(0.1);
    }
  });

  test("have no such number beyond the limit", () => {
    expect(warningsOf("sampleRate=48000 | fir highpass taps=101 cutoff=1")).toMatch(/decimate first/);
  });
});

describe("a small signal on a large offset", () => {
  function warnings(format: "q15" | "q31", fullScale: number, values: number[]) {
    const converter = new Converter({ format, fullScale }, [{ name: "load", role: "signal" }]);
    converter.toSamples(Float64Array.from(values));
    return converter.warnings().join();
  }

  test("is warned of where the format loses it", () => {
    const work = workFolder();
    work.write("in.csv", `load\n${"7999950\n8000050\n".repeat(20)}`);
    const spec = "format=q15 start=steady | butterworth highpass order=2 cutoff=1";
    const { stderr } = work.polezero(["run", spec, "in.csv", "--rate", "1000", "--full-scale", "8388608"]);
    expect(stderr).toMatch(/warning: the swing of .*load.* is 100, under one LSB of q15 \(256 .*use q31/);
    expect(warnings("q15", 2 ** 23, [7_999_500, 8_000_500])).toContain("only 3.9 LSB");
  });

  test("is not where nothing is lost", () => {
    expect(warnings("q31", 2 ** 23, [7_999_950, 8_000_050])).toBe("");
    expect(warnings("q15", 32768, [20_000, 20_002]) + warnings("q15", 1, [0.3, 0.3])).toBe("");
  });
});

test("design points to bake when the file's name promises C or a module", () => {
  const work = workFolder();
  const design = (...words: string[]) => work.polezero(["design", "exponential alpha=0.5", ...words]);
  expect(design("-o", "hum.c")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: hum.c will hold JSON, .*polezero bake SPEC -o hum.c/),
  });
  expect(design("--as", "block", "-o", "hum.wasm").stderr).toMatch(/polezero bake SPEC -o hum.wasm/);
});

describe.skipIf(lacks("cc"))("two headers in one file", () => {
  const designs = [0.5, 0.25].map((alpha) => designFilter(module, `sampleRate=100 | exponential alpha=${alpha}`));
  // Any bytes will do for a module.
  const KINDS = {
    module: (design, name?: string) => moduleAsHeader(design.block, design.spec, name),
    block: (design, name?: string) => blockAsHeader(design.block, design.spec, name),
    coefficients: (design, name?: string) => exportHeader(module, design, "cmsis", name).text,
  };
  const complaints = (...parts: string[]) =>
    spawnSync("cc", ["-fsyntax-only", "-Werror", "-xc", "-"], { input: parts.join("\n"), encoding: "utf8" }).stderr;

  test.each(Object.entries(KINDS))("of a %s need a name each", (kind, header) => {
    const [hum, smooth] = designs;
    expect(complaints(header(hum), header(smooth))).toContain("give each its own with --name");
    expect(complaints(header(hum), header(hum))).toBe("");
    const use = `int sizes = sizeof hum_${kind} + sizeof smooth_${kind};`;
    expect(complaints(header(hum, "hum"), header(smooth, "smooth"), use)).toBe("");
    expect(() => header(hum, "a-b")).toThrow("must be a letter");
  });

  test("a named module is still taken by verify, and by the firmware", () => {
    const header = KINDS.module(designs[0], "hum");
    expect(moduleInFile(new TextEncoder().encode(header), "hum.h")).toEqual(designs[0].block);
    const work = workFolder();
    work.write("hum.h", `${header}_Static_assert(HUM_MODULE_SAMPLE_RATE == 100, "the rate");\n`);
    const embedder = new URL("../../firmware-examples/polezero/src/polezero/embedded.c", import.meta.url).pathname;
    expect(complaints(`#define PZ_MODULE_HEADER "${work.path("hum.h")}"`, `#include "${embedder}"`)).toBe("");
  });
});
