import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { instantiateWasm3 } from "../../host/engines/wasm3.js";
import { lacks } from "./tools.js";

const assemble = (text) => execFileSync("wat2wasm", ["-", "--output=-"], { input: text });

const PROBE = `(module (memory (export "memory") 1)
  (func (export "scale") (param i32 f64) (result f64) (f64.mul (f64.load (local.get 0)) (local.get 1)))
  (func (export "multiplyAdd") (param f64 f64 f64) (result f64)
    (f64.add (f64.mul (local.get 0) (local.get 1)) (local.get 2)))
  (func (export "same") (export "alias") (param i32) (result i32) (local.get 0))
  (func (export "pages") (result i32) (memory.size))
  (func $deep (export "deep") (call $deep)))`;

describe.skipIf(lacks("cc", "wabt"))("the wasm3 addon", () => {
  test("converts arguments as V8 does", async () => {
    const wasm3 = await instantiateWasm3(assemble(PROBE));
    const v8 = (await WebAssembly.instantiate(assemble(PROBE))).instance;
    for (const value of [0, -1, 2 ** 31, 2 ** 32 + 5, 1.9, NaN, Infinity, undefined, true]) {
      expect(wasm3.exports.same(value)).toBe(v8.exports.same(value));
      expect(wasm3.exports.alias(value)).toBe(v8.exports.alias(value));
    }
    // (1 + e)(1 - e) - 1 is -e² if fused, and 0 if the product is rounded first.
    expect(wasm3.exports.multiplyAdd(1 + 2 ** -30, 1 - 2 ** -30, -1)).toBe(0);
  });

  test("shares its memory, and keeps the contents when it grows", async () => {
    const { exports, memory } = await instantiateWasm3(assemble(PROBE));
    const first = memory.buffer;
    new Float64Array(first)[2] = 1.5;
    expect(memory.grow(100)).toBe(1);
    expect([first.byteLength, memory.buffer.byteLength, exports.pages()]).toEqual([0, 101 * 65536, 101]);
    expect(exports.scale(16, 3)).toBe(4.5);
    expect(exports.scale(100 * 65536, 3)).toBe(0);
    expect(() => memory.grow(70000)).toThrow(RangeError);
    expect(exports.scale(16, 2)).toBe(3);
  });

  test("turns traps into errors, and goes on", async () => {
    const { exports } = await instantiateWasm3(assemble(PROBE));
    expect(() => exports.scale(65532, 1)).toThrow(/out of bounds/);
    expect(() => exports.deep()).toThrow(/stack overflow/);
    expect(exports.same(7)).toBe(7);
  });

  test("refuses a function beyond a board's limits, even one that is never called", async () => {
    const withLocals = (count) => assemble(`(module (memory 1) (func (local ${"i32 ".repeat(count)})))`);
    await instantiateWasm3(withLocals(60));
    await expect(instantiateWasm3(withLocals(70))).rejects.toThrow(/function 0 .* board's limits/);
  });

  test("refuses what is not a module", async () => {
    await expect(instantiateWasm3(Uint8Array.of(1, 2, 3))).rejects.toThrow(/wasm3 cannot load the module/);
  });
});
