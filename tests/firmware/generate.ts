// Writes the C headers that repeat constants and layouts of the module and the host.
import { readFileSync } from "node:fs";
import { Status } from "../../assembly/abi/status.js";
import { describeStatus } from "../../host/spec/explain.js";

const C_TYPES = { u32: "uint32_t", i32: "int32_t", u64: "uint64_t", usize: "uint32_t", f64: "double" };
const COMMAND = "npx vitest run tests/firmware/generated.test.ts -u";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const snake = (name) => name.replace(/([a-z\d])([A-Z])/g, "$1_$2").toLowerCase();
const banner = (sources) => `// Generated from ${sources} by\n// \`${COMMAND}\`.\n`;
const guarded = (name, text) => `#ifndef ${name}\n#define ${name}\n\n${text}\n#endif\n`;

/** Keeps comments, and drops the offsets in them. */
function comments(text) {
  return text
    .replace(/( *)\/\*\*([^]*?)\*\//g, (_, indent, inner) =>
      inner
        .trim()
        .split("\n")
        .map((line) => `${indent}// ${line.replace(/^\s*\*? ?/, "")}`)
        .join("\n"),
    )
    .replace(/; \/\/ \d+(?:: (.*))?/g, (_, remark) => (remark ? `;  // ${remark}` : ";"));
}

const DOC = String.raw`(/\*\*(?:(?!\*/)[^])*\*/\n)?`;

function enums(path, names?) {
  const found = [...read(path).matchAll(new RegExp(String.raw`${DOC}export enum (\w+) \{\n([^]*?)\n\}`, "g"))];
  return found
    .filter(([, , name]) => !names || names.includes(name))
    .map(([, doc = "", name, body]) => {
      const constant = (member) => (/^DH_/.test(member) ? member : `pz_${snake(name)}_${snake(member)}`.toUpperCase());
      const members = body.replace(/^ {2}(\w+) =/gm, (_, member) => `  ${constant(member)} =`);
      // A tag would collide with a struct of the same name.
      const tag = name === "FilterGenType" ? `pz_${snake(name)} ` : "";
      return comments(`${doc}enum ${tag}{\n${members}\n};\n`);
    });
}

function structs(path) {
  const pattern = new RegExp(String.raw`${DOC}@unmanaged\nexport class (\w+)( extends Record)? \{\n([^]*?)\n\}`, "g");
  return [...read(path).matchAll(pattern)].map(([, doc = "", name, isRecord, body]) => {
    const fields = [...body.matchAll(/^ {2}(\w+): (\w+);(.*)/gm)].map(
      ([, field, type, remark]) =>
        `  ${C_TYPES[type]} ${field === "complex" ? "is_complex" : snake(field)};${remark}\n`,
    );
    return comments(
      `${doc}typedef struct {\n${isRecord ? "  pz_record record;\n" : ""}${fields.join("")}} pz_${snake(name)};\n`,
    );
  });
}

const INITIALIZERS = `// For a spec that is a struct of a pz_header and then \`count\` stages:
//   .header = {PZ_HEADER(spec, 1), .format = PZ_FORMAT_F32, .channels = 1, .sample_rate = 1000, .gain = 1}
#define PZ_HEADER(spec, count) \\
  .magic = PZ_BLOCK_MAGIC, .version = PZ_BLOCK_VERSION, .bytes = sizeof(spec), .content = PZ_CONTENT_STAGES, \\
  .records = (count)
`;

export function specHeader() {
  const parts = [
    "#include <stdint.h>\n",
    ...enums("assembly/abi/constants.ts", ["Block", "Content", "Format", "BlockFlag", "FilterField", "Limit"]),
    ...enums("assembly/abi/status.ts"),
    ...enums("assembly/abi/stage-constants.ts"),
    ...structs("assembly/abi/header.ts"),
    ...structs("assembly/abi/stage.ts"),
    INITIALIZERS,
  ];
  const about =
    "// A spec as C fills it in. Frequencies are in Hz. Unused fields are 0. Values that follow a stage are doubles.\n";
  return about + banner("assembly/abi/") + guarded("POLEZERO_SPEC_H", parts.join("\n"));
}

export function layoutHeader() {
  const parts = [
    "#include <stdint.h>\n",
    ...enums("assembly/abi/constants.ts", ["StepKind"]),
    structs("assembly/runtime/filter.ts")[0].replace("} pz_filter;", "} pz_filter_header;"),
    structs("assembly/filters/step.ts")[0],
  ];
  const about =
    "// The inside of a filter of the library modules. Not for applications: it may change with any version.\n";
  return about + banner("assembly/") + guarded("POLEZERO_FILTER_LAYOUT_H", parts.join("\n"));
}

export function linkHeader() {
  const source = "host/engines/board/protocol.ts";
  return banner(source) + guarded("POLEZERO_LINK_CONSTANTS_H", enums(source).join("\n"));
}

export function statusTexts() {
  const statuses = Object.values(Status).filter((value) => typeof value === "number");
  const rows = statuses.map(
    (status) => `[PZ_STATUS_${snake(Status[status]).toUpperCase()}] = ${JSON.stringify(describeStatus(status))},\n`,
  );
  return banner("host/spec/explain.ts") + rows.join("");
}
