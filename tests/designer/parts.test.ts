import { expect, test } from "vitest";
import { noBrowser } from "../report/browser.js";
import { expectText, openDesigner, settle } from "./support.js";

test.skipIf(noBrowser)("each side of a rectifier has its own summary, and a plot with its own tags", async () => {
  const { page, problems } = await openDesigner(
    "sampleRate=25600 | bandpass cutoff=2000,8000 | envelope attack=0 release=0 | decimate factor=4 | lowpass cutoff=500",
  );
  await expectText(page, "#summary").toMatch(/Before envelope.*2000 Hz, 8000 Hz.*After envelope.*stage 3 to stage 4/s);
  const headings = await page.locator("#summary .heading-row").allInnerTexts();
  expect(headings).toEqual(["Before envelope", "After envelope", "The whole filter"]);
  const tagsOf = (id: string) => page.locator(id).getByRole("slider");
  expect([await tagsOf("#magnitude").count(), await tagsOf("#magnitude-1").count()]).toEqual([2, 1]);
  await tagsOf("#magnitude-1").press("ArrowRight");
  await settle(page);
  expect(Number(await page.inputValue("#stage-4-cutoff"))).toBeGreaterThan(500);
  expect(problems).toEqual([]);
});
