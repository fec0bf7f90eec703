import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { read } from "./read.js";

const UNITS = { s: 1, ms: 1e-3, us: 1e-6 };
const tidy = (value: number) => Number(value.toPrecision(12));

/** A table that says its rate in one of the ways that files do, in any dialect. */
const table = fc
  .record({
    rate: fc.constantFrom(2, 10, 250, 1000, 50_000),
    says: fc.constantFrom("name", "units row", "bare seconds", "Unix", "stamps", "count", "rate", "interval", "both"),
    unit: fc.constantFrom(...(Object.keys(UNITS) as (keyof typeof UNITS)[])),
    timeName: fc.constantFrom("Time", "t", "Source"),
    rows: fc.array(fc.array(fc.double({ min: -1e6, max: 1e6, noNaN: true }), { minLength: 2, maxLength: 2 }), {
      minLength: 30,
      maxLength: 40,
    }),
    dialect: fc.constantFrom([",", "."], [", ", "."], [";", ","], [";", "."], ["\t", ","], ["\t", "."], ["  ", "."]),
    quote: fc.constantFrom("", '"'),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"),
    mark: fc.boolean(),
    remark: fc.nat(40),
    ratio: fc.constantFrom([1, 1], [1, 1], [1, 2], [1, 5], [2, 1], [3, 2]),
    chunkBytes: fc.integer({ min: 50, max: 3000 }),
  })
  .map(({ rate: wanted, says, unit, timeName, rows, dialect: [separator, decimal], quote, end, ...form }) => {
    const rate = says === "stamps" || says === "Unix" ? Math.min(Math.max(wanted, 10), 250) : wanted;
    const number = (value: number) => `${value}`.replace(".", decimal);
    const inUnit = (row: number) => number(tidy(row / rate / UNITS[unit]));
    const time = {
      name: [`${timeName}_${unit === "s" ? "sec" : unit}`, inUnit],
      "units row": [timeName, inUnit, `(${unit})`],
      both: ["time", inUnit],
      "bare seconds": ["time", (row: number) => number(tidy(row / rate))],
      Unix: ["timestamp", (row: number) => `${1_700_000_000_000 + (1000 * row) / rate}`],
      stamps: ["when", (row: number) => new Date(1_700_000_000_000 + (1000 * row) / rate).toISOString()],
      count: ["n", String, separator === "  " ? `${1 / rate}s` : `${1 / rate} sec`],
      rate: undefined,
      interval: undefined,
    }[says] as [string, (row: number) => string, string?] | undefined;
    const line = (cells: (string | undefined)[]) =>
      cells.flatMap((cell) => (cell ? [quote + cell + quote] : [])).join(separator);
    const lines = [
      "# Pump 3 at 20 °C",
      ...(says === "rate" || says === "both" ? [`# Sample rate: ${rate} Hz`] : []),
      ...(says === "interval" ? [`Sample Interval${separator}${number(1 / rate)}`] : []),
      line([time?.[0], "Température", "Flow"]),
      ...(time?.[2] ? [line([time[2], "(V)", "(V)"])] : []),
      ...rows.flatMap((row, index) => [
        ...(index === form.remark ? ["# valve opened"] : []),
        // A first number that is plainly decimal settles the mark.
        line([time?.[1](index), ...row.map((value, lane) => number(index + lane ? value : 0.05))]),
      ]),
    ];
    const bytes = iconv.encode(lines.map((text) => text + end).join(""), form.encoding, { addBOM: form.mark });
    return { bytes, rate, hasTime: time !== undefined, ...form };
  });

test("our own output reads back with the same rate and values", async () => {
  const property = fc.asyncProperty(table, async ({ bytes, rate, hasTime, ratio, chunkBytes }) => {
    for (const keepLayout of [false, true]) {
      const first = await read(bytes, { keepLayout }, chunkBytes, ratio);
      const second = await read(first.written);
      expect((first.rate as number) / rate).toBeCloseTo(1, 9);
      expect([second.roles, second.values]).toEqual([first.roles, first.values]);
      if (hasTime || keepLayout) expect((second.rate as number) / rate).toBeCloseTo(ratio[0] / ratio[1], 5);
    }
  });
  await fc.assert(property, { seed: 20261221, numRuns: 300 });
});

test("a kept layout is the same bytes, where numbers have their shortest spelling", async () => {
  const property = fc.asyncProperty(table, async ({ bytes, chunkBytes }) => {
    const { written } = await read(bytes, { keepLayout: true }, chunkBytes);
    expect(written.toString("latin1")).toBe(bytes.toString("latin1"));
  });
  await fc.assert(property, { seed: 20261221, numRuns: 100 });
});

test("a unit that only an option gave is carried too", async () => {
  const { csv } = await read("timer,x\n0,1\n8,2\n", { timeUnit: "ms" });
  expect(await read(csv)).toMatchObject({ csv: "timer (ms),x\n0,1\n8,2\n", rate: 125 });
});

test.each<[string, string, string, number[]?]>([
  ["a units row that is needed", "Time,x\n(ms),(V)\n0,1\n0.5,2\n", "Time (ms),x"],
  ["a units row that is not", "Time,x\n(s),(V)\n0,1\n0.5,2\n", "Time,x"],
  ["a name that has its unit", "t_ms,x\n0,1\n5,2\n", "t_ms,x"],
  ["a unit that is not known", "timer,x\n0,1\n8.5,2\n", "timer,x"],
  ["seconds that come to step by 1", "time,x\n0,1\n0.5,2\n1,3\n1.5,5\n", "time (s),x", [1, 2]],
])("the time column's name, with %s", async (_, content, header, ratio) => {
  expect((await read(content, {}, 65536, ratio)).csv.split("\n")[0]).toBe(header);
});
