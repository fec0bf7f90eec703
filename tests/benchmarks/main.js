// Runs the benchmarks that are named, or all of them, each in a process of its own.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const NAMES = ["board", "everyday", "plain-c", "desktop", "formats", "native", "files", "designer"];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : NAMES;
const unknown = chosen.find((name) => !NAMES.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; choose among ${NAMES.join(", ")}.`);
  process.exit(2);
}
for (const name of chosen) {
  console.log(`## ${name}\n`);
  const script = fileURLToPath(new URL(`${name}.js`, import.meta.url));
  if (spawnSync(process.execPath, [script], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
