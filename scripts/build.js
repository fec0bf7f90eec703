// Builds the three modules, the host and its pages, each only if its sources changed. Names as arguments select among them.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { copyModulesToFirmware } from "./firmware-modules.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { resolve } = createRequire(import.meta.url);

/** @typedef {{ sources: string[], output: string, command: string[], clean?: () => void }} Target */

/** Where the TypeScript compiler notes what it has checked and written, so that it repeats only what changed. */
const HOST_PROGRESS = "build/host.tsbuildinfo";

/** @type {(target: string, entry: string, file: string) => Target} */
const moduleTarget = (target, entry, file) => ({
  sources: ["assembly", "asconfig.json"],
  output: `build/${file}`,
  command: [
    resolve("assemblyscript/bin/asc.js"),
    `assembly/${entry}`,
    "--target",
    target,
    "--transform",
    "./assembly/transform.js",
  ],
});

/** @type {Record<string, Target>} */
const TARGETS = {
  full: moduleTarget("full", "full.ts", "polezero.wasm"),
  simd: moduleTarget("simd", "full.ts", "polezero-simd.wasm"),
  run: moduleTarget("run", "run.ts", "polezero-run.wasm"),
  host: {
    sources: ["host", "examples", "assembly/abi", "tsconfig.json"],
    output: "dist",
    command: [resolve("typescript/bin/tsc"), "--incremental", "--tsBuildInfoFile", HOST_PROGRESS],
    clean: removeStaleHostFiles,
  },
  pages: {
    sources: ["host", "assembly/abi", "scripts/bundle-pages.js"],
    output: "build/pages",
    command: ["scripts/bundle-pages.js"],
  },
};

/** @type {(path: string) => string[]} */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * The compiler neither deletes the output of a source that is gone, nor notices that `dist` is.
 * @type {() => void}
 */
function removeStaleHostFiles() {
  if (!existsSync("dist")) rmSync(HOST_PROGRESS, { force: true });
  for (const file of filesUnder("dist"))
    if (![".ts", ".tsx"].some((ending) => existsSync(relative("dist", file).replace(/\.(js|d\.ts)$/, ending))))
      rmSync(file);
}

/** @type {(name: string) => Promise<void>} */
async function build(name) {
  const { sources, output, command, clean = () => rmSync(output, { force: true, recursive: true }) } = TARGETS[name];
  const hash = createHash("sha256");
  for (const file of [...sources, "package-lock.json"].flatMap(filesUnder))
    hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  const stamp = `build/${name}.stamp`;
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  console.error(`Building ${output}`);
  rmSync(stamp, { force: true });
  clean();
  await promisify(execFile)(process.execPath, command);
  if (name === "host") chmodSync("dist/host/cli/main.js", 0o755);
  writeFileSync(stamp, digest);
}

mkdirSync("build", { recursive: true });
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS);
if (names.includes("host") && !names.includes("pages")) names.push("pages");
for (const result of await Promise.allSettled(names.map(build))) {
  if (result.status === "fulfilled") continue;
  console.error(result.reason.stdout || result.reason.message);
  process.exitCode = 1;
}
copyModulesToFirmware();
