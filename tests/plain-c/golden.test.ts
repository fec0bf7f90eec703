import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Spec } from "../../host/core/spec/schema.js";
import { TOOLCHAINS } from "../../host/engines/c/toolchains.js";
import { engineOf } from "../../host/engines/c/engine.js";
import { parseGolden } from "../../host/golden/file.js";
import { replayGolden } from "../../host/golden/replay.js";
import { lacks } from "../engines/tools.js";
import { designsOf, WARNINGS, withEach } from "./support.js";

const FOLDER = new URL("../golden/", import.meta.url);
const goldens = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".json"))
  .map((name) => readFileSync(new URL(name, FOLDER), "utf8"))
  .filter((text) => text.includes('"output"'))
  .map(parseGolden);
const designs = designsOf(goldens.map(({ spec }) => spec as Spec));

describe("every golden file, compiled without a warning", () => {
  test.for([
    ["c", "cc"],
    ["c-stm32", "stm32"],
    ["c-rv32", "rv32"],
  ] as const)("verifies, and passes its self-test, on %s", async ([name, tool], { skip }) => {
    skip(lacks(tool));
    expect(designs.length).toBe(goldens.length);
    expect(designs.length).toBeGreaterThan(120);
    const toolchain = TOOLCHAINS[name]();
    toolchain.compiler.push(...WARNINGS);
    await withEach(toolchain, designs, async (runner, design, index) => {
      const engine = engineOf(
        () => runner,
        async () => {},
      );
      expect(await replayGolden(engine, design, goldens[index])).toBeUndefined();
      expect(await runner.passesSelfTest()).toBe(true);
    });
  });
});
