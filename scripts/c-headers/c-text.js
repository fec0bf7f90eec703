// Enums and structs as C.

/** @type {Record<string, string>} */
const C_TYPES = { u32: "uint32_t", i32: "int32_t", u64: "uint64_t", usize: "uint32_t", f32: "float", f64: "double" };

/** @type {(name: string) => string} */
export const snakeCase = (name) => name.replace(/([a-z\d])([A-Z])/g, "$1_$2").toLowerCase();

/** @type {(group: string, name: string) => string} */
export const constantName = (group, name) =>
  name.startsWith("DH_") ? name : `pz_${snakeCase(group)}_${snakeCase(name)}`.toUpperCase();

/** @type {(lines: string[], indent?: string) => string} */
const commentText = (lines, indent = "") => lines.map((line) => `${indent}// ${line}\n`).join("");

/** @type {(declaration: import("./declarations.js").Enum) => string} */
export function enumText({ name, comments, constants }) {
  // The others have no tag, which would collide with a struct of the same name.
  const tag = name === "FilterGenType" ? `pz_${snakeCase(name)} ` : "";
  const rows = constants.map(
    (constant) =>
      `${commentText(constant.comments, "  ")}  ${constantName(name, constant.name)} = ${constant.value},\n`,
  );
  return `${commentText(comments)}enum ${tag}{\n${rows.join("")}};\n`;
}

/** @type {(declaration: import("./declarations.js").Struct) => string} */
export function structText({ name, comments, isRecord, members }) {
  const rows = members.map(({ name, type, remark }) => {
    if (!C_TYPES[type]) throw new Error(`${name} has the type ${type}, which C headers do not know`);
    // <complex.h> defines `complex`.
    return `  ${C_TYPES[type]} ${name === "complex" ? "is_complex" : snakeCase(name)};${remark ? `  // ${remark}` : ""}\n`;
  });
  const start = isRecord ? "  pz_record record;\n" : "";
  return `${commentText(comments)}typedef struct {\n${start}${rows.join("")}} pz_${snakeCase(name)};\n`;
}

/** @type {(name: string, parts: string[]) => string} */
export const guarded = (name, parts) => `#ifndef ${name}\n#define ${name}\n\n${parts.join("\n")}\n#endif\n`;
