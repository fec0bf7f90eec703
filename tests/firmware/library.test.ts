// The C library, on the emulated STM32.
import { describe, expect, test } from "vitest";
import { Filter } from "../../host/core/filter.js";
import { bytesOf, SAMPLE_ARRAYS } from "../../host/core/samples.js";
import { expectClose, readVectors } from "../api/support.js";
import { lacks } from "../engines/tools.js";
import { design, designer, FORMATS, LOWPASS, runOnStm32 } from "./support.js";

describe.skipIf(lacks("stm32"))("C code", () => {
  test("designs the desktop's bits in 72 KiB of RAM", async ({ annotate }) => {
    const frames = await runOnStm32("design.c");
    for (const format of FORMATS) {
      const desktop = design(LOWPASS, format);
      const input = new SAMPLE_ARRAYS[format](64);
      bytesOf(input).fill(0x3f, 0, input.BYTES_PER_ELEMENT);
      expect(frames.shift(), format).toEqual(Buffer.from(desktop.block));
      expect(frames.shift(), format).toEqual(Buffer.from(bytesOf(new Filter(designer, desktop).process(input))));
    }
    const [data, heap, stack] = [0, 4, 8].map((offset) => frames[0].readUInt32LE(offset));
    await annotate(`static data ${data}, heap ${heap}, stack ${stack} bytes`);
    expect(data + heap + stack).toBeLessThanOrEqual(72 * 1024);
  });

  test("filters, is told of its mistakes, and survives a full heap", async () => {
    await expect(runOnStm32("library.c")).resolves.toEqual([]);
  });

  test("gets FilterGen's own results from the dh_ calls", async () => {
    const right = readVectors("peers/filtergen").cases.filter(({ peerIsRight }) => peerIsRight);
    const cases = [...new Map<number, (typeof right)[0]>(right.map((vector) => [vector.type, vector])).values()];
    const rows = cases.map(
      ({ cutoffLow, cutoffHigh, sampleRate, ripple, order, typeName, gainAt, input }) =>
        `{{${[cutoffLow, cutoffHigh, sampleRate, ripple, order, typeName]}}, ${gainAt[1].frequency}, {${input}}},\n`,
    );
    const frames = await runOnStm32("dh_calls.c", { "cases.h": rows.join("") });
    expect(cases.length).toBeGreaterThan(15);
    cases.forEach(({ output, gainAt, typeName }, index) =>
      expectClose(new Float64Array(new Uint8Array(frames[index]).buffer), [...output, gainAt[1].gain], 1e-11, typeName),
    );
  });
});
