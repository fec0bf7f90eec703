// The committed golden files pin the released bits. They show that nothing changed; other tests show that it is right.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { STAGE_SCHEMAS } from "../../host/spec/stages.js";
import { polezero, ROOT } from "../cli/command.js";
import { lacks } from "../engines/tools.js";

const folder = join(ROOT, "tests/golden/files");
const files = readdirSync(folder);

test("every stage type is pinned in every format that it takes", () => {
  const specs = files.map((file) => JSON.parse(readFileSync(join(folder, file), "utf8")).spec);
  for (const type of STAGE_SCHEMAS.keys()) {
    const formats = new Set(specs.filter(({ stages }) => stages[0].type === type).map(({ format }) => format));
    expect(formats.size, type).toBe(type === "analytic-bandpass" ? 2 : 4);
  }
});

test.for(["v8", "wasm3"])("%s gives the released bits", (engine, { skip }) => {
  skip(engine === "wasm3" && lacks("cc"));
  const { status, stderr } = polezero(["verify", ...files, "--engine", engine], { cwd: folder });
  expect(stderr.replace(/^ok .*\n/gm, "")).toBe(`${files.length} of ${files.length} replays gave identical bits\n`);
  expect(status).toBe(0);
});
