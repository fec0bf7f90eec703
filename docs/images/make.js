// Makes the manual's pictures again, from the built product. It needs Chromium and pngquant.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const REPORT = "output/report.html";
const LOWPASS = "elliptic lowpass order=6 cutoff=40 ripple=0.5 attenuation=60";
const WIDTH = 1100;

/** @type {(...words: string[]) => void} */
function polezero(...words) {
  execFileSync(process.execPath, ["dist/host/cli/main.js", ...words], { stdio: ["ignore", "ignore", "inherit"] });
}

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
mkdirSync("output", { recursive: true });
polezero("run", "examples/ecg/filter.json", "examples/ecg/mitbih-208.csv", "--plot", "docs/images/ecg.svg");
polezero("analyze", LOWPASS, "--rate", "1000", "--format", "q15", "-o", REPORT);

// Text without coloured fringes makes a smaller file.
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-lcd-text"],
});
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 2000 } });
  await page.goto(pathToFileURL(REPORT).href);
  const [chart, coefficients] = await Promise.all(
    ["#magnitude .u-over", "#coefficients"].map((selector) => page.locator(selector).boundingBox()),
  );
  if (!chart || !coefficients) throw new Error("the report lacks its magnitude chart or its coefficients");
  await page.mouse.move(chart.x + (chart.width * 40) / 500, chart.y + chart.height / 2);
  await page.locator("#magnitude output", { hasText: "Hz" }).waitFor();
  const input = await page.screenshot({ clip: { x: 0, y: 0, width: WIDTH, height: coefficients.y } });
  writeFileSync("docs/images/report.png", execFileSync("pngquant", ["--nofs", "--speed=1", "64", "-"], { input }));
} finally {
  await browser.close();
}
