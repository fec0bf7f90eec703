// The tarball, installed in an empty folder as a user would.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ROOT, shellEnvironment } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { readPage } from "../manual/pages.js";
import { follow, lacksToolsFor } from "../manual/shell.js";
import { newPage } from "../report/browser.js";

const folder = mkdtempSync(join(tmpdir(), "polezero-package-"));
const README = readPage("README.md").blocks;
const LOWPASS = ["butterworth lowpass order=4 cutoff=100", "--rate", "1000", "--format", "q15"];
const USE_THE_API = `
  import { load } from "polezero";
  const pz = await load();
  const filter = pz.createFilter({
    sampleRate: 1000,
    stages: [{ type: "butterworth", band: "lowpass", order: 2, cutoff: 250 }],
  });
  const output = filter.process(Float64Array.of(1, 0, 0, 0));
  console.log(JSON.stringify([...output]));`;
/** At a quarter of the rate, b = [1, 2, 1] / (2 + √2) and a = [1, 0, (2 - √2) / (2 + √2)]. */
const [B, A] = [1 / (2 + Math.SQRT2), (2 - Math.SQRT2) / (2 + Math.SQRT2)];
const IMPULSE_RESPONSE = [B, 2 * B, B - A * B, -2 * A * B].map((value) => expect.closeTo(value, 14));

function succeed(program: string, words: string[]) {
  const env = shellEnvironment();
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: folder, env, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}
const polezero = (...words: string[]) => succeed(join(folder, "node_modules/.bin/polezero"), words);

beforeAll(() => {
  succeed("npm", ["pack", ROOT]);
  const [filename] = readdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  succeed("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", `./${filename}`]);
  polezero("golden", ...LOWPASS, "-o", "lowpass.json");
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("run works", () => {
  writeFileSync(join(folder, "in.csv"), "x\n2\n4\n");
  expect(polezero("run", "moving-average length=2", "in.csv")).toBe("x\n1\n3\n");
});

test("analyze writes its page", () => {
  polezero("analyze", ...LOWPASS, "-o", "report.html");
  expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("</html>");
});

test.skipIf(lacks("cc"))("verify and bake work, on V8 and wasm3", () => {
  const verify = ["verify", "lowpass.json", "--engine", "v8,wasm3", "--junit", "-"];
  expect(polezero(...verify)).toContain('tests="2" failures="0" errors="0"');
  polezero("bake", ...LOWPASS, "-o", "baked.wasm");
  expect(polezero(...verify, "--module", "baked.wasm")).toContain('tests="2" failures="0" errors="0"');
});

test.skipIf(lacks("stm32", "rv32"))("the QEMU engines work", () => {
  const results = polezero("verify", "lowpass.json", "--engine", "qemu-stm32,qemu-rv32", "--junit", "-");
  expect(results).toContain('tests="2" failures="0" errors="0"');
});

test.skipIf(lacksToolsFor(README))("the README's commands work", () => {
  expect(README.map(({ code }) => code).join("")).toContain("cp -r node_modules/polezero/examples .");
  succeed("cp", ["-r", "node_modules/polezero/examples", "."]);
  expect(follow(README, folder)).toContain("identical bits");
});

test("the API is typed, and runs", () => {
  const misuse = `
    // @ts-expect-error: there is no such band
    export const wrong = () => pz.createFilter({ stages: [{ type: "butterworth", band: "low", order: 2, cutoff: 1 }] });`;
  writeFileSync(join(folder, "use.ts"), USE_THE_API + misuse);
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  succeed(process.execPath, [compiler, "use.ts", "--strict", "--module", "nodenext", "--target", "es2022"]);
  expect(JSON.parse(succeed(process.execPath, ["use.js"]))).toEqual(IMPULSE_RESPONSE);
});

test.skipIf(lacks("chromium"))("the API gives Node's bits in a browser, with no bundler", async () => {
  const imports = {
    polezero: "/node_modules/polezero/dist/host/index.js",
    zod: "/node_modules/zod/index.js",
    "fastest-levenshtein": "/node_modules/fastest-levenshtein/esm/mod.js",
    "@assemblyscript/loader": "/node_modules/@assemblyscript/loader/index.js",
  };
  writeFileSync(join(folder, "page.js"), USE_THE_API);
  writeFileSync(
    join(folder, "index.html"),
    `<!doctype html><link rel="icon" href="data:,"><script type="importmap">${JSON.stringify({ imports })}</script>`,
  );
  const types: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
  const server = createServer((request, response) => {
    const path = join(folder, new URL(request.url!, "http://localhost").pathname);
    if (!types[extname(path)] || !existsSync(path)) response.writeHead(404).end();
    else response.writeHead(200, { "content-type": types[extname(path)] }).end(readFileSync(path));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");

  const page = await newPage();
  const lines: string[] = [];
  page.on("console", (message) => lines.push(message.text()));
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`);
  await page.evaluate('import("/page.js")');
  expect(lines).toEqual([succeed(process.execPath, ["page.js"]).trim()]);
  expect(JSON.parse(lines[0])).toEqual(IMPULSE_RESPONSE);
});

describe.skipIf(lacks("chromium"))("the README's example in Vite, with no configuration", () => {
  const root = join(folder, "site");
  const address = { host: "127.0.0.1", port: 0 };
  const options = { root, configFile: false, logLevel: "silent", server: address, preview: address } as const;

  beforeAll(() => {
    const { code } = README.find(({ language }) => language === "js")!;
    mkdirSync(root);
    writeFileSync(join(root, "main.js"), code.replace(/^(filter\.process\(.*\));/m, 'console.log("output", ...$1);'));
    writeFileSync(join(root, "index.html"), '<!doctype html><script type="module" src="/main.js"></script>');
  });

  async function expectOutputOf(server: vite.ViteDevServer | vite.PreviewServer) {
    onTestFinished(() => server.close());
    const page = await newPage();
    const printed = page.waitForEvent("console", (message) => message.text().startsWith("output"));
    await page.goto(server.resolvedUrls!.local[0]);
    const values = (await printed).text().split(" ").slice(1).map(Number);
    expect(values).toEqual([0.0675, 0.2795, 0.5614].map((value) => expect.closeTo(value, 4)));
    return page;
  }

  test("runs from a build of at most 700 kB, and says what to do if the module is not served", async () => {
    await vite.build(options);
    const files = readdirSync(join(root, "dist"), { recursive: true }).map((name) =>
      statSync(join(root, "dist", name)),
    );
    expect(files.reduce((bytes, file) => bytes + (file.isFile() ? file.size : 0), 0)).toBeLessThan(700_000);
    const page = await expectOutputOf(await vite.preview(options));

    await page.route("**/*.wasm", (route) => route.fulfill({ contentType: "text/html", body: "<!doctype html>" }));
    const [error] = await Promise.all([page.waitForEvent("pageerror"), page.reload()]);
    expect(error.message).toMatch(/cannot read http:\S+\.wasm: the server sent text\/html.* the module option/);
  });

  test("runs from the development server", async () => {
    await expectOutputOf(await (await vite.createServer(options)).listen());
  });
});
