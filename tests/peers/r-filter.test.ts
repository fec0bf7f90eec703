import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES, expectClose, expectRefusal, readVectors, wobble } from "../api/support.js";

const { series } = readVectors("peers");
const EXAMPLE = { b: [1, 2, 3], a: [2, -1, 0.5] };

describe.each(ENGINES)("on $engine", ({ pz, warnings }) => {
  test("the example from R's formula", () => {
    const expected = Float64Array.of(36.25, 48.625, 16.75);
    expect(pz.filter(EXAMPLE, [1, 0, 0], { initX: [10, 20], initY: [1, 2] })).toEqual(expected);
    expect(pz.filter(EXAMPLE, [1, 0, 0], { initX: [10, 20], init: [2, 1] })).toEqual(expected);
    expect(pz.filter(EXAMPLE, [1, 0, 0], { initX: [10, 20], init: [2, 1], initY: [7] })).toEqual(expected);
  });

  // R drops the history of a zero-pole-gain description; here it counts.
  test.each(series)(
    "case %# agrees with SciPy's lfilter and lfiltic",
    ({ description, x, initX, initY, fromRest, y }) => {
      expectClose(pz.filter(description, x), fromRest, 1e-12);
      expectClose(pz.filter(description, x, { initX, initY }), y, 1e-12);
      expectClose(pz.filter(description, x, { initX, init: initY.toReversed() }), y, 1e-12);
    },
  );

  test("without feedback, past outputs are ignored", () => {
    for (const a of [undefined, null, [], [1]])
      expect([...pz.filter({ b: [1, 1], a }, [1, 2], { initX: [5], initY: [9, 9], init: [9] })]).toEqual([6, 3]);
  });

  test("with no input path, past outputs still decay", () => {
    expect([...pz.filter({ b: [0], a: [1, -0.5] }, [1, 1], { init: [8] })]).toEqual([4, 2]);
  });

  test("historyAfter continues a series cut anywhere, also into parts shorter than the history", () => {
    const property = fc.property(
      fc.constantFrom(...series),
      fc.array(fc.nat(6), { maxLength: 8 }),
      (vector, lengths) => {
        const { description, x, initX, initY } = vector;
        const output = [];
        let history = { initX, initY };
        for (const length of [...lengths, x.length]) {
          const part = x.slice(output.length, output.length + length);
          const y = pz.filter(description, part, history);
          history = pz.historyAfter(description, part, y, history);
          output.push(...y);
        }
        expectClose(output, vector.y, 1e-12);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test("it takes any array of numbers, and leaves its arguments alone", () => {
    const [x, init] = [wobble(50), Float64Array.of(2, 1)];
    const y = pz.filter(EXAMPLE, x, { init });
    expect([x, [...init]]).toEqual([wobble(50), [2, 1]]);
    expect(pz.filter({ b: Int16Array.from(EXAMPLE.b), a: Float32Array.from(EXAMPLE.a) }, [...x], { init })).toEqual(y);
  });

  test("missing values shorten the result at the ends, and are refused inside", () => {
    expect([...pz.filter({ b: [1, 1] }, [NaN, 1, 2, NaN, NaN])]).toEqual([1, 3]);
    expect([...pz.filter({ b: [1, 1] }, [NaN, NaN])]).toEqual([NaN, NaN]);
    expect(pz.filter({ b: [1, 1] }, [])).toEqual(new Float64Array(0));
    expectRefusal(() => pz.filter({ b: [1, 1] }, [1, NaN, 2]), /^x\[1\] is NaN/);
  });

  test("a root that lacks its conjugate gets a warning", () => {
    warnings.length = 0;
    expect([...pz.filter({ zeros: [[2, 1]] }, [1, 0])]).toEqual([1, -2]);
    expect(warnings).toEqual([expect.stringMatching(/lacks its conjugate/)]);
  });

  test("unstable coefficients run, with a warning", () => {
    warnings.length = 0;
    expect([...pz.filter({ b: [1], a: [1, -2] }, [1, 0, 0])]).toEqual([1, 2, 4]);
    expect(warnings).toEqual([expect.stringMatching(/^unstable: a pole has the radius 2/)]);
  });

  test("bad arguments are refused by name", () => {
    expectRefusal(() => pz.filter({ b: [1], a: [0, 1] }, [1]), /^a(\[0\])? is/);
    expectRefusal(() => pz.filter({ b: [] }, [1]), /^b is \[\]/);
    expectRefusal(() => pz.filter({ a: [1] }, [1]), /^b is missing/);
    expectRefusal(() => pz.filter({ b: [[1, 2]] }, [1]), /^b\[0\] is \[1, 2\]/);
    expectRefusal(() => pz.filter({ poles: [NaN] }, [1]), /^poles\[0\] is NaN/);
    expectRefusal(() => pz.filter({ pole: [0.5] }, [1]), /Did you mean "poles"/);
    expectRefusal(() => pz.filter({ b: [1], gain: 2 }, [1]), /"gain" is not a field/);
    expectRefusal(() => pz.filter({}, [1]), /is empty/);
    expectRefusal(() => pz.filter(null, [1]), /^the filter is null/);
    expectRefusal(() => pz.filter(EXAMPLE, [[1, 2]]), /^x\[0\] is \[1, 2\]/);
    expectRefusal(() => pz.filter(EXAMPLE, [Infinity]), /^x\[0\] is Infinity/);
    expectRefusal(() => pz.filter(EXAMPLE, "123"), /^x is "123"/);
    expectRefusal(() => pz.filter(EXAMPLE, [1, "2"]), /^x\[1\] is "2"/);
    expectRefusal(() => pz.filter(EXAMPLE, [1], { initX: [1] }), /^initX is \[1\]; it must be a list of 2/);
    expectRefusal(() => pz.filter(EXAMPLE, [1], { initY: [1, 2, 3] }), /^initY is .* a list of 2/);
    expectRefusal(() => pz.filter(EXAMPLE, [1], { init: [] }), /^init is \[\]/);
    expectRefusal(() => pz.filter(EXAMPLE, [1], { init: [1, NaN] }), /^init\[1\] is NaN/);
    expectRefusal(() => pz.filter(EXAMPLE, [1], { zi: [1, 2] }), /"zi" is not a field/);
    expectRefusal(() => pz.historyAfter(EXAMPLE, [1, 2], [1]), /^y is \[1\]/);
  });
});
