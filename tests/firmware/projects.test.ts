// What `polezero firmware` writes, built as its user would.
import { spawn, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Filter } from "../../host/core/filter.js";
import { LIBRARY, wasm3Source } from "../../host/engines/wasm3-source.js";
import { ROOT, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { design, designer, GOLDEN_FILES, GOLDEN_FOLDER, LOWPASS } from "./support.js";

function project(kind: string) {
  const work = workFolder();
  const { status, stderr } = work.polezero(["firmware", "project", "--for", kind]);
  expect(status, stderr).toBe(0);
  const run = (program: string, ...options: string[]) =>
    spawnSync(program, options, { cwd: work.path("project"), encoding: "utf8" });
  return { work, run };
}

test("a folder that is not empty is refused and left alone, and an empty one is taken", () => {
  const work = workFolder();
  work.write("Makefile", "mine");
  for (const [folder, message] of [
    [".", ". is not empty (it holds Makefile)"],
    ["Makefile", "cannot write Makefile: not a directory"],
  ])
    expect(work.polezero(["firmware", folder])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect([work.list(), work.read("Makefile")]).toEqual([["Makefile"], "mine"]);

  mkdirSync(work.path("empty"));
  expect(work.polezero(["firmware", "empty", "--for", "arduino"]).status).toBe(0);
  expect(readdirSync(work.path("empty")).sort()).toEqual(["FilterAnalogInput", "libraries", "platformio.ini"]);
});

test("the library's manifests have the package's version", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const name of ["library.properties", "library.json", "idf_component.yml"])
    expect(/^\W*version\W+([\d.]+)/m.exec(readFileSync(join(LIBRARY, name), "utf8"))![1], name).toBe(version);
});

test.skipIf(lacks("stm32"))(
  "an STM32 project builds, and a bad BOARD or BLOCK leaves its firmware as it was",
  async () => {
    const { work, run } = project("stm32");
    const { block } = design(LOWPASS);
    const blocks = {
      good: block,
      text: JSON.stringify({ stages: [] }),
      empty: "",
      short: block.slice(0, -8),
      newer: block.with(4, 9),
      large: design("moving-average length=20000").block,
    };
    for (const [name, bytes] of Object.entries(blocks)) work.write(`project/${name}`, bytes);
    // An unoptimized wasm3 builds far sooner.
    const settings = ["-s", "BOARD=blackpill-f411", "WASM3_FLAGS=-w", "TUNED=0", `WASM3_DIR=${await wasm3Source()}`];
    expect(run("make", ...settings, "BLOCK=good")).toMatchObject({ status: 0, stderr: "" });
    const firmware = () =>
      ["elf", "bin"].map((ending) => readFileSync(work.path(`project/build/polezero.${ending}`), "hex"));
    const before = firmware();

    for (const [variables, message] of [
      ["BOARD=uno", /unknown BOARD "uno"; the boards are blackpill-f401 .* stm32f405/],
      ["BLOCK=missing", /there is no file missing/],
      ["BLOCK=text", /text is not a block/],
      ["BLOCK=empty", /empty is not a block/],
      ["BLOCK=short", /short is cut short/],
      ["BLOCK=newer", /refuses newer: the block is of a version/],
      ["BLOCK=large RAM_KIB=64", /too large for this board's RAM/],
    ] as const) {
      const { status, stderr } = run("make", ...settings, ...variables.split(" "));
      expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    }
    expect(firmware().join() === before.join()).toBe(true);
  },
);

describe.skipIf(lacks("cc"))("with no flags, and stock wasm3", () => {
  test.skipIf(lacks("cmake"))("the library is a CMake subdirectory", async () => {
    const { work, run } = project("esp-idf");
    work.write(
      "project/CMakeLists.txt",
      `cmake_minimum_required(VERSION 3.16)
      project(user C)
      file(GLOB wasm3 components/polezero/wasm3/m3_[b-z]*.c)
      add_library(m3 \${wasm3})
      target_include_directories(m3 PUBLIC components/polezero/wasm3)
      add_subdirectory(components/polezero)
      add_executable(user user.c)
      target_link_libraries(user polezero::polezero)`,
    );
    work.write("project/first.block", design(LOWPASS).block);
    work.write(
      "project/user.c",
      `#include <polezero.h>
      #include <polezero/embedded.h>
      #include <stdio.h>
      int main(void) {
        pz_module module;
        pz_filter filter;
        int16_t samples[20] = {16384};
        if (pz_load(&module, pz_embedded_module.bytes, pz_embedded_module.length)) return 1;
        if (pz_create(&filter, &module, pz_embedded_block.bytes, pz_embedded_block.length, 8)) return 2;
        if (pz_process(&filter, samples, samples, 20) != 20) return 3;
        for (int index = 0; index < 20; index++) printf("%d,", samples[index]);
      }`,
    );
    expect(run("cmake", "-B", "build", "-DPOLEZERO_BLOCK=user.c").stderr).toMatch(/is\s+not\s+a\s+block/);
    expect(run("cmake", "-B", "build", "-DPOLEZERO_BLOCK=first.block")).toMatchObject({ status: 0 });
    expect(run("cmake", "--build", "build", "-j2")).toMatchObject({ status: 0 });
    const expected = new Filter(designer, design(LOWPASS)).process(new Int16Array(20).with(0, 16384));
    expect(run("build/user")).toMatchObject({ status: 0, stdout: `${expected},` });
  });

  test.skipIf(lacks("arduino", "socat"))(
    "Arduino builds the sketch, which filters, verifies and takes a push",
    async () => {
      const { work, run } = project("arduino");
      const place = (path: string) => work.path(`project/${path}`);
      cpSync(fileURLToPath(new URL("arduino", import.meta.url)), place("hardware/test/esp32"), { recursive: true });
      const filter = (path: string) => !/\.cpp$|m3_api_/.test(path);
      cpSync(await wasm3Source(), place("libraries/Wasm3"), { recursive: true, filter });
      mkdirSync(place("build"));
      const { status, stdout, stderr } = run(
        "arduino-builder",
        ...["-hardware", "/usr/share/arduino-builder", "-hardware", "hardware", "-tools", "hardware"],
        ...[
          "-libraries",
          "libraries",
          "-fqbn",
          "test:esp32:desktop",
          "-warnings",
          "all",
          "-build-path",
          place("build"),
        ],
        "FilterAnalogInput/FilterAnalogInput.ino",
      );
      expect(status, stdout + stderr).toBe(0);
      expect(stderr).not.toMatch(/^\S*(?:libraries\/polezero|\.ino)\S* warning/m);

      const terminal = spawn("socat", ["PTY,link=tty,rawer", "EXEC:build/program"], { cwd: place("") });
      onTestFinished(() => void terminal.kill());
      const duties = () => (existsSync(place("duties")) ? work.read("project/duties").split("\n").map(Number) : []);
      await vi.waitUntil(() => duties().length > 500, { timeout: 60_000, interval: 200 });
      const input = new Int16Array(500 - 128).map((_, index) => (((7 * (index + 1)) % 4096) - 2048) * 16);
      const output = new Filter(designer, design("precision=native | butterworth lowpass order=4 cutoff=40")).process(
        input,
      );
      expect(duties().slice(128, 500)).toEqual(Array.from(output, (sample) => (sample + 32768) >> 6));

      const engine = ["--engine", `serial:${place("tty")}@9600`];
      const verified = work.polezero(["verify", ...GOLDEN_FILES.map((name) => join(GOLDEN_FOLDER, name)), ...engine]);
      expect([verified.status, verified.stderr]).toEqual([0, expect.not.stringContaining("differs")]);
      const pushed = work.polezero(["push", "notch frequency=50 q=30", "--rate", "500", "--format", "q15", ...engine]);
      expect([pushed.status, pushed.stderr]).toEqual([0, expect.stringContaining("(Arduino, on its crystal)")]);
    },
  );
});
