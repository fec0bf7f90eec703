// The system tools that tests and benchmarks use. Node's built-ins only: this runs before `npm ci`.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** @typedef {Record<string, Record<string, string>>} Tools For each tool, its Debian packages, each with a command that succeeds where it is installed. */

/** @type {(header: string) => string} */
const findsHeader = (header) => `cc -fsyntax-only -include ${header} -x c /dev/null`;

/** @type {Tools} */
export const TEST_TOOLS = {
  cc: { gcc: "cc --version", "libc6-dev": findsHeader("stdio.h") },
  ...JSON.parse(readFileSync(new URL("../firmware-examples/tools.json", import.meta.url), "utf8")),
  wabt: { wabt: "wasm-validate --version" },
  chromium: { chromium: "chromium --version" },
  socat: { socat: "socat -V" },
  cmake: { cmake: "cmake --version" },
  xtensa: {
    "gcc-xtensa-lx106": "xtensa-lx106-elf-gcc --version",
    "picolibc-xtensa-lx106-elf": "test -f /usr/lib/xtensa-lx106-elf/picolibc.specs",
    "qemu-system-misc": "qemu-system-xtensa --version",
  },
  arduino: { "arduino-builder": "arduino-builder -version", "g++": "c++ --version" },
  clang: { clang: "clang --version" },
  avr: {
    "gcc-avr": "avr-gcc --version",
    "avr-libc": "avr-gcc -fsyntax-only -include string.h -x c /dev/null",
    "arduino-core-avr": "test -d /usr/share/arduino/hardware/arduino/avr",
    simavr: "test -x /usr/bin/simavr",
  },
  git: { git: "git --version" },
  pyflakes: { pyflakes3: "pyflakes3 --version" },
};

/** @type {Tools} */
export const PEER_TOOLS = {
  scipy: { "python3-scipy": "/usr/bin/python3 -c __import__('scipy')" },
  rtfilter: { "librtfilter-dev": findsHeader("rtfilter.h") },
};

/** @type {(tools: Record<string, string>[]) => string[]} */
export function missingPackages(tools) {
  const probes = Object.entries(Object.assign({}, ...tools));
  return probes
    .filter(([, probe]) => {
      const [program, ...options] = probe.split(" ");
      return spawnSync(program, options, { stdio: "ignore" }).status !== 0;
    })
    .map(([name]) => name);
}
