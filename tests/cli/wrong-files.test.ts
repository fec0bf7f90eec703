import { expect, test } from "vitest";
import { workFolder } from "./command.js";

const SPEC = "exponential alpha=0.5";

test.each<[string[], RegExp]>([
  [["design", SPEC, "-o", "out.h"], /out.h would hold JSON; add --as cmsis/],
  [["design", SPEC, "-o", "out.block"], /add --as block/],
  [["analyze", SPEC, "-o", "out.svg"], /name it \*.html/],
  [["analyze", "design.json"], /is a design or a golden file/],
  [["analyze", "filter.block"], /is binary/],
])("%j is refused with its cause", (words, cause) => {
  const work = workFolder();
  work.polezero(["design", SPEC, "-o", "design.json"]);
  work.polezero(["design", SPEC, "--as", "block", "-o", "filter.block"]);
  expect(work.polezero(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  expect(work.list()).toEqual(["design.json", "filter.block"]);
});
