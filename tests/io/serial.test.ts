import { expect, test } from "vitest";
import { read } from "./read.js";

test.each([
  ["spaces", "ax:1 ay:2\nax:3 ay:4\n", "ax,ay\n1,2\n3,4\n"],
  ["equals signs", "Temp C = 1, rh = 2\nTemp C = 3, rh = 4\n", "Temp C,rh\n1,2\n3,4\n"],
  ["a line each", "x: 1\ny: 2\nx: 3\ny: 4\n", "x,y\n1,2\n3,4\n"],
  ["one label", "a0:1\na0:2\n", "a0\n1\n2\n"],
  ["a greeting, a setting and half a line", "Ready\nGain: 8\nx:0,ay:0\nax:1,ay:2\nax:3,ay:4\n", "ax,ay\n1,2\n3,4\n"],
  ["lost values", ">a:1\n>b:2\n>b:4\n>a:5\n>a:7\n>b:8\n", "a,b\n1,2\nNaN,4\n5,NaN\n7,8\n"],
  ["another order", "a:1,b:2\nb:4,a:3\n", "a,b\n1,2\n3,4\n"],
  [
    "the monitor's stamps",
    "10:00:00.100 -> a:1\n10:00:00.200 -> a:nan\n",
    "time,a\n10:00:00.100,1\n10:00:00.200,NaN\n",
  ],
  ["Teleplot's times, units and flags", ">a:1000:1§V|np\n>a:1010:2§V|np\n", "time (ms),a\n1000,1\n1010,2\n"],
  ["text among them", "a:1,led:on\na:2,led:off\n", "a,led\n1,on\n2,off\n"],
  ["a spreadsheet's quotes and empty rows", '"a:1","b:2"\n"a:3","b:4"\n,\n', "a,b\n1,2\n3,4\n"],
  ["a last line cut short", "a:1,b:2\na:3,b:4\na:5,b", "a,b\n1,2\n3,4\n"],
  ["spaces round every value, which make a table", "x: 1 y: 2\nx: 3 y: 4\n", "x:,1,y:,2\nx:,3,y:,4\n"],
  ["nothing but settings", "Gain: 1\nGain: 2\nGain: 4\nx\n1\n", "x\n1\n"],
])("labelled values with %s", async (_, content, csv) => {
  expect((await read(content, {}, 3)).csv).toBe(csv);
});

test("unavailable and unknown are missing values, and a column may still have such a name", async () => {
  expect((await read("state\nunknown\n1\nunavailable\n2\n")).values).toEqual([NaN, 1, NaN, 2]);
  expect((await read("a,unknown\n1,2\n3,4\n")).csv).toBe("a,unknown\n1,2\n3,4\n");
});

test.each([
  ["a,b\n1,2\nMARK SET\n3,4\n5,6\n", 1],
  ["a,b\n1,2\nbattery,low\n3\n3,4\n0,4,5\n5,6\n", 3],
  ["a:1,b:2\nWiFi connected\na:3,b:4\nheap:2000\na:5,b:6\n", 2],
])("stray lines in %j are refused, or counted", async (content, count) => {
  await expect(read(content)).rejects.toThrow(/line \d: .*--stray-lines skip/);
  const warnings = [expect.stringContaining(`skipped ${count} stray line`)];
  expect(await read(content, { strayLines: "skip" })).toMatchObject({ values: [1, 2, 3, 4, 5, 6], warnings });
  expect((await read(content, { strayLines: "skip", keepLayout: true })).csv).toBe(content);
});

test("the noise of a reset is stray too: zero bytes, an open quote, half a line", async () => {
  const { values } = await read('5\nBoot, v2\n1.5,2,3\n\0\0"ets Jun 8\n4,5,6\n7,8,9\n', { strayLines: "skip" });
  expect(values).toEqual([1.5, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test.each([
  ["a header", "\x1b[1;32mx\x1b[0m,\x1b[33my\x1b[0m\n1,2\n3,4\n"],
  ["every row", "\x1b[2J\x1b[Hx,y\n\x1b[0;32m1,2\x1b[0m\n\x1b[0;32m3,4\x1b[0m\n"],
  ["labels", "\x1b[36mx\x1b[0m:1,y:2\n\x1b[36mx\x1b[0m:3,y:4\n"],
])("colour codes in %s are dropped", async (_, content) => {
  expect(await read(content, { columns: "x,y" }, 3)).toMatchObject({ csv: "x,y\n1,2\n3,4\n", warnings: [] });
});

test("zeros may pad a row after its line end, but not stand for lost data", async () => {
  expect((await read("x,y\n\0\0\x001,2\n\0\x003,4\n\0\0")).values).toEqual([1, 2, 3, 4]);
  await expect(read("x,y\n1,2\n3\0\0,4\n")).rejects.toThrow(/line 3: zero bytes/);
  await expect(read(`x,y\n1,2\n${"\0".repeat(512)}3,4\n`)).rejects.toThrow(/line 3: zero bytes.*--stray-lines/);
});
