// Runs each page's examples from top to bottom. The recipes have recipes.test.ts.
import { expect, onTestFinished, test } from "vitest";
import { runPage } from "../api/examples.js";
import { ROOT } from "../cli/command.js";
import { type Block, PAGES, readPage } from "./pages.js";
import { follow, lacksToolsFor, projectFolder } from "./shell.js";

const OTHER_PAGES = PAGES.filter((page) => page !== "docs/recipes.md");

test.for(OTHER_PAGES)("the examples of %s run", async (page, { skip }) => {
  const { blocks } = readPage(page);
  skip(lacksToolsFor(blocks), "they need tools that are missing");
  const { folder } = projectFolder();
  const printed = follow(blocks, folder);
  // A new user would take one for a mistake.
  if (["README.md", "docs/getting-started.md"].includes(page)) expect(printed).not.toContain("warning");
  if (!blocks.some(({ language }) => language === "js")) return;
  process.chdir(folder);
  onTestFinished(() => process.chdir(ROOT));
  await runPage(`../${page}`, "v8");
});

/** They need a board or a vendor's tool, serve until they are stopped, or set up and test the project itself. */
const CANNOT_RUN = /serial:|^st-flash |^idf\.py |^pio |polezero designer|^npm |^npx vitest /m;

test.each(OTHER_PAGES)("no example of %s is passed over without cause", (page) => {
  const { blocks } = readPage(page);
  const commands = blocks.filter(({ language, runs }) => language === "sh" && runs);
  function isCovered({ language, runs, file, code }: Block): boolean {
    if (!runs) return language === "sh" && CANNOT_RUN.test(code);
    if (file) return commands.some((command) => command.code.includes(file));
    return ["sh", "js", "json", "text", "yaml"].includes(language);
  }
  expect(blocks.filter((block) => !isCovered(block)).map(({ place }) => place)).toEqual([]);
});
