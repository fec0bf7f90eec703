// The stamps of rows that --resample or a change of rate makes up. The right ones are those of the calendar.
import { describe, expect, test } from "vitest";
import { read } from "./read.js";

const stamped = (stamps: string[]) => `when;x\n${stamps.map((stamp, row) => `${stamp};${row % 7}\n`).join("")}`;
const firstCells = (text: string) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.replace(/[;,][^;,]*$/, ""));

describe("--resample fills the gaps and leaves every other stamp unchanged", () => {
  const iso = (start: string, seconds: number, count: number, length: number) =>
    Array.from({ length: count }, (_, row) =>
      new Date(Date.parse(start) + 1000 * seconds * row).toISOString().slice(0, length).replace("T", " "),
    );

  test.each<[string, string[], number[], number?]>([
    ["five days", iso("2024-03-05", 86400, 5, 10), [2]],
    ["four years of days", iso("2020-01-01", 86400, 1461, 10), [59, 365, 366, 367, 1000]],
    ["four years of days, with none missing", iso("2020-01-01", 86400, 1461, 10), []],
    ["days, at the rate that is printed", iso("2020-01-01", 86400, 400, 10), [59], 0.0000115741],
    ["weeks", iso("2023-11-06", 604800, 30, 10), [8]],
    ["a year of hours", iso("2024-01-01", 3600, 8784, 19), [23, 24, 25, 8000]],
    ["minutes", iso("2024-12-31T23:00Z", 60, 2000, 16), [59, 60, 61]],
    ["days with points", ["28.12.23", "29.12.23", "30.12.23", "31.12.23", "01.01.24"], [2]],
    ["days whose order shows late", ["09/03/2024", "10/03/2024", "11/03/2024", "12/03/2024", "13/03/2024"], [1]],
    ["days with names", ["27 Feb 2023", "28 Feb 2023", "1 Mar 2023", "2 Mar 2023", "3 Mar 2023"], [2]],
  ])("in %s", async (_, stamps, missing, rate) => {
    const kept = stamps.filter((_, row) => !missing.includes(row));
    const { csv, values } = await read(stamped(kept), { resample: true, rate });
    expect(firstCells(csv)).toEqual(stamps);
    expect(values.filter((_, row) => !missing.includes(row))).toEqual(kept.map((_, row) => row % 7));
  });
});

test.each([
  ["2024-01-30 23:59:59.250", "2024-01-30 23:59:59.750", "2024-01-31 00:00:00.000"],
  ["2024-01-31 23:59:58.750", "2024-01-31 23:59:59.750", "2024-02-01 00:00:00.250"],
  ["2024-02-28T22:00:00+01:00", "2024-02-28T23:30:00+01:00", "2024-02-29T00:15:00.000+01:00"],
  ["2023-12-31T23:59:58.75Z", "2023-12-31T23:59:59.75Z", "2024-01-01T00:00:00.250Z"],
  ["31/12/2023 23:59:58.75", "31/12/2023 23:59:59.75", "01/01/2024 00:00:00.250"],
  ["01.02.2024 23:59:58.75", "01.02.2024 23:59:59.75", "02.02.2024 00:00:00.250"],
  ["1/31/2024 11:59:58.75 PM", "1/31/2024 11:59:59.75 PM", "2/1/2024 12:00:00.25 AM"],
  ["31-DEC-2023 23:59:58.75", "31-DEC-2023 23:59:59.75", "01-JAN-2024 00:00:00.250"],
  ["23:59:58.75", "23:59:59.75", "00:00:00.250"],
  ["2024-02-25", "2024-02-29", "2024-03-02"],
  // An elapsed time has no next day, and 01/02 may be in January or in February.
  ["47:59:58.75", "47:59:59.75", "48:00:00.250"],
  ["01/02/2024 23:59:58.75", "01/02/2024 23:59:59.75", "01/02/2024 24:00:00.250"],
])("half a step after %s and %s is %s", async (first, second, next) => {
  expect(firstCells((await read(stamped([first, second]), {}, 65536, [2, 1])).csv).at(-1)).toBe(next);
});

test("a date in a column of its own changes at midnight", async () => {
  const content = "date,clock,x\n2024-01-31,23:59:58.75,1\n2024-01-31,23:59:59.75,2\n";
  for (const more of ["", "2024-02-01,00:00:00.75,3\n"])
    expect(firstCells((await read(content + more, {}, 65536, [2, 1])).csv)[3]).toBe("2024-02-01,00:00:00.250");
});

test.each([
  ["1:58:57 PM", "1:58:57.5 PM", "1:58:58 PM"],
  ["1/31/2024 11:59:59 am", "1/31/2024 12:00:00 pm", "1/31/2024 12:00:01 pm"],
  ["01:58:57PM", "01:58:58PM", "01:58:59PM"],
  ["31.01.2024 13:58:58,1", "31.01.2024 13:58:58,15", "31.01.2024 13:58:58,2"],
  ["2024-01-31 9:00", "2024-01-31 9:05", "2024-01-31 9:10"],
  ["2024-01-31 09:00", "2024-01-31 09:00:30", "2024-01-31 09:01"],
  ["2024-01-31 09:00:00.080000", "2024-01-31 09:00:00.090000", "2024-01-31 09:00:00.100000"],
  ["0:59.9", "1:00.0", "1:00.1"],
])("--keep-layout goes from %s by %s to %s", async (first, between, second) => {
  const { csv } = await read(stamped([first, second]), { keepLayout: true }, 65536, [2, 1]);
  expect(firstCells(csv).slice(0, 3)).toEqual([first, between, second]);
});
