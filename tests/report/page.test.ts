import type { BrowserContextOptions, Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { loadModule } from "../../host/engines/load.js";
import { analyze } from "../../host/analysis/measure/summary.js";
import { reportPage } from "../../host/view/page.js";
import { workFolder } from "../cli/command.js";
import { specOf } from "../measure/support.js";
import { noBrowser, openFile } from "./browser.js";

const LOWPASS = "butterworth lowpass order=4 cutoff=100";

async function openReport(line: string, format = "q15", options?: BrowserContextOptions) {
  const { polezero, path } = workFolder();
  const result = polezero(["analyze", line, "--rate", "1000", "--format", format, "-o", "report.html"]);
  expect(result.status, result.stderr).toBe(0);
  return openFile(path("report.html"), options);
}

/** The point so far across a chart's plotting area, and so far down. */
async function pointIn(page: Page, chart: string, across: number, down = 0.5): Promise<[number, number]> {
  const area = page.locator(`#${chart} .u-over`);
  await area.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await area.boundingBox())!;
  return [x + across * width, y + down * height];
}

async function readout(page: Page, chart: string): Promise<string> {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return page.locator(`#${chart} output`).innerText();
}

async function hover(page: Page, chart: string, across: number, down?: number): Promise<string> {
  await page.mouse.move(...(await pointIn(page, chart, across, down)));
  return readout(page, chart);
}

describe.skipIf(noBrowser)("the report in Chromium", () => {
  test("reads the right values at the cutoff, with no error and no request", async () => {
    const { page, problems } = await openReport(LOWPASS);
    expect(await page.locator("canvas").count()).toBe(6);
    // At its cutoff a Butterworth filter has half the power, and a phase of -45 degrees for each pole.
    expect(await hover(page, "magnitude", 100 / 500)).toBe("100 Hz: ideal -3.010 dB, q15 -3.010 dB");
    expect(await hover(page, "phase", 100 / 500)).toBe("100 Hz: -180 degrees");
    expect(await hover(page, "step", 0.999)).toMatch(/ ms: (1|0\.99\d+|1\.00\d+) × input/);
    expect(await hover(page, "roots", 0.02)).toMatch(/^Zero -1 [+-] 0j, 4 times/);
    expect(await page.locator("#summary").innerText()).toMatch(/-3 dB points\s+100 Hz/);
    expect(await page.locator("#coefficients tr").count()).toBe(3);
    expect(problems).toEqual([]);
  });

  test("zooms by dragging, resets, and makes frequency logarithmic", async () => {
    const { page, problems } = await openReport(LOWPASS);
    const frequencyAt = async (across: number, chart = "magnitude") => parseFloat(await hover(page, chart, across));
    await page.mouse.move(...(await pointIn(page, "magnitude", 0.4)));
    await page.mouse.down();
    await page.mouse.move(...(await pointIn(page, "magnitude", 0.6)), { steps: 4 });
    await page.mouse.up();
    expect(Math.abs((await frequencyAt(0.1)) - 210)).toBeLessThan(2);
    expect(Math.abs((await frequencyAt(0.1, "phase")) - 210)).toBeLessThan(2);
    await page.click("#reset");
    expect(Math.abs((await frequencyAt(0.1)) - 50)).toBeLessThan(2);

    await page.check("#logarithmic");
    const [low, middle, high] = [await frequencyAt(0.1), await frequencyAt(0.5), await frequencyAt(0.9)];
    expect(high / low).toBeGreaterThan(20);
    expect(middle / Math.sqrt(low * high)).toBeCloseTo(1, 1);
    expect(problems).toEqual([]);
  });

  test("stops zooming in on a response in time while two samples are in view", async () => {
    const { page } = await openReport(LOWPASS);
    await page.focus("#step .chart");
    for (let count = 0; count < 12; count++) await page.keyboard.press("+");
    const [first, last] = [await hover(page, "step", 0.01), await hover(page, "step", 0.99)].map(parseFloat);
    // At 1000 Hz a sample lasts 1 ms.
    expect(last - first).toBe(2);
  });

  test("fits a phone in the dark, and answers a touch", async () => {
    const options = { viewport: { width: 360, height: 740 }, colorScheme: "dark", hasTouch: true } as const;
    const { page, problems } = await openReport(LOWPASS, "f32", options);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(14, 17, 23)");
    await page.touchscreen.tap(...(await pointIn(page, "magnitude", 100 / 500)));
    expect(await readout(page, "magnitude")).toMatch(/^100 Hz: ideal -3.010 dB/);
    expect(problems).toEqual([]);
  });

  test.each([
    ["median length=5", 2],
    ["integrator", 6],
    ["transfer b=1", 6],
    ["transfer b=1 a=1,-1.5", 6],
    ["analytic-bandpass order=4 cutoff=100,200", 6],
    ["interpolate factor=3 | decimate factor=2", 6],
    ["moving-average length=10000", 6],
  ])("draws %s", async (line, charts) => {
    const { page, problems } = await openReport(line, "f32");
    expect(await page.locator("canvas").count()).toBe(charts);
    expect(await hover(page, "step", 0.5)).toMatch(/^[\d.]+ m?s: -?\d/);
    expect(await page.locator("main").innerText()).not.toMatch(/NaN|undefined|Infinity/);
    expect(problems).toEqual([]);
  });

  test("shows text as text", async () => {
    const text = `</script><img src=x onerror="document.title=1"> & <!-- $&`;
    const module = await loadModule();
    const design = designFilter(module, specOf(LOWPASS));
    const { write, path } = workFolder();
    write("report.html", await reportPage(module, design, analyze(module, design), [text]));
    const { page, problems } = await openFile(path("report.html"));
    expect(await page.locator(".warning").textContent()).toBe(`Warning: ${text}`);
    expect(await page.locator("img").count()).toBe(0);
    expect(problems).toEqual([]);
  });
});
