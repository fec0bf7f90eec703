import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import { expect, it } from "vitest";

const eslint = new ESLint({ cwd: fileURLToPath(new URL("../..", import.meta.url)) });

async function objections(filePath: string, text: string) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages.filter(({ ruleId }) => ruleId === "polezero/import-order").map(({ message }) => message);
}

it.each([
  ["host/core/filter.ts", 'import "../analysis/response.js";', "cannot import host/analysis/response"],
  ["host/core/spec/new.ts", 'import type { Design } from "../design/design.js";', "cannot import host/core/design"],
  ["host/core/new.ts", 'export * from "./spec/schema.js";', "cannot import host/core/spec"],
  ["host/core/new.ts", 'await import("../engines/wasm3.js");', "cannot import host/engines"],
  ["host/backends/export/new.ts", 'export { a } from "../../view/wording.js";', "cannot import host/view"],
  ["host/cli/new.ts", 'import "../../assembly/runtime/filter.js";', "cannot import assembly/runtime"],
  ["assembly/kernels/new.ts", 'import "../runtime/driver";', "cannot import assembly/runtime"],
  [
    "assembly/stages/new.ts",
    'import "../compile/compile";\n@inline function f(): void {}',
    "cannot import assembly/compile",
  ],
  ["host/attic/new.ts", 'import "../core/errors.js";', "has no place"],
  ["host/core/new.ts", 'import "node:fs";', "must run in a browser"],
  ["host/analysis/new.ts", 'await import("fs/promises");', "must run in a browser"],
  ["host/recordings/table/new.ts", 'import "node:buffer";', "must run in a browser"],
  ["host/view/page/new.ts", 'import "node:path";', "must run in a browser"],
  ["host/recordings/new.ts", 'import "../backends/wasm/bake.js";', "must run in a browser"],
  ["host/view/new.ts", 'import "../files/input.js";', "must run in a browser"],
])("the linter rejects, in %s, %s", async (file, text, message) => {
  expect(await objections(file, text)).toEqual([expect.stringContaining(message)]);
});

it.each([
  ["host/analysis/new.ts", 'import "../core/filter.js"; import "./roots.js"; import "zod";'],
  ["host/core/new.ts", 'import "../../assembly/abi/status.js";'],
  ["host/engines/new.ts", 'import "node:fs";'],
])("it accepts, in %s, %s", async (file, text) => {
  expect(await objections(file, text)).toEqual([]);
});
