import { SPEC } from "../../core/spec/schema.js";
import type { FieldFacts } from "../../core/stages/field.js";

function choiceOf(label: string, name: "format" | "precision" | "start"): FieldFacts {
  const schema = SPEC.shape[name];
  const { options } = schema.unwrap() as unknown as { options: string[] };
  const choices = Object.fromEntries(options.map((option, index) => [option, index]));
  return { kind: "choice", label, choices, usual: schema.parse(undefined) };
}

/** The fields of a spec beside its stages, as a form shows them. */
export const SETTINGS: Record<string, FieldFacts> = {
  sampleRate: { kind: "number", label: "Sample rate", unit: "Hz", range: { above: 0 } },
  start: choiceOf("Start", "start"),
  format: choiceOf("Format", "format"),
  precision: choiceOf("Precision", "precision"),
  fullScale: { kind: "number", label: "Full scale", usual: 1, range: { above: 0 } },
  gain: { kind: "number", label: "Gain factor", usual: 1 },
  channels: { kind: "whole", label: "Channels", usual: 1, range: { least: 1 } },
  complex: { kind: "flag", label: "Complex input", usual: false },
};
