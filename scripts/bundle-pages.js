// Bundles the scripts and styles of the report and the designer into build/pages, with the licences of what they hold.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { rolldown } from "rolldown";

const FOLDER = "build/pages";

const SCRIPTS = {
  "report.js": "host/view/page/browser.ts",
  "designer.js": "host/designer/ui/main.tsx",
  "designer-worker.js": "host/designer/worker/main.ts",
};

/** The files of a style sheet are joined in this order, so a later file's rule wins a tie. */
const STYLES = {
  "uplot.css": [createRequire(import.meta.url).resolve("uplot/dist/uPlot.min.css")],
  "designer.css": ["frame", "controls", "forms", "plots", "formats", "results"].map(
    (name) => `host/designer/ui/style/${name}.css`,
  ),
};

/** @type {(files: string[]) => string} */
function licencesOf(files) {
  const packages = new Set(files.flatMap((file) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file) ?? []));
  const notices = [...packages].sort().map((folder) => {
    const { name } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const licence = ["LICENSE", "LICENSE.md"].map((file) => `${folder}/${file}`).find(existsSync);
    if (!licence) throw new Error(`${name} has no licence file`);
    return `/* ${name}: ${readFileSync(licence, "utf8").replaceAll("*/", "* /")}*/\n`;
  });
  return notices.join("");
}

mkdirSync(FOLDER, { recursive: true });
for (const [name, sources] of Object.entries(STYLES))
  writeFileSync(`${FOLDER}/${name}`, sources.map((source) => readFileSync(source, "utf8")).join(""));
for (const [name, input] of Object.entries(SCRIPTS)) {
  const bundle = await rolldown({
    input,
    platform: "browser",
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  // A page opened from disk may start only a classic worker.
  const [{ code, moduleIds }] = (await bundle.generate({ format: "iife", minify: true })).output;
  if (/<\/script|<!--/i.test(code)) throw new Error(`${name} would end the element that holds it`);
  writeFileSync(`${FOLDER}/${name}`, licencesOf(moduleIds) + code);
}
