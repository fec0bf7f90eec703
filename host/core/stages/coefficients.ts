// Stages that take the user's own coefficients.
import { Limit } from "../../../assembly/abi/constants.js";
import { StageType, TransferForm } from "../../../assembly/abi/stage-constants.js";
import { describeStage } from "./descriptor.js";
import { choice, complexNumber, list, number, pair } from "./field.js";
import { feedbackWarnings, instability, negatedFeedback } from "./stability-warnings.js";

const LEADING = "other than 0: it is a0, which divides the other coefficients";

const SECTION_ROW = list(number("Sections"), 6, 6, "numbers: b0 b1 b2 a0 a1 a2", rowAdvice);

export const COEFFICIENT_STAGES = [
  describeStage({
    type: "sos",
    code: StageType.sos,
    help: "Second-order sections, as rows of b0 b1 b2 a0 a1 a2",
    fields: { sections: list(SECTION_ROW, 1, Limit.sections, "rows") },
    example: { sections: [[0.1, 0.2, 0.1, 1, -0.9, 0.3]] },
    record: { name: "SosStage", members: { sections: "i32" }, values: "b0 b1 b2 a0 a1 a2 for each section" },
    values: ({ sections }) => sections.flat(),
    faults: ({ sections }) => ({
      zeroLeadingCoefficient: [`sections[${sections.findIndex((row) => row[3] === 0)}][3]`, LEADING],
    }),
    warnings: (stage, { poles }) =>
      instability(
        stage.sections.flatMap((row) => poles(row.slice(3))),
        negatedSections(stage),
      ),
    causeOfInstability: negatedSections,
  }),
  describeStage({
    type: "transfer",
    code: StageType.transfer,
    help: "A numerator and a denominator, ascending in 1/z",
    fields: {
      b: list(complexNumber("Numerator"), 1, Limit.taps),
      a: list(complexNumber("Denominator"), 0, Limit.taps).default([]),
      form: choice("Form", TransferForm).default("auto"),
    },
    example: { b: [0.25, 0.25], a: [1, -0.5] },
    record: {
      name: "TransferStage",
      members: {
        bLength: "i32",
        aLength: ["i32", "0 means a = 1"],
        complex: ["u32", "if 1, each coefficient is re, im"],
        form: ["u32", "a `TransferForm`"],
      },
      values: "b, then a",
    },
    members: ({ b, a }) => ({
      bLength: b.length,
      aLength: a.length,
      complex: Number([...b, ...a].some(Array.isArray)),
    }),
    values({ b, a }) {
      const all = [...b, ...a];
      return all.some(Array.isArray) ? all.flatMap((value) => pair(value)) : all.flat();
    },
    faults: () => ({ zeroLeadingCoefficient: ["a[0]", LEADING] }),
    warnings: (stage, inspection) => feedbackWarnings(stage.a, inspection, negatedDenominator(stage)),
    causeOfInstability: negatedDenominator,
  }),
  describeStage({
    type: "zpk",
    code: StageType.zpk,
    help: "Zeros, poles and a gain",
    fields: {
      zeros: list(complexNumber("Zeros"), 0, 2 * Limit.sections).default([]),
      poles: list(complexNumber("Poles"), 0, 2 * Limit.sections).default([]),
      gain: number("Gain").default(1),
    },
    example: { zeros: [-1], poles: [0.5], gain: 0.25 },
    record: {
      name: "ZpkStage",
      members: { zeros: "i32", poles: "i32", gain: "f64" },
      values: "re, im of each zero, then of each pole",
    },
    values: ({ zeros, poles }) => [...zeros, ...poles].flatMap((root) => pair(root)),
    warnings({ poles }, inspection) {
      const step = inspection.designAlone();
      if (step.kind !== "direct") return instability(poles.map(pair));
      return [
        "a complex zero or pole lacks its conjugate, so the imaginary parts of b and a are dropped",
        ...feedbackWarnings(step.a!, inspection),
      ];
    },
  }),
];

function negatedSections({ sections }: { sections: number[][] }): string | undefined {
  const denominators = sections.map((row) => row.slice(3));
  return negatedFeedback(denominators, "a1 and a2 in each row");
}

function negatedDenominator({ a }: { a: unknown[] }): string | undefined {
  const isReal = a.every((value) => typeof value === "number");
  return isReal ? negatedFeedback([a], "every value of a but the first") : undefined;
}

/** For a row of `sos` that does not have six numbers. */
function rowAdvice(row: unknown[]): string | undefined {
  if (!row.length || !row.every((cell) => typeof cell === "number")) return undefined;
  const advice: string[] = [];
  const mayBeFromCmsis = row.length % 5 === 0;
  if (row.length > 6 && (mayBeFromCmsis || row.length % 6 === 0))
    advice.push("Put each section in brackets of its own, as in [...],[...]");
  if (mayBeFromCmsis) {
    const [b0, b1, b2, a1, a2] = row;
    advice.push(
      "A row of CMSIS-DSP has five, b0 b1 b2 a1 a2: it leaves out a0, which is 1, and its a1 and a2 have the opposite sign",
      `If these numbers are from CMSIS-DSP, write ${row.length > 5 ? "the first five" : "them"} as ` +
        `[${[b0, b1, b2, 1, -a1, -a2].join(", ")}]`,
    );
  }
  return advice.join(". ");
}
