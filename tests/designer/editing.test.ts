import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { noBrowser } from "../report/browser.js";
import { CHAIN, chainWith } from "./gestures.js";
import { drop, expectLine, expectText, openDesigner, PATIENCE, pixelsOf, settle } from "./support.js";

const STARTING_LINE = "sampleRate=1000 format=f32 precision=native | butterworth lowpass order=4 cutoff=100";

/** Waits for the plots after each key, as they would follow a slow typist. */
async function typeSlowly(page: Page, ...keys: string[]) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await settle(page);
  }
}

async function search(page: Page, button: string, words: string) {
  await page.click(button);
  await page.keyboard.type(words);
  await page.keyboard.press("Enter");
}

/** Loads the URL afresh, without the history's own copy of the chain. */
async function reopen(page: Page) {
  await page.focus("#line");
  const url = page.url();
  await page.goto("about:blank");
  await page.goto(url);
  await settle(page);
}

function expectMarked(page: Page) {
  const ids = () => page.locator('aside [aria-invalid="true"]').evaluateAll((boxes) => boxes.map(({ id }) => id));
  return expect.poll(ids, PATIENCE);
}

describe.skipIf(noBrowser)("editing a chain in Chromium", () => {
  test("a Chebyshev type of filtergen starts with a ripple that is accepted", async () => {
    const { page } = await openDesigner("sampleRate=500 | filtergen DH_IIR_BUTTERWORTH_LOWPASS order=4 cutoffLow=40");
    await page.selectOption("#stage-1-filterType", "DH_IIR_CHEBYSHEV_LOWPASS");
    await expectLine(page).toMatch(/DH_IIR_CHEBYSHEV_LOWPASS.* ripple=-1$/);
    await settle(page);
    expect(await page.locator(".fault").count()).toBe(0);
  });

  test("the plots stay on 40 Hz when 300 is typed over it, in its box or in the line", async () => {
    const { page, problems } = await openDesigner(CHAIN);
    const shown = async () => [await page.innerText("#summary"), await pixelsOf(page, "magnitude")];
    const at40 = await shown();
    await page.focus("#stage-3-cutoff");
    await typeSlowly(page, "Control+a", "3", "0");
    await expectText(page, "#summary").toMatch(/-3 dB points\s+0\.5 Hz, 29\.99\d Hz/);
    await typeSlowly(page, "0");
    await expectText(page, "#stage-3-cutoff-fault").toContain("Cutoff is 300");
    expect(await shown()).toEqual(at40);

    // A value that was typed to its end is the one to fall back on, although the box never lost the focus.
    await typeSlowly(page, "Control+a", "4", "5");
    const at45 = await shown();
    expect(at45).not.toEqual(at40);
    await typeSlowly(page, "Control+a", "2", "6", "0");
    expect(await shown()).toEqual(at45);

    await page.fill("#line", CHAIN);
    await settle(page);
    await typeSlowly(page, "Backspace", "Backspace", "3", "0", "0");
    await expectLine(page).toBe(chainWith("cutoff=40", "cutoff=300"));
    expect(await shown()).toEqual(at40);
    expect(problems).toEqual([]);
  });

  test("the search adds the band that it names", async () => {
    const { page, problems } = await openDesigner("sampleRate=1000 | integrator");
    for (const [words, stage] of [
      ["highpass", /butterworth highpass order=4 cutoff=100$/],
      ["bandpass", /butterworth bandpass order=4 cutoff=100,200$/],
      ["dc-blocker", /butterworth highpass order=1 cutoff=1$/],
      ["elliptic band stop", /elliptic bandstop [^|]*$/],
      ["drift", /butterworth highpass order=1 cutoff=1$/],
    ] as const) {
      await search(page, "#add-stage", words);
      await expectLine(page).toMatch(stage);
    }
    await settle(page);
    expect(await page.locator(".fault").count()).toBe(0);
    expect(problems).toEqual([]);
  });

  test("a stage keeps its frequency when its form or its type changes", async () => {
    const { page } = await openDesigner(CHAIN);
    const form = page.locator("#stage-1").getByLabel("Given by");
    for (const index of [1, 2]) {
      await form.selectOption({ index });
      await expectLine(page).not.toContain("cutoff=0.5");
      await form.selectOption({ index: 0 });
      await expectLine(page).toBe(CHAIN);
    }
    await search(page, "#stage-1-type", "biquad");
    await expectLine(page).toBe(chainWith("butterworth highpass order=4 cutoff=0.5", "biquad highpass frequency=0.5"));
  });

  test("a double click on Remove removes one stage", async () => {
    const { page } = await openDesigner("sampleRate=500 | median length=3 | median length=5 | median length=7");
    const remove = page.locator("#stage-1").getByRole("button", { name: /Remove/ });
    await remove.dblclick({ delay: 50 });
    await settle(page);
    await expectLine(page).toBe("sampleRate=500 | median length=5 | median length=7");
    await remove.click();
    await expectLine(page).toBe("sampleRate=500 | median length=7");
  });

  test("the URL keeps an empty chain, and a bypassed stage with a bad value", async () => {
    const { page } = await openDesigner(CHAIN);
    await page.fill("#stage-1-cutoff", "0.5 40");
    await page.click("#stage-1 .about input");
    await reopen(page);
    await expectLine(page).toBe(chainWith("butterworth highpass order=4 cutoff=0.5 | ", ""));
    expect(await page.inputValue("#stage-1-cutoff")).toBe("0.5 40");
    expect(await page.locator(".fault").count()).toBe(0);

    for (const place of [3, 2, 1])
      await page
        .locator(`#stage-${place}`)
        .getByRole("button", { name: /Remove/ })
        .click();
    await reopen(page);
    await expectLine(page).toBe("sampleRate=500 format=f32");
    expect(await page.locator("aside li").count()).toBe(0);
  });

  test("a new filter is native, and its stage follows the rate until it is edited", async () => {
    const { page } = await openDesigner();
    await expectLine(page).toBe(STARTING_LINE);
    await drop(page, "plain.csv", `volts\n${"1\n2\n4\n".repeat(100)}`);
    await page.waitForSelector("#before");
    await page.focus("#sampleRate");
    await typeSlowly(page, "Control+a", "1", "0", "0");
    await expectLine(page).toBe("sampleRate=100 format=f32 precision=native | butterworth lowpass order=4 cutoff=10");
    await page.fill("#stage-1-cutoff", "12");
    await page.fill("#sampleRate", "200");
    await expectLine(page).toBe("sampleRate=200 format=f32 precision=native | butterworth lowpass order=4 cutoff=12");
  });

  test("a link that names no precision still means auto", async () => {
    const { page } = await openDesigner(CHAIN);
    await expectLine(page).toBe(CHAIN);
    await expectText(page, "#formats .chosen").toMatch(/^f32\s+auto/);
  });

  test("every bad value is marked, until it is corrected", async () => {
    const { page, problems } = await openDesigner(CHAIN);
    await page.fill("#stage-1-cutoff", "400");
    await page.fill("#stage-3-cutoff", "300");
    await expectMarked(page).toEqual(["stage-1-cutoff", "stage-3-cutoff"]);
    await page.fill("#stage-3-order", "0");
    await expectMarked(page).toEqual(["stage-1-cutoff", "stage-3-order", "stage-3-cutoff"]);
    await expectText(page, "#stage-3-cutoff-fault").toContain("Cutoff is 300; it must be above 0 and below 250 Hz");
    await page.fill("#stage-1-cutoff", "1");
    await expectMarked(page).toEqual(["stage-3-order", "stage-3-cutoff"]);
    await page.fill("#line", CHAIN);
    await expectMarked(page).toEqual([]);
    expect(problems).toEqual([]);
  });

  test("a filter that cannot run at native precision offers one at which it can", async () => {
    const { page } = await openDesigner("format=q15 precision=native | transfer b=1 a=1,-0.5,-0.5");
    await page.click("aside >> text=Set the precision to auto");
    await expectLine(page).toContain("precision=auto");
    await expectMarked(page).toEqual([]);
  });

  test("the table of formats names the route of its RAM, and a refused row cannot be chosen", async () => {
    const line = "sampleRate=500 format=f32 | clamp high=3000";
    const { page } = await openDesigner(line);
    await expectText(page, "#formats tr:has(th)").toContain("RAM in plain C");
    await page.locator("#formats select").first().selectOption({ index: 2 });
    await expectText(page, "#formats tr:has(th)").toContain("RAM with wasm3");

    const refused = page.locator("#formats tr:has(.refused)", { hasText: "q15" });
    await refused.locator(".refused").click();
    expect(await refused.locator("button").isDisabled()).toBe(true);
    expect(await page.inputValue("#line")).toBe(line);
  });
});
