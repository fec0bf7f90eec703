// The C headers that repeat the constants and layouts of the module and the host. The host must have been built.
import { layOut } from "../../dist/host/core/stages/record.js";
import { STAGES } from "../../dist/host/core/stages/index.js";
import { describeStatus } from "../../dist/host/core/status.js";
import { constantName, enumText, guarded, structText } from "./c-text.js";
import { classesOf, enumsOf } from "./declarations.js";

const FOLDER = "firmware-examples/polezero/src";

const INITIALIZERS = `// For a spec that is a struct of a pz_header and then \`count\` stages:
//   .header = {PZ_HEADER(spec, 1), .format = PZ_FORMAT_F32, .channels = 1, .sample_rate = 1000, .gain = 1}
#define PZ_HEADER(spec, count) \\
  .magic = PZ_BLOCK_MAGIC, .version = PZ_BLOCK_VERSION, .bytes = sizeof(spec), .content = PZ_CONTENT_STAGES, \\
  .records = (count)
`;

/** @type {(sources: string) => string} */
const banner = (sources) => `// Generated from ${sources} by \`npm run headers\`.\n`;

/** All of a file's enums, or those named. @type {(path: string, names?: string[]) => string[]} */
function enums(path, names) {
  const found = enumsOf(path).filter(({ name }) => !names || names.includes(name));
  if (names && found.length !== names.length) throw new Error(`${path} lacks one of ${names.join(", ")}`);
  return found.map(enumText);
}

/** Each record once, and each tail after the last record that has it. @type {() => import("./declarations.js").Struct[]} */
export function stageStructs() {
  const stages = [...STAGES.values()].sort((first, second) => first.code - second.code);
  const records = [...new Set(stages.map(({ record }) => record))];
  return records.flatMap((record) => {
    const { name, values, tail } = record;
    const types = stages.filter((stage) => stage.record === record).map(({ type }) => type);
    const comments = [`For ${types.join(", ")}.${values ? ` Followed by ${values}.` : ""}`];
    const struct = { name, comments, isRecord: true, members: layOut(record).members };
    const owners = records.filter((other) => other.tail === tail);
    if (!tail || record !== owners.at(-1)) return struct.members.length ? [struct] : [];
    const about = `May end a ${owners.map(({ name }) => `\`${name}\``).join(" or ")}, whose \`bytes\` then count it. All zeros are the same as none.`;
    return [struct, { name: tail.name, comments: [about], isRecord: false, members: layOut(tail).members }];
  });
}

function specHeader() {
  const parts = [
    "#include <stdint.h>\n",
    ...enums("assembly/abi/constants.ts", ["Block", "Content", "Format", "BlockFlag", "FilterField", "Limit"]),
    ...enums("assembly/abi/status.ts"),
    ...enums("assembly/abi/stage-constants.ts"),
    ...[...classesOf("assembly/abi/header.ts"), ...stageStructs()].map(structText),
    INITIALIZERS,
  ];
  const about =
    "// A spec as C fills it in. Frequencies are in Hz. Unused fields are 0. Values that follow a stage are doubles.\n";
  return about + banner("assembly/abi/ and host/core/stages/") + guarded("POLEZERO_SPEC_H", parts);
}

function linkHeader() {
  const source = "host/engines/board/protocol.ts";
  return banner(source) + guarded("POLEZERO_LINK_CONSTANTS_H", enums(source));
}

function statusTexts() {
  const [{ constants }] = enumsOf("assembly/abi/status.ts");
  const rows = constants.map(
    ({ name, value }) => `[${constantName("Status", name)}] = ${JSON.stringify(describeStatus(Number(value)))},\n`,
  );
  return banner("host/core/status.ts") + rows.join("");
}

/** The text of each, by its path. @type {Record<string, () => string>} */
export const HEADERS = {
  [`${FOLDER}/polezero_spec.h`]: specHeader,
  [`${FOLDER}/polezero/link_constants.h`]: linkHeader,
  [`${FOLDER}/polezero/status_texts.inc`]: statusTexts,
};
