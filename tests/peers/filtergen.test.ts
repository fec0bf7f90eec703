import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { Status } from "../../assembly/abi/status.js";
import { PolezeroError } from "../../host/index.js";
import {
  ENGINES,
  expectClose,
  expectRefusal,
  expectSameAngles,
  readVectors,
  repeated,
  wobble,
} from "../api/support.js";
import { openFilterGen } from "./exports.js";

const { cases, stateCases } = readVectors("peers/filtergen");
const { filtergen: corrections, filtergenState } = readVectors("peers");
const TOLERANCE = 1e-11;
const TOLERANCE_DEGREES = 1e-7;

/** A symmetric high-pass or band-stop needs an even order. */
const isImpossible = ({ type, order }) => (type === 5 || type === 7) && order % 2 === 1;
const corrected = cases.map((vector, index) => ({ ...vector, ...corrections[index] }));
const correctedStates = stateCases.map((vector, index) => ({ ...vector, ...filtergenState[index] }));
const runnable = corrected.filter((vector) => !isImpossible(vector));

function specOf({ type, sampleRate = 1, order, cutoffLow, cutoffHigh, ripple }) {
  return { sampleRate, stages: [{ type: "filtergen", filterType: type, order, cutoffLow, cutoffHigh, ripple }] };
}

function expectGains(filter, points) {
  for (const { frequency, gain, phase, trueGain, truePhase, phaseUndefined } of points) {
    const found = filter.gainAt(frequency);
    expectClose([found.gain], [trueGain ?? gain], TOLERANCE, `gain at ${frequency}`);
    if (!phaseUndefined) expectSameAngles([found.phase], [truePhase ?? phase], TOLERANCE_DEGREES, 360);
    expect(Math.abs(found.phase)).toBeLessThanOrEqual(180);
  }
}

test("every defective case has a correction from SciPy, or cannot be built", () => {
  expect(cases.map((vector, index) => Boolean(corrections[index]) || isImpossible(vector))).toEqual(
    cases.map(({ peerIsRight }) => !peerIsRight),
  );
});

describe.each(ENGINES)("on $engine", async ({ engine, pz }) => {
  const exported = await openFilterGen(engine);
  const { dh, parameters, reserve } = exported;
  afterEach(exported.release);

  function createStage(fields) {
    const filter = pz.createFilter(specOf(fields));
    const gainAt = (frequency) => {
      const { magnitude, phase } = filter.frequencyResponse([frequency * (fields.sampleRate ?? 1)]);
      return { gain: magnitude[0], phase: (phase[0] * 180) / Math.PI };
    };
    return Object.assign(filter, { gainAt });
  }

  const feed = (filter, input) => Array.from(input, (sample) => filter.processSample(sample));

  describe.each([
    ["the dh exports", exported.create],
    ["the stage", createStage],
  ])("through %s", (_, create) => {
    test.each(runnable)("$typeName of order $order", (vector) => {
      const filter = create(vector);
      const output = feed(filter, vector.input);
      expectClose(output, vector.output, TOLERANCE, "output");
      expect([filter.lastOutput, filter.gain]).toEqual([output.at(-1), vector.gain]);
      expectGains(filter, vector.gainAt);
    });

    test.each(correctedStates)("$typeName with the gain $setGain, initialised to $initialize", (vector) => {
      const filter = create(vector);
      if (vector.setGain !== undefined) filter.gain = vector.setGain;
      if (vector.initialize !== undefined) filter.initialize(vector.initialize);
      expectClose(feed(filter, vector.input), vector.correctOutput ?? vector.output, TOLERANCE, "output");
      expect(filter.gain).toBe(vector.gain);
      expectGains(filter, vector.gainAt);
    });

    test("a gain replaces the one before at once, and rescales the last output", () => {
      const filter = create({ type: 8, cutoffLow: 0.5 });
      feed(filter, [4, 8]);
      const lastOutputs = [2, 3].map((gain) => ((filter.gain = gain), filter.lastOutput));
      expect([...lastOutputs, filter.processSample(2)]).toEqual([12, 18, 12]);
      filter.gain = 0;
      filter.gain = 1;
      expect([filter.lastOutput, filter.processSample(2)]).toEqual([4, 3]);
    });

    describe("what FilterGen gets wrong", () => {
      test("a sinc of odd order is centred", () => {
        const taps = feed(create({ type: 4, order: 3, cutoffLow: 0.1 }), [0, 1, 0, 0, 0]).slice(1);
        expectClose(taps, [0.233, 0.267, 0.267, 0.233], 5e-5);
        for (const type of [4, 6]) {
          const { phase } = create({ type, order: 5, cutoffLow: 0.1, cutoffHigh: 0.3 }).gainAt(0.13);
          expectSameAngles([phase], [-360 * 0.13 * (type === 4 ? 2.5 : 5)], 1e-11, 180);
        }
      });

      test.each([
        { type: 11, order: 1 },
        { type: 19, order: 2, ripple: -0.01 },
      ])("band-pass type $type has unit gain at its true centre", (fields) => {
        const centre = Math.atan(Math.sqrt(Math.tan(0.01 * Math.PI) * Math.tan(0.2 * Math.PI))) / Math.PI;
        expectClose([create({ ...fields, cutoffLow: 0.01, cutoffHigh: 0.2 }).gainAt(centre).gain], [1], 1e-12);
      });

      test.each([
        [12, 0.01],
        [8, 0.002],
      ])("Butterworth of order %i at %f is stable", (order, cutoffLow) => {
        const filter = create({ type: 9, order, cutoffLow });
        expectClose([filter.gainAt(cutoffLow).gain], [Math.SQRT1_2], 1e-10);
        expectClose(feed(filter, repeated(1, 10_000).fill(0, 0, 1)).slice(-5), repeated(1, 5), 1e-9);
      });

      test("an initialised high-pass is steady", () => {
        const filter = create({ type: 10, order: 2, cutoffLow: 0.1 });
        filter.initialize(1);
        expectClose(feed(filter, [1, 1, 1]), [0, 0, 0], 1e-15);
      });

      test("an average lags: -36° for 5 taps at 0.05", () => {
        expectClose([create({ type: 1, order: 4 }).gainAt(0.05).phase], [-36], 1e-14);
      });

      test.each([1, 9])("after a gain of 2, type %i has the gain 2 at 0 Hz", (type) => {
        const filter = create({ type, order: 2, cutoffLow: 0.1 });
        filter.gain = 2;
        expectClose([filter.gainAt(0).gain], [2], 1e-14);
      });
    });
  });

  test.each(runnable)("$typeName of order $order has the coefficients, and the same bits both ways", (vector) => {
    const filter = pz.createFilter(specOf({ ...vector, type: vector.typeName }));
    expectClose(filter.coefficients.b, vector.b, TOLERANCE, "b");
    expectClose(filter.coefficients.a, vector.a, TOLERANCE, "a");
    expect([...filter.process(Float64Array.from(vector.input))]).toEqual(feed(exported.create(vector), vector.input));
  });

  test.each(stateCases.filter((vector) => vector.initialize))("initialising $typeName sets current_value", (vector) => {
    const filter = exported.create(vector);
    filter.gain = vector.gain;
    filter.initialize(vector.initialize);
    expect(filter.lastOutput).toBe(vector.currentValueAfterInitialize);
  });

  const valid = { order: 2, cutoffLow: 10, cutoffHigh: 20, sampleRate: 100, ripple: -1 };
  test.each([
    ...cases.filter(isImpossible).map((vector) => [vector, "needsOddTaps", "order"]),
    [{ type: 13, ripple: 1 }, "badRipple", "ripple"],
    [{ type: 13, ripple: 0 }, "badRipple", "ripple"],
    [{ type: 17, ripple: 0 }, "badRipple", "ripple"],
    [{ type: 9, sampleRate: 0 }, "needsSampleRate", "sampleRate"],
    [{ type: 9, cutoffLow: 0 }, "badCutoff", "cutoffLow"],
    [{ type: 9, cutoffLow: 50 }, "badCutoff", "cutoffLow"],
    [{ type: 10, cutoffLow: 60 }, "badCutoff", "cutoffLow"],
    [{ type: 9, cutoffLow: NaN }, "badCutoff", "cutoffLow"],
    [{ type: 11, cutoffHigh: 50 }, "badCutoff", "cutoffHigh"],
    [{ type: 11, cutoffLow: 30 }, "swappedCutoff", "cutoff"],
    [{ type: 9, order: 0 }, "badOrder", "order"],
    [{ type: 4, order: -2 }, "badOrder", "order"],
  ])("parameters %# that FilterGen accepts are refused with their cause", (change, status, field) => {
    const fields = { ...valid, ...change };
    expect(Status[-dh.dh_filter_size(parameters(fields))]).toBe(status);
    expect(dh.dh_create_filter(reserve(4096), 4096, parameters(fields))).toBe(1);
    expectRefusal(() => pz.createFilter(specOf(fields)), field);
  });

  test("the six status codes", () => {
    const good = parameters({ ...valid, type: 9 });
    const bytes = dh.dh_filter_size(good);
    const [handle, output] = [reserve(bytes), reserve(24)];
    const calls = (filter) => [
      dh.dh_filter(filter, 1, output),
      dh.dh_initialize_filter(filter, 1),
      dh.dh_filter_set_gain(filter, 1),
      dh.dh_filter_get_gain(filter, output),
      dh.dh_filter_get_gain_at(filter, 0.1, output),
    ];
    expect([0, handle, 8, -8].map(calls)).toEqual([2, 3, 1, 1].map((code) => Array(5).fill(code)));
    expect([dh.dh_create_filter(0, bytes, good), dh.dh_create_filter(handle, bytes, 0), dh.dh_filter_size(0)]).toEqual([
      2, 2, -2,
    ]);
    expect(dh.dh_create_filter(handle, bytes, parameters({ ...valid, type: 21 }))).toBe(4);
    expect(dh.dh_create_filter(handle, bytes - 1, good)).toBe(5);

    expect([dh.dh_create_filter(handle, bytes, good), ...calls(handle), dh.dh_filter(handle, 1, 0)]).toEqual(
      Array(7).fill(0),
    );
    expect([dh.dh_filter_get_gain(handle, 0), dh.dh_filter_get_gain_at(handle, 0.1, 0)]).toEqual([2, 2]);
    expect([
      dh.dh_filter(handle, 1, handle + 64),
      dh.dh_filter_set_gain(handle, NaN),
      dh.dh_initialize_filter(handle, Infinity),
      dh.dh_filter_get_gain_at(handle, NaN, output),
    ]).toEqual([1, 1, 1, 1]);
    expect([dh.dh_free_filter(handle), dh.dh_free_filter(handle), dh.dh_free_filter(0)]).toEqual([0, 0, 0]);
    expect(calls(handle)).toEqual(Array(5).fill(3));
    expect(() => pz.createFilter(specOf({ ...valid, type: 21 }))).toThrow(PolezeroError);
  });

  test("any parameters are refused, or run inside the buffer with the stage's bits", () => {
    const edge = fc.oneof({ arbitrary: fc.integer({ min: 1, max: 499 }), weight: 6 }, fc.double());
    const fields = fc.record({
      type: fc.nat(21),
      order: fc.oneof({ arbitrary: fc.nat(65), weight: 6 }, fc.constantFrom(-1, 300, 16384, 2 ** 31 - 1)),
      cutoffLow: edge,
      cutoffHigh: edge,
      sampleRate: fc.constant(1000),
      ripple: fc.constantFrom(-0.01, -3, -400, 1),
    });
    let accepted = 0;
    const property = fc.property(fields, (chosen) => {
      const bytes = Math.max(dh.dh_filter_size(parameters(chosen)), 64);
      if (dh.dh_create_filter(reserve(bytes), bytes, parameters(chosen)) === 0) {
        const filter = exported.create(chosen);
        const output = feed(filter, wobble(20));
        expect([...output, filter.gainAt(0.1).gain].every(Number.isFinite)).toBe(true);
        // The schema also refuses fields that this type does not read.
        const { order, cutoffLow, cutoffHigh } = chosen;
        if (order >= 0 && order < 16384 && Number.isFinite(cutoffLow + cutoffHigh)) {
          expect(feed(createStage(chosen), wobble(20))).toEqual(output);
          accepted++;
        }
      }
      exported.release();
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
    expect(accepted).toBeGreaterThan(100);
  });

  test("a copy of the buffer is a copy of the filter", () => {
    const fields = { ...valid, type: 15 };
    const filter = exported.create(fields);
    filter.gain = 2;
    feed(filter, wobble(9));
    const bytes = dh.dh_filter_size(parameters(fields));
    const copy = reserve(bytes);
    new Uint8Array(exported.module.buffer).copyWithin(copy, filter.handle, filter.handle + bytes);
    const expected = [filter.processSample(1)];
    expect(dh.dh_free_filter(filter.handle)).toBe(0);
    expect(exported.fetch(1, dh.dh_filter, copy, 1)).toEqual(expected);
  });

  test("filters do not disturb one another, and a NaN is held", () => {
    const vectors = [9, 6, 20].map((type) => runnable.findLast((vector) => vector.type === type));
    const filters = vectors.map(exported.create);
    const rows = vectors[0].input.map((_, time) =>
      filters.map((filter, index) => filter.processSample(vectors[index].input[time])),
    );
    vectors.forEach(({ output }, index) =>
      expectClose(
        rows.map((row) => row[index]),
        output,
        TOLERANCE,
      ),
    );
    expect(feed(exported.create({ type: 1, order: 1 }), [1, 3, NaN, 5])).toEqual([1, 2, 3, 4]);
  });

  test("unlike FilterGen's, responses start at time 0 and include the gain, and a copy keeps gain and state", () => {
    const filter = pz.createFilter(specOf({ type: 8, cutoffLow: 0.5 }));
    filter.gain = 2;
    expect([...filter.stepResponse(3)]).toEqual([1, 1.5, 1.75]);
    expect([...filter.impulseResponse(3)]).toEqual([1, 0.5, 0.25]);
    filter.process(wobble(10));
    const copy = filter.clone();
    expect([copy.gain, copy.lastOutput]).toEqual([2, filter.lastOutput]);
    expect(copy.process(wobble(10))).toEqual(filter.process(wobble(10)));
  });
});
