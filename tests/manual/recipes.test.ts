// Follows each recipe in a folder of its own, and holds it to what it promises. Expected values are closed forms.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { load } from "../../host/index.js";
import { lacks } from "../engines/tools.js";
import { UNO_BUILDER } from "../firmware/uno.js";
import { newPage } from "../report/browser.js";
import { noise } from "../support/signals.js";
import { readPage } from "./pages.js";
import { follow, projectFolder } from "./shell.js";

type Work = ReturnType<typeof projectFolder>;

const { blocks, prose } = readPage("docs/recipes.md");
const pz = await load({ warn: expect.fail });
const tested: string[] = [];

const series = (length: number, at: (index: number) => number): number[] => Array.from({ length }, (_, n) => at(n));
const worstDifference = (actual: number[], expected: (index: number) => number, from = 0): number =>
  Math.max(...actual.slice(from).map((value, index) => Math.abs(value - expected(from + index))));

/** The cells of the table under a heading. */
function rowsOf(heading: string): string[][] {
  const section = prose.split(/^## /m).find((text) => text.startsWith(heading))!;
  const rows = section.match(/^\|.*/gm)!.slice(2);
  return rows.map((row) => row.split(/(?<!\\)\|/).slice(1, -1));
}

function recipe(heading: string, tools: Parameters<typeof lacks>, check: (work: Work, spec: string) => unknown): void {
  tested.push(heading);
  test.skipIf(lacks(...tools))(heading, async () => {
    const work = projectFolder();
    const own = blocks.filter((block) => block.heading === heading);
    expect(follow(own, work.folder)).not.toContain("warning");
    await check(work, /'(.*)'/.exec(own[0]?.code)?.[1] ?? "");
  });
}

function succeed({ folder }: Work, [program, ...words]: string[], input = ""): string {
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: folder, input, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Compiles a recipe's C, and gives the value of `call` for each row, which it sees as the doubles x and y. */
function callC(work: Work, [source, baked]: string[], call: string, rows: (number | number[])[], board = ""): number[] {
  const loop = `while (scanf("%lf,%lf", &x, &y) > 0) printf("%.17g\\n", (double)(${call}));`;
  work.write("main.c", `#include <stdio.h>\n#include "${source}"\ndouble x, y;\n${board}\nint main(void) { ${loop} }`);
  const checks = ["-Wall", "-Wextra", "-Werror", "-fsanitize=undefined", "-fno-sanitize-recover"];
  succeed(work, ["cc", ...checks, "main.c", baked, "-o", "recipe"]);
  const outputs = succeed(work, ["./recipe"], rows.join("\n")).trim().split("\n").map(Number);
  expect(outputs).toHaveLength(rows.length);
  return outputs;
}

recipe("Which filter for which symptom", [], () => {
  const specs = rowsOf("Which filter").map(([, stages]) => stages.replace(/[`\\]/g, ""));
  expect(specs.length).toBeGreaterThan(10);
  for (const spec of specs) pz.createFilter(`sampleRate=1000 format=f32 precision=native | ${spec}`).dispose();
});

recipe("Hum, and how to choose q", [], () => {
  for (const row of rowsOf("Hum")) {
    const [q, width, near, far, signal, seconds] = row.map(parseFloat);
    const { magnitudeDb } = pz.frequencyResponse(`sampleRate=1000 | notch frequency=50 q=${q}`, [50.1, 50.5, 40]);
    expect(width).toBeCloseTo(50 / q, 1);
    expect([...magnitudeDb]).toEqual([expect.closeTo(near, 0), expect.closeTo(far, 0), expect.closeTo(signal, 1)]);
    expect(seconds).toBeCloseTo((Math.log(100) * q) / (Math.PI * 50), 2);
  }
});

recipe("An unsigned 12-bit ADC in an interrupt handler", ["cc"], (work, spec) => {
  const humming = series(500, (n) => Math.round(3000 + 500 * Math.sin((2 * Math.PI * n) / 20)));
  const counts = [...humming, ...series(1000, (n) => (n < 500 ? 4095 : 0))];
  const board = "uint16_t read_adc(void) { return x; }\nvoid write_dac(uint16_t counts) { y = counts; }";
  const written = callC(work, ["adc.c", "sensor.c"], "adc_interrupt(), y", counts, board);
  expect(worstDifference(written.slice(300, 500), () => 3000)).toBe(0);
  expect([Math.min(...written), Math.max(...written)]).toEqual([0, 4095]);
  const atTheDesk = work.polezero(["run", spec, "-"], { input: counts.join("\n") }).stdout;
  expect(written).toEqual(atTheDesk.trim().split("\n").map(Number).map(Math.round));
});

recipe("A 24-bit load cell", ["cc"], (work, spec) => {
  const counts = series(800, (n) => (n === 100 ? 0 : n < 200 ? -8_000_001 : 8_000_001));
  const bits = counts.map((count) => count & 0xffffff);
  const smooth = callC(work, ["load_cell.c", "weight.c"], "smooth_reading((uint32_t)x)", bits);
  expect(worstDifference(smooth.slice(0, 200), () => -8_000_001)).toBe(0);
  expect(worstDifference(smooth, () => 8_000_001, 600)).toBe(0);
  expect(pz.summarize(spec).step).toMatchObject({ settlingSamples: 44, overshootPercent: expect.closeTo(0.4, 1) });
});

recipe("A notch that follows a motor", ["cc"], (work) => {
  const hertz = (n: number) => 90 + n / 100;
  const phase = (n: number) => (2 * Math.PI * (90 * n + (n * n) / 200)) / 1000;
  const shaken = (n: number) => 10 + Math.sin(phase(n)) + Math.sin(2 * phase(n)) + Math.sin(3 * phase(n));
  const rows = series(4000, Number).map((n) => [shaken(n), 60 * hertz(n)]);
  const smooth = callC(work, ["motor.c", "gyro.c"], "smooth_gyro(x, y)", rows);
  expect(worstDifference(smooth, () => 10, 200)).toBeLessThan(0.03);
});

recipe("Uneven sample intervals on a board", ["cc"], (work) => {
  const intervals = [0, 500, 10_000, 37_000, 3_000, 200_000, 800, 14_000];
  const times = intervals.map((_, n) => intervals.slice(0, n + 1).reduce((sum, interval) => sum + interval));
  // A step, while the timer wraps.
  const rows = times.map((time) => [time ? 5 : 1, (time - 20_000) >>> 0]);
  const smooth = callC(work, ["uneven.c", "level.c"], "smooth_level(x, (uint32_t)y)", rows);
  expect(worstDifference(smooth, (n) => 5 - 4 * Math.exp((-2 * Math.PI * 2 * times[n]) / 1e6))).toBeLessThan(1e-5);
});

// The gains that the page shows are those of SciPy 1.10's sosfreqz.
recipe("Coefficients from SciPy or MATLAB", ["cc"], (work) => {
  const step = series(1000, () => 1);
  const output = callC(work, ["mine.h", "mine.c"], "mine_step(&filter, x)", step, "mine_state filter;");
  // An elliptic low-pass of even order starts at the bottom of its ripple.
  expect(output.at(-1)).toBeCloseTo(10 ** (-0.5 / 20), 5);
});

recipe("An Arduino sketch", ["arduino", "avr"], async (work) => {
  mkdirSync(work.path("uno"));
  succeed(work, [...UNO_BUILDER, "-build-path", work.path("uno"), "Smooth/Smooth.ino"]);
  const uno = spawn("simavr", ["-m", "atmega328p", "-f", "16000000", "uno/Smooth.ino.elf"], { cwd: work.folder });
  onTestFinished(() => void uno.kill());
  let serial = "";
  for await (const text of uno.stderr) if ((serial += text).split("\n").length > 3) break;
  // Nothing drives the simulated pin.
  expect(serial).toMatch(/^(.*raw:0,smooth:0.*\n){3}/);
});

recipe("An AudioWorklet", ["chromium"], async (work, spec) => {
  const server = createServer(({ url }, response) => {
    const name = url!.slice(1);
    response.setHeader("content-type", name.endsWith(".js") ? "text/javascript" : "text/html");
    response.end(work.list().includes(name) ? work.readBytes(name) : "");
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const page = await newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);

  // The source ends halfway, and the filter rings on.
  const input = new Float32Array(8192);
  input.set(noise(4096));
  const rendered = await page.evaluate(`(async () => {
    const { createFilterNode } = await import("/filter-node.js");
    const context = new OfflineAudioContext({ length: 8192, sampleRate: 48000 });
    const buffer = new AudioBuffer({ length: 4096, sampleRate: 48000 });
    buffer.getChannelData(0).set([${input.subarray(0, 4096)}]);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(await createFilterNode(context)).connect(context.destination);
    source.start();
    return [...(await context.startRendering()).getChannelData(0)];
  })()`);
  expect(rendered).toEqual([...pz.createFilter<"f32">(spec).process(input)]);
});

test("every recipe has its test", () => {
  expect(tested).toEqual(prose.match(/(?<=^## ).*/gm));
});
