import type { Locator, Page } from "playwright-core";

export const CHAIN =
  "sampleRate=500 format=f32 | butterworth highpass order=4 cutoff=0.5 | notch frequency=50 q=30 | " +
  "butterworth lowpass order=4 cutoff=40";

export const chainWith = (old: string, text: string) => CHAIN.replace(old, text);

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

interface Point {
  x: number;
  y: number;
}

/** The dashed line on the magnitude whose name matches. Its tag is `.tag` within it. */
export function handleOf(page: Page, name: RegExp) {
  return page.locator("#magnitude").getByRole("slider", { name });
}

export async function middleOf(element: Locator): Promise<Point> {
  await element.evaluate((each) => each.scrollIntoView({ block: "center" }));
  const { x, y, width, height } = (await element.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Presses the mouse at a point, takes it to each distance to the right of that point, and lets go. */
export async function drag(page: Page, { x, y }: Point, ...distances: number[]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (const distance of distances) await page.mouse.move(x + distance, y, { steps: 2 });
  await page.mouse.up();
}

/** Moves a finger, through the browser's own input, so that the browser decides whether the page scrolls. */
export async function swipe(page: Page, { x, y }: Point, right: number, down: number) {
  const session = await page.context().newCDPSession(page);
  const steps = 8;
  for (let step = 0; step <= steps; step++)
    await session.send("Input.dispatchTouchEvent", {
      type: step ? "touchMove" : "touchStart",
      touchPoints: [{ x: x + (right * step) / steps, y: y + (down * step) / steps }],
      // The events are dated far apart, so that the page does not glide on after the finger has left.
      timestamp: Date.now() / 1000 + step,
    });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}
