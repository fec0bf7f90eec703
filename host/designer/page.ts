import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { packageFile } from "../core/package-root.js";
import { readModuleBytes } from "../engines/load.js";
import { readPagePart } from "../view/page.js";
import { BASE_STYLE } from "../view/page/style.js";
import type { Start } from "./start.js";

const EXAMPLE = "mitbih-208.csv";

export function packed(bytes: Uint8Array): string {
  return gzipSync(bytes).toString("base64");
}

/** The designer as one HTML page. Its policy lets it reach nothing but its own server, and that only for a recording. */
export async function designerPage(given: Pick<Start, "line" | "recording">): Promise<string> {
  const parts = ["uplot.css", "designer.css", "designer.js", "designer-worker.js"];
  const [libraryStyle, style, script, worker] = await Promise.all(parts.map(readPagePart));
  const start: Start = {
    ...given,
    module: packed(await readModuleBytes("simd")),
    example: { name: EXAMPLE, packed: packed(await readFile(packageFile(`examples/ecg/${EXAMPLE}`))) },
  };
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    ...(given.recording && "path" in given.recording ? ["connect-src 'self'"] : []),
  ];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<link rel="icon" href="data:,">
<title>polezero designer</title>
<style>${libraryStyle}${BASE_STYLE}${style}</style>
<div id="designer"></div>
<noscript>The designer needs JavaScript.</noscript>
<script type="application/json" id="start">${JSON.stringify(start).replaceAll("<", "\\u003c")}</script>
<script type="text/plain" id="worker">${worker}</script>
<script>${script}</script>
</html>
`;
}
