// Reads a module with wabt, which shares nothing with the compiler that made it.
import { spawnSync } from "node:child_process";
import { expect } from "vitest";

const AFTER_1_0 = [
  "mutable-globals",
  "saturating-float-to-int",
  "sign-extension",
  "multi-value",
  "bulk-memory",
  "reference-types",
  "simd",
];

export async function expectBareModule(bytes: Uint8Array, { simd = false } = {}) {
  const wabt = (program: string, ...options: string[]) =>
    spawnSync(program, [...options, "-"], { input: bytes, encoding: "utf8", maxBuffer: 2 ** 28 });
  const disabled = AFTER_1_0.map((feature) => `--disable-${feature}`);
  expect(wabt("wasm-validate", ...disabled.slice(0, simd ? -1 : undefined))).toMatchObject({ status: 0, stderr: "" });
  expect(wabt("wasm-validate", ...disabled).status).toBe(simd ? 1 : 0);

  const text = wabt("wasm2wat").stdout;
  expect(text).toMatch(/\(memory \(;0;\) 1\)/);
  expect(text).not.toMatch(/\((?:import|start) |memory\.grow|call_indirect/);
  const { exports } = (await WebAssembly.instantiate(bytes)).instance;
  expect(exports.memory.buffer.byteLength).toBe(65536);
  for (const [name, count] of Object.entries({ memory_base: 0, size: 1, create: 3, process: 4, reset: 1 }))
    expect(exports[`pz_${name}`]).toHaveLength(count);
  return exports;
}
