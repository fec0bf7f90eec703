// A part's coefficients and tables as C definitions.
import { type CType, decimal, isFloatType, literal, type Numbers, type Value } from "./numbers.js";
import type { Part, Table } from "./part.js";
import { lines } from "./text.js";

/** An array, or a single number, at file scope. */
export interface Constant {
  name: string;
  type: CType;
  values: Value[];
  isArray: boolean;
  definition: string;
}

export function coefficientsOf(
  instance: string,
  { coefficients = {}, fractionBits }: Pick<Part, "coefficients" | "fractionBits">,
  { type }: Numbers,
): Constant {
  const name = `@${instance}`;
  const entries = Object.entries(coefficients);
  const remarks = entries.map(([key, value]) => {
    const bits = typeof fractionBits === "object" ? fractionBits[key] : fractionBits;
    return `${key} = ${decimal(value, type, bits)}`;
  });
  const values = Object.values(coefficients);
  return { name, type, values, isArray: true, definition: array(name, type, values, remarks) };
}

export function tableOf(instance: string, table: Table, numbers: Numbers): Constant {
  const { values, fractionBits, type = numbers.type } = table;
  const name = `@${instance}_${table.name}`;
  const isArray = table.use !== "single";
  const remarks = values.map((value) => (isFloatType(type) || fractionBits ? decimal(value, type, fractionBits) : ""));
  const definition = isArray
    ? array(name, type, values, remarks)
    : remarked(`static const ${type} ${name} = ${literal(values[0], type)};`, remarks[0]);
  return { name, type, values, isArray, definition };
}

function remarked(code: string, remark: string): string {
  return remark ? `${code}  // ${remark}` : code;
}

function array(name: string, type: CType, values: Value[], remarks: string[]): string {
  const head = `static const ${type} ${name}[${values.length}] = {`;
  const literals = values.map((value) => literal(value, type));
  if (values.length === 1) return remarked(`${head}${literals[0]}};`, remarks[0]);
  const width = literals.reduce((most, text) => Math.max(most, text.length), 0) + 1;
  return lines(
    head,
    literals.map((text, index) => remarked(`${text},`.padEnd(width), remarks[index])),
    "};",
  );
}
