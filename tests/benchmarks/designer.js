// How soon the designer redraws after a change of cutoff, alone and while it filters a million rows.
/* global document, MutationObserver, requestAnimationFrame */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { printTable } from "./table.js";

const MAIN = fileURLToPath(new URL("../../dist/host/cli/main.js", import.meta.url));
const SPEC = "sampleRate=1000 format=f32 | butterworth lowpass order=8 cutoff=100";
const CHANGES = 40;

/**
 * In the page: milliseconds from each keystroke until the frame with the new plots has been made.
 * @type {(count: number) => Promise<number[]>}
 */
async function changeCutoff(count) {
  const box = /** @type {HTMLInputElement} */ (document.querySelector("#stage-1-cutoff"));
  const summary = /** @type {HTMLElement} */ (document.querySelector("#summary"));
  const times = [];
  for (let change = 0; change < count; change++) {
    const start = performance.now();
    box.value = `${Number(box.value) + 1}`;
    box.dispatchEvent(new Event("input"));
    // The figures change together with the plots.
    await new Promise((done) => {
      const observer = new MutationObserver(() => done(observer.disconnect()));
      observer.observe(summary, { subtree: true, characterData: true });
    });
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    times.push(performance.now() - start);
    await new Promise((done) => setTimeout(done, 30));
  }
  return times;
}

/**
 * In the page: the milliseconds between frames, from now until a recording is open and all work is done.
 * @type {() => Promise<number[]>}
 */
async function framesUntilDone() {
  const times = [];
  for (
    let last = performance.now();
    !document.querySelector("#spectrum") || document.querySelector('[aria-busy="true"]');
  ) {
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - last);
    last = performance.now();
  }
  return times;
}

/** @type {(name: string, times: number[]) => (string | number)[]} */
function rowOf(name, times) {
  const sorted = times.toSorted((one, other) => one - other);
  return [name, ...[0.5, 0.9, 1].map((share) => Math.round(sorted[Math.ceil(share * sorted.length) - 1]))];
}

const folder = mkdtempSync(join(tmpdir(), "polezero-benchmark-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
try {
  const [html, table] = [join(folder, "designer.html"), join(folder, "long.csv")];
  execFileSync(process.execPath, [MAIN, "designer", SPEC, "-o", html]);
  const rows = Array.from(
    { length: 1e6 },
    (_, row) => `${(row / 1000).toFixed(3)},${Math.sin(row * row).toFixed(5)}\n`,
  );
  writeFileSync(table, `time,x\n${rows.join("")}`);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(pathToFileURL(html).href);
  await page.waitForSelector('#formats[aria-busy="false"]');

  const session = await browser.newBrowserCDPSession();
  const processorSeconds = async () =>
    (await session.send("SystemInfo.getProcessInfo")).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  // The first changes also pay for compiling the scripts.
  const first = await page.evaluate(changeCutoff, 10);
  const before = await processorSeconds();
  const alone = await page.evaluate(changeCutoff, CHANGES);
  const processorTime = (1000 * ((await processorSeconds()) - before)) / CHANGES;
  const reading = page.evaluate(framesUntilDone);
  await page.setInputFiles("[type=file]", table);
  const frames = await reading;
  const busy = await page.evaluate(changeCutoff, CHANGES);
  printTable(
    `The designer in Chromium ${browser.version()}, for ${SPEC}. Milliseconds (the limit for a redraw is 50):`,
    ["", "Median", "90th percentile", "Longest"],
    [
      rowOf("The first ten changes of cutoff, each until it is drawn", first),
      rowOf("Later ones", alone),
      rowOf("The same while a million rows are filtered", busy),
      rowOf("Between frames while those rows are read, inspected and filtered", frames),
    ],
  );
  const seconds = frames.reduce((sum, time) => sum + time) / 1000;
  console.log(`A change took ${processorTime.toFixed(0)} ms of processor time, over all of the browser's processes.`);
  console.log(`Opening the million rows took ${seconds.toFixed(1)} s.`);
  console.log(`The page has ${Math.round(statSync(html).size / 1000)} kB (limit 1,500).`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
