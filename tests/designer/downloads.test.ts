// The command line gives the expected bytes.
import { describe, expect, test } from "vitest";
import { noBrowser } from "../report/browser.js";
import { download, expectText, hummingLog, openDesigner, openRecording, settle } from "./support.js";

const STAGES = "butterworth highpass order=4 cutoff=0.5 | notch frequency=50 q=30";
const LINE = `sampleRate=500 format=f32 | ${STAGES}`;

describe.skipIf(noBrowser)("the designer's downloads", () => {
  test("a fall-back to f64 is stated beside the C", async () => {
    const { page, problems } = await openDesigner(LINE);
    const offer = '.offer:has([title="filter.c"])';
    expect(await page.locator(offer).innerText()).toContain("falls back to f64");
    await page.selectOption("#precision", "native");
    await settle(page);
    expect(await page.locator(offer).innerText()).not.toContain("f64");
    expect(problems).toEqual([]);
  });

  test("a board that runs wasm3 gets the block, and the command that pushes it", async () => {
    const { page, problems, work } = await openDesigner(LINE);
    expect(await page.locator("#downloads").innerText()).toContain(`polezero push '${LINE}' --engine serial:`);
    expect(work.polezero(["design", LINE, "--as", "block", "-o", "filter.block"]).status).toBe(0);
    expect((await download(page, "filter.block")).equals(work.readBytes("filter.block"))).toBe(true);
    expect(problems).toEqual([]);
  });

  test("the name in C survives a reload", async () => {
    const { page, problems } = await openDesigner(LINE);
    await page.fill("#name", "hum");
    await page.reload();
    expect(await page.inputValue("#name")).toBe("hum");
    expect(`${await download(page, "hum.h")}`).toContain("hum_process");
    expect(problems).toEqual([]);
  });

  test("a golden file never passes through the page's thread as text, which would freeze it", async () => {
    const { page, problems } = await openDesigner(LINE);
    await openRecording(page, "log.csv", hummingLog());
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (request) {
        this.addEventListener("message", ({ data }) => {
          if (data.id === request.id) document.body.dataset.replyLength = `${JSON.stringify(data).length}`;
        });
        postMessage.call(this, request);
      };
    });
    expect((await download(page, "log.golden.json")).length).toBeGreaterThan(100_000);
    expect(await page.getAttribute("body", "data-reply-length")).toMatch(/^\d{1,3}$/);
    expect(problems).toEqual([]);
  });

  test("a refusal advises the page's own controls", async () => {
    const { page, problems } = await openDesigner(`sampleRate=500 format=q15 | ${STAGES}`);
    await page.click('[title="filter_cmsis.h"]');
    await expectText(page, "#downloads .fault").toContain("set Format to q31, or download Plain C");

    await openRecording(page, "log.csv", `volts\n${"0.5\n".repeat(10_000)}`);
    await page.fill("#line", "sampleRate=500 | interpolate factor=64 | interpolate factor=64");
    await expectText(page, "#recording .fault").toContain("polezero run 'sampleRate=500 | interpolate factor=64 |");
    await page.click('[title="log.golden.json"]');
    await expectText(page, "#downloads .fault").toMatch(/golden file holds at most.*use a shorter recording/);
    expect(problems).toEqual([]);
  });
});
