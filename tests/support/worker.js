// Runs in a worker before each test file.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { vi } from "vitest";

/**
 * QEMU's threads wake each other for every byte of the serial line. In a virtual machine that takes over twice the
 * processor time across cores as on one, so each worker, with all that it starts, keeps to a core.
 */
function keepToOneCore() {
  const ranges = /^Cpus_allowed_list:\s*(.*)$/m.exec(readFileSync("/proc/self/status", "utf8"))[1].split(",");
  const cores = ranges.flatMap((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
  if (cores.length === 1) return;
  const core = cores[Number(process.env.VITEST_POOL_ID) % cores.length];
  // Without taskset the tests are only slower.
  spawnSync("taskset", ["--all-tasks", "--cpu-list", "--pid", String(core), String(process.pid)]);
}

if (process.env.KEEP_TO_ONE_CORE === "true" && process.platform === "linux") keepToOneCore();
vi.resetModules();
