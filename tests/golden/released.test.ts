// The committed golden files pin the released bits. They show that nothing changed; other tests show that it is right.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { orRefusal } from "../../host/analysis/measure/variant.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { STAGES } from "../../host/core/stages/index.js";
import { polezero, ROOT } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { moduleFor } from "../support/modules.js";

const folder = join(ROOT, "tests/golden/files");
const files = readdirSync(folder);
const specs = files.map((file) => JSON.parse(readFileSync(join(folder, file), "utf8")).spec);

test("every stage type is pinned in every format that it takes", () => {
  for (const type of STAGES.keys()) {
    const formats = new Set(specs.filter(({ stages }) => stages[0].type === type).map(({ format }) => format));
    expect(formats.size, type).toBe(["analytic-bandpass", "nlms"].includes(type) ? 2 : 4);
  }
});

test.for(["v8", "wasm3"])("%s gives the released bits", (engine, { skip }) => {
  skip(engine === "wasm3" && lacks("cc"));
  const { status, stderr } = polezero(["verify", ...files, "--engine", engine], { cwd: folder });
  expect(stderr.replace(/^ok .*\n/gm, "")).toBe(`${files.length} of ${files.length} replays gave identical bits\n`);
  expect(status).toBe(0);
});

test.skipIf(lacks("cc"))("wasm3 designs each one to the same block, within a board's stack", async () => {
  const [v8, wasm3] = [await moduleFor(), await moduleFor("wasm3", "full")];
  for (const spec of specs)
    for (const precision of spec.format === "q15" ? [spec.precision, "native"] : [spec.precision]) {
      const [expected, found] = [v8, wasm3].map((module) =>
        orRefusal(() => designFilter(module, { ...spec, precision }).block),
      );
      expect(found).toEqual(expected);
    }
});
