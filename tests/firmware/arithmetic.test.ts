// On a board, floating point comes from the compiler's library. The expected values are V8's, which is IEEE 754.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openEngine } from "../../host/engines/open.js";
import { lacks } from "../engines/tools.js";

const RESULTS = 24;

/** Pairs whose sums cancel and round at every distance of exponents, and pairs from all over the range. */
function operands() {
  const fractions = fc.sample(fc.bigInt(0n, 2n ** 52n - 1n), { seed: 5, numRuns: 2000, unbiased: true });
  const mantissa = () => 1 + Number(fractions.pop()) / 2 ** 52;
  const pairs = [];
  for (let distance = 0; distance <= 56; distance++) {
    for (let repeat = 0; repeat < (distance >= 31 && distance <= 35 ? 16 : 2); repeat++) {
      const small = mantissa() * 2 ** -distance;
      pairs.push([1, small], [-small, 1 + mantissa() * 2 ** -34], [mantissa() * 2 ** 40, -small * 2 ** 40]);
    }
  }
  for (let step = 0; step < 60; step++) {
    pairs.push(
      [mantissa() * 2 ** -1000, mantissa() * 2 ** -(20 + step)],
      [mantissa(), mantissa() * 2 ** -(100 + step)],
    );
    pairs.push([2 ** -(985 + step), mantissa() * 2 ** -(1018 + step)]);
  }
  const any = fc.double({ noNaN: true });
  return Float64Array.from([...pairs, ...fc.sample(fc.tuple(any, any), { seed: 5, numRuns: 200 })].flat());
}

async function inV8(module, input) {
  const { exports } = (await WebAssembly.instantiate(module)).instance;
  exports.memory.grow(8);
  new Float64Array(exports.memory.buffer).set(input);
  exports.pz_process(0, 0, input.byteLength, input.length / 2);
  return new Float64Array(exports.memory.buffer, input.byteLength, (input.length / 2) * RESULTS);
}

describe.each(["stm32", "rv32"])("%s", (target) => {
  test.skipIf(lacks(target, "wabt"))("rounds every operation as IEEE 754 says", async () => {
    const module = execFileSync("wat2wasm", [fileURLToPath(new URL("arithmetic.wat", import.meta.url)), "--output=-"]);
    const input = operands();
    const expected = await inV8(module, input);
    const engine = await openEngine(`qemu-${target}`, { module });
    try {
      const spec = { format: "f64", channels: 2 };
      await engine.start({ spec, block: Uint8Array.of(0), outputChannels: 2, interpolation: RESULTS / 2 });
      const output = await engine.process(input);
      const wrong = [...expected.keys()].filter((index) => !Object.is(output[index], expected[index]));
      const operandsOf = (index) => input.subarray(2 * Math.floor(index / RESULTS)).slice(0, 2);
      expect(wrong.map((index) => `result ${index % RESULTS} of ${operandsOf(index)}`)).toEqual([]);
    } finally {
      await engine.close();
    }
  });
});
