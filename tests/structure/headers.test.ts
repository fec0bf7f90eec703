import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { classesOf } from "../../scripts/c-headers/declarations.js";
import { HEADERS, stageStructs } from "../../scripts/c-headers/headers.js";

const inProject = (path: string) => new URL(`../../${path}`, import.meta.url);

test.each(Object.entries(HEADERS))("%s is current (npm run headers writes it anew)", (path, generate) => {
  expect(readFileSync(inProject(path), "utf8")).toBe(generate());
});

test("the module's record classes are those that the descriptors lay out", () => {
  const layouts = (structs) =>
    Object.fromEntries(
      structs.map(({ name, isRecord, members }) => [name, [isRecord, ...members.map((m) => `${m.name}: ${m.type}`)]]),
    );
  const classes = readdirSync(inProject("assembly/stages"))
    .flatMap((file) => classesOf(`assembly/stages/${file}`))
    .filter(({ name }) => /(Stage|Tail)$/.test(name));
  expect(layouts(classes)).toEqual(layouts(stageStructs()));
});
