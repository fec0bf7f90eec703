// Cleans a real ECG with the commands that a user would type, and compares the engines' output.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../host/cli/main.js", import.meta.url));
const SPEC = "examples/ecg/filter.json";
const RECORDING = "examples/ecg/mitbih-208.csv";
const GOLDEN = "output/ecg.golden.json";
const CLEANED = { v8: "output/ecg-clean.csv", wasm3: "output/ecg-clean-wasm3.csv", c: "output/ecg-clean-c.csv" };
const SOURCE = "output/ecg.c";
const PLOT = "output/ecg.svg";
const FOR_A_BOARD = ["--format", "f32", "--precision", "native"];

function polezero(...words: string[]): void {
  console.log(`\n$ npx polezero ${words.join(" ")}`);
  const { status } = spawnSync(process.execPath, [MAIN, ...words], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

process.chdir(fileURLToPath(new URL("../../..", import.meta.url)));
mkdirSync("output", { recursive: true });

console.log("Removing baseline wander and 60 Hz hum from five minutes of MIT-BIH record 208");
polezero("run", SPEC, RECORDING, "-o", CLEANED.v8, "--plot", PLOT);
console.log(`The cleaned ECG is in ${CLEANED.v8}, and its before-and-after plot in ${PLOT}`);
polezero("run", SPEC, RECORDING, "-o", CLEANED.wasm3, "--engine", "wasm3");
polezero("run", SPEC, RECORDING, "-o", CLEANED.c, "--engine", "c");
polezero("golden", SPEC, RECORDING, ...FOR_A_BOARD, "--frames", "3600", "-o", GOLDEN);
polezero("verify", GOLDEN, "--engine", "v8,wasm3");
polezero("bake", SPEC, ...FOR_A_BOARD, "-o", SOURCE);
polezero("verify", GOLDEN, "--module", SOURCE);

console.log();
const digests = Object.values(CLEANED).map((path) => {
  const digest = createHash("sha256").update(readFileSync(path)).digest("hex");
  console.log(`SHA-256 ${digest}  ${path}`);
  return digest;
});
const identical = new Set(digests).size === 1;
console.log(`Plain C, V8 and wasm3 gave ${identical ? "identical" : "DIFFERENT"} bits over the whole recording.`);
console.log("To do this step by step, and go on to firmware, see docs/getting-started.md.");
process.exitCode = identical ? 0 : 1;
