// Reads the manual's pages.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../cli/command.js";

const FENCED = /^( *)```(.*)\n([^]*?)^ *```$/gm;

/** Paths from the root. */
export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
  ...readdirSync(join(ROOT, "examples")).map((name) => `examples/${name}/README.md`),
].filter((path) => path.endsWith(".md") && existsSync(join(ROOT, path)));

export type Block = ReturnType<typeof readPage>["blocks"][number];

/** A fence names its language, and then may say `not-run` or `file=NAME`. */
export function readPage(path: string) {
  const text = readFileSync(join(ROOT, path), "utf8");
  const blocks = [...text.matchAll(FENCED)].map(({ 1: indent, 2: fence, 3: code, index }) => ({
    place: `${path}:${text.slice(0, index).split("\n").length}`,
    language: fence.split(" ")[0],
    runs: !fence.includes(" not-run"),
    file: / file=(\S+)/.exec(fence)?.[1],
    heading: text
      .slice(0, index)
      .match(/(?<=^## ).*/gm)
      ?.at(-1),
    followsABlock: /```\s*$/.test(text.slice(0, index)),
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
  }));
  return { blocks, prose: text.replace(FENCED, "") };
}
