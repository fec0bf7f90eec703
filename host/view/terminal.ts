import type { Reading } from "../analysis/measure/readings.js";
import type { Summary } from "../analysis/measure/summary.js";
import type { Design } from "../core/design/design.js";
import type { CheckedSpec } from "../core/spec/schema.js";
import { describeSettings, describeStages } from "../core/spec/spec-line.js";
import { COST_METHOD, costTable } from "./costs.js";
import { FORMAT_HEADINGS, formatRows, readingRow, summaryRows } from "./wording.js";

/** The summary as plain text, with any readings below it. */
export function summaryText(spec: CheckedSpec, summary: Summary, readings: Reading[] = []): string {
  const rows = [...summaryRows(summary), ...readings.map((reading) => readingRow(reading, summary))].flatMap(
    ([label, value]) => value.split("\n").map((line, index) => [index === 0 ? label : "", line]),
  );
  const formats = formatRows(summary).map(({ name, chosen, cells }) => [chosen ? `${name} *` : name, ...cells]);
  const heading = `${describeStages(spec)}\n${describeSettings(spec)}`;
  return `${[heading, aligned(rows), aligned([FORMAT_HEADINGS, ...formats])].join("\n\n")}\n`;
}

/** What follows the summary. */
export function costText(design: Design, clockMhz?: number): string {
  return `\n${aligned(costTable(design, clockMhz))}\n${COST_METHOD.replaceAll(". ", ".\n")}\n`;
}

/** The last cell of a row runs on, and does not widen its column. */
function aligned(rows: string[][]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row.slice(0, -1)[column]?.length ?? 0));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
