import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { loadAddon } from "../../host/engines/addon.js";
import { cached } from "../../host/engines/cache.js";
import { openEngine } from "../../host/engines/open.js";

let cache;
beforeEach(() => {
  cache = mkdtempSync(join(tmpdir(), "polezero-cache-"));
  vi.stubEnv("POLEZERO_CACHE", cache);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(cache, { recursive: true });
});

test("builds that race leave one whole folder, which is then reused", async () => {
  const build = (text) => cached("thing", ["input"], async (folder) => writeFileSync(join(folder, "file"), text));
  const folders = await Promise.all(["a", "b", "c"].map(build));
  expect(new Set([...folders, await build("d")]).size).toBe(1);
  expect(readdirSync(cache)).toHaveLength(1);
  expect(readFileSync(join(folders[0], "file"), "utf8")).toMatch(/^[abc]$/);
});

test("a build that fails leaves nothing", async () => {
  await expect(cached("thing", [], () => Promise.reject(new Error("broken")))).rejects.toThrow("broken");
  expect(readdirSync(cache)).toEqual([]);
});

test("without a C compiler, wasm3 says what is missing", async () => {
  vi.stubEnv("CC", "no-such-compiler");
  await expect(loadAddon()).rejects.toThrow(/needs a C compiler, and "no-such-compiler" does not run/);
});

test("a WASM3_DIR without wasm3 is named", async () => {
  vi.stubEnv("WASM3_DIR", cache);
  await expect(loadAddon()).rejects.toThrow(`WASM3_DIR is ${cache}, which does not hold wasm3's source`);
});

test.each([
  ["qemu-stm32", /needs make, gcc-arm-none-eabi, .*On Debian: apt-get install .*qemu-system-arm$/],
  ["qemu-rv32", /needs make, gcc-riscv64-unknown-elf, .*On Debian: apt-get install .*qemu-system-misc$/],
])("without its tools, %s names the packages", async (engine, message) => {
  vi.stubEnv("PATH", cache);
  vi.stubEnv("WASM3_DIR", "");
  await expect(openEngine(engine)).rejects.toThrow(message);
});
