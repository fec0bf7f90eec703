// Time and peak memory of `polezero run` on tables of 1 and 10 million rows.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/host/cli/main.js", import.meta.url));
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))`;
const BLOCK_ROWS = 100_000;

/** @type {(path: string, rows: number) => void} */
function writeTable(path, rows) {
  writeFileSync(path, "time,x\n");
  for (let start = 0; start < rows; start += BLOCK_ROWS) {
    const line = (/** @type {number} */ row) => `${(row / 1000).toFixed(3)},${Math.sin(row * row).toFixed(5)}\n`;
    appendFileSync(path, Array.from({ length: BLOCK_ROWS }, (_, index) => line(start + index)).join(""));
  }
}

/** @type {(folder: string, rows: number) => { seconds: number, megabytes: number }} */
function measure(folder, rows) {
  const [input, output] = [join(folder, "in.csv"), join(folder, "out.csv")];
  writeTable(input, rows);
  const words = ["run", "butterworth lowpass order=8 cutoff=100", input, "-o", output];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_USAGE, MAIN, ...words]);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`polezero run failed: ${stderr}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(`${stdout}`);
  const megabytes = (maxRSS * 1024) / 1e6;
  console.log(
    `${rows.toLocaleString("en").padStart(10)} rows (${(statSync(input).size / 1e6).toFixed(0)} MB): ` +
      `${seconds.toFixed(1)} s, ${((userCPUTime + systemCPUTime) / 1e6).toFixed(1)} s of processor time, ` +
      `peak memory ${megabytes.toFixed(0)} MB`,
  );
  return { seconds, megabytes };
}

const folder = mkdtempSync(join(tmpdir(), "polezero-benchmark-"));
try {
  console.log("polezero run on a CSV file with a time column and one signal; the rate is taken from the times");
  const [short, long] = [1e6, 1e7].map((rows) => measure(folder, rows));
  const ratio = long.seconds / short.seconds;
  console.log(
    `Ten times the rows take ${ratio.toFixed(1)} times the time (limit 11), in ${long.megabytes.toFixed(0)} MB (limit 200)`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
