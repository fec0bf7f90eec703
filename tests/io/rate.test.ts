import { describe, expect, test } from "vitest";
import { Alignment } from "../../host/recordings/table/alignment.js";
import { read } from "./read.js";

const timed = (name: string, times: (string | number)[]) => `${name};x\n${times.map((time) => `${time};1\n`).join("")}`;

test.each<[string, number | RegExp]>([
  ["# Sampling Rate (Hz):= 1000.00", 1000],
  ["# fs=360", 360],
  ["# fs = 360 gain = 2", 360],
  ["% sample rate: 44.1 kHz", 44100],
  ["# sampled at 250Hz, lead II", 250],
  ['# {"sampling rate": 100, "resolution": 10}', 100],
  ["SampleRate,2.5e3", 2500],
  ["Sample rate;2;MS/s", 2e6],
  ["# sample_rate_hz: 0,5", 0.5],
  ["# rate: 48 000 samples/s", 48000],
  ["# ODR: 104 Hz", 104],
  ["# data rate: 9600", /no comment that states/],
  ["# data rate: 115200 baud\n# fs=100", 100],
  ["# data rate: 800 Hz\n# fs=100", 100],
  ["# heart rate: 72", /no comment that states/],
  ["# sample rate: 10 ms", /line 1.*hertz/],
  ["# sample rate: 10ms", /line 1.*hertz/],
  ["# sample rate (ms): 10", /line 1.*hertz/],
  ["# sample rate: 1,000 Hz", /two ways/],
  ["# fs=0", /no usable rate/],
  ["# fs=100\n# fs=200", /line 2.*contradicts/],
])("the comment %j", async (comment, expected) => {
  const { rate } = await read(`${comment}\na,b,c\n1,2,3\n`);
  expect(rate).toEqual(typeof expected === "number" ? expected : expect.stringMatching(expected));
});

test.each<[string, (string | number)[], number | RegExp]>([
  ["time", [0, 0.01, 0.02], 100],
  ["t", [-0.002, -0.001, 0], 1000],
  ["Time (ms)", [0, 4, 8], 250],
  ["t_us", [0, 500, 1000], 2000],
  ["Zeit [µs]", ["0,0", "2,5", "5,0"], 400000],
  ["timestampNs", [0, 1e6, 2e6], 1000],
  ["millis", [10, 20, 30], 100],
  ["seconds", [0, 2, 4], 0.5],
  ["timestamp", [1700000000, 1700000000, 1700000001], 2],
  ["timestamp", [1700000000000, 1700000000010], 100],
  ["timestamp", [1.7e18, 1.7e18 + 2e9], 0.5],
  ["timestamp", [1700000000000, 1700010000000], /unit.*not known/],
  ["time", [0, 0.5, 0.5, 0.5, 1], 4],
  ["time", ["", 0.5, "", 1.5], 2],
  ["when", ["2016-11-24 13:58:59.500000", "2016-11-24 13:59:00", "2016-11-24 13:59:00.5"], 2],
  ["when", ["2024-03-31T01:59:59.9+01:00", "2024-03-31T03:00:00+02:00"], 10],
  ["when", ["31.12.2023 23:59:59,5", "01.01.2024 00:00:00,0"], 2],
  ["when", ["1/2/2024 11:59:59 PM", "1/3/2024 12:00:01 AM"], 0.5],
  ["when", ["31 Jan 2024 23:59", "1 Feb 2024 00:00"], 1 / 60],
  ["when", ["23:59:59.75", "00:00:00.00"], 4],
  ["when", ["0:59.9", "1:00.0"], 10],
  ["when", ["2024-02-28", "2024-02-29", "2024-03-01"], 1 / 86400],
  ["when", ["01/02/2024", "02/02/2024"], /line 3.*two ways/],
  ["when", ["12:30", "12:31"], /two ways/],
  ["timer", [0, 8.5479, 17.0958], /unit of column "timer".*--time-unit/],
  ["time", [45356.25, 45356.2916666667, 45356.3333333333], 1 / 3600],
  ["time", [45356.5, 45356.5000115741, 45356.5000231482], 1],
  ["Date", [45356, 45357, 45358], 1 / 86400],
  ["when", ["11/02/2024", "12/02/2024", "13/02/2024"], 1 / 86400],
  ["when", ["02/11/2024", "02/12/2024", "02/13/2024"], 1 / 86400],
  ["time", [0, 1, 2], /unit.*not known/],
  ["time", [0, 0.5, 1, 0, 0.5], /goes back on line 5/],
  ["time", [0.5, 0.5], /does not advance/],
])("the time column %s: %j", async (name, times, expected) => {
  const { rate, roles } = await read(timed(name, times));
  expect(roles).toEqual(["time", "signal"]);
  if (typeof expected === "number") expect((rate as number) / expected).toBeCloseTo(1, 9);
  else expect(rate).toMatch(expected);
});

test("a time's unit may come from the units row or an option, and its column from an option", async () => {
  expect((await read("time,x\nms,V\n0,1\n5,2\n")).rate).toBe(200);
  expect((await read("0 1\n5 2\n", { timeColumn: "1", timeUnit: "ms" })).rate).toBe(200);
  expect((await read("date,clock,x\n2024-01-31,10:00:00,1\n2024-01-31,10:00:02,2\n")).rate).toBe(0.5);
});

test("a time that cannot be read is quoted, and a rising signal beside a time is no clock", async () => {
  expect((await read("time,x\n0 s,1\n1 s,2\n")).rate).toMatch(/"0 s" in column "time" on line 2/);
  expect((await read("x,time (s)\n1,0\n3,1\n4,2\n8,3\n9,4\n")).warnings).toEqual([]);
});

test("numbers that are seconds or a spreadsheet's days get a warning, which --time-unit settles", async () => {
  const content = timed("time", [45356, 45356.25, 45356.5]);
  expect(await read(content)).toMatchObject({ rate: 4, warnings: [expect.stringMatching(/days; --time-unit/)] });
  expect(await read(content, { timeUnit: "s" })).toMatchObject({ rate: 4, warnings: [] });
});

test("a time column is more exact than a sensor's nominal data rate", async () => {
  expect((await read(`# data rate: 100 Hz\n${timed("time", [0, 0.01001, 0.02002])}`)).rate).toBeCloseTo(99.9, 3);
});

test("one lost row is a gap; jitter and coarse stamps are not", async () => {
  const times = Array.from({ length: 400 }, (_, row) => row / 100);
  const warningsOf = async (column: number[]) => (await read(timed("time (s)", column))).warnings;
  expect(await warningsOf(times.toSpliced(50, 1))).toEqual([expect.stringMatching(/1 gap.*0.02 s, before line 52/)]);
  expect(await warningsOf(times.map((time, row) => time + 0.002 * Math.sin(row * row)))).toEqual([]);
  expect(await warningsOf(times.map(Math.floor))).toEqual([]);
});

describe("cells stay aligned", () => {
  function aligned(times: string[], interpolation: number, decimation: number, frames: number) {
    const columns = [
      { name: "", role: "time" as const },
      { name: "", role: "other" as const },
    ];
    const alignment = new Alignment(columns, interpolation, decimation);
    const rows: string[] = [];
    const take = (ended: boolean) => {
      for (let cells; rows.length < frames && (cells = alignment.next(ended));) rows.push(cells.join(" "));
    };
    times.forEach((time, row) => (alignment.add([[time, "abcdefg"[row]]]), take(false)));
    take(true);
    return rows;
  }

  test("when the rate falls, rises, or changes by a ratio", () => {
    const times = ["0", "0.30", "0.6", "0.9", "1.2"];
    expect(aligned(times, 1, 2, 3)).toEqual(["0 a", "0.6 c", "1.2 e"]);
    expect(aligned(times.slice(0, 2), 3, 1, 6)).toEqual(["0 a", "0.1 a", "0.2 a", "0.30 b", "0.4 b", "0.5 b"]);
    expect(aligned(times, 2, 3, 4)).toEqual(["0 a", "0.45 b", "0.9 d", "1.35 e"]);
  });

  test("with dates, and with more digits than a double has", () => {
    expect(aligned(["2024-01-31T23:59:59Z", "2024-02-01T00:00:00Z"], 2, 1, 4)).toEqual([
      "2024-01-31T23:59:59Z a",
      "2024-01-31T23:59:59.500Z a",
      "2024-02-01T00:00:00Z b",
      "2024-02-01T00:00:00.500Z b",
    ]);
    expect(aligned(["1700000000000000001", "1700000000000000003"], 2, 1, 2)[1]).toBe("1700000000000000002 a");
  });
});
