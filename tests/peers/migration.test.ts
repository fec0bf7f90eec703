import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runPage } from "../api/examples.js";

const page = readFileSync(new URL("../../docs/migration.md", import.meta.url), "utf8");

test.each(["v8", "wasm3"])("every one of our calls on the migration page runs on %s", async (engine) => {
  const { calls, values } = await runPage("migration.md", engine);
  expect(calls).toBe(page.match(/`(filter = )?(pz|filter|wasm)\./g).length);
  expect(values).toBe(page.match(/; \/\/ -?\d/g).length);
});
