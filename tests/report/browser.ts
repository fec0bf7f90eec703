import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";
import { lacks } from "../engines/tools.js";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";

export const noBrowser = lacks("chromium");

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** An empty page of headless Chromium, for the length of a test. */
export async function newPage(options: BrowserContextOptions = {}) {
  browser ??= await chromium.launch({ executablePath });
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
  onTestFinished(() => page.close());
  return page;
}

/** Opens a file. `problems` collects errors, dialogs and requests for anything but the file and what it makes itself. */
export async function openFile(path: string, options: BrowserContextOptions = {}, hash = "") {
  const page = await newPage(options);
  const url = pathToFileURL(path).href;
  const problems: string[] = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "request",
    (request) =>
      request.url() !== url && !/^(blob|data):/.test(request.url()) && problems.push(`request for ${request.url()}`),
  );
  await page.goto(url + hash);
  return { page, problems };
}
