// Builds the three modules and the host, each only if its sources changed. Names as arguments select among them.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { resolve } = createRequire(import.meta.url);

/** @typedef {{ sources: string[], output: string, command: string[] }} Target */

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
    command: [resolve("typescript/bin/tsc")],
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

/** @type {(name: string) => Promise<void>} */
async function build(name) {
  const { sources, output, command } = TARGETS[name];
  const hash = createHash("sha256");
  for (const file of [...sources, "package-lock.json"].flatMap(filesUnder))
    hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  const stamp = `build/${name}.stamp`;
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  console.error(`Building ${output}`);
  rmSync(stamp, { force: true });
  rmSync(output, { recursive: true, force: true });
  await promisify(execFile)(process.execPath, command);
  if (name === "host") chmodSync("dist/host/cli/main.js", 0o755);
  // The firmware examples build on their own, once copied out of the package.
  if (name === "full" || name === "run") cpSync(output, join("firmware-examples/modules", basename(output)));
  writeFileSync(stamp, digest);
}

mkdirSync("build", { recursive: true });
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS);
for (const result of await Promise.allSettled(names.map(build))) {
  if (result.status === "fulfilled") continue;
  console.error(result.reason.stdout || result.reason.message);
  process.exitCode = 1;
}
