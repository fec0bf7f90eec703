// Makes the manual's pictures again, from the built product. It needs Chromium and pngquant.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const REPORT = "output/report.html";
const DESIGNER = "output/designer.html";
const ECG = "start=steady format=f32 | butterworth highpass order=2 cutoff=0.5 | notch frequency=60 q=30";
const LOWPASS = "elliptic lowpass order=6 cutoff=40 ripple=0.5 attenuation=60";
const WIDTH = 1100;

/** @type {(...words: string[]) => void} */
function polezero(...words) {
  execFileSync(process.execPath, ["dist/host/cli/main.js", ...words], { stdio: ["ignore", "ignore", "inherit"] });
}

/** @type {(name: string, input: Buffer) => void} */
function save(name, input) {
  writeFileSync(`docs/images/${name}`, execFileSync("pngquant", ["--nofs", "--speed=1", "64", "-"], { input }));
}

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
mkdirSync("output", { recursive: true });
polezero("run", "examples/ecg/filter.json", "examples/ecg/mitbih-208.csv", "--plot", "docs/images/ecg.svg");
polezero(
  "run",
  "examples/motor/filter.json",
  "examples/motor/gyro.csv",
  "--tune",
  "motor_hz",
  "--plot",
  "docs/images/motor.svg",
);
polezero("analyze", LOWPASS, "--rate", "1000", "--format", "q15", "-o", REPORT);
polezero("designer", ECG, "examples/ecg/mitbih-208.csv", "-o", DESIGNER);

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
  save("report.png", await page.screenshot({ clip: { x: 0, y: 0, width: WIDTH, height: coefficients.y } }));

  await page.setViewportSize({ width: 1440, height: 880 });
  await page.goto(pathToFileURL(DESIGNER).href);
  for (let step = 0; step < 2; step++) await page.getByLabel("Zoom in").click();
  await page.getByLabel("The start of the view").fill("36");
  await page.mouse.move(0, 0);
  await page.waitForFunction(`!document.querySelector('[aria-busy="true"]')`);
  save("designer.png", await page.screenshot());
} finally {
  await browser.close();
}
