// The host designs a remez stage once and then passes on its taps. A board that designs the stage must get the same block.
import fc from "fast-check";
import { expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { encodeSpec } from "../../host/core/spec/encode.js";
import { checkSpec } from "../../host/core/spec/schema.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { moduleFor } from "../support/modules.js";

const module = await moduleFor();

/** The block that the module makes of the stages as they are written, or nothing if it refuses them. */
const blockFromStages = (spec) =>
  module.borrow(({ copy, reserve }) => {
    const stages = copy(encodeSpec(checkSpec(spec)));
    const size = module.exports.pz_size(stages);
    const buffer = reserve(Math.max(size, 8));
    const length = size < 0 ? size : module.exports.pz_design(buffer, size, stages);
    return length < 0 ? undefined : new Uint8Array(module.buffer, buffer, length).slice();
  });

test("a chain with a remez stage has the block that the module makes of it alone", () => {
  const withRemez = arbitrarySpec().filter(({ stages }) => stages.some(({ type }) => type === "remez"));
  const specs = fc.sample(withRemez, { seed: 1, numRuns: Number(process.env.REMEZ_SPECS ?? 100) });
  let designed = 0;
  for (const spec of specs) {
    const block = blockFromStages(spec);
    if (block) expect(designFilter(module, spec).block).toEqual(block);
    else expect(() => designFilter(module, spec)).toThrow();
    designed += Number(block !== undefined);
  }
  expect(designed).toBeGreaterThan(0.9 * specs.length);
});
