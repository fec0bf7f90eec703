// Follows a page's examples as a reader would, in one folder and one shell.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { MAIN, polezero, ROOT, shellEnvironment, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import type { Block } from "./pages.js";

const TOOLS = {
  cc: /wasm3|\bg?cc\b|--module \S+\.c\b/,
  stm32: /stm32|\bmake /,
  rv32: /rv32/,
  wabt: /\bwasm(?:2wat|-\w+) /,
} as const;

const isCommand = ({ language, runs, file }: Block): boolean => language === "sh" && runs && !file;

export function lacksToolsFor(blocks: Block[]): boolean {
  const needs = (tool: keyof typeof TOOLS) => blocks.filter(isCommand).some(({ code }) => TOOLS[tool].test(code));
  return lacks(...(Object.keys(TOOLS) as (keyof typeof TOOLS)[]).filter(needs));
}

/** A work folder with the examples and the package in it. */
export function projectFolder(): ReturnType<typeof workFolder> {
  const work = workFolder();
  // Examples may write to these, so they are copies.
  const copy = (name: string, place: string) =>
    cpSync(join(ROOT, name), join(work.folder, place, name), { recursive: true });
  for (const name of ["examples", "firmware-examples", "build"]) copy(name, ".");
  for (const name of ["package.json", "firmware-examples", "build"]) copy(name, "node_modules/polezero");
  for (const link of ["dist", "node_modules/polezero/dist"]) symlinkSync(join(ROOT, "dist"), work.path(link));
  mkdirSync(work.path("node_modules/.bin"));
  symlinkSync(MAIN, work.path("node_modules/.bin/polezero"));
  // npx would only find that link, and take half a second for it each time.
  writeFileSync(work.path("node_modules/.bin/npx"), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
  return work;
}

/** `...` in what a page shows stands for anything. */
function expectShown(output: string, { code, place }: Block): void {
  let rest = output;
  for (const part of code.split("...").map((text) => text.trim())) {
    expect(rest, place).toContain(part);
    rest = rest.slice(rest.indexOf(part) + part.length);
  }
}

/**
 * Saves each block whose fence says `file=NAME`, designs each spec in JSON, and runs each `sh` block whose fence does not say
 * `not-run`. A `text` block straight after one is its output. Returns all that the commands printed.
 */
export function follow(blocks: Block[], folder: string): string {
  let env = shellEnvironment();
  env.PATH = join(folder, "node_modules/.bin") + delimiter + env.PATH;
  let printed = "";
  for (const [index, block] of blocks.entries()) {
    const { place, language, file, code } = block;
    if (file) writeFileSync(join(folder, file), code);
    if (language === "json" && /^\{[^]*"stages"/.test(code)) {
      const { status, stderr } = polezero(["design", "-"], { input: code });
      expect(status, `${place}\n${stderr}`).toBe(0);
    }
    if (!isCommand(block)) continue;
    // Variables reach the next block by way of descriptor 3.
    const { status, output } = spawnSync("bash", ["-aeuo", "pipefail", "-c", `exec 2>&1\n${code}env -0 >&3`], {
      cwd: folder,
      env,
      stdio: ["ignore", "pipe", "ignore", "pipe"],
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
    const [, text, , variables] = output as string[];
    expect(status, `${place}\n${text.slice(-4000)}`).toBe(0);
    env = Object.fromEntries([...variables.matchAll(/(\w+)=([^\0]*)\0/g)].map(([, name, value]) => [name, value]));
    const next = blocks[index + 1];
    if (next?.language === "text" && next.followsABlock) expectShown(text, next);
    printed += text;
  }
  return printed;
}
