import { describe, expect, test } from "vitest";
import { noise } from "../support/signals.js";
import { read } from "./read.js";

const range = (length: number) => Array.from({ length }, (_, row) => row);
const JITTER = noise(4000, 1);
const table = (header: string, rows: unknown[]) =>
  `${header}\n${rows.map((row, index) => `${row},${JITTER[index]}\n`).join("")}`;
const paused = (row: number, rate: number, pause: number) => row / rate + (row >= 500 ? pause : 0);

test.each<[string, (number | string)[], number, number, RegExp?]>([
  ["a pause", range(1000).map((row) => paused(row, 104, 10.8)), 104, 1e-9, /1 gap/],
  ["a pause of a year", range(1000).map((row) => paused(row, 104, 3e7)), 104, 1e-8, /1 gap/],
  ["a pause among jitter", range(1000).map((row) => paused(row + JITTER[row] / 5, 104, 10)), 104, 1e-3, /1 gap/],
  [
    "a pause among repeated stamps",
    range(1000).map((row) => Math.floor(64 * paused(row, 100, 9)) / 64),
    100,
    2e-3,
    /1 gap/,
  ],
  ["a pause among whole seconds", range(4000).map((row) => Math.floor(paused(row, 20, 60))), 20, 0.01, /1 gap/],
  ["rows lost at random", range(2000).flatMap((row) => (JITTER[row] > 0.9 ? [] : row / 100)), 100, 1e-9, /\d+ gaps/],
  [
    "every 20th row lost",
    range(2000).flatMap((row) => (row % 20 === 9 ? [] : (row / 100).toFixed(3))),
    100,
    1e-9,
    /100 gaps/,
  ],
  [
    "bursts of even samples",
    range(2000).map((row) => Math.floor(row / 100) + (row % 100) / 1000),
    1000,
    1e-9,
    /19 gaps/,
  ],
  [
    "rows that arrive in packets",
    range(4000).map((row) => 0.32 * (row >> 5) + 1e-4 * ((row % 32) + JITTER[row] / 3)),
    100,
    0.01,
    /uneven/,
  ],
  [
    "one short step",
    range(1000).map((row) => (row - (row >= 500 ? 0.7 : 0)) / 100),
    100,
    1e-3,
    /1 short step.*before line 502/,
  ],
  [
    "a rate that changes",
    range(1000).map((row) => row / 100 + Math.max(0, row - 500) / 400),
    88.9,
    1e-3,
    /from 100 Hz to 80 Hz near line (49|50|51)\d/,
  ],
  ...[520, 700, 860, 960].map((rate): [string, string[], number, number] => [
    `whole milliseconds at ${rate} Hz`,
    range(2000).map((row) => (Math.floor((1000 * row) / rate) / 1000).toFixed(3)),
    rate,
    1e-3,
  ]),
  ["jitter", range(4000).map((row) => (row + JITTER[row] / 5) / 100), 100, 1e-3],
])("the rate with %s", async (_, times, expected, tolerance, warning) => {
  const { rate, warnings } = await read(table("time (s),x", times));
  expect(Math.abs((rate as number) / expected - 1)).toBeLessThan(tolerance);
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test("a board's timer may wrap", async () => {
  const micros = range(100).map((row) => (2 ** 32 - 50_000 + 1000 * row) % 2 ** 32);
  expect(await read(table("micros,x", micros))).toMatchObject({ rate: 1000, warnings: [] });
});

test.each<[string, number | RegExp]>([
  ["Sample Interval,4e-05", 25000],
  ["# sampling period = 4 ms", 250],
  ["# dt=0.002", 500],
  ["Time step (us): 20", 50000],
  ["XINCR;0,001", 1000],
  ["# interval: 10", /line 1.*unit of time/],
  ["# confidence interval: 0.95", /no comment that states/],
  ["# dt=0.5\n# fs=100", 100],
])("the setting %j", async (setting, expected) => {
  const { rate } = await read(`${setting}\na,b,c\n1,2,3\n`);
  expect(rate).toEqual(typeof expected === "number" ? expected : expect.stringMatching(expected));
});

test("a time column is more exact than a rounded interval, and a contradiction is said", async () => {
  const times = range(100).map((row) => row / 51200);
  expect(await read(table("Delta_X,0.000020\ntime,x", times))).toMatchObject({ rate: 51200, warnings: [] });
  expect((await read(table("Delta_X,0.000040\ntime,x", times))).warnings).toEqual([
    expect.stringMatching(/25000 Hz.*contradicts/),
  ]);
});

describe("beside a time and a signal", () => {
  const beside = (name: string, cell: (row: number) => number, options = {}) =>
    read(
      table(
        `time,${name},x`,
        range(300).map((row) => `${row / 100},${cell(row)}`),
      ),
      options,
    );

  test.each<[string, (row: number) => number, string]>([
    ["device (ms)", (row) => 10 * row + (row % 3), "time"],
    ["received", (row) => 1706695200100 + 10 * row, "time"],
    ["logged", (row) => 1706695200.1 + row / 100, "time"],
    ["c", (row) => (row + 200) % 256, "counter"],
    ["packet", (row) => 7 + 2 * row, "counter"],
    ["seq", (row) => Math.floor(1.6 * row), "counter"],
    ["sensor_id", () => 7, "other"],
    ["count", (row) => Math.round(9 * JITTER[row]), "signal"],
    ["latency (ms)", (row) => 10 + JITTER[row], "signal"],
    ["pressure", (row) => 2e9 + 1000 * JITTER[row], "signal"],
  ])("%s is no surprise", async (name, cell, role) => {
    expect(await beside(name, cell)).toMatchObject({ roles: ["time", role, "signal"], rate: 100, warnings: [] });
  });

  test("a second time passes when the first is named, and what only rises gets a warning", async () => {
    expect((await beside("uptime", (row) => 10 * row, { timeColumn: "1" })).roles).toEqual(["time", "time", "signal"]);
    expect((await beside("c", (row) => 10 * row)).warnings).toEqual([
      expect.stringMatching(/"c" keeps rising.*--columns/),
    ]);
  });

  test("--columns that names the time says so", async () => {
    const { rate, warnings } = await beside("y", () => 1, { columns: "time,x" });
    expect([rate, `${warnings}`]).toEqual([
      expect.stringMatching(/--columns names its time/),
      expect.stringMatching(/is filtered/),
    ]);
  });
});

describe("--resample", () => {
  const resampled = async (content: string, rate?: number) => read(content, { resample: true, rate }, 7);

  test("draws straight lines between rows, and gives text from the row before", async () => {
    const { csv } = await resampled("time,x,n\n0,0,a\n0.3,3,b\n0.4,-1,c\n1,5,d\n", 5);
    const rows = csv
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
    expect(rows.map(([time, x, note]) => `${time} ${+Number(x).toFixed(9)} ${note}`)).toEqual([
      "0 0 a",
      "0.2 2 a",
      "0.4 -1 c",
      "0.6 1 c",
      "0.8 3 c",
      "1 5 d",
    ]);
  });

  test("leaves even rows as they are, and bridges a gap at their rate", async () => {
    const even = table(
      "time,x",
      range(500).map((row) => row / 360),
    );
    expect(await resampled(even)).toMatchObject({ csv: even, warnings: [] });
    const { values, warnings } = await resampled("t_ms,x\n0,0\n1,1\n2,2\n6,10\n7,11\n8,12\n");
    expect([values, `${warnings}`]).toEqual([[0, 1, 2, 4, 6, 8, 10, 11, 12], expect.stringMatching(/1 gap.*bridges/)]);
  });

  test("spreads rows that share a stamp, and writes stamps like them", async () => {
    const { csv } = await resampled("when,x\n10:00:00,1\n10:00:00,5\n10:00:01,2\n10:00:01,7\n", 2);
    expect(csv).toBe("when,x\n10:00:00,1\n10:00:00.500,5\n10:00:01,2\n10:00:01.500,7\n");
  });

  test("recovers a sine from uneven samples", async () => {
    const times = range(2000).map((row) => (row + 0.45 * JITTER[row] * Math.sign(row)) / 1000);
    const { values, csv } = await resampled(
      `time,x\n${times.map((time) => `${time},${Math.sin(60 * time)}\n`).join("")}`,
      1000,
    );
    // A chord of length h misses by at most h²·|x″|/8.
    expect(Math.max(...values.map((value, row) => Math.abs(value - Math.sin(0.06 * row))))).toBeLessThan(
      (0.0019 * 60) ** 2 / 8,
    );
    expect(await read(csv)).toMatchObject({ rate: 1000, warnings: [] });
  });

  test("warns of a grid that is too coarse", async () => {
    expect(
      `${
        (
          await resampled(
            table(
              "time,x",
              range(99).map((row) => row / 100),
            ),
            10,
          )
        ).warnings
      }`,
    ).toMatch(/above 5 Hz aliases/);
  });

  test.each([
    ["x\n1\n2\n", /needs a time column/],
    ["timer,x\n0,1\n8,2\n", /--time-unit/],
    ["time (s),x\n0,1\n2,2\n1,3\n", /line 4: the time goes back/],
    ["time (s),x\n0,1\n1,2\n1e9,3\n", /line 4: .*at most 1,000,000 rows/],
  ])("refuses %j", (content, message) => expect(resampled(content, 1)).rejects.toThrow(message));
});
