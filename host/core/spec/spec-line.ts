import type { CheckedSpec } from "./schema.js";

const MOST_NUMBERS = 8;

/** The stages for a heading, much as a user would type them. Long lists are only counted. */
export function describeStages({ stages }: CheckedSpec): string {
  return stages
    .map(({ type, ...fields }) => [type, ...Object.entries(fields).flatMap(describeField)].join(" "))
    .join(" | ");
}

/** Such as `f32, 360 Hz, gain 2`. */
export function describeSettings({ format, sampleRate, channels, complex, gain, start }: CheckedSpec): string {
  return [
    format,
    sampleRate && `${sampleRate} Hz`,
    channels > 1 && `${channels} channels`,
    complex && "complex input",
    gain !== 1 && `gain ${gain}`,
    start === "steady" && "steady start",
  ]
    .filter(Boolean)
    .join(", ");
}

function describeField([name, value]: [string, unknown]): string[] {
  if (value === undefined || value === "auto") return [];
  if (name === "band" || name === "shape") return [String(value)];
  if (!Array.isArray(value)) return [`${name}=${value}`];
  const count = value.flat().length;
  if (count > MOST_NUMBERS) return [`${name}=(${count} numbers)`];
  return [`${name}=${value.some(Array.isArray) ? JSON.stringify(value) : value}`];
}
