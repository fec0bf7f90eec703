// No view shows or applies a result that was made from other inputs. Slow work is played by holding its request back.
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { makeWav } from "../io/make-wav.js";
import { noBrowser } from "../report/browser.js";
import { noise } from "../support/signals.js";
import {
  download,
  drop,
  expectLine,
  expectText,
  holdBack,
  hummingLog,
  openDesigner,
  openRecording,
  PATIENCE,
  pixelsOf,
  readAgain,
  settle,
} from "./support.js";

const LOWPASS = "sampleRate=500 format=f32 | butterworth lowpass order=4 cutoff=40";

/** Ten seconds at 500 Hz of two signals, each a slow wave with hum: at 50 Hz in one, and at 60 Hz in the other. */
const TWO_HUMS = ["time (s),europe,america\n"]
  .concat(
    Array.from(noise(5000, 0.01), (random, row) => {
      const wave = (hertz: number) => Math.sin((2 * Math.PI * hertz * row) / 500);
      const signals = [50, 60].map((hertz) => (0.1 * wave(3) + 0.05 * wave(hertz) + random).toFixed(6));
      return `${row / 500},${signals}\n`;
    }),
  )
  .join("");

/** Types into a box, and gives the parts of the page that are marked as stale by the render that follows. */
function staleAfterTyping(page: Page, box: string, text: string) {
  return page.locator(box).evaluate(async (element: HTMLInputElement, text) => {
    const rendered = new Promise<string[]>((resolve) =>
      new MutationObserver(() => {
        const parts = document.querySelectorAll("figure, #summary, #formats");
        resolve([...parts].filter((part) => part.closest('[data-stale="true"]')).map(({ id }) => id));
      }).observe(document.querySelector("main")!, { attributes: true, subtree: true }),
    );
    element.value = text;
    element.dispatchEvent(new Event("input"));
    return rendered;
  }, text);
}

function expectOpacity(page: Page, selector: string) {
  return expect.poll(() => page.locator(selector).evaluate((each) => Number(getComputedStyle(each).opacity)), PATIENCE);
}

/** Notes the rate and one sample of each sound that starts. */
async function listen(page: Page) {
  await page.evaluate(() => {
    const { start, stop } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...values) {
      const rate = Math.round(this.buffer!.sampleRate * this.playbackRate.value);
      document.body.dataset.heard = `${rate} Hz: ${this.buffer!.getChannelData(0)[99].toFixed(3)}`;
      // The sound never ends, however slowly the test runs.
      this.loop = true;
      start.apply(this, values);
    };
    AudioBufferSourceNode.prototype.stop = function () {
      document.body.dataset.heard = "silence";
      stop.apply(this);
    };
  });
  return () => expect.poll(() => page.getAttribute("body", "data-heard"), PATIENCE);
}

describe.skipIf(noBrowser)("the designer's results", () => {
  test("a suggestion cannot be used until the signal and the file in view are inspected", async () => {
    const { page, problems } = await openDesigner(LOWPASS);
    await openRecording(page, "hums.csv", TWO_HUMS);
    await expectText(page, "#findings").toContain("notch frequency=50");

    const inspect = await holdBack(page, "inspect");
    await page.selectOption("#recording > .heading select", { label: "america" });
    expect(await page.locator("#findings").innerText()).toBe("Inspecting…");
    await inspect();
    await expectText(page, "#findings").toMatch(/notch frequency=60 .*the suggestion changed [\d,]+ of 5,000 samples/s);
    await page.click("text=Use the suggestion");
    await expectLine(page).toMatch(/notch frequency=60 /);

    const open = await holdBack(page, "open");
    await drop(page, "log.csv", hummingLog());
    await page.waitForSelector("progress");
    expect(await page.locator("#findings button, [title='hums-filtered.csv']:enabled").count()).toBe(0);
    await open();
    await expectText(page, "#findings").toContain("notch frequency=50");
    expect(problems).toEqual([]);
  });

  test("the render that shows a changed spec dims all that came of the old one, until each is made again", async () => {
    const { page, problems } = await openDesigner(LOWPASS);
    await openRecording(page, "log.csv", hummingLog());
    const figures = await page.locator("figure").evaluateAll((all) => all.map(({ id }) => id));
    const ofTheSpec = [...figures.filter((id) => id !== "before"), "summary", "formats"].sort();
    expect(ofTheSpec).toEqual(expect.arrayContaining(["after", "spectrum", "magnitude", "roots"]));

    const filter = await holdBack(page, "filter");
    expect((await staleAfterTyping(page, "#stage-1-cutoff", "20")).sort()).toEqual(ofTheSpec);
    await page.waitForSelector('#summary[data-stale="false"]');
    await expectOpacity(page, "#after .chart").toBeLessThan(0.5);
    await expectOpacity(page, "#before .chart").toBe(1);
    await filter();
    await settle(page);
    expect(await page.locator('[data-stale="true"]').count()).toBe(0);

    // A value that is refused, and a line that does not read, leave the last plots dimmed.
    await page.fill("#stage-1-cutoff", "400");
    await page.waitForSelector("#stale");
    await expectOpacity(page, "#after .chart").toBeLessThan(0.5);
    await page.fill("#stage-1-cutoff", "30");
    await settle(page);
    expect((await staleAfterTyping(page, "#line", "lowpas")).sort()).toEqual(ofTheSpec);
    expect(problems).toEqual([]);
  });

  test("After is empty for a filter that cannot take the recording", async () => {
    const { page, problems } = await openDesigner(LOWPASS);
    await openRecording(page, "log.csv", hummingLog());
    for (const line of ["sampleRate=500 | nlms taps=8", "nlms taps=8"]) {
      await page.fill("#line", line);
      await expectText(page, "#recording .fault").toContain("in groups of 2");
      await settle(page);
      await page.hover("#after .u-over");
      await expectText(page, "#after output").toMatch(/: none$/);
      expect(await page.locator("#after .remarks").innerText()).toContain("Not filtered.");
      expect(await page.locator("#spectrum .key.output").count()).toBe(0);
    }
    expect(problems).toEqual([]);
  });

  test("resampled rows follow the rate, in the plots and in every download", async () => {
    const { page, problems, work } = await openDesigner(LOWPASS);
    work.write("log.csv", hummingLog());
    await openRecording(page, "log.csv", hummingLog());
    await readAgain(page, { resample: true });

    const open = await holdBack(page, "open");
    expect(await staleAfterTyping(page, "#sampleRate", "400")).toContain("before");
    expect(await page.locator("#downloads [title^=log]:enabled").count()).toBe(0);
    await open();
    await settle(page);
    // The last stamp is 9.998 s, so the grid ends at 3999 / 400 s.
    await expectText(page, "#recording > .heading").toContain("4,000 rows, 10 s at 400 Hz");
    const line = LOWPASS.replace("500", "400");
    for (const [command, file] of [
      ["run", "log-filtered.csv"],
      ["golden", "log.golden.json"],
    ]) {
      expect(work.polezero([command, line, "log.csv", "--resample", "-o", file]).status).toBe(0);
      expect((await download(page, file)).equals(work.readBytes(file)), file).toBe(true);
    }

    await page.fill("#sampleRate", "1e9");
    await expectText(page, "#recording .fault").toContain("--resample takes at most");
    expect(await page.locator("#downloads [title^=log]:enabled").count()).toBe(0);
    await page.fill("#sampleRate", "400");
    await settle(page);
    expect(await page.locator('.fault, [data-stale="true"]').count()).toBe(0);
    expect(problems).toEqual([]);
  });

  test("the warnings of a run are shown, with the page's numbers of stages", async () => {
    const { page, problems } = await openDesigner("sampleRate=1000 | hampel length=7");
    const counts = Array.from(noise(2000, 0.6), (random) => Math.round(100.3 + random));
    await openRecording(page, "counts.csv", `counts\n${counts.join("\n")}\n`);
    await expectText(page, "#recording").toContain("Stage 1, hampel:");
    await download(page, "counts-filtered.csv");
    await expectText(page, "#downloads").toContain("counts-filtered.csv: stage 1, hampel:");
    expect(problems).toEqual([]);
  });

  test("a download is not saved if the filter changed while it was being made", async () => {
    const { page, problems } = await openDesigner(LOWPASS);
    const saved: string[] = [];
    page.on("download", (file) => saved.push(file.suggestedFilename()));
    const make = await holdBack(page, "download");
    await page.click('[title="filter.c"]');
    await page.fill("#stage-1-cutoff", "20");
    await make();
    await expectText(page, "#downloads .fault").toContain("filter.c was not saved");
    await download(page, "filter.json");
    expect(saved).toEqual(["filter.json"]);
    expect(problems).toEqual([]);
  });

  test("Play after goes on with the other channel's output", async () => {
    const { page, problems } = await openDesigner("sampleRate=8000 | scale factor=0.5");
    const heard = await listen(page);
    const samples = Array.from({ length: 16_000 }, (_, index) => (index % 2 ? 16384 : 8192));
    await openRecording(page, "stereo.wav", makeWav({ samples, channels: 2 }));
    await page.click("text=Play after");
    await heard().toBe("8000 Hz: 0.125");

    const filter = await holdBack(page, "filter");
    await page.selectOption("#recording > .heading select", { label: "Channel 2" });
    await page.waitForSelector("#findings h3");
    expect(await page.locator("#after .remarks").innerText()).toContain("Filtering…");
    await heard().toBe("8000 Hz: 0.125");
    await filter();
    await heard().toBe("8000 Hz: 0.250");
    expect(await page.locator(".fault").count()).toBe(0);

    await page.fill("#stage-1-factor", "x");
    await heard().toBe("silence");
    expect(problems).toEqual([]);
  });

  test("a WAV file of 1000 Hz plays at its own speed, and so does an output of 250 Hz", async () => {
    const { page, problems } = await openDesigner("decimate factor=4");
    const heard = await listen(page);
    await openRecording(page, "slow.wav", makeWav({ samples: Array(4000).fill(8192), rate: 1000 }));
    await page.click("text=Play before");
    await heard().toBe("1000 Hz: 0.250");
    await page.click("text=Play after");
    await heard().toBe("250 Hz: 0.250");
    expect(problems).toEqual([]);
  });

  test("Reset zoom covers every plot, and the recording's zoom stops at a few samples", async () => {
    const { page, problems } = await openDesigner(LOWPASS, { viewport: { width: 1400, height: 2400 } });
    await openRecording(page, "log.csv", hummingLog());
    for (const figure of ["before", "step", "roots"]) {
      const whole = await pixelsOf(page, figure);
      const area = (await page.locator(`#${figure} .u-over`).boundingBox())!;
      await page.mouse.move(area.x + 20, area.y + 20);
      await page.mouse.down();
      await page.mouse.move(area.x + 90, area.y + 70, { steps: 2 });
      await page.mouse.up();
      await settle(page);
      await expect.poll(async () => (await pixelsOf(page, figure)) === whole, PATIENCE).toBe(false);
      await page.click("text=Reset zoom");
      await expect.poll(async () => (await pixelsOf(page, figure)) === whole, PATIENCE).toBe(true);
    }

    await page.focus("#before .chart");
    for (let count = 0; count < 16; count++) await page.keyboard.press("+");
    // The slider goes up to the last stamp, less the width of the view.
    const width = 9.998 - Number(await page.getAttribute(".traces [type=range]", "max"));
    expect(width * 500).toBeCloseTo(2);
    expect(problems).toEqual([]);
  });
});
