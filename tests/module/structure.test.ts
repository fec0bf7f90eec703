import { expect, test } from "vitest";
import { readModuleBytes } from "../../host/engines/load.js";
import { lacks } from "../engines/tools.js";
import { expectBareModule } from "./structure.js";

test.skipIf(lacks("wabt")).each(["full", "run", "simd"] as const)(
  "the %s build has no imports, start or growth, one page, and keeps under 1 KiB of it",
  async (build) => {
    const exports = await expectBareModule(await readModuleBytes(build), { simd: build === "simd" });
    expect(exports.pz_memory_base()).toBeLessThan(1024);
  },
);
