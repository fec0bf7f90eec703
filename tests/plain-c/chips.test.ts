import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { bytesOf } from "../../host/core/samples.js";
import { emulated, TOOLCHAINS } from "../../host/engines/c/toolchains.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { UNO_BUILDER } from "../firmware/uno.js";
import { filterOnce } from "../support/modules.js";
import { noise } from "../support/signals.js";
import { INTEGER_FILTERS, VARIED_FILTERS } from "./filters.js";
import { designsOf, expectSelfTests, module, WARNINGS, withEach, writeAll } from "./support.js";

const XTENSA = fileURLToPath(new URL("../firmware/xtensa", import.meta.url));

function runIn(cwd: string, [program, ...options]: string[]) {
  const { status, stdout, stderr } = spawnSync(program, options, { cwd, encoding: "utf8", timeout: 300_000 });
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

/** C that gives `send` a y or an n for each filter's self-test. */
function reportOf(files: string[], send: string) {
  const includes = files.map((file) => `#include "${file.replace(/c$/, "h")}"\n`).join("");
  return { includes, calls: files.map((file) => `${send}(${file.slice(0, -2)}_self_test() ? 'y' : 'n');`).join("\n") };
}

test.skipIf(lacks("stm32"))("the self-tests pass on a Cortex-M0", () => {
  const microbit = emulated("Cortex-M0", {
    compiler: ["arm-none-eabi-gcc", "-mcpu=cortex-m0", "-mthumb", "--specs=nano.specs", "-Os", ...WARNINGS],
    machine: ["qemu-system-arm", "-M", "microbit"],
    flash: [0, 256 * 1024],
    ram: [0x20000000, 16 * 1024],
    packages: "",
  });
  return expectSelfTests(microbit, VARIED_FILTERS);
});

test.skipIf(lacks("xtensa"))("the self-tests pass on an Xtensa lx106", () => {
  const work = workFolder();
  const files = writeAll(work, VARIED_FILTERS);
  const { includes, calls } = reportOf(files, "uart_try_send");
  work.write("main.c", `${includes}#include "uart.h"\nint main(void) { ${calls} return uart_take(); }`);
  const flags = ["--specs=/usr/lib/xtensa-lx106-elf/picolibc.specs", "-mlongcalls", "-O2", "-nostartfiles"];
  // On an ESP8266 the routines of arithmetic.c are in ROM.
  const system = [
    `${XTENSA}/system.c`,
    `${XTENSA}/arithmetic.c`,
    `-T${XTENSA}/sim.ld`,
    `-I${XTENSA}/../../../firmware-examples/rv32`,
  ];
  runIn(work.folder, ["xtensa-lx106-elf-gcc", ...flags, ...system, "main.c", ...files, "-o", "board"]);
  const machine = "qemu-system-xtensa -M sim -cpu lx106 -display none -monitor none -serial none -semihosting";
  expect(runIn(work.folder, [...machine.split(" "), "-device", "loader,file=board,cpu-num=0"])).toBe(
    "y".repeat(files.length),
  );
});

// One sketch would not fit the Uno's flash.
test.skipIf(lacks("avr", "arduino")).for([
  ["fixed", INTEGER_FILTERS.slice(0, -1)],
  ["tunable", INTEGER_FILTERS.slice(-1)],
] as const)("a sketch of %s filters builds for the Uno, and passes in simavr", ([, filters]) => {
  const work = workFolder();
  for (const folder of ["Sketch", "build"]) mkdirSync(work.path(folder));
  const files = writeAll({ write: (name, text) => work.write(`Sketch/${name}`, text) }, filters);
  const { includes, calls } = reportOf(files, "Serial.write");
  // Sleep with interrupts off ends the simulation.
  const end = 'Serial.println(); Serial.flush(); cli(); SMCR = 1; asm("sleep");';
  work.write(
    "Sketch/Sketch.ino",
    `${includes}void setup() { Serial.begin(115200); ${calls} ${end} }\nvoid loop() {}\n`,
  );
  const build = ["-warnings", "all", "-build-path", work.path("build"), "Sketch/Sketch.ino"];
  expect(runIn(work.folder, [...UNO_BUILDER, ...build])).not.toMatch(/f\d+\.[ch]\S* warning/);
  runIn(work.path("Sketch"), ["avr-gcc", "-mmcu=atmega328p", "-std=c99", "-fsyntax-only", ...WARNINGS, ...files]);
  const output = runIn(work.folder, ["simavr", "-m", "atmega328p", "-f", "16000000", "build/Sketch.ino.elf"]);
  expect(output).toContain(`m${"y".repeat(files.length)}.`);
});

test.skipIf(lacks("stm32"))("sums of doubles that ARM's libgcc rounds wrongly have V8's bits", async () => {
  const fractions = noise(4000);
  // A power of two, or just above one, less a number 2^32 to 2^35 times smaller; down to where that one is subnormal.
  const pairs = [0, 4, -700, 1000, -987, -988, -989].flatMap((power, row) =>
    Array.from({ length: 400 }, (_, index) => {
      const large = (index % 3 ? 1 : 1 + 2 ** -40) * 2 ** (power + 100 * Number(power < 0));
      const small = -large * 2 ** (-32 - (index % 4)) * (1.5 + fractions[400 * row + index]);
      return index % 5 ? [large, small] : [-small, -large];
    }),
  );
  const input = Float64Array.from([16, -3.1834943525809e-9, ...pairs.flat()]);
  const specs = [1, 2 ** -100].map((tap) => `transfer b=${tap},${tap}`);
  await withEach(TOOLCHAINS["c-stm32"](), designsOf(specs), async (runner, { spec }) => {
    const [actual, expected] = [await runner.process(input), filterOnce(module, spec, input)];
    expect(Buffer.compare(bytesOf(actual), bytesOf(expected))).toBe(0);
  });
});
