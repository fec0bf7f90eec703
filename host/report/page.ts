import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Design } from "../design/design.js";
import { readableJson } from "../export/json.js";
import type { Analysis } from "../measure/summary.js";
import type { Module } from "../module.js";
import { packageFile } from "../package-root.js";
import { type Figure, figuresOf } from "./page/charts.js";
import { STYLE } from "./page/style.js";
import { coefficientTables, element, formatTable, summaryList } from "./page/tables.js";
import { describeSettings, describeStages } from "./spec-line.js";

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

const ERROR_METHOD =
  "Each format ran beside f64 on an impulse, a step, a sweep, noise and a tone at half scale. The worst error is a " +
  "share of full scale; headroom is how far the output stayed below it. Inside is the arithmetic that polezero chose.";

/** One HTML page that holds all it needs. */
export async function reportPage(
  module: Module,
  design: Design,
  analysis: Analysis,
  warnings: string[],
): Promise<string> {
  const { resolve } = createRequire(import.meta.url);
  const sources = ["uplot/LICENSE", "uplot/dist/uPlot.min.css", "uplot/dist/uPlot.iife.min.js"].map((file) =>
    resolve(file),
  );
  const [licence, libraryStyle, library, script] = await Promise.all(
    [...sources, packageFile("dist/host/report/page/browser.js")].map((file) => readFile(file, "utf8")),
  );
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
<section id="formats"><h2>Number formats</h2>${formatTable(analysis.summary)}<p class="muted">${ERROR_METHOD}</p></section>
<div class="controls">
<label${logarithmic ? "" : " hidden"}><input type="checkbox" id="logarithmic"> Logarithmic frequency</label>
<button id="reset">Reset zoom</button><span class="muted">Hover to read values, drag to zoom.</span>
</div>
${figures.map(figureSection).join("\n")}
<section id="coefficients"><h2>Coefficients, as ${design.spec.format} holds them</h2>${coefficientTables(design)}
<details><summary>The spec</summary><div class="scroll">${element("pre", readableJson(design.spec))}</div></details></section>
<footer>Made by polezero. Charts by uPlot.</footer>
</main>
<script>/* uPlot: ${licence}*/\n${library}</script>
<script type="module">${script}</script>
</html>
`;
}

function figureSection({ id, title, remark, chart }: Figure): string {
  const lines = "lines" in chart && chart.lines.length > 1 ? chart.lines : [];
  const keys = lines.map(({ label, ideal }) => element("span", label, `class="key${ideal ? " ideal" : ""}"`));
  const shortened = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(12)) : value;
  return `<section id="${id}"><div class="caption">${element("h2", title)}${keys.join("")}${remark ? element("span", remark, 'class="muted"') : ""}</div>
<output></output><div class="chart" role="img" aria-label="${title}"></div>
<script type="application/json">${JSON.stringify(chart, shortened).replaceAll("<", "\\u003c")}</script></section>`;
}
