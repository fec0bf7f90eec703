import type { Design, SectionRow } from "../../core/design/design.js";
import type { FormatError } from "../../analysis/measure/trial.js";

/** What `design --as json` writes. */
export function designAsJson(design: Design, error: FormatError | null, warnings: string[]): string {
  const { spec, arithmetic, steps, filterBytes } = design;
  const content = {
    version: 1,
    spec,
    arithmetic,
    ...inSciPysTerms(design),
    steps,
    ramBytes: filterBytes,
    error,
    warnings,
  };
  return readableJson(content);
}

/** Indented, with each list of numbers on one line. An infinite figure becomes null. */
export function readableJson(content: object): string {
  const indented = JSON.stringify(content, null, 2);
  return `${indented.replace(/\[\n([-+.,\de\s]+)\]/g, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, " ")}]`)}\n`;
}

/** The whole filter, its gain included, as `sosfilt` or `lfilter` takes it, where one of them can. */
function inSciPysTerms({ steps, spec }: Design): { sos: SectionRow[] } | { b: number[]; a: number[] } | undefined {
  const amplified = (values: number[]): number[] => values.map((value) => spec.gain * value);
  if (steps.length > 0 && steps.every((step) => step.kind === "sections")) {
    const [first, ...rest] = steps.flatMap(({ sections }) => sections);
    return { sos: [[...amplified(first.slice(0, 3)), ...first.slice(3)] as SectionRow, ...rest] };
  }
  if (steps.length !== 1) return undefined;
  const [step] = steps;
  if (step.kind === "fir") return { b: amplified(step.taps), a: [1] };
  return step.kind === "direct" ? { b: amplified(step.b), a: step.a } : undefined;
}
