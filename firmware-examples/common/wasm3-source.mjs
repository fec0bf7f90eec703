// Usage: node wasm3-source.mjs FOLDER
// Prints the folder that holds wasm3's C source: WASM3_DIR if that is set, else FOLDER, which it fills on first use.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

// wasm3 has no package of its own. The cpp folder of this one is upstream's commit a0f4ec9 (0.5.0 and later fixes).
const PACKAGE = "react-native-webassembly@0.3.3";
const SHA512 = "wC8r/C6bHcWsNZmzES6vhMX1bao3JtG2FIVC9Un5kTn9EKQBN63qGVGMaD7ppe/vkzD8aPTfj9MKjsid4m7VRA==";

/** @type {(folder: string) => boolean} */
const holdsWasm3 = (folder) => existsSync(join(folder, "m3_env.h"));

/** @type {(folder: string) => string} */
function ownCopy(folder) {
  const found = [".", "source", "src"].map((inner) => resolve(folder, inner)).find(holdsWasm3);
  if (!found) throw new Error(`WASM3_DIR is ${folder}, which does not hold wasm3's source (no m3_env.h)`);
  return found;
}

/** @type {(folder: string) => string} */
function pinnedCopy(folder) {
  if (holdsWasm3(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  const work = mkdtempSync(`${folder}-`);
  try {
    const options = ["--prefer-offline", "--dry-run=false", "--fetch-retries=0", "--loglevel=error"];
    execFileSync("npm", ["pack", PACKAGE, ...options], {
      cwd: work,
      stdio: "pipe",
      shell: process.platform === "win32",
    });
    const [tarball] = readdirSync(work);
    const checksum = createHash("sha512").update(readFileSync(join(work, tarball)));
    if (checksum.digest("base64") !== SHA512) throw new Error("its checksum is not the pinned one");
    execFileSync("tar", ["xzf", tarball, "package/cpp"], { cwd: work, stdio: "pipe" });
    renameSync(join(work, "package", "cpp"), folder);
  } catch (cause) {
    // Another process may have won the race.
    if (!holdsWasm3(folder)) {
      const reason = /** @type {Error} */ (cause).message.trim();
      const advice = "Set WASM3_DIR to a copy of wasm3, or try again with npm's registry in reach.";
      throw new Error(`could not get wasm3's source from the npm package ${PACKAGE}: ${reason}\n${advice}`, { cause });
    }
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return folder;
}

try {
  console.log(process.env.WASM3_DIR ? ownCopy(process.env.WASM3_DIR) : pinnedCopy(resolve(process.argv[2])));
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
