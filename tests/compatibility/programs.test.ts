// A program written against release 1.0.0 keeps working. record.js ran these on that release, and kept what they saw.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { ROOT } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { desktopWasm3 } from "../support/desktop-wasm3.js";
import { programsIn } from "./run-programs.js";

describe.skipIf(lacks("cc", "stm32", "rv32"))("what release 1.0.0 gave, this one gives", () => {
  const folder = mkdtempSync(join(tmpdir(), "polezero-user-"));
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(Object.entries(programsIn(folder, ROOT, desktopWasm3)))("%s", async (name, run) => {
    // An object may have gained fields.
    expect(await run()).toMatchObject(
      JSON.parse(readFileSync(new URL(`recorded/${name}.json`, import.meta.url), "utf8")),
    );
  });
});
