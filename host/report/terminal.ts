import type { Reading } from "../measure/readings.js";
import type { Summary } from "../measure/summary.js";
import type { CheckedSpec } from "../spec/schema.js";
import { describeSettings, describeStages } from "./spec-line.js";
import { FORMAT_HEADINGS, formatRows, readingRow, summaryRows } from "./wording.js";

/** The summary as plain text, with any readings below it. */
export function summaryText(spec: CheckedSpec, summary: Summary, readings: Reading[] = []): string {
  const rows = [...summaryRows(summary), ...readings.map((reading) => readingRow(reading, summary.sampleRate))].flatMap(
    ([label, value]) => value.split("\n").map((line, index) => [index === 0 ? label : "", line]),
  );
  const formats = formatRows(summary).map(([name, ...cells]) => [name === spec.format ? `${name} *` : name, ...cells]);
  const heading = `${describeStages(spec)}\n${describeSettings(spec)}`;
  return `${[heading, aligned(rows), aligned([FORMAT_HEADINGS, ...formats])].join("\n\n")}\n`;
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
