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
      // Only the spelling of numbers may differ, and zeros that pad the rows.
      const skeleton = (text: unknown) => `${text}`.replace(/-?\d+(?:[.,]\d+(?=\s))?(?:\.\d+)?(?:e[+-]?\d+)?/g, "0");
      if (`${ratio}` === "1,1") expect(skeleton(first.written)).toBe(skeleton(bytes).replaceAll("\0", ""));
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

const logOf = (name: string) => readFileSync(new URL(`logs/${name}`, import.meta.url));

test.each([
  ["influx_two_series.csv", /column "place" \("north", "south"\).*--where place=north/, "place=south", 0.1],
  ["grafana_series_as_rows.csv", /column "Series" \("inlet", "outlet"\).*--where Series=inlet/, "Series=outlet", 1],
])("%s is refused, and read one series at a time", async (name, refusal, condition, rate) => {
  await expect(read(logOf(name))).rejects.toThrow(refusal);
  const chosen = await read(logOf(name), { where: [condition] });
  expect(chosen).toMatchObject({ rate, warnings: [] });
  expect([chosen.values.length, chosen.values[0], chosen.values.at(-1)]).toEqual([15, 50.841, 49.019]);
});

describe("other formats", () => {
  const edf = logOf("one_signal.edf");

  test.each<[string, string | Uint8Array, RegExp]>([
    ["a JSON object", logOf("edge_impulse.json"), /log is JSON.*convert it to CSV.*jq/],
    ["JSON in UTF-16", Buffer.from(`\ufeff${logOf("edge_impulse.json")}`, "utf16le"), /is JSON/],
    ["a JSON array with a row on each line", "[[1,2,3],\n[4,5,6],\n[7,8,9]]\n", /is JSON/],
    ["a JSON object on each line", '{"t":0,"x":1.5,"ok":true}\n'.repeat(3000), /is JSON/],
    ["EDF", edf, /log is an EDF file.*convert it to CSV.*read_raw_edf/],
    ["BDF", Buffer.concat([Buffer.from("\xffBIOSEMI", "latin1"), edf.subarray(8)]), /is a BDF file.*read_raw_bdf/],
  ])("%s is refused by name", async (_, content, message) => {
    for (const chunkBytes of [5, 65536]) await expect(read(content, {}, chunkBytes)).rejects.toThrow(message);
  });

  test.each([
    ["a line of JSON", '{"gain": 2}\nx,y\n0,5\n7,6\n'],
    ["a word in brackets", "[Data]\nx,y\n0,5\n7,6\n"],
    ["a zero and spaces, as EDF does", "0       5\n7       6\n"],
  ])("a table may start with %s", async (_, content) => expect((await read(content)).values).toEqual([0, 5, 7, 6]));
});
