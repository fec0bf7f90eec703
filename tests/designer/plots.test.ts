import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { noBrowser } from "../report/browser.js";
import { CHAIN, chainWith, drag, handleOf, middleOf, PHONE, swipe } from "./gestures.js";
import { drop, expectLine, expectText, hummingLog, openDesigner, PATIENCE, settle } from "./support.js";

/** The width of a pixel of the magnitude in Hz, on a linear axis. */
async function hertzPerPixel(page: Page, rate: number) {
  return rate / 2 / (await page.locator("#magnitude .u-over").boundingBox())!.width;
}

const numberIn = async (page: Page, box: string) => Number(await page.inputValue(box));

describe.skipIf(noBrowser)("the designer's plots in Chromium", () => {
  test("a drag is relative to where it began", async () => {
    const { page, problems } = await openDesigner(CHAIN);
    const tag = await middleOf(handleOf(page, /stage 1/).locator(".tag"));
    for (const distances of [[1], [-1], [60, 0]]) {
      await drag(page, tag, ...distances);
      await settle(page);
      expect(await page.inputValue("#line"), `by ${distances} px`).toBe(CHAIN);
    }
    // This tag is held inside the plot, so its middle is far from its line.
    await drag(page, tag, 40);
    await settle(page);
    const expected = 0.5 + 40 * (await hertzPerPixel(page, 500));
    expect(Math.abs((await numberIn(page, "#stage-1-cutoff")) - expected)).toBeLessThanOrEqual(0.5);
    expect(problems).toEqual([]);
  });

  test("a pass-band tag stops short of its stop-band tag", async () => {
    const { page } = await openDesigner("sampleRate=1000 | elliptic passband=100 stopband=150 ripple=1 attenuation=40");
    await drag(page, await middleOf(handleOf(page, /^Pass/).locator(".tag")), 400);
    await expectLine(page).toContain("passband=149 stopband=150");
    await handleOf(page, /^Stop/).press("Shift+ArrowLeft");
    await settle(page);
    expect(await page.inputValue("#line")).toContain("passband=149 stopband=150");
  });

  test("the readout shows a cutoff under the pointer and from the keyboard, and no figure for a null", async () => {
    const { page, problems } = await openDesigner(CHAIN);
    // SciPy's sosfreqz gives -3.0346 dB for this chain at 40 Hz.
    const AT_CUTOFF = /^40 Hz: .*-3\.035 dB/;
    const { x, y } = await middleOf(handleOf(page, /stage 3/));
    await page.mouse.move(x, y);
    await expectText(page, "#magnitude output").toMatch(AT_CUTOFF);
    await page.mouse.move(0, 0);
    await expectText(page, "#magnitude output").toBe("");

    await handleOf(page, /stage 2/).focus();
    await expectText(page, "#magnitude output").toMatch(/^50 Hz: .*below -\d+ dB/);
    await page.keyboard.press("Tab");
    await expectText(page, "#magnitude output").toMatch(AT_CUTOFF);
    await page.keyboard.press("ArrowRight");
    await expectText(page, "#magnitude output").toMatch(/^41 Hz: /);

    await handleOf(page, /stage 1/).focus();
    await expectText(page, "#magnitude output").toMatch(/^0.5 Hz: /);

    await page.locator("#magnitude .chart").press("Shift+ArrowLeft");
    await expectText(page, "#magnitude output").toMatch(/^250 Hz: .*below -\d+ dB/);
    await page.locator("#roots .chart").press("Shift+ArrowRight");
    await expectText(page, "#roots output").toMatch(/zero/i);
    expect(problems).toEqual([]);
  });

  test("the zoom of a response and of a recording stops at two sample periods", async () => {
    const { page } = await openDesigner(CHAIN);
    await drop(page, "log.csv", hummingLog());
    await page.waitForSelector("#before");
    for (const figure of ["#impulse", "#before"]) {
      await page.focus(`${figure} .chart`);
      for (let count = 0; count < 20; count++) await page.keyboard.press("+");
      await settle(page);
      const area = page.locator(`${figure} .u-over`);
      const { width } = (await area.boundingBox())!;
      const readings = new Set<string>();
      for (const share of [0.02, 0.5, 0.98]) {
        await area.hover({ position: { x: share * width, y: 30 } });
        await expectText(page, `${figure} output`).toMatch(/\d/);
        readings.add(await page.innerText(`${figure} output`));
      }
      expect(readings.size, figure).toBeGreaterThanOrEqual(2);
    }
  });
});

describe.skipIf(noBrowser)("the designer on a phone", () => {
  test("a swipe up over a plot scrolls the page, and only a tag drags", async () => {
    const { page, problems } = await openDesigner(CHAIN, PHONE);
    const notch = handleOf(page, /stage 2/);
    for (const element of [notch, notch.locator(".tag")]) {
      const start = await middleOf(element);
      const before = await page.evaluate(() => scrollY);
      await swipe(page, start, 24, -160);
      await expect.poll(() => page.evaluate(() => scrollY), PATIENCE).toBeGreaterThan(before + 100);
      expect(await page.inputValue("#line")).toBe(CHAIN);
    }

    // The tag goes as far as the finger, so the swipes have not zoomed the plot either.
    await swipe(page, await middleOf(notch.locator(".tag")), 80, 4);
    await expectLine(page).not.toBe(CHAIN);
    await settle(page);
    const dragged = await numberIn(page, "#stage-2-frequency");
    expect(Math.abs(dragged - (50 + 80 * (await hertzPerPixel(page, 500))))).toBeLessThanOrEqual(1);

    await swipe(page, await middleOf(notch), 80, 0);
    await settle(page);
    expect(await page.inputValue("#line")).toBe(chainWith("frequency=50", `frequency=${dragged}`));
    expect(problems).toEqual([]);
  });

  test("a double tap on Remove removes one stage", async () => {
    const { page } = await openDesigner("sampleRate=500 | median length=3 | median length=5 | median length=7", PHONE);
    const point = await middleOf(page.locator("#stage-1").getByRole("button", { name: /Remove/ }));
    const session = await page.context().newCDPSession(page);
    const now = Date.now() / 1000;
    for (const [step, type] of (["touchStart", "touchEnd", "touchStart", "touchEnd"] as const).entries())
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: type === "touchStart" ? [point] : [],
        timestamp: now + 0.06 * step,
      });
    await settle(page);
    await expectLine(page).toBe("sampleRate=500 | median length=5 | median length=7");
  });

  test("a table has a shadow on the side where it goes on", async () => {
    const { page } = await openDesigner(CHAIN, PHONE);
    const table = page.locator("#formats .scroll");
    const start = await middleOf(table);
    const { x, y, width, height } = (await table.boundingBox())!;
    // Each patch lies in the empty margin under the last row.
    const patch = (left: number) => page.screenshot({ clip: { x: left, y: y + height - 5, width: 3, height: 3 } });
    const shadows = async () => {
      const plain = await patch(x + width / 2);
      return { left: !plain.equals(await patch(x + 2)), right: !plain.equals(await patch(x + width - 5)) };
    };
    expect(await shadows()).toEqual({ left: false, right: true });
    await swipe(page, { x: x + width - 10, y: start.y }, 20 - width, 0);
    await expect.poll(shadows, PATIENCE).toEqual({ left: true, right: false });
  });
});
