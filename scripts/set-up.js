// Brings a fresh clone to a working state. --tools adds what the tests need, --peers what the benchmark compares with.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { missingPackages, PEER_TOOLS, TEST_TOOLS } from "./tools.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** @type {(program: string, ...options: string[]) => boolean} */
function run(program, ...options) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const shell = program === "npm" && process.platform === "win32";
  return spawnSync(program, options, { stdio: ["ignore", 2, 2], env, shell }).status === 0;
}

/** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
const lockedPackages = (path) => JSON.parse(readFileSync(path, "utf8")).packages;

/** @type {() => boolean} */
function dependenciesAreCurrent() {
  // A linked folder belongs to someone else, and `npm ci` would empty it.
  if (lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  const record = "node_modules/.package-lock.json";
  if (!existsSync(record)) return false;
  const installed = lockedPackages(record);
  return Object.entries(lockedPackages("package-lock.json")).every(
    ([path, { version, optional }]) => !path || (installed[path] ? installed[path].version === version : optional),
  );
}

/** @type {(tools: Record<string, string>[]) => void} */
function installTools(tools) {
  let missing = missingPackages(tools);
  const install = ["install", "-y", "--no-install-recommends"];
  if (missing.length && process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    console.error(`Installing ${missing.join(", ")}`);
    run("apt-get", "update", "-qq");
    run("apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300", ...install, ...missing);
    missing = missingPackages(tools);
  }
  if (!missing.length) return;
  const strict = process.env.CI === "true";
  console.error(
    `Some tools are missing, ${strict ? "and CI=true allows no skipping" : "so what needs them is skipped"}.`,
  );
  console.error(`On Debian: sudo apt-get ${install.join(" ")} ${missing.join(" ")}`);
  if (strict) process.exit(1);
}

const { values } = parseArgs({ options: { tools: { type: "boolean" }, peers: { type: "boolean" } } });
installTools(Object.values({ cc: TEST_TOOLS.cc, ...(values.tools && TEST_TOOLS), ...(values.peers && PEER_TOOLS) }));
if (!dependenciesAreCurrent() && !run("npm", "ci", "--include=dev", "--no-audit", "--no-fund")) process.exit(1);
if (!run(process.execPath, "scripts/build.js")) process.exit(1);
