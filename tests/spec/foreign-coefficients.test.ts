// Coefficients pasted from CMSIS-DSP. Its arm_biquad_cascade_df1_f32.c documents the order b0 b1 b2 a1 a2, and
// y[n] = b0·x[n] + b1·x[n-1] + b2·x[n-2] + a1·y[n-1] + a2·y[n-2].
import { describe, expect, test } from "vitest";
import { load, type Spec } from "../../host/index.js";

const pz = await load();
const CMSIS_ROW = [0.0675, 0.135, 0.0675, 1.143, -0.413];

function refusalOf(spec: string | object): string {
  try {
    pz.design(spec as Spec);
  } catch (error) {
    return error.message;
  }
  return expect.fail("the spec was accepted");
}

describe("a row of sos that has not six numbers", () => {
  const SIX = "it must be a list of 6 numbers: b0 b1 b2 a0 a1 a2";

  test.each([
    [`sos sections=${CMSIS_ROW}`, "sections"],
    [`sos sections=[1,0,0,1,0,0],[${CMSIS_ROW}]`, "sections[1]"],
    [{ stages: [{ type: "sos", sections: CMSIS_ROW }] }, "sections"],
    [{ stages: [{ type: "sos", sections: [CMSIS_ROW] }] }, "sections[0]"],
    [{ stages: [{ type: "sos", sections: Float64Array.from(CMSIS_ROW) }] }, "sections"],
  ])("is quoted whole, and compared with CMSIS-DSP's, in %j", (spec, field) => {
    const message = refusalOf(spec);
    expect(message).toContain(`stages[0].${field} is [0.0675, 0.135, 0.0675, 1.143, -0.413]; ${SIX}`);
    expect(message).toMatch(/CMSIS-DSP has five, b0 b1 b2 a1 a2: it leaves out a0.* opposite sign/);
  });

  test("comes with the row that filters as CMSIS-DSP does", () => {
    const [, row] = /as (\[.*\])$/.exec(refusalOf(`sos sections=${CMSIS_ROW}`));
    const [b0, b1, b2, a1, a2] = CMSIS_ROW;
    const second = b1 + a1 * b0;
    const expected = [b0, second, b2 + a1 * second + a2 * b0].map((value) => expect.closeTo(value, 15));
    expect([...pz.createFilter(`sos sections=${row}`).impulseResponse(3)]).toEqual(expected);
  });

  test.each([
    ["1,2,3", `is [1, 2, 3]; ${SIX}`],
    ["1,2,3,4,5,6,7", `is [1, 2, 3, 4, 5, 6, 7]; ${SIX}`],
    ["1,0,0,1,0,0,1,0,0,1,0,0", `is a list of 12; ${SIX}. Put each section in brackets of its own, as in [...],[...]`],
  ])("is not taken for CMSIS-DSP's in %s", (row, message) => {
    expect(refusalOf(`sos sections=${row}`)).toBe(`stages[0].sections ${message}`);
  });

  test("may be several rows of CMSIS-DSP", () => {
    expect(refusalOf(`sos sections=${CMSIS_ROW},${CMSIS_ROW}`)).toMatch(/in brackets.* write the first five as/);
  });

  test("a lone row's wrong number is the one that is named", () => {
    expect(refusalOf("sos sections=1,2,x,1,0,0")).toBe('stages[0].sections[2] is "x"; it must be a finite number');
  });
});

describe("feedback with the wrong sign", () => {
  const NEGATED = [
    "sos sections=0.0675,0.135,0.0675,1,1.143,-0.413",
    "median length=3 | sos sections=[1,1,0,2,0.5,0],[0.0675,0.135,0.0675,1,1.143,-0.413]",
    "transfer b=0.0675,0.135,0.0675 a=1,1.143,-0.413",
    // (1 - 0.5/z)³ is 1, -1.5, 0.75, -0.125.
    "transfer b=0.125 a=1,1.5,-0.75,0.125",
    "transfer b=0.125 a=1,1.5,-0.75,0.125 direct",
  ];

  test.each(NEGATED)("is named in the warning and the refusals of %s", (line) => {
    for (const format of ["f64", "f32", "q31", "q15"])
      expect(pz.design(`format=${format} | ${line}`).warnings.join()).toMatch(/unstable: .*signs look negated/);
    for (const format of ["f32", "q31", "q15"]) {
      const message = refusalOf(`format=${format} precision=native | ${line}`);
      expect(message).toMatch(/stages\[\d\], \w+, is unstable\. The feedback signs look negated/);
      expect(message).not.toContain("auto");
    }
  });

  test.each([
    // The first three are unstable with either sign. The last has a pole at 1, and so is not unstable.
    "transfer b=1 a=1,-1.25",
    "sos sections=[1,0,0,1,1.143,-0.413],[1,0,0,1,-1.143,0.413]",
    "transfer b=1 a=1,0,0,2",
    "transfer b=1 a=1,-0.5,-0.5",
  ])("is not suspected in %s", (line) => {
    expect(pz.design(line).warnings).toEqual([expect.not.stringContaining("negated")]);
    expect(refusalOf(`format=q15 precision=native | ${line}`)).toContain("precision=auto works in f64");
  });
});
