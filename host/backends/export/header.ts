import { checkName, guarded } from "../header-names.js";
import type { ExportFormat, Names, Table } from "./target.js";

/** The names of a filter's parts. */
export function namesFor(name: string, parts: number): Names[] {
  checkName(name);
  return Array.from({ length: parts }, (_, index) => {
    const lower = parts === 1 ? name : `${name}_${index + 1}`;
    return { lower, upper: lower.toUpperCase(), source: index === 0 ? "input" : "output" };
  });
}

export function headerText(
  name: string,
  format: ExportFormat,
  remarks: string[],
  tables: Table[],
  names: Names[],
): string {
  const guard = `POLEZERO_EXPORT_${name.toUpperCase()}_H`;
  const usage = (heading: string, key: keyof Table["usage"]): string[] => {
    const lines = tables.flatMap((table) => table.usage[key]);
    return lines.length > 0 ? ["", heading, ...lines.map((line) => `    ${line}`)] : [];
  };
  const comment = [
    ...remarks,
    ...usage("Declare:", "state"),
    ...usage("Once:", "setUp"),
    ...usage("For each BLOCK_SIZE samples:", "process"),
  ];
  return [
    "/*",
    ...comment.map((line) => ` * ${line}`.trimEnd()),
    " */",
    guarded(
      guard,
      ["#include <stdint.h>\n", ...tables.map((table, index) => tableText(table, format, names[index]))].join("\n"),
    ),
  ].join("\n");
}

function tableText(
  { rows, layout, declaration, constants }: Table,
  format: ExportFormat,
  { lower, upper }: Names,
): string {
  return [
    ...Object.entries(constants).map(([ending, value]) => `#define ${upper}_${ending} ${value}`),
    `\n/* ${layout} */`,
    `${declaration} ${lower}_coefficients[${rows.flat().length}] = {`,
    ...rows.map((row) => `    ${row.map((value) => literal(value, format)).join(", ")},`),
    "};\n",
  ].join("\n");
}

function literal(value: number, format: ExportFormat): string {
  // Nine digits read back as the same float.
  if (format === "f32") return `${value.toExponential(8)}f`;
  return value === -(2 ** 31) ? "INT32_MIN" : String(value);
}
