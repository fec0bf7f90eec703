import { describeErrorAgainstF64 } from "../../analysis/measure/error-words.js";
import { measureFormat } from "../../analysis/measure/format-error.js";
import { orRefusal } from "../../analysis/measure/variant.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import { describeSettings } from "../../core/spec/spec-line.js";
import { exactLine } from "../../core/spec/exact-line.js";
import { channelFields, sharedFields, signaturesOf } from "./driver.js";
import { MARK } from "./interface.js";
import type { Names } from "./names.js";
import type { Plan } from "./plan.js";
import { block, comment, lines, mentions, paragraphs } from "./text.js";
import { rangeText, TUNE_SIGNATURE } from "./tuning.js";

export function errorOf(module: Module, design: Design): string {
  if (design.spec.format === "f64") return "none, since f64 is what the other formats are measured against";
  const error = orRefusal(() => measureFormat(module, design));
  return "refused" in error ? `not measured: ${error.refused}` : describeErrorAgainstF64(error);
}

/** Nothing in it can end the comment, join the next line to it, or be taken for the prefix. */
function harmless(text: string): string {
  return text.replace(/[^ -~]|[\\?@']/g, "_");
}

function exampleOf({ sample, hasStep, tuning }: Plan): string[] {
  const process = "size_t written = @process(&filter, input, output, frames);";
  const rest = hasStep
    ? [`${sample} y = @step(&filter, x);  // one sample, or:`, process]
    : [`static ${sample} input[16 * @INPUT_WIDTH], output[@OUTPUT_SAMPLES(16)];`, process.replace("frames", "16")];
  const rows = [
    "static @state filter;  // all zeros is a filter just reset",
    "assert(@self_test());  // once, on the real chip",
    ...rest,
    tuning ? "@tune(&filter, 0, hz);  // at any time between those calls" : "@reset(&filter);  // to start again",
  ];
  return rows.map((row) => `//   ${row}`);
}

/** `functions` is the code that filters, which tells whether that takes floats. */
export function headerOf(plan: Plan, { name, file }: Names, functions: string, error: string): string {
  const { design, chain, channels, tuning } = plan;
  const { spec, interpolation, decimation } = design;
  const line = harmless(exactLine(spec));
  const signatures = signaturesOf(plan);
  const types = ["float", "double"].filter((type) => mentions(functions, type)).join(" and ");
  const floats = types
    ? `Filtering${tuning ? " and tuning use" : " uses"} ${types}`
    : `No call ${tuning ? "computes with floats: @tune reads only the bits of its argument" : "uses floats"}`;
  const fields = lines(channelFields(plan), chain.fields()) || "char unused;";
  const grown = interpolation > 1 ? `(frames) * ${interpolation}` : "(frames)";
  // A decimator before an interpolator gives its frames in bursts.
  const outputFrames = interpolation === 1 && decimation > 1 ? `((frames) + ${decimation - 1}) / ${decimation}` : grown;
  const inPlace = interpolation === 1 && plan.inputWidth === plan.outputWidth;
  return paragraphs(
    lines(
      `${MARK}, with the bits of its WebAssembly module. Do not edit it: bake it again.`,
      `// Spec:   ${line}`,
      `// Signal: ${describeSettings(spec)}${spec.sampleRate ? "" : ", at any rate"}; ${design.arithmetic} inside`,
      `// Error:  ${harmless(error)}`,
      `// Bake:   polezero bake '${line}' -o ${file}.c${file === name ? "" : ` --name ${name}`}`,
      "//",
      exampleOf(plan),
      "//",
      comment(
        `${floats}. ` + "Calls are safe in interrupt handlers, but those on one state must not interrupt each other.",
      ),
      `#ifndef POLEZERO_${name}_H\n#define POLEZERO_${name}_H`,
      "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>",
    ),
    lines(
      spec.sampleRate !== undefined && `#define @SAMPLE_RATE ${spec.sampleRate}  // Hz`,
      `#define @INPUT_WIDTH ${plan.inputWidth}  // samples in a frame${design.complexOutput ? "; a complex one counts as two: re, im" : ""}`,
      `#define @OUTPUT_WIDTH ${plan.outputWidth}`,
      `#define @OUTPUT_SAMPLES(frames) (${outputFrames} * @OUTPUT_WIDTH)  // the room that an output needs`,
      tuning && `#define @TUNABLE_STAGES ${tuning.ranges.length}`,
    ),
    lines(
      chain.stateTypes,
      tuning && `typedef struct { ${plan.numbers.type} ${tuning.fields.join(", ")}; } @tuning;`,
      `${block("typedef struct", fields)} @channel;`,
      `${block(
        "typedef struct",
        sharedFields(plan),
        tuning && `@tuning tuning[${tuning.sections}];`,
        `@channel channel${channels > 1 ? `[${channels}]` : ""};`,
      )} @state;`,
    ),
    lines(
      '#ifdef __cplusplus\nextern "C" {\n#endif',
      `${signatures.reset};`,
      plan.hasStep && `${signatures.step};`,
      `// Returns the frames written. ${inPlace ? "The output may be the input." : "The buffers must not overlap."}`,
      `${signatures.process};`,
      tuning && [
        comment(
          "Moves a stage, and keeps its state. A frequency outside its range is taken as the nearer end, NaN changes " +
            "nothing, and both count as limited. An index that is not listed does nothing.",
        ),
        tuning.ranges.map(({ low, high }, index) => `//   index ${index}: ${rangeText(low, high)}`),
        `${TUNE_SIGNATURE};`,
      ],
      "// True if this compiler and chip give the module's bits. It has a state on the stack.",
      "bool @self_test(void);",
      "#ifdef __cplusplus\n}\n#endif",
    ),
    "#endif",
  );
}
