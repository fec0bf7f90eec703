import { describe, expect, test } from "vitest";
import { load } from "../../host/index.js";
import { ENGINES, expectClose, expectRefusal, repeated, run, wobble } from "./support.js";

const LOWPASS = { sampleRate: 1000, stages: [{ type: "butterworth", band: "lowpass", order: 4, cutoff: 100 }] };

/** y += α(x - y), the exponential stage written out. */
function smooth(alpha, input) {
  let y = 0;
  return input.map((x) => (y += alpha * (x - y)));
}

describe.each(ENGINES)("on $engine", ({ engine, pz, warnings }) => {
  test.each([0, 1, 63, 4097, 300_001])("an input of %i samples", (length) => {
    expectClose(run(pz, "exponential alpha=0.25", wobble(length)), smooth(0.25, wobble(length)), 1e-15);
  });

  test("process writes into a given array, a longer one, the input itself or the module's own", () => {
    const expected = run(pz, LOWPASS, wobble(100));
    const [output, longer, input] = [repeated(7, 100), repeated(7, 103), wobble(100)];
    expect(pz.createFilter(LOWPASS).process(input, output)).toBe(output);
    expect(pz.createFilter(LOWPASS).process(input, longer)).toEqual(expected);
    pz.createFilter(LOWPASS).process(input, input);
    expect([output, input, longer.slice(100)]).toEqual([expected, expected, repeated(7, 3)]);

    const filter = pz.createFilter(LOWPASS);
    const buffers = filter.buffers(100);
    buffers.input.set(wobble(100));
    expect(filter.process(buffers.input, buffers.output)).toEqual(expected);
  });

  test.each([
    ["f64", Float64Array],
    ["f32", Float32Array],
    ["q31", Int32Array],
    ["q15", Int16Array],
  ])("%s takes and gives its own typed array", (format, Samples) => {
    const filter = pz.createFilter(`format=${format} | exponential alpha=0.5`);
    expect(filter.process(Samples.of(800, 800))).toEqual(Samples.of(400, 600));
    expect([filter.processSample(800), filter.lastOutput]).toEqual([700, 700]);
    expectRefusal(() => filter.process(new Uint8Array(4)), Samples.name);
  });

  test("a result is the caller's own: later calls and a growing memory leave it as it is", () => {
    const filter = pz.createFilter(LOWPASS);
    const output = filter.process(wobble(10));
    const copy = [...output];
    filter.process(wobble(10));
    pz.createFilter("moving-average length=500000").dispose();
    expect([...output]).toEqual(copy);
  });

  test("500 live filters keep their own states while others come and go", () => {
    const alphas = Array.from({ length: 500 }, (_, index) => (index + 1) / 501);
    const filters = alphas.map((alpha) => pz.createFilter({ stages: [{ type: "exponential", alpha }] }));
    const input = wobble(20);
    const firsts = filters.map((filter) => filter.process(input.slice(0, 10)));
    filters.filter((_, index) => index % 2).forEach((filter) => filter.dispose());
    const large = pz.createFilter("moving-average length=1000000");
    large.process(wobble(5000));
    for (let index = 0; index < 500; index += 2)
      expectClose([...firsts[index], ...filters[index].process(input.slice(10))], smooth(alphas[index], input), 1e-15);
  });

  test("memory is used again after dispose, after one-shot calls and after refusals", async () => {
    const own = await load({ engine });
    const witness = own.createFilter(LOWPASS).buffers(1);
    const round = () => {
      const filter = own.createFilter("channels=4 | moving-average length=5000");
      filter.buffers(1000);
      filter.clone().dispose();
      filter.stepResponse(10);
      filter.frequencyResponse(wobble(500));
      filter.dispose();
      own.filter({ b: wobble(1000) }, wobble(10), { initX: wobble(999) });
      expect(() => own.freqz(wobble(1000), [1, -1], [0])).toThrow();
      expect(() => own.createFilter({ stages: [{ type: "transfer", b: wobble(1000), a: [0] }] })).toThrow();
    };
    round();
    const bytes = witness.input.buffer.byteLength;
    for (let count = 0; count < 100; count++) round();
    expect(witness.input.buffer.byteLength).toBe(bytes);
  });

  test("reset starts anew, and clears the counts", () => {
    const filter = pz.createFilter(LOWPASS);
    const input = wobble(50).fill(NaN, 10, 12);
    const first = filter.process(input);
    expect(filter.counts).toEqual({ held: 2, clipped: 0 });
    filter.reset();
    expect([filter.counts.held, filter.lastOutput]).toEqual([0, 0]);
    expect(filter.process(input)).toEqual(first);
  });

  test("a disposed filter refuses to run, and can be disposed of again without harm to its successor", () => {
    const filter = pz.createFilter(LOWPASS);
    filter.dispose();
    const successor = pz.createFilter(LOWPASS);
    filter.dispose();
    const calls = [
      () => filter.process(wobble(4)),
      () => filter.processSample(1),
      () => filter.reset(),
      () => filter.initialize(1),
      () => filter.clone(),
      () => (filter.gain = 2),
    ];
    for (const call of calls) expectRefusal(call, /disposed/);
    expect(run(pz, LOWPASS, wobble(9))).toEqual(successor.process(wobble(9)));
  });

  test("a refused call leaves the state as it was", () => {
    const spec = { ...LOWPASS, channels: 2 };
    const filter = pz.createFilter(spec);
    const input = wobble(8);
    const first = filter.process(input.slice(0, 4));
    expectRefusal(() => filter.process(wobble(3)), /whole number of frames/);
    expectRefusal(() => filter.process(wobble(4), new Float64Array(2)), /needs 4/);
    expectRefusal(() => filter.process(new Float32Array(4)), /Float64Array/);
    expectRefusal(() => filter.process(), /Float64Array/);
    expectRefusal(() => filter.processSample(1), /one real channel/);
    expectRefusal(() => filter.reset([1, 2, 3]), /must have 2/);
    expectRefusal(() => filter.initialize(NaN), /finite/);
    expectRefusal(() => (filter.gain = NaN), /finite/);
    expect([...first, ...filter.process(input.slice(4))]).toEqual([...run(pz, spec, input)]);
  });

  test("processSample is refused where two channels become one", () => {
    expectRefusal(() => pz.createFilter("channels=2 | nlms taps=4").processSample(1), /one real channel/);
  });

  test("a bad spec is refused with its field, its value and the limit", () => {
    const create = () => pz.createFilter({ ...LOWPASS, sampleRate: 200 });
    expectRefusal(create, /stages\[0\]\.cutoff is 100.*100/);
    expect(create).toThrow(expect.objectContaining({ field: "stages[0].cutoff" }));
    for (const spec of [undefined, null, 5, [], "", {}]) expectRefusal(() => pz.createFilter(spec), /./);
  });

  test("unstable coefficients run, with a warning", () => {
    warnings.length = 0;
    const filter = pz.createFilter("transfer b=1 a=1,-2");
    expect([...filter.process(Float64Array.of(1, 0, 0))]).toEqual([1, 2, 4]);
    expect(warnings).toEqual([expect.stringMatching(/unstable/)]);
    expect(filter.design.warnings).toEqual(warnings);
  });
});
