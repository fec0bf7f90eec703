// GCC's vectorizers can fuse a multiplication and an addition although contraction is off, most often in a steady start.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bakeC } from "../../host/backends/c/index.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { designsOf, FUSING, module, selfTestVerdicts, writeAll } from "./support.js";

const RECORDING = fileURLToPath(new URL("four-channels.csv", import.meta.url));
const CHAIN =
  "sampleRate=48000 channels=4 start=steady | bessel order=5 cutoff=408.1 | rms length=289 | notch frequency=1550 q=6.537";

describe.skipIf(lacks("cc"))("a steady start on four channels", () => {
  test.each(["-O2", "-O3"])("has V8's bits with gcc %s and fused multiply-adds", (level) => {
    const work = workFolder();
    const env = { CC: ["gcc", level, ...FUSING].join(" ") };
    const [v8, c] = ["v8", "c"].map((engine) => work.polezero(["run", CHAIN, RECORDING, "--engine", engine], { env }));
    expect([c.status, c.stdout.split("\n").length]).toEqual([0, 301]);
    expect(c.stdout).toBe(v8.stdout);
  });

  test("fails the self-test if one operation of it is fused, on whichever channel", async () => {
    const filters = [0, 1, 2, 3, 4].map((channel) => {
      const { source, header } = bakeC(module, designsOf([CHAIN])[0], { name: `f${channel}` }, false);
      // The start is the first function that sets s2. There is no channel 4, so the last filter never fuses.
      const fuses = `f${channel}_fuses`;
      const edited = source
        .replace("#include <string.h>", `$&\nstatic int ${fuses};`)
        .replace("state->s2 = ", `$& ${fuses} ? __builtin_fma(a2, y, b2 * x) : `)
        .replace("channel = &state->channel[index];", `$& ${fuses} = index == ${channel};`);
      return { header, source: edited };
    });
    expect(await selfTestVerdicts(["-O1", ...FUSING], filters)).toEqual([false, false, false, false, true]);
  });
});

// A fused operation may change only one output in thousands, so the instructions are a surer sign than the bits.
test.skipIf(lacks("cc"))("the C of random chains with steady starts compiles to no fused instruction", () => {
  const specs = fc.sample(arbitrarySpec({ format: "f64", channels: 4 }), { seed: 1, numRuns: 12 });
  const work = workFolder();
  const fusing = writeAll(work, designsOf(specs.map((spec) => ({ ...spec, start: "steady" })))).filter((source) =>
    /\b(vfn?m(add|sub)|fn?m(add|sub|l[as])\b)/.test(
      execFileSync("gcc", ["-O2", ...FUSING, "-S", "-o", "-", work.path(source)], { encoding: "utf8" }),
    ),
  );
  expect(fusing).toEqual([]);
});

describe.skipIf(lacks("cc"))("a self-test that fails", () => {
  // The processor is set to flush subnormal numbers, which the C cannot see, and which ordinary signals do not show.
  const FLUSHING = `#if defined(__x86_64__)
    __attribute__((constructor)) static void flush_to_zero(void) { __builtin_ia32_ldmxcsr(0x9fc0); }
    #else
    __attribute__((constructor)) static void flush_to_zero(void) { __builtin_aarch64_set_fpcr(1 << 24); }
    #endif\n`;

  test("stops run before it writes, and fails verify although the replay agrees", () => {
    const work = workFolder();
    const spec = "format=f32 precision=native | exponential alpha=0.25";
    const env = { CC: `gcc -include ${work.path("flush.h")}` };
    work.write("flush.h", FLUSHING);
    work.write("in.csv", "x\n0.5\n0.25\n0.75\n");
    expect(work.polezero(["golden", spec, "in.csv", "-o", "smooth.json"]).status).toBe(0);
    expect(work.polezero(["run", spec, "in.csv", "--engine", "c", "-o", "out.csv"], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/error: the self-test of the C fails on c/),
    });
    expect(work.list()).not.toContain("out.csv");
    expect(work.polezero(["verify", "smooth.json", "--engine", "c"], { env })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/MISMATCH +smooth.json on c: the self-test of the C fails/),
    });
  });

  test.for(["c", "c-stm32"])("is not run on %s if its state would overflow the stack", (engine, { skip }) => {
    skip(engine === "c-stm32" && lacks("stm32"));
    const spec = `moving-average length=${engine === "c" ? 1_000_000 : 10_000}`;
    expect(workFolder().polezero(["run", spec, "-", "--engine", engine], { input: "x\n0\n0\n" })).toMatchObject({
      status: 0,
      stdout: "x\n0\n0\n",
      stderr: expect.stringMatching(/warning: the self-test was not run/),
    });
  });
});
