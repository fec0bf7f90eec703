// Counts the instructions that a module takes in wasm3 on an emulated STM32F405, and measures its RAM.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { execFile } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { buildFirmware } from "../../../dist/host/engines/board/firmware.js";
import { packWords } from "../../../dist/host/engines/board/frame.js";
import { qemuCommand } from "../../../dist/host/engines/board/qemu.js";
import { bytesOf, FULL_SCALE, SAMPLE_ARRAYS } from "../../../dist/host/core/samples.js";

/**
 * @typedef {object} Job
 * @property {Uint8Array} module
 * @property {Uint8Array} [block] None for a baked module.
 * @property {"f64" | "f32" | "q31" | "q15"} format
 * @property {number} [channels] Numbers in an input frame (1).
 * @property {number} [frames] Of each call (256). Calls are repeated until they come to 256 frames.
 * @property {boolean} [tuned] wasm3 as our firmware builds it, not as it comes (false).
 * @property {boolean} [tailCalls] False stands for Xtensa (true).
 * @property {keyof typeof PROCESSORS} [processor] (Cortex-M4F)
 * @property {boolean} [native] Counts native.h in place of the module, which must be the baseline's.
 *
 * @typedef {object} Figures
 * @property {number} instructionsPerSample
 * @property {number} heapBytes
 * @property {number} firmwareBytes The flash of wasm3 and the meter, without the module.
 * @property {number} nativeStackBytes
 * @property {boolean} sameBitsAsV8
 * @property {boolean} silent Whether the output is all zeros, which would make the count meaningless.
 */

const JOB_ADDRESS = "0x08080000";
/** With `-icount shift=0` an instruction takes 1 ns, and SysTick counts at 168 MHz. */
export const INSTRUCTIONS_A_TICK = 1000 / 168;
/** The Cortex-M4 also runs the M0's instructions, so one board counts both. */
export const PROCESSORS = {
  "Cortex-M4F": ["-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16", "--specs=nano.specs"],
  "Cortex-M0+": ["-mcpu=cortex-m0plus", "-mthumb", "--specs=nano.specs"],
};

/** @type {(job: Job) => Promise<Figures>} */
export async function meter(job) {
  const { module, block = new Uint8Array(), format, channels = 1, frames = 256, native = false } = job;
  const calls = Math.ceil(256 / frames);
  const input = bytesOf(noise(format, frames * channels));
  const { layout, output } = await runInV8(module, block, input, frames, 2 * calls);
  const parts = [block, input, native ? new Uint8Array() : module];
  const header = packWords(...parts.map(({ length }) => length), ...layout, calls, frames, output.length);
  const padded = [header, ...parts].flatMap((part) => [part, new Uint8Array(-part.length & 7)]);
  const [ticks, heapBytes, nativeStackBytes, checksum, firmwareBytes] = await runOnBoard(Buffer.concat(padded), job);
  return {
    instructionsPerSample: Math.round((ticks * INSTRUCTIONS_A_TICK) / (calls * frames * channels)),
    heapBytes,
    firmwareBytes,
    nativeStackBytes,
    sameBitsAsV8: checksum === crc32(output),
    silent: output.every((byte) => byte === 0),
  };
}

/** Uniform, at half of full scale, from the minimal standard generator. Soft floats make a count depend on its input. */
export function noise(/** @type {Job["format"]} */ format, /** @type {number} */ length) {
  const modulus = 2 ** 31 - 1;
  const samples = new SAMPLE_ARRAYS[format](length);
  for (let index = 0, state = 48271; index < length; index++, state = (state * 48271) % modulus)
    samples[index] = (state / modulus - 0.5) * FULL_SCALE[format];
  return samples;
}

/**
 * Lays the memory out, and gives what the last of the calls wrote.
 * @type {(module: Uint8Array, block: Uint8Array, input: Uint8Array, frames: number, calls: number) => Promise<{ layout: number[], output: Uint8Array }>}
 */
async function runInV8(module, block, input, frames, calls) {
  const { exports } = (await WebAssembly.instantiate(module)).instance;
  const memory = new Uint8Array(exports.memory.buffer);
  const call = (name, ...values) => {
    const result = exports[name](...values);
    if (result < 0) throw new Error(`${name} gave the status ${-result}`);
    return result;
  };
  let end = call("pz_memory_base");
  const place = (bytes) => {
    const address = Math.ceil(end / 16) * 16;
    end = address + bytes;
    return address;
  };
  const spec = place(block.length);
  memory.set(block, spec);
  const size = call("pz_size", spec);
  const [filter, source, target] = [size, input.length, 0].map(place);
  call("pz_create", filter, size, spec);
  memory.set(input, source);
  let [written, most] = [0, 0];
  while (calls--) most = Math.max(most, (written = call("pz_process", filter, source, target, frames)));
  const frameBytes = input.length / frames;
  return {
    layout: [spec, filter, size, source, target, target + most * frameBytes],
    output: memory.slice(target, target + written * frameBytes),
  };
}

/** @type {(image: Uint8Array, job: Job) => Promise<number[]>} */
async function runOnBoard(image, { tuned = false, tailCalls = true, processor = "Cortex-M4F" }) {
  const files = Object.fromEntries(
    ["meter.c", "native.h"].map((name) => [name, readFileSync(new URL(name, import.meta.url))]),
  );
  const elf = await buildFirmware("stm32", {
    tuned,
    tailCalls,
    processorFlags: processor === "Cortex-M4F" ? undefined : PROCESSORS[processor],
    variables: { MAIN: "meter.c", MODULE: "none.wasm", STACK_KIB: 48, ...(!tuned && { EXACT_SUM: "" }) },
    files: { ...files, "none.wasm": "" },
  });
  const cwd = mkdtempSync(join(tmpdir(), "polezero-meter-"));
  try {
    writeFileSync(join(cwd, "job"), image);
    const [program, ...options] = qemuCommand("stm32", elf);
    options.push("-icount", "shift=0", "-device", `loader,file=job,addr=${JOB_ADDRESS},force-raw=on`);
    const { stdout } = await promisify(execFile)(program, options, { cwd, encoding: "buffer", timeout: 300_000 });
    if (stdout.length !== 20)
      throw new Error(`the meter failed: ${stdout.subarray(20).toString() || "a processor fault"}`);
    return [0, 4, 8, 12, 16].map((offset) => stdout.readUInt32LE(offset));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
