// What the manual points to exists: files, headings and options, also in examples that are not run.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { polezero, ROOT } from "../cli/command.js";
import { PAGES, readPage } from "./pages.js";

const optionsIn = (text: string): string[] => text.match(/(?<![\w-])--[a-z][\w-]*/g) ?? [];
const COMMANDS = polezero(["--help"]).stdout.match(/(?<=^ {2})\w+(?= \[options\])/gm)!;
const OPTIONS = new Map(COMMANDS.map((command) => [command, optionsIn(polezero([command, "--help"]).stdout)]));

/** As GitHub names them. */
function anchorsOf(page: string) {
  const headings = readPage(page).prose.match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const prose = readPage(page).prose.replace(/`[^`]*`/g, "");
  const broken = (prose.match(/(?<=\]\()(?!\w+:)[^ )]+(?=\))/g) ?? []).filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test.each(PAGES)("the commands of %s have the options that it shows", (page) => {
  const { blocks, prose } = readPage(page);
  const code = [...blocks.map(({ code }) => code.replaceAll("\\\n", "")), ...(prose.match(/`[^`]*`/g) ?? [])];
  const bare = code.join("\n").replace(/'[^'\n]*'|\\\|/g, "");
  const unknown = [...bare.matchAll(new RegExp(`polezero (${COMMANDS.join("|")}) ([^\\n|&;#]*)`, "g"))].flatMap(
    ([, command, words]) => optionsIn(words).filter((option) => !OPTIONS.get(command)!.includes(option)),
  );
  expect(unknown).toEqual([]);
});

test.each(COMMANDS)("every option of %s is in the manual", (command) => {
  const pages = ["command-line", "files", "golden-files"].map((name) => readPage(`docs/${name}.md`).prose);
  const documented = optionsIn(pages.join("\n"));
  expect(OPTIONS.get(command)!.filter((option) => !documented.includes(option))).toEqual([]);
});

test("the README's tables repeat figures of the pages that measure them", () => {
  const figures = readPage("README.md").prose.match(/(?<=\| )[\d,]+ \/ [\d,]+(?= \|)/g)!;
  const pages = ["plain-c", "performance"].map((name) => readPage(`docs/${name}.md`).prose).join("");
  const stands = (pair: string) => [pair, pair.replace("/", "|")].some((cells) => pages.includes(`| ${cells} |`));
  expect(figures.length).toBeGreaterThan(10);
  expect(figures.filter((pair) => !stands(pair))).toEqual([]);
});
