// A form starts a stage from its descriptor's example.
import { expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { STAGES } from "../../host/core/stages/index.js";
import { newLink, withChoice } from "../../host/designer/chain/edits.js";
import { module } from "../design/designs.js";

const FILTERGEN_TYPES = Object.keys(STAGES.get("filtergen").fields.filterType.facts.choices);

test.each(FILTERGEN_TYPES)("a new filtergen stage is accepted when its type becomes %s", (filterType) => {
  const withoutRipple = withChoice(newLink("filtergen"), "filterType", "DH_IIR_BUTTERWORTH_LOWPASS");
  for (const link of [newLink("filtergen"), withoutRipple]) {
    const { type, fields } = withChoice(link, "filterType", filterType);
    expect(designFilter(module, { sampleRate: 1000, stages: [{ type, ...fields }] }).warnings).toEqual([]);
  }
});
