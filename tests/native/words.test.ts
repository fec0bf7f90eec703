// The module holds words in 64 bits, where an overflow would not show. So these tests also read its states.
import fc from "fast-check";
import { expect, test } from "vitest";
import { FilterLayout, SetupField } from "../../assembly/abi/constants.js";
import { StepKind } from "../../assembly/abi/kernels.js";
import { Filter } from "../../host/core/filter.js";
import { readRecords } from "../../host/core/kernels/records.js";
import { FULL_SCALE, SAMPLE_ARRAYS } from "../../host/core/samples.js";
import { designOrSkip, filterOnce, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();
const FRAMES = 4096;

const frequency = fc.oneof(fc.integer({ min: 5, max: 40 }), fc.integer({ min: 5, max: 480 }));
const order = fc.integer({ min: 1, max: 8 });
const band = fc.constantFrom("lowpass", "highpass");
const stage = fc.oneof(
  fc.record({ type: fc.constant("butterworth"), band, order, cutoff: frequency }),
  fc.record({ type: fc.constant("chebyshev1"), band, order, cutoff: frequency, ripple: fc.constant(1) }),
  fc.record({
    type: fc.constant("bessel"),
    band: fc.constant("bandpass"),
    order,
    cutoff: frequency.map((low) => [low, low + 15]),
  }),
  fc.record({ type: fc.constantFrom("notch", "peak"), frequency, q: fc.constantFrom(2, 30) }),
  fc.record({ type: fc.constant("equalizer"), frequency, gainDb: fc.constantFrom(-20, 12) }),
);
const specs = fc.record({
  format: fc.constantFrom("q31", "q15"),
  stages: fc.array(stage, { minLength: 1, maxLength: 2 }),
});
const native = (spec) => ({ ...spec, sampleRate: 1000, precision: "native" });

/** The words band and low of every section, in order. */
function wordsOf({ handle }: Filter) {
  const view = new DataView(module.buffer, handle);
  const stepBytes = view.getUint32(SetupField.state, true) - FilterLayout.headerBytes;
  const steps = readRecords(new Uint8Array(module.buffer, handle + FilterLayout.headerBytes, stepBytes));
  return steps
    .filter(({ kind }) => kind === StepKind.StateVariable)
    .flatMap(({ state, count }) =>
      Array.from({ length: 2 * count }, (_, at) => state + 8 + 32 * (at >> 1) + 8 * (at & 1)),
    )
    .map((offset) => () => Number(view.getBigInt64(offset, true) >> 30n));
}

/** Full scale, with the signs of the reversed impulse response: the input that attains the L1 norm. */
function worstInput(response: ArrayLike<number>, format) {
  const top = FULL_SCALE[format];
  return new SAMPLE_ARRAYS[format](FRAMES).map((_, index) => (response[FRAMES - 1 - index] < 0 ? -top : top - 1));
}

test("the worst input for each state leaves it within 32 bits, and the output saturates without wrapping", () => {
  const property = fc.property(specs, fc.nat(), (spec, pick) => {
    const { format, stages } = spec;
    const filter = new Filter(module, designOrSkip(module, native(spec)));
    filter.process(new SAMPLE_ARRAYS[format](FRAMES));
    const word = wordsOf(filter).at(pick % wordsOf(filter).length)!;
    const response = Array.from(
      { length: FRAMES },
      (_, index) => (filter.processSample(index ? 0 : FULL_SCALE[format] - 1), word()),
    );
    filter.reset();
    filter.process(worstInput(response, format));
    for (const each of wordsOf(filter)) expect(Math.abs(each())).toBeLessThan(2 ** 31);
    filter.dispose();

    const ideal = { sampleRate: 1000, stages };
    const input = worstInput(filterOnce(module, ideal, new Float64Array(FRAMES).fill(1, 0, 1)), format);
    const top = FULL_SCALE[format];
    const expected = filterOnce(module, ideal, new Float64Array(input)).map((y) =>
      Math.max(Math.min(y, top - 1), -top),
    );
    expect(peakOf(differences(filterOnce(module, native(spec), input), expected)) / top).toBeLessThan(1e-4);
  });
  fc.assert(property, { seed: 1, numRuns: 250 });
});

test("after any signal, silence leaves no limit cycle above 1 LSB of q15 or -125 dB of q31", () => {
  const property = fc.property(specs, fc.nat(), (spec, seed) => {
    const top = FULL_SCALE[spec.format];
    designOrSkip(module, native(spec));
    const input = new SAMPLE_ARRAYS[spec.format](70000);
    input.set(noise(500, top - 1, seed));
    const tail = filterOnce(module, native(spec), input).subarray(-4000);
    expect(peakOf(tail)).toBeLessThanOrEqual(spec.format === "q15" ? 1 : top * 10 ** (-125 / 20));
  });
  fc.assert(property, { seed: 2, numRuns: 250 });
});
