import type { Design, Step } from "../../design/design.js";
import type { Summary } from "../../measure/summary.js";
import { escapeMarkup } from "../markup.js";
import { FORMAT_HEADINGS, formatRows, summaryRows } from "../wording.js";

/** An element that holds only text. */
export function element(tag: string, text: string | number, attributes = ""): string {
  return `<${tag}${attributes && " "}${attributes}>${String(text).split("\n").map(escapeMarkup).join("\n")}</${tag}>`;
}

export function summaryList(summary: Summary): string {
  const rows = summaryRows(summary).map(([label, value]) => element("dt", label) + element("dd", value));
  return `<dl>${rows.join("")}</dl>`;
}

export function formatTable(summary: Summary): string {
  const rows = formatRows(summary).map(([format, ...cells]) => {
    const span = cells.length === 1 ? `colspan="${FORMAT_HEADINGS.length - 1}"` : "";
    const content = element("td", format) + cells.map((cell) => element("td", cell, span)).join("");
    return `<tr${format === summary.format ? ' class="chosen"' : ""}>${content}</tr>`;
  });
  return table(FORMAT_HEADINGS, rows);
}

export function coefficientTables({ steps, spec }: Design): string {
  return [...steps.map(stepTable), spec.gain === 1 ? "" : element("h3", `Then a gain of ${spec.gain}`)].join("");
}

function stepTable(step: Step): string {
  const list = (values: unknown[]): string =>
    `<div class="scroll">${element("pre", values.map((value) => JSON.stringify(value)).join(", "))}</div>`;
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
    case "median":
      return element("h3", `The ${step.kind} of ${step.length} samples`);
    case "hysteresis":
      return (
        element("h3", "Hysteresis: thresholds") +
        list(step.threshold) +
        element("h3", "Off-windows") +
        list(step.offWindow)
      );
  }
}

function table(headings: string[], rows: string[]): string {
  const head = headings.map((heading) => element("th", heading)).join("");
  return `<div class="scroll"><table><tr>${head}</tr>${rows.join("")}</table></div>`;
}
