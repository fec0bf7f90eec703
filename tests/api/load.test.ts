import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test, vi } from "vitest";
import { Filter } from "../../host/core/filter.js";
import * as polezero from "../../host/index.js";
import { loadModule, readModuleBytes } from "../../host/engines/load.js";
import { runPage } from "./examples.js";
import { ENGINES, run, wobble } from "./support.js";

const { load, PolezeroError } = polezero;
const SPEC = "sampleRate=1000 channels=3 | chebyshev1 bandpass order=3 cutoff=50,90 ripple=1";

test("every way of loading gives the same bits", async () => {
  const others = [await load(), await load({ build: "full" }), await load({ module: await readModuleBytes("full") })];
  const [first, ...rest] = [...ENGINES.map(({ pz }) => pz), ...others].map((pz) => run(pz, SPEC, wobble(300)));
  for (const output of rest) expect(output).toEqual(first);
});

test.each([
  [{ engine: "qemu-stm32" }, /engine is "qemu-stm32"/],
  [{ engin: "wasm3" }, /Did you mean "engine"/],
  [{ engine: "wasm3", build: "simd" }, /SIMD/],
  [{ build: "run" }, /cannot design/],
  [{ module: "polezero.wasm" }, /Uint8Array/],
  [{ module: Uint8Array.of(1, 2, 3) }, /module/],
  [{ warn: true }, /a function/],
  ["wasm3", /must be an object/],
])("load(%j) is refused", async (options, message) => {
  await expect(load(options)).rejects.toThrow(PolezeroError);
  await expect(load(options)).rejects.toThrow(message);
});

test("warnings go to the console unless the caller takes them", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { filter } = await load();
  filter({ b: [1], a: [1, -2] }, [1]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^polezero: .*unstable/)]]);
  warn.mockRestore();
});

test("the entry exports two values, and the API page names every call", async () => {
  expect(Object.keys(polezero).sort()).toEqual(["PolezeroError", "load"]);
  const page = readFileSync(new URL("../../docs/api.md", import.meta.url), "utf8");
  for (const name of Object.keys(await load())) expect(page).toContain(`pz.${name}(`);
});

test("the examples of the API page run, and give the values that it shows", async () => {
  expect((await runPage("api.md", "v8")).values).toBeGreaterThan(5);
});

test("nothing that the entry imports at once is Node's", () => {
  const files = new Set([new URL("../../host/index.ts", import.meta.url).href]);
  const packages = new Set();
  for (const file of files) {
    const compilerOptions = { module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true };
    const { outputText } = ts.transpileModule(readFileSync(new URL(file), "utf8"), { compilerOptions });
    for (const [, path] of outputText.matchAll(/^(?:import|export) (?:[^;(=]*? from )?"(.+)";$/gm)) {
      if (path.startsWith(".")) files.add(new URL(path.replace(/\.js$/, ".ts"), file).href);
      else packages.add(path);
    }
  }
  expect([...packages].sort()).toEqual(["@assemblyscript/loader", "fastest-levenshtein", "zod"]);
});

test("the measuring calls take a spec and judge its own format", async () => {
  const pz = await load();
  const spec = "sampleRate=1000 format=q15 | butterworth lowpass order=4 cutoff=100";
  const summary = pz.summarize(spec);
  expect(summary.response.cutoffs).toEqual([expect.closeTo(100, 3)]);
  expect(summary.formats.q15).toMatchObject(pz.measureFormat(spec));
});

test("bake gives a module that runs the filter with the library's bits", async () => {
  const pz = await load();
  const baked = await loadModule({ module: await pz.bake(SPEC) });
  expect(new Filter(baked, pz.design(SPEC)).process(wobble(300))).toEqual(run(pz, SPEC, wobble(300)));
  await expect(pz.bake("median length=0")).rejects.toThrow(PolezeroError);
});
