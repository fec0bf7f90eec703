import { readFileSync } from "node:fs";
import type { BrowserContextOptions, Page } from "playwright-core";
import { expect } from "vitest";
import { designerPage } from "../../host/designer/page.js";
import { workFolder } from "../cli/command.js";
import { openFile } from "../report/browser.js";
import { noise } from "../support/signals.js";

export const PATIENCE = { timeout: 60_000 };

/** Ten seconds at 500 Hz: a slow wave on an offset, with 50 Hz hum and some noise. */
export function hummingLog(name = "volts") {
  const rows = Array.from(noise(5000, 0.01), (random, row) => {
    const wave = (hertz: number) => Math.sin((2 * Math.PI * hertz * row) / 500);
    return `${row / 500},${(0.5 + 0.1 * wave(3) + 0.05 * wave(50) + random).toFixed(6)}\n`;
  });
  return `time (s),${name}\n${rows.join("")}`;
}

/** The designer as one file on disk, in a browser that has no network. */
export async function openDesigner(line?: string, options: BrowserContextOptions = {}) {
  const work = workFolder();
  work.write("designer.html", await designerPage({}));
  const hash = line === undefined ? "" : `#spec=${encodeURIComponent(line)}`;
  const viewport = { width: 1400, height: 1000 };
  const { page, problems } = await openFile(work.path("designer.html"), { offline: true, viewport, ...options }, hash);
  await settle(page);
  return { page, problems, work };
}

export async function settle(page: Page) {
  await page.waitForFunction(
    () => document.querySelector("main") && !document.querySelector('[aria-busy="true"], progress'),
  );
}

export async function drop(page: Page, name: string, content: string | Buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([name, encoded]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(content).toString("base64")],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

/** Drops files and folders that are on disk, in one gesture. */
export async function dropPaths(page: Page, ...files: string[]) {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", {
      type,
      x: 700,
      y: 400,
      data: { items: [], files, dragOperationsMask: 1 },
    });
}

/** Keeps requests for a task from the workers, as if it took very long. Returns the call that lets them through. */
export async function holdBack(page: Page, task: string) {
  const release = await page.evaluateHandle((task) => {
    const { postMessage } = Worker.prototype;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (request) {
      const send = () => postMessage.call(this, request);
      if (request.name === task) held.push(send);
      else send();
    };
    return () => {
      Worker.prototype.postMessage = postMessage;
      held.forEach((send) => send());
    };
  }, task);
  return () => release.evaluate((letThrough) => letThrough());
}

/** Opens the Reading form if it is closed, sets some of its options by name, and reads the file again. */
export async function readAgain(page: Page, options: Record<string, string | boolean> = {}) {
  if (!(await page.locator("form.reading").count())) await page.click("#recording button >> text=Reading");
  for (const [name, value] of Object.entries(options)) {
    const control = page.locator(`#read-${name}`);
    if (typeof value === "boolean") await control.setChecked(value);
    else if (await control.evaluate((element) => element.matches("select"))) await control.selectOption(value);
    else await control.fill(value);
  }
  await page.click("text=Read it again");
  await settle(page);
}

/** Drops a recording, and waits until it is inspected and filtered. */
export async function openRecording(page: Page, name: string, content: string | Buffer) {
  await drop(page, name, content);
  await page.waitForSelector(`#recording h2[title="${name}"]`);
  await settle(page);
}

export async function download(page: Page, file: string) {
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click(`#downloads [title="${file}"]`)]);
  expect(saved.suggestedFilename()).toBe(file);
  return readFileSync(await saved.path());
}

export function expectLine(page: Page) {
  return expect.poll(() => page.inputValue("#line"), PATIENCE);
}

export function expectText(page: Page, selector: string) {
  return expect.poll(() => page.locator(selector).innerText(), PATIENCE);
}

export function pixelsOf(page: Page, figure: string) {
  return page.locator(`#${figure} canvas`).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}
