import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesIn } from "../../host/engines/cache.js";
import { runProgram } from "../../host/engines/programs.js";
import { FIRMWARE } from "../../host/engines/wasm3-source.js";
import { ROOT, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { desktopWasm3 } from "../support/desktop-wasm3.js";
import { design, FORMATS, LOWPASS } from "./support.js";

// By the paths of the first release, which must keep working.
const COMMON = join(FIRMWARE, "common");
const LINES = [
  LOWPASS,
  "channels=3 | median length=5 | fir taps=9 cutoff=100",
  "interpolate factor=2 | rc cutoff=9",
  "notch frequency=100 q=5 tune=80,160",
];

test.skipIf(lacks("cc"))("the frame parser and the link pass a seeded fuzz run under the sanitizers", async () => {
  const work = workFolder();
  const library = filesIn(COMMON).filter((path) => /(?<!embedded|usage)\.c$/.test(path));
  // wasm3 makes unaligned accesses on purpose, so it is not sanitized.
  await runProgram(
    [
      ...[
        "cc",
        "-O1",
        "-g",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-fsanitize=address,undefined",
        "-fno-sanitize-recover=all",
      ],
      ...["-include", join(COMMON, "wasm3_limits.h"), "-I", COMMON, join(ROOT, "tests/firmware/fuzz.c"), ...library],
      ...[...(await desktopWasm3()), "-lm", "-o", work.path("fuzz")],
    ],
    "cc failed",
  );

  const blocks = LINES.flatMap((line) => FORMATS.map((format) => design(line, format).block));
  blocks.forEach((block, index) => work.write(`${index}`, block));
  const words = ["1", join(ROOT, "build/polezero-run.wasm"), ...blocks.keys()].map(String);
  // As on a board, a large allocation fails.
  const env = { ASAN_OPTIONS: "allocator_may_return_null=1:max_allocation_size_mb=1" };
  const { status, stdout, stderr } = spawnSync(work.path("fuzz"), words, { cwd: work.folder, env, encoding: "utf8" });
  expect(status, stderr.slice(-4000)).toBe(0);
  expect(Number(stdout), "filters that were made").toBeGreaterThan(1000);
});
