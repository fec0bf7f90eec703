import type { Spec } from "../../host/core/spec/schema.js";

const assignments = (fields: object) =>
  Object.entries(fields).map(
    ([field, value]) => `${field}=${typeof value === "string" ? value : JSON.stringify(value)}`,
  );

export function asLine({ stages, ...settings }: Spec): string {
  const parts = [assignments(settings), ...stages.map(({ type, ...fields }) => [type, ...assignments(fields)])];
  return parts.map((words) => words.join(" ")).join(" | ");
}
