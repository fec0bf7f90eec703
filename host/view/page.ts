import { readFile } from "node:fs/promises";
import type { Design } from "../core/design/design.js";
import { readableJson } from "../backends/export/json.js";
import { fallbackNote } from "../analysis/measure/precisions.js";
import type { Analysis } from "../analysis/measure/summary.js";
import type { Module } from "../core/module.js";
import { packageFile } from "../core/package-root.js";
import { type Figure, figuresOf } from "./charts/figures.js";
import { COST_METHOD, costTable } from "./costs.js";
import { STYLE } from "./page/style.js";
import { coefficientTables, element, ERROR_METHOD, formatTable, summaryList, textTable } from "./page/tables.js";
import { describeSettings, describeStages } from "../core/spec/spec-line.js";

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** A file that scripts/bundle-pages.js made. */
export function readPagePart(name: string): Promise<string> {
  return readFile(packageFile(`build/pages/${name}`), "utf8");
}

/** One HTML page that holds all it needs. */
export async function reportPage(
  module: Module,
  design: Design,
  analysis: Analysis,
  warnings: string[],
  clockMhz?: number,
): Promise<string> {
  const [libraryStyle, script] = await Promise.all(["uplot.css", "report.js"].map(readPagePart));
  const fallback = fallbackNote(module, design, analysis.summary.formats[design.spec.format].native);
  const title = describeStages(design.spec);
  const figures = figuresOf(module, design, analysis);
  const logarithmic = figures.some(({ chart }) => "logarithmicFrom" in chart && chart.logarithmicFrom);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
${element("title", title)}
<style>${libraryStyle}${STYLE}</style>
<main>
<header>${element("h1", title)}${element("p", describeSettings(design.spec), 'class="muted"')}</header>
${warnings.map((warning) => element("p", `Warning: ${warning}`, 'class="warning"')).join("\n")}
<section id="summary"><h2>Summary</h2>${summaryList(analysis.summary)}</section>
<section id="formats"><h2>Number formats</h2>${formatTable(analysis.summary)}${fallback ? element("p", `${fallback}.`) : ""}<p class="muted">${ERROR_METHOD}</p></section>
<section id="costs"><h2>On a chip</h2>${textTable(costTable(design, clockMhz))}<p class="muted">${COST_METHOD}</p></section>
<div class="controls">
<label${logarithmic ? "" : " hidden"}><input type="checkbox" id="logarithmic"> Logarithmic frequency</label>
<button id="reset">Reset zoom</button><span class="muted">Hover to read values, drag to zoom.</span>
</div>
${figures.map(figureSection).join("\n")}
<section id="coefficients"><h2>Coefficients, as ${design.spec.format} holds them</h2>${coefficientTables(design)}
<details><summary>The spec</summary><div class="scroll">${element("pre", readableJson(design.spec))}</div></details></section>
<footer>Made by polezero. Charts by uPlot.</footer>
</main>
<script>${script}</script>
</html>
`;
}

function figureSection({ id, title, remark, chart }: Figure): string {
  const lines = "lines" in chart && chart.lines.length > 1 ? chart.lines : [];
  const keys = lines.map(({ label, role = "" }) => element("span", label, `class="key ${role}"`));
  const shortened = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(12)) : value;
  return `<section id="${id}"><div class="caption">${element("h2", title)}${keys.join("")}${remark ? element("span", remark, 'class="muted"') : ""}</div>
<output></output><div class="chart" role="img" tabindex="0" aria-label="${title}"></div>
<script type="application/json">${JSON.stringify(chart, shortened).replaceAll("<", "\\u003c")}</script></section>`;
}
