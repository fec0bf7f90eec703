import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { bakeC } from "../../host/backends/c/index.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { EXAMPLE_STAGES } from "../spec/arbitrary-specs.js";
import { ECG, VARIED_FILTERS } from "./filters.js";
import {
  designsOf,
  desktop,
  expectSelfTests,
  FUSING,
  module,
  selfTestVerdicts,
  WARNINGS,
  writeAll,
} from "./support.js";

describe.skipIf(lacks("cc", "clang", "arduino"))("under the user's compiler and flags", () => {
  test.each([
    ["gcc", "-O3", ...FUSING, "-flto"],
    ["gcc", "-std=c99", "-Os", ...FUSING],
    ["clang", "-O3", ...FUSING, ...(FUSING.length ? ["-ffp-contract=fast"] : [])],
    ["g++", "-O2", ...FUSING, "-x", "c++"],
  ])("the self-tests pass with %s %s %s", (...compiler) =>
    expectSelfTests(desktop(...compiler, ...WARNINGS), VARIED_FILTERS),
  );

  test("every stage compiles without a warning, as C99 and as C++", () => {
    const specs = EXAMPLE_STAGES.flatMap((stage, index) =>
      (["f64", "f32", "q31", "q15", "f32", "q31", "q15"] as const).map((format, place) => ({
        precision: place > 3 ? ("native" as const) : ("auto" as const),
        sampleRate: 1000,
        format,
        channels: 2 * ((index + place) % 2) || 1,
        start: (index + (place >> 1)) % 2 ? ("steady" as const) : ("zero" as const),
        stages: [stage],
      })),
    );
    const designs = designsOf(specs, /./);
    expect(designs.length).toBeGreaterThan(5 * EXAMPLE_STAGES.length);
    const work = workFolder();
    const all = writeAll(work, designs);
    // Clang tells of an unused function or constant only in the main file.
    work.write("all.c", all.map((file) => work.read(file)).join(""));
    for (const [compiler, ...flags] of [
      ["gcc", "-std=c99"],
      ["clang", "-std=c99"],
      ["clang", "-xc++", "-std=c++17"],
    ]) {
      const { stderr } = spawnSync(compiler, [
        ...flags,
        ...WARNINGS,
        "-Wdouble-promotion",
        "-fsyntax-only",
        work.path("all.c"),
      ]);
      expect(`${stderr}`.slice(0, 2000)).toBe("");
    }
  });

  test.for([
    [["gcc", "-ffast-math"], /-ffast-math .* -fno-fast-math/],
    [["gcc", "-funsafe-math-optimizations"], /-ffast-math and its parts/],
    [["gcc", "-fsingle-precision-constant"], /fsingle_precision_constant/],
    [["clang", "-Ofast"], /-ffast-math/],
    [["avr-gcc", "-mmcu=atmega328p"], /needs a 64-bit double.*precision=native/],
    ...(process.arch === "x64" ? [[["gcc", "-mfpmath=387"], /excess precision/]] : []),
  ] as [string[], RegExp][])("%s fails with the reason", ([[compiler, ...flags], reason], { skip }) => {
    skip(compiler === "avr-gcc" && lacks("avr"));
    const work = workFolder();
    const [file] = writeAll(work, designsOf([ECG]));
    const { status, stderr } = spawnSync(compiler, [...flags, "-fsyntax-only", work.path(file)]);
    expect(status).toBe(1);
    expect(`${stderr}`).toMatch(reason);
  });

  test("two filters link into one C++ program, and bring no mutable data and no library but memset", () => {
    const work = workFolder();
    const files = writeAll(work, [VARIED_FILTERS[0], VARIED_FILTERS[5]]);
    work.write(
      "main.cpp",
      '#include "f0.h"\n#include "f1.h"\nint main() { return !(f0_self_test() && f1_self_test()); }',
    );
    const run = (...words: string[]) => spawnSync(words[0], words.slice(1), { cwd: work.folder, encoding: "utf8" });
    expect(run("gcc", "-O2", "-fno-stack-protector", "-c", ...files).stderr).toBe("");
    const symbols = run("nm", "f0.o", "f1.o").stdout;
    expect(symbols.match(/ [bBdDC] .*| U (?!mem(set|cpy|move)$).*/gm)).toBeNull();
    expect(run("g++", "-std=c++11", ...WARNINGS, "main.cpp", "f0.o", "f1.o", "-o", "main").stderr).toBe("");
    expect(run("./main").status).toBe(0);
  });
});

describe.skipIf(lacks("cc"))("the self-test fails", () => {
  const edited = (spec: string, name: string, from: RegExp, to: (found: string) => string) => {
    const { source, header } = bakeC(module, designsOf([spec])[0], { name }, false);
    expect(source).toMatch(from);
    return { header, source: source.replace(from, to) };
  };

  test("if the last digit of a coefficient, or an operation, is changed", async () => {
    const other = (digit: string) => (digit === "2" ? "4" : "2");
    const lowpass = "sampleRate=1000 | butterworth lowpass order=2 cutoff=100";
    const filters = [
      edited(`format=q15 ${lowpass}`, "integer", /\d(?=, +\/\/ a1)/, other),
      edited(`format=q15 precision=native ${ECG}`, "words", /\d(?=, +\/\/ damping)/, other),
      edited(`format=f32 ${ECG}`, "wide", /\w(?=p[-+]\d+, +\/\/ a2)/, other),
      edited(`format=f32 ${lowpass}`, "order", /x \+ x \+ state->s2/, () => "(x + x + state->s2)"),
      edited(`format=f32 ${lowpass}`, "intact", /\n$/, () => "\n"),
    ];
    expect(await selfTestVerdicts(["-O0"], filters)).toEqual([false, false, false, false, true]);
  });

  test("if the compiler fuses after all", async () => {
    const filter = edited(ECG, "fused", /#pragma GCC optimize.*/, () => "");
    expect(await selfTestVerdicts(["-O2", ...FUSING], [filter])).toEqual([false]);
  });
});
