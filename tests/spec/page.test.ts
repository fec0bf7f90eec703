import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Limit } from "../../assembly/abi/constants.js";
import { StageLimit } from "../../assembly/abi/stage-constants.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { checkSpec } from "../../host/core/spec/schema.js";
import { STAGES } from "../../host/core/stages/index.js";
import { moduleFor } from "../support/modules.js";

const page = readFileSync(new URL("../../docs/spec.md", import.meta.url), "utf8");
const section = (title) => page.split(/^## /m).find((text) => text.startsWith(title));

it("the spec's page has a row for every top-level field", () => {
  const fields = Object.keys(checkSpec({ sampleRate: 1, stages: [{ type: "integrator" }] }));
  expect(
    section("Top-level")
      .match(/(?<=^\| `)\w+/gm)
      .toSorted(),
  ).toEqual(fields.toSorted());
});

it.each([...STAGES])("it names every field of %s", (type, { fields }) => {
  const [rows] = page.match(new RegExp(`^\\| \`${type}\` \\|.*\\n(\\| \\|.*\\n)*`, "m"));
  const shared = "passband" in fields ? page.match(/^\| any of those four.*/m)[0] : "";
  expect(Object.keys(fields).filter((field) => !(rows + shared).includes(`\`${field}\``))).toEqual([]);
});

it("its limits are the module's", () => {
  const stated = section("Limits").match(/[\d,]+(?= \|$)/gm);
  expect(stated.map((text) => Number(text.replaceAll(",", "")))).toEqual([
    ...[Limit.stages, Limit.channels, Limit.order, Limit.sections, 2 * Limit.sections, Limit.taps, Limit.averageLength],
    ...[
      StageLimit.remezTaps,
      StageLimit.remezBands,
      StageLimit.harmonics,
      StageLimit.decibels,
      StageLimit.beta,
      StageLimit.deviations,
      StageLimit.offWindow,
    ],
    ...[Limit.factor, Limit.growth, Limit.bytes / 2 ** 20],
  ]);
});

it("its refusal is a real one", async () => {
  const module = await moduleFor();
  const [, message] = section("Refusals").match(/```text\n(.*)/);
  expect(() => designFilter(module, "sampleRate=360 | butterworth order=2 cutoff=200")).toThrow(message);
});
