// Counts the instructions and the flash of filters in plain C, compiled at -O2 as a firmware project would.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { interfaceOf } from "../../../dist/host/backends/c/interface.js";
import { SAMPLE_TYPES } from "../../../dist/host/backends/c/numbers.js";
import { RUNNER_FOLDER, TOOLCHAINS } from "../../../dist/host/engines/c/toolchains.js";
import { INSTRUCTIONS_A_TICK, noise, PROCESSORS } from "./meter.js";

const FRAMES = 1024;

/**
 * Each filter has a name of its own. Flash is what `process`, `reset` and any `tune` need, with the
 * compiler's own routines.
 * @type {(filters: { source: string, header: string }[], processor?: keyof typeof PROCESSORS) =>
 *   Promise<{ instructions: number, singleInstructions: number, tuneInstructions: number,
 *     flashBytes: number, ramBytes: number }[]>}
 */
export async function meterPlainC(filters, processor = "Cortex-M4F") {
  const cwd = mkdtempSync(join(tmpdir(), "polezero-meter-"));
  const run = async (/** @type {string[]} */ [program, ...options]) =>
    (await promisify(execFile)(program, options, { cwd, encoding: "buffer", timeout: 600_000 })).stdout;
  const { compiler, emulator } = TOOLCHAINS["c-stm32"]();
  const gcc = ["arm-none-eabi-gcc", ...PROCESSORS[processor], "-O2", "-ffunction-sections", "-fdata-sections"];
  try {
    const units = filters.map((filter) => ({ ...filter, ...interfaceOf(filter.header, "a header") }));
    for (const { name, source, header } of units) {
      writeFileSync(join(cwd, `${name}.c`), source);
      writeFileSync(join(cwd, `${name}.h`), header);
    }
    const rows = units.map(
      ({ name, format, hasStep, tunableStages }) =>
        `X(${name}, ${SAMPLE_TYPES[format]}, BY_${hasStep ? "STEP" : "PROCESS"}, ${tunableStages ? "TUNED" : "FIXED"})`,
    );
    const jobs = [
      ...units.map(({ name }) => `#include "${name}.h"`),
      ...Object.entries(SAMPLE_TYPES).map(
        ([format, type]) => `static const ${type} noise_${type}[] = {${noise(format, FRAMES)}};`,
      ),
      ...units.map(({ name, header, inputWidth }) => {
        const [, low = 0, high = 0] = /index 0: (\S+) to (\S+) Hz/.exec(header) ?? [];
        return `#define ${name}_WIDTH ${inputWidth}\n#define ${name}_LOW (float)${low}\n#define ${name}_HIGH (float)${high}`;
      }),
      `#define JOBS(X) ${rows.join(" ")}`,
    ];
    writeFileSync(join(cwd, "jobs.h"), jobs.join("\n"));
    await run([...gcc, "-c", ...units.map(({ name }) => `${name}.c`)]);
    for (const { name, tunableStages } of units)
      await run([
        ...gcc,
        "-nostartfiles",
        `-Wl,--gc-sections,-e,${name}_process,-u,${name}_reset${tunableStages ? `,-u,${name}_tune` : ""}`,
        `${name}.o`,
        "-o",
        name,
      ]);
    const sizes = `${await run(["arm-none-eabi-size", ...units.map(({ name }) => name)])}`.split("\n").slice(1);

    const main = fileURLToPath(new URL("plain-c.c", import.meta.url));
    const bareMetal = compiler.slice(compiler.indexOf("-DBARE_METAL"));
    await run([
      ...gcc,
      ...bareMetal,
      "-I.",
      `-I${RUNNER_FOLDER}`,
      main,
      ...units.map(({ name }) => `${name}.o`),
      "-o",
      "board.elf",
    ]);
    // Semihosting has no clean exit without more code, so the status says nothing.
    const output = await run([...emulator, "board.elf", "-icount", "shift=0"]).catch(({ stdout }) => stdout);
    if (output.length !== 16 * units.length) throw new Error("the meter of plain C stopped early");
    const word = (/** @type {number} */ index) => output.readUInt32LE(4 * index);
    const perSample = (/** @type {number} */ index) => Math.round((word(index) * INSTRUCTIONS_A_TICK) / FRAMES);
    return units.map((_, index) => ({
      instructions: perSample(4 * index + 1),
      singleInstructions: perSample(4 * index + 2),
      tuneInstructions: perSample(4 * index + 3),
      flashBytes: parseInt(sizes[index]),
      ramBytes: word(4 * index),
    }));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
