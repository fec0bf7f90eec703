import { numberText } from "../words.js";
import { type CheckedSpec, checkSpec } from "./schema.js";

type Fields = Record<string, unknown>;

export function valueText(value: unknown, depth = 0): string {
  if (typeof value === "number") return numberText(value);
  if (!Array.isArray(value)) return String(value);
  const items = value.map((item) => valueText(item, depth + 1)).join(",");
  return depth === 0 && value.length > 1 ? items : `[${items}]`;
}

/** The fields as `name=value`, less those that `check` would fill in anyway. */
function assignments(fields: Fields, check: (fields: Fields) => unknown): string[] {
  const sorted = (checked: unknown): string => JSON.stringify(Object.entries(checked as Fields).sort());
  const kept = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const whole = sorted(check(kept));
  for (const [name, value] of Object.entries(kept)) {
    if ((Array.isArray(value) && value.length > 1) || name === "band" || name === "format") continue;
    delete kept[name];
    if (sorted(attempt(() => check(kept))) !== whole) kept[name] = value;
  }
  return Object.keys(fields).flatMap((name) => (name in kept ? [`${name}=${valueText(kept[name])}`] : []));
}

function attempt(work: () => unknown): unknown {
  try {
    return work();
  } catch {
    return {};
  }
}

/** The one-line form that reads back as the same spec. */
export function exactLine({ stages, ...settings }: CheckedSpec): string {
  const anyStage = [{ type: "integrator" }];
  const parts = [
    assignments(settings, (fields) => checkSpec({ ...fields, stages: anyStage })),
    ...stages.map(({ type, ...own }) => [
      type,
      ...assignments(own, (fields) => checkSpec({ ...settings, stages: [{ type, ...fields }] }).stages[0]),
    ]),
  ];
  return parts.map((words) => words.join(" ").replace(/ band=/, " ")).join(" | ");
}
