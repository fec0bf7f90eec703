// A rule for ESLint: imports run one way, and what must work in a browser takes nothing from Node.
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Each place may import from those before it. `*` stands for a folder's own files that are not named. */
const ORDERS = [
  [
    "assembly/abi",
    "assembly/support",
    "assembly/kernels",
    "assembly/design",
    "assembly/analysis",
    "assembly/runtime",
    "assembly/chain",
    "assembly/stages",
    "assembly/compile",
    "assembly/filtergen",
    "assembly/*",
    "assembly/bake",
  ],
  [
    "assembly/abi",
    "host/core/*",
    "host/core/kernels",
    "host/core/stages",
    "host/core/spec",
    "host/core/design",
    "host/core/filter",
    "host/analysis",
    "host/backends",
    "host/recordings",
    "host/files",
    "host/view",
    "host/engines",
    "host/golden",
    "host/designer/start",
    "host/designer/chain",
    "host/designer/limits",
    "host/designer/unreadable",
    "host/designer/worker",
    "host/designer/ui",
    "host/designer/*",
    "host/api",
    "host/cli",
    "host/*",
  ],
];

/** Places that a browser loads. */
const PORTABLE = [
  "host/core",
  "host/analysis",
  "host/backends/c",
  "host/backends/cost",
  "host/backends/export",
  "host/backends/header-names",
  "host/recordings",
  "host/view",
  "host/engines/engine",
  "host/engines/in-module",
  "host/engines/tuned",
  "host/golden",
  "host/designer",
];
/** The pages are put together from the package's files. */
const NODE_ONLY = ["host/view/page", "host/designer/page", "host/designer/server"];

/** @type {(path: string) => string} */
const fromRoot = (path) =>
  relative(ROOT, path)
    .replaceAll(sep, "/")
    .replace(/\.[jt]sx?$/, "");

/** @type {(file: string, place: string) => boolean} */
const isIn = (file, place) => file === place || file.startsWith(`${place}/`);

/** @type {(file: string, order: string[]) => number} */
function rankOf(file, order) {
  const rank = order.findIndex((place) => isIn(file, place));
  return rank >= 0 ? rank : order.indexOf(`${dirname(file)}/*`);
}

/** @type {(file: string, specifier: string) => string | undefined} */
function objection(file, specifier) {
  /** @type {(path: string) => boolean} */
  const isPortable = (path) => PORTABLE.some((place) => isIn(path, place)) && !NODE_ONLY.includes(path);
  if (isBuiltin(specifier) && isPortable(file)) return `${file} must run in a browser, so it cannot use ${specifier}`;
  if (!specifier.startsWith(".")) return undefined;
  const target = fromRoot(join(ROOT, dirname(file), specifier));
  const order = ORDERS[isIn(file, "assembly") ? 0 : 1];
  const [own, other] = [rankOf(file, order), rankOf(target, order)];
  if (own < 0) return `${file} has no place in the order of imports in scripts/import-order.js`;
  if (other < 0 || other > own) return `${order[own]} cannot import ${target}, which does not come before it`;
  if (isPortable(file) && isIn(target, "host") && !isPortable(target))
    return `${file} must run in a browser, so it cannot use ${target}`;
  return undefined;
}

/** @type {import("eslint").Rule.RuleModule} */
export const importOrder = {
  meta: { type: "problem", schema: [] },
  create(context) {
    /** @type {(node: import("eslint").Rule.Node & { source?: { type: string, value?: unknown } | null }) => void} */
    const check = (node) => {
      const specifier = node.source?.value;
      const message = typeof specifier === "string" && objection(fromRoot(context.physicalFilename), specifier);
      if (message) context.report({ node, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
