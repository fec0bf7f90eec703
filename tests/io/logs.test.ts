// logs/ has made-up numbers in the shapes that instruments save, and the right reading of each in expected.json.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import EXPECTED from "./logs/expected.json";
import { read } from "./read.js";

function optionsOf(words: string[] = []) {
  const names = words.filter((_, index) => index % 2 === 0);
  const camel = (flag: string) => flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(names.map((flag, index) => [camel(flag), words[2 * index + 1]]));
}

describe.each(Object.entries(EXPECTED))("%s", (name, expected) => {
  const bytes = readFileSync(new URL(`logs/${name}`, import.meta.url));
  const options = optionsOf((expected as { options?: string[] }).options);
  const width = expected.signalColumns.length;

  test.each([5, 65536])("reads rightly in chunks of %d bytes", async (chunkBytes) => {
    const { recording, values, rate, warnings } = await read(bytes, options, chunkBytes);
    const signals = recording.columns.flatMap(({ name, role }, index) =>
      role === "signal" ? [name || index + 1] : [],
    );
    expect(signals).toEqual(expected.signalColumns);
    expect([values.length / width, values.slice(0, width), values.slice(-width)]).toEqual([
      expected.rows,
      expected.first,
      expected.last,
    ]);
    if (expected.rate) expect(rate).toBe(expected.rate);
    const warning = {
      l: /uneven steps: they run from/,
      s: /1 gap, the longest of 0.31 s/,
      p: /line 22: skipped 1 stray line/,
    };
    const warned = /^(?:ltspice|sensor|putty)/.test(name) ? [expect.stringMatching(warning[name[0] as "l"])] : [];
    expect(warnings).toEqual(warned);
  });

  test.each([[[1, 1]], [[1, 3]], [[2, 1]]])(
    "reads back rightly with its layout kept, at %j of its rate",
    async (ratio) => {
      const first = await read(bytes, { ...options, keepLayout: true }, 65536, ratio);
      const second = await read(first.written, options);
      expect([second.roles, second.values]).toEqual([first.roles, first.values]);
      // Rows that are made up within a pause, or that bridge one, are rightly uneven.
      if (expected.rate && !(name.startsWith("sensor") && ratio[0] > 1))
        expect((second.rate as number) / expected.rate).toBeCloseTo(ratio[0] / ratio[1], 8);
      // Only the spelling of numbers may differ.
      const skeleton = (text: unknown) => `${text}`.replace(/-?\d+(?:[.,]\d+(?=\s))?(?:\.\d+)?(?:e[+-]?\d+)?/g, "0");
      if (`${ratio}` === "1,1") expect(skeleton(first.written)).toBe(skeleton(bytes));
    },
  );

  test("reads back rightly as plain CSV", async () => {
    const first = await read(bytes, options);
    if (!first.recording.hasHeader && name.startsWith("putty")) return expect(first.csv).toMatch(/^0.00,0.841,/);
    const second = await read(first.csv);
    expect([second.roles, second.values]).toEqual([first.roles, first.values]);
    if (first.roles.includes("time")) expect((second.rate as number) / (first.rate as number)).toBeCloseTo(1, 9);
  });
});
