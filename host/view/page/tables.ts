import type { Design, Step } from "../../core/design/design.js";
import { isLinearStep } from "../../core/kernels/index.js";
import type { Summary } from "../../analysis/measure/summary.js";
import { escapeMarkup } from "../markup.js";
import { FORMAT_HEADINGS, formatRows, summaryRows } from "../wording.js";

export const ERROR_METHOD =
  "Each format ran beside f64 on test signals: at half scale for the ratio and the headroom, and up to full scale for " +
  "the worst error, which is a share of full scale. It is measured, not a bound, and is marked where it can grow with " +
  "time or on other signals. Headroom is how far the output stayed below full scale. Inside is the arithmetic that " +
  "polezero chose; precision=native keeps it to 32-bit words.";

/** An element that holds only text. */
export function element(tag: string, text: string | number, attributes = ""): string {
  return `<${tag}${attributes && " "}${attributes}>${String(text).split("\n").map(escapeMarkup).join("\n")}</${tag}>`;
}

export function summaryList(summary: Summary): string {
  const rows = summaryRows(summary).map(
    ([label, value, role]) => element("dt", label, role && `class="${role}-row"`) + element("dd", value),
  );
  return `<dl>${rows.join("")}</dl>`;
}

export function formatTable(summary: Summary): string {
  const rows = formatRows(summary).map(({ name, chosen, cells }) => {
    const span = cells.length === 1 ? `colspan="${FORMAT_HEADINGS.length - 1}"` : "";
    const content = element("td", name) + cells.map((cell) => element("td", cell, span)).join("");
    return `<tr${chosen ? ' class="chosen"' : ""}>${content}</tr>`;
  });
  return table(FORMAT_HEADINGS, rows);
}

export function textTable([headings, ...rows]: string[][]): string {
  return table(
    headings,
    rows.map((row) => `<tr>${row.map((cell) => element("td", cell)).join("")}</tr>`),
  );
}

export function coefficientTables({ steps, spec }: Design): string {
  return [...steps.map(stepTable), spec.gain === 1 ? "" : element("h3", `Then a gain of ${spec.gain}`)].join("");
}

function stepTable(step: Step): string {
  const list = (values: unknown[]): string =>
    `<div class="scroll">${element("pre", values.map((value) => JSON.stringify(value)).join(", "))}</div>`;
  if (!isLinearStep(step)) {
    const { kind, ...settings } = step;
    const rows = Object.entries(settings).map(([name, value]) => element("dt", name) + element("dd", String(value)));
    return `${element("h3", `The ${kind} step`)}<dl>${rows.join("")}</dl>`;
  }
  switch (step.kind) {
    case "sections": {
      const rows = step.sections.map((row) => `<tr>${row.map((value) => element("td", value)).join("")}</tr>`);
      return element("h3", "Second-order sections") + table(["b0", "b1", "b2", "a0", "a1", "a2"], rows);
    }
    case "fir":
      return element("h3", `${step.taps.length} taps`) + list(step.taps);
    case "upsample":
      return element("h3", `The rate rises ${step.factor} times, through ${step.taps.length} taps`) + list(step.taps);
    case "downsample":
      return element("h3", `One frame in ${step.factor} is kept`);
    case "direct":
    case "complex-direct":
      return element("h3", "Numerator b") + list(step.b) + element("h3", "Denominator a") + list(step.a);
    case "average":
      return element("h3", `The average of ${step.length} samples`);
  }
}

function table(headings: string[], rows: string[]): string {
  const head = headings.map((heading) => element("th", heading)).join("");
  return `<div class="scroll"><table><tr>${head}</tr>${rows.join("")}</table></div>`;
}
