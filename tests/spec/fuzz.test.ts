// Seeded fuzzing: whatever comes in gives a finite filter or a clear refusal.
import fc from "fast-check";
import { expect, it } from "vitest";
import { Block } from "../../assembly/abi/constants.js";
import { Status } from "../../assembly/abi/status.js";
import { decodeSteps } from "../../host/core/design/decode.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Step } from "../../host/core/design/design.js";
import { PolezeroError } from "../../host/core/errors.js";
import { encodeSpec } from "../../host/core/spec/encode.js";
import { checkSpec, type Spec } from "../../host/core/spec/schema.js";
import { module, RATE } from "../design/designs.js";
import { arbitrarySpec, EXAMPLE_STAGES } from "./arbitrary-specs.js";
import { asLine } from "./as-line.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 3000);
const example = fc.constantFrom(...EXAMPLE_STAGES);
const awkwardNumber = fc.oneof(
  fc.constantFrom(
    0,
    -0,
    1,
    -1,
    0.5,
    2,
    3,
    64,
    65,
    499.999999999,
    500,
    5e-324,
    1e-300,
    1e-17,
    1e17,
    1e300,
    NaN,
    Infinity,
  ),
  fc.integer({ min: -2, max: 300 }),
  fc.double(),
);

function expectFinite(steps: Step[]): void {
  const numbers = steps.flatMap((step) => Object.values(step).flat(2)).filter((value) => typeof value === "number");
  expect(numbers.every(Number.isFinite)).toBe(true);
}

/** Returns whether the spec was accepted. */
function tryDesign(spec: Spec | string): boolean {
  try {
    const { steps, warnings } = designFilter(module, spec);
    expectFinite(steps);
    expect(warnings.join()).not.toMatch(/NaN|undefined/);
    return true;
  } catch (error) {
    if (!(error instanceof PolezeroError)) throw error;
    // A bare status means that the field was not named.
    expect(error.message).not.toMatch(/\n|\[object|undefined(?![^"]*")|Invalid input|(bad \w+|damaged) \(status/);
    expect(error.message.length).toBeLessThan(1000);
    return false;
  }
}

/** Runs a seeded property, and checks that it met both outcomes often. */
function fuzz<T>(seed: number, arbitrary: fc.Arbitrary<T>, isAccepted: (value: T) => boolean): void {
  let accepted = 0;
  fc.assert(
    fc.property(arbitrary, (value) => void (accepted += Number(isAccepted(value)))),
    { seed, numRuns: RUNS },
  );
  expect(Math.min(accepted, RUNS - accepted)).toBeGreaterThan(RUNS / 50);
}

it("damaged lines", () => {
  const insertion = fc.oneof(
    fc.constantFrom(..."|=,[]#-.e 0\n", "", "]]", "[["),
    fc.string({ unit: "binary", maxLength: 4 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(400), fc.nat(6), insertion), { minLength: 1, maxLength: 3 });
  fuzz(6, fc.tuple(arbitrarySpec(), edits), ([spec, changes]) =>
    tryDesign(
      changes.reduce((line, [at, removed, text]) => {
        const start = at % (line.length + 1);
        return line.slice(0, start) + text + line.slice(start + removed);
      }, asLine(spec)),
    ),
  );
});

it("any value in any field", () => {
  const value = fc.oneof(
    { weight: 4, arbitrary: awkwardNumber },
    {
      weight: 2,
      arbitrary: fc.array(fc.oneof(awkwardNumber, fc.tuple(awkwardNumber, awkwardNumber)), { maxLength: 5 }),
    },
    {
      weight: 1,
      arbitrary: fc.anything({
        withBigInt: true,
        withTypedArray: true,
        withSparseArray: true,
        withNullPrototype: true,
      }),
    },
  );
  const changes = fc.array(fc.tuple(fc.nat(20), value), { minLength: 1, maxLength: 2 });
  const sampleRate = fc.constantFrom(RATE, RATE, RATE, RATE, 1e-310, 1e308, 1e12);
  fuzz(7, fc.tuple(example, changes, sampleRate), ([stage, edits, sampleRate]) => {
    const fields = Object.keys(stage);
    const changed = Object.fromEntries(
      edits.map(([index, replacement]) => [fields.at(-1 - (index % fields.length)), replacement]),
    );
    return tryDesign({ sampleRate, stages: [{ ...stage, ...changed }] });
  });
});

it("damaged stage records make the module return a status, and write nothing outside its buffer", () => {
  const GUARD = new Uint8Array(64).fill(0xa5);
  const word = fc.oneof(fc.integer({ min: -2, max: 70 }), fc.integer(), fc.constantFrom(2 ** 31, 2 ** 29, 2 ** 28 + 1));
  const edit = fc.tuple(
    fc.nat(40),
    fc.oneof(
      word.map((whole) => ({ whole })),
      awkwardNumber.map((real) => ({ real })),
    ),
  );
  fuzz(8, fc.tuple(example, fc.array(edit, { minLength: 1, maxLength: 3 })), ([stage, edits]) => {
    const block = encodeSpec(checkSpec({ sampleRate: RATE, stages: [stage] }));
    const record = new DataView(block.buffer, Block.headerBytes);
    for (const [at, value] of edits) {
      if ("whole" in value) record.setInt32((4 * at) % record.byteLength, value.whole, true);
      else record.setFloat64((8 * at) % record.byteLength, value.real, true);
    }
    return module.borrow(({ copy, reserve }) => {
      const spec = copy(block);
      let result = module.exports.pz_size(spec);
      if (result > 0) {
        const size = result;
        const buffer = reserve(size + 2 * GUARD.length) + GUARD.length;
        const guards = [buffer - GUARD.length, buffer + size].map(
          (at) => new Uint8Array(module.buffer, at, GUARD.length),
        );
        for (const guard of guards) guard.set(GUARD);
        result = module.exports.pz_design(buffer, size, spec);
        expect(guards).toEqual([GUARD, GUARD]);
        if (result > 0) expectFinite(decodeSteps(new Uint8Array(module.buffer, buffer, result)));
      }
      if (result <= 0) expect(Status[-result]).toMatch(/^(?!ok$)/);
      return result > 0;
    });
  });
});
