// Runs each page's examples from top to bottom, in a folder that looks like the root of a clone. A `sh` or `js` block
// runs unless its fence says `not-run`, a block whose fence says `file=NAME` is saved, and a spec in JSON is designed.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { runPage } from "../api/examples.js";
import { MAIN, ROOT, shellEnvironment, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { PAGES, readPage } from "./pages.js";

const TOOLS = { cc: /wasm3|\bg?cc\b/, stm32: /stm32/, rv32: /rv32/, wabt: /\bwasm(?:2wat|-\w+) / } as const;

function lacksToolsFor(code: string) {
  return lacks(...(Object.keys(TOOLS) as (keyof typeof TOOLS)[]).filter((tool) => TOOLS[tool].test(code)));
}

function likeAClone() {
  const work = workFolder();
  // Examples may write to these, so they are copies.
  const copy = (name: string, place: string) =>
    cpSync(join(ROOT, name), join(work.folder, place, name), { recursive: true });
  for (const name of ["examples", "firmware-examples", "build"]) copy(name, ".");
  for (const name of ["package.json", "firmware-examples", "build"]) copy(name, "node_modules/polezero");
  for (const link of ["dist", "node_modules/polezero/dist"]) symlinkSync(join(ROOT, "dist"), work.path(link));
  mkdirSync(work.path("node_modules/.bin"));
  symlinkSync(MAIN, work.path("node_modules/.bin/polezero"));
  return work;
}

test.for(PAGES)("the examples of %s run", async (page, { skip }) => {
  const blocks = readPage(page).blocks.filter(({ runs }) => runs);
  const work = likeAClone();
  const env = shellEnvironment();
  env.PATH = work.path("node_modules/.bin") + delimiter + env.PATH;
  for (const { place, language, file, code } of blocks) {
    if (file) work.write(file, code);
    if (language === "json" && /^\{[^]*"stages"/.test(code)) {
      const { status, stderr } = work.polezero(["design", "-"], { input: code });
      expect(status, `${place}\n${stderr}`).toBe(0);
    } else if (language === "sh" && !file) {
      skip(lacksToolsFor(code), `${place} needs tools that are missing`);
      const options = { cwd: work.folder, env, maxBuffer: 2 ** 30 };
      const { status, stderr } = spawnSync("bash", ["-exo", "pipefail", "-c", code], options);
      expect(status, `${place}\n${stderr}`).toBe(0);
    }
  }
  if (!blocks.some(({ language }) => language === "js")) return;
  process.chdir(work.folder);
  onTestFinished(() => process.chdir(ROOT));
  await runPage(`../${page}`, "v8");
});
