// Runs all checks but Vitest's side by side, each with its output in one piece. The build has checked the host's types.
import { exec } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { missingPackages, TEST_TOOLS } from "./tools.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const NOT_OURS = ["node_modules", "build", "dist", "output", ".git"];

/** @type {(folder: string) => string[]} */
function pythonScripts(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return NOT_OURS.includes(entry.name) ? [] : pythonScripts(path);
    return path.endsWith(".py") ? [path] : [];
  });
}

/** @type {(command: string) => Promise<{ passed: boolean, output: string }>} */
function run(command) {
  return new Promise((resolve) =>
    exec(command, { maxBuffer: 2 ** 28 }, (error, out, errors) => resolve({ passed: !error, output: out + errors })),
  );
}

/** @type {Record<string, string>} */
const checks = {
  eslint: "npm run --silent lint:code",
  prettier: "npm run --silent lint:layout",
  "types of the scripts": "npm run --silent typecheck:scripts",
  "as-pect": "npm run --silent test:assembly",
};
if (process.env.CI === "true" || !missingPackages([TEST_TOOLS.pyflakes]).length)
  checks.pyflakes = `pyflakes3 ${pythonScripts(".").join(" ")}`;

await Promise.all([
  ...Object.entries(checks).map(async ([name, command]) => {
    const { passed, output } = await run(command);
    console.log(`${output}${name}: ${passed ? "passed" : "FAILED"}`);
    if (!passed) process.exitCode = 1;
  }),
  // Builds the engines once, before the tests' workers would each do so. The tests report an engine that fails.
  run("node dist/host/cli/main.js verify tests/golden/files/rc.q15.json --engine wasm3,qemu-stm32,qemu-rv32"),
]);
