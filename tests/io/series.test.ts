// Tables of made-up numbers that hold several series, or only look as if they did.
import { describe, expect, test } from "vitest";
import { noise } from "../support/signals.js";
import { makeWav } from "./make-wav.js";
import { read } from "./read.js";

const NOISE = noise(20_000, 1);
const range = (length: number) => Array.from({ length }, (_, row) => row);
const table = (header: string, rows: unknown[][]) => `${[[header], ...rows].join("\n")}\n`;
const wave = (row: number, level = 0) => Number((level + Math.sin(row / 4)).toFixed(3));
const series = (name: string | number, length: number, level: number, delay = 0, step = 0.5) =>
  range(length).map((row) => [row * step + delay, name, wave(row, level)]);
const byTime = (rows: (string | number)[][]) => rows.toSorted((one, other) => Number(one[0]) - Number(other[0]));
const HEADER = "time,sensor,value";

describe.each<[string, (string | number)[][], string]>([
  ["one after another", [...series("a", 10, 0), ...series("b", 10, 50)], "b"],
  ["one after another, far down", [...series("a", 9000, 0), ...series("b", 10, 50)], "b"],
  ["one after another, and numbered", [...series(1, 10, 0), ...series(2, 10, 50)], "2"],
  ["after a series of one row", [...series("c", 1, 9), ...series("a", 10, 0), ...series("b", 10, 50)], "b"],
  ["in turns, with the same stamps", byTime([...series("a", 3, 0), ...series("b", 3, 0)]), "b"],
  ["in turns, and numbered", byTime([...series(1, 10, 0), ...series(2, 10, 0), ...series(3, 10, 0)]), "2"],
  ["in turns, with stamps of their own", byTime([...series("a", 10, 0), ...series("b", 10, 50, 0.25)]), "b"],
  ["in turns, at different rates", byTime([...series("a", 200, 0, 0, 1 / 64), ...series("b", 6, 0, 0.01)]), "b"],
  ["in turns, from far down", byTime([...series("a", 9000, 0), ...series("b", 100, 0, 4400)]), "b"],
])("series %s", (_, rows, name) => {
  const content = table(HEADER, rows);

  test.each([{}, { rate: 2 }, { resample: true }, { strayLines: "skip" as const }])("are refused with %j", (options) =>
    expect(read(content, options)).rejects.toThrow(
      new RegExp(`several series.*column "sensor" \\(.*"${name}".*\\).*--where COLUMN=VALUE`),
    ),
  );

  test("can be read one at a time, or all as one", async () => {
    const csv = table(
      HEADER,
      rows.filter((row) => `${row[1]}` === name),
    );
    const chosen = await read(content, { where: [`Sensor=${name}`] });
    expect(chosen).toMatchObject({ csv, roles: ["time", "other", "signal"], warnings: [] });
    expect(chosen.rate).toBeCloseTo(2, 9);
    expect((await read(content, { where: ["sensor=*"] })).csv).toBe(content);
  });
});

test.each([
  ["newest first", table(HEADER, [...series("a", 10, 0), ...series("b", 10, 50)].toReversed())],
  ["ordered by a counter", table("sample,sensor,value", [...series("a", 20, 0, 0, 1), ...series("b", 20, 0, 0, 1)])],
  [
    "with no time at all",
    table(
      "sensor,value",
      range(20).map((row) => ["ab"[row % 2], wave(row, 50 * (row % 2))]),
    ),
  ],
])("series are refused %s", (_, content) => expect(read(content)).rejects.toThrow(/column "sensor".*--where/));

describe("series that two columns tell apart", () => {
  const rows = range(40).map((row) => [(row >> 2) / 2, "NS"[row % 2], "xxyy"[row % 4], NOISE[row]]);
  const content = table("time,the place,axis,value", rows);

  test("need a condition on each", async () => {
    await expect(read(content)).rejects.toThrow(/"the place" \("N", "S"\) and column "axis".*--where 'the place=N'/);
    await expect(read(content, { where: ["the place=S"] })).rejects.toThrow(/by column "axis" \("x", "y"\)\./);
    const { values } = await read(content, { where: ["the place=S", "3=y"] });
    expect(values).toEqual(range(10).map((row) => NOISE[4 * row + 3]));
  });

  test.each([
    [["axis=z"], /no row has "axis=z"; column "axis" holds "x", "y"$/],
    [["axis=x", "axis=y"], /no row has "axis=x" and "axis=y" at once/],
    [["axle=x"], /--where: there is no column "axle"/],
    [["axis"], /--where takes COLUMN=VALUE/],
  ])("--where %j is refused", (where, message) => expect(read(content, { where })).rejects.toThrow(message));
});

test.each<[string, (row: number) => unknown[]]>([
  ["activities", (row) => [row / 100, ["sit", "walk", "run"][(row >> 6) % 3], wave(row)]],
  ["a label that toggles", (row) => [row / 100, ["tick", "tock"][row % 2], wave(row)]],
  [
    "the state of a switched load",
    (row) => [row / 100, (row >> 3) % 2 ? "on" : "off", wave(row, 99 * ((row >> 3) % 2))],
  ],
  ["the sign of noise", (row) => [row / 100, NOISE[row] > 0 ? "up" : "down", NOISE[row]]],
  ["marked spikes", (row) => [row / 100, row % 9 ? "" : "spike", wave(row, row % 9 ? 0 : 99)]],
  ["coarse stamps", (row) => [Math.floor(row / 20), ["left", "right"][(row >> 2) % 2], wave(row)]],
  ["stamps in ticks of 1/64 s", (row) => [Math.floor(0.64 * row) / 64, NOISE[row] > 0.8 ? "beat" : "", wave(row)]],
  ["a signal of few levels, with paired stamps", (row) => [row >> 1, Math.round(9 * NOISE[row]), wave(row)]],
  [
    "a counter that wraps in step with a tone",
    (row) => [row >> 2, row % 16, Math.sin((Math.PI * row) / 4) + NOISE[row] / 99],
  ],
  ["a clock that is set back", (row) => [(row - (row < 900 ? 0 : 5)) / 100, row < 900 ? "free" : "locked", wave(row)]],
  ["a board that restarts", (row) => [(row % 1000) / 100, "ok", wave(row)]],
])("one series is read, with %s", async (_, cells) => {
  const content = table("time,label,value", range(3000).map(cells));
  expect((await read(content)).csv).toBe(content);
});

describe("--where", () => {
  test("passes over series whose values are words, and matches numbers by value", async () => {
    const content = "id,unit,state\n1.0,door,on\n1.0,door,off\n1.0,door,on\n2.0,pump,4\n2.0,pump,5\n";
    expect(await read(content, { where: ["id=2"] })).toMatchObject({ values: [4, 5], warnings: [] });
  });

  test("with --keep-layout keeps the file's form and comments, and only the chosen rows", async () => {
    const lines = ["# tanks", '"name";"level"', '"a";1,5', '"b";7,5', "# refill", '"a";2,5', '"b";8,5', ""];
    const { csv } = await read(lines.join("\r\n"), { where: ["name=b"], keepLayout: true });
    expect(csv).toBe(lines.filter((line) => !line.startsWith('"a"')).join("\r\n"));
  });

  test("reads labelled values, and does not hide a row that is cut short", async () => {
    expect((await read("node:1,x:5\nnode:2,x:6\nnode:1,x:7\n", { where: ["node=1"] })).values).toEqual([5, 7]);
    await expect(read("x,y,name\n1,2,a\n3\n5,6,a\n", { where: ["name=a"] })).rejects.toThrow(/line 3: "3" has 1 cell/);
  });

  test("is refused for a WAV file", () =>
    expect(read(makeWav({ samples: [1, 2] }), { where: ["1=2"] })).rejects.toThrow(/--where.*WAV file.*--columns/));
});
