import { fileURLToPath } from "node:url";
import typescript from "typescript";
import { describe, expect, it } from "vitest";
import { StageType } from "../../assembly/abi/stage-constants.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { encodeStage } from "../../host/core/spec/encode-stage.js";
import { encodeSpec } from "../../host/core/spec/encode.js";
import { withLevelsInShares } from "../../host/core/spec/levels.js";
import { checkSpec } from "../../host/core/spec/schema.js";
import { describeStage } from "../../host/core/stages/descriptor.js";
import { level, number, whole } from "../../host/core/stages/field.js";
import { descriptorOf, fieldsInUse, STAGES } from "../../host/core/stages/index.js";
import { module, RATE } from "../design/designs.js";
import { EXAMPLE_STAGES } from "./arbitrary-specs.js";

it("each stage type of the module has one descriptor", () => {
  const codes = Object.values(StageType).filter((code) => typeof code === "number");
  expect([...STAGES.values()].map(({ code }) => code).sort((first, second) => first - second)).toEqual(codes);
});

it.each([...STAGES])("the example of %s is sound, and has only fields in use", (type, descriptor) => {
  const { example } = descriptor;
  expect(designFilter(module, { sampleRate: RATE, channels: 2, stages: [{ type, ...example }] }).warnings).toEqual([]);
  expect(fieldsInUse(descriptor, example)).toEqual(expect.arrayContaining(Object.keys(example)));
});

it.each([
  [{ type: "chebyshev1" }, "band order cutoff ripple"],
  [{ type: "elliptic", stopband: 1, passband: 2 }, "band passband stopband ripple attenuation"],
  [{ type: "fir" }, "band taps cutoff window"],
  [{ type: "fir", window: "kaiser" }, "band taps cutoff window beta"],
  [{ type: "filtergen", filterType: 8 }, "filterType cutoffLow"],
])("a form for %j shows %s", (stage, fields) => {
  expect(fieldsInUse(STAGES.get(stage.type), stage).join(" ")).toBe(fields);
});

it("the module, which C calls without the host, refuses what lies outside a field's range", () => {
  let tried = 0;
  for (const written of EXAMPLE_STAGES) {
    const spec = checkSpec({ sampleRate: RATE, stages: [written] });
    const [stage] = spec.stages;
    for (const [name, { facts }] of Object.entries(descriptorOf(stage).fields)) {
      if (typeof stage[name] !== "number" || !facts.range) continue;
      const { least, above, most, below } = facts.range;
      for (const value of [least - 1, above - 1, most + 1, below].filter(Number.isFinite)) {
        // In a tail, 0 stands for the usual value.
        if (value === 0 && name in (descriptorOf(stage).record.tail?.members ?? {})) continue;
        const block = encodeSpec({ ...spec, stages: [{ ...stage, [name]: value }] });
        const result = module.borrow(({ copy }) => module.exports.pz_size(copy(block)));
        expect(result, `${stage.type} ${name}=${value}`).toBeLessThan(0);
        tried++;
      }
    }
  }
  expect(tried).toBeGreaterThan(100);
});

describe("a stage with levels and a tail", () => {
  const descriptor = describeStage({
    type: "trial",
    code: 99,
    help: "",
    fields: {
      high: level("High"),
      rise: number("Rise", undefined, "level/s").optional(),
      beta: number("Beta", undefined, "1/level").optional(),
      repeats: whole("Repeats", 1, 9).optional(1),
    },
    example: { high: 1 },
    record: { name: "TrialStage", members: { high: "f64" }, tail: { name: "TrialTail", members: { repeats: "i32" } } },
    values: () => [2],
  });
  const words = (stage) => [...new Uint32Array(encodeStage(descriptor, stage).buffer)];
  const inShares = (stage, format) => withLevelsInShares(descriptor, stage, { format, fullScale: 4 }, "stages[0]");

  it("has its tail after its values, and only if it says something", () => {
    const plain = [99, 24, 0, 0x3ff00000, 0, 0x40000000];
    expect(words({ high: 1 })).toEqual(plain);
    expect(words({ high: 1, repeats: 1 })).toEqual(plain);
    expect(words({ high: 1, repeats: 3 })).toEqual([...plain.with(1, 32), 3, 0]);
  });

  it("holds shares of full scale in fixed point only", () => {
    const stage = { high: -4, rise: 10, beta: 3, repeats: 2 };
    expect(inShares(stage, "q15")).toEqual({ high: -1, rise: 2.5, beta: 12, repeats: 2 });
    expect(inShares(stage, "f32")).toEqual(stage);
    expect(() => inShares({ high: 4.5 }, "q31")).toThrow("stages[0].high is 4.5; it must be within ±4, the full scale");
  });
});

it("the types reject a stage that lacks a required field", () => {
  const program = typescript.createProgram([fileURLToPath(new URL("typed-stages.ts", import.meta.url))], {
    strict: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
    module: typescript.ModuleKind.NodeNext,
  });
  const faults = typescript.getPreEmitDiagnostics(program);
  expect(faults.map(({ messageText }) => typescript.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
