import { expect, test } from "vitest";
import { workFolder } from "./command.js";

const TANKS = "time,site,tank,level\n0,a,x,1\n0,a,y,50\n0,b,y,9\n0.5,a,x,3\n0.5,a,y,52\n0.5,b,y,7\n";
const SPEC = "scale factor=2";

test.each([
  [["run", SPEC, "tanks.csv", "-o", "out.csv"], "out.csv", /^time,site,tank,level\n0,a,y,100\n0.5,a,y,104\n$/],
  [["golden", SPEC, "tanks.csv", "-o", "out.json"], "out.json", /\b50\b[^]*\b52\b[^]*\b100\b[^]*\b104\b/],
  [["inspect", "tanks.csv", "--json"], undefined, /"mean": 51\b/],
])("%j refuses several series, and reads the one that --where chooses", (words, output, result) => {
  const work = workFolder();
  work.write("tanks.csv", TANKS);
  expect(work.polezero(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(/"site".*--where/) });
  expect(work.list()).toEqual(["tanks.csv"]);
  const { status, stdout } = work.polezero([...words, "--where", "site=a", "--where", "tank=y"]);
  expect([status, output ? work.read(output) : stdout]).toEqual([0, expect.stringMatching(result)]);
});
