import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";
import { lacks } from "../engines/tools.js";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";

export const noBrowser = lacks("chromium");

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Opens a file in headless Chromium. `problems` collects errors, dialogs and requests for anything else. */
export async function openFile(path: string, options: BrowserContextOptions = {}) {
  browser ??= await chromium.launch({ executablePath });
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
  onTestFinished(() => page.close());
  const url = pathToFileURL(path).href;
  const problems: string[] = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => request.url() !== url && problems.push(`request for ${request.url()}`));
  await page.goto(url);
  return { page, problems };
}
