import { readFileSync } from "node:fs";
import * as files from "node:fs/promises";
import { expect } from "vitest";
import * as polezero from "../../host/index.js";

const AsyncFunction = (async () => {}).constructor;

/** The code in a table's columns that show our calls: those headed by one of these. */
const OUR_COLUMNS = ["polezero", "API", "Module export"];

function callsInTable(table: string) {
  const [heads, , ...rows] = table
    .trim()
    .split("\n")
    .map((row) => row.split(/(?<!\\)\|/).map((cell) => cell.trim()));
  return rows
    .flatMap((cells) => cells.filter((_, column) => OUR_COLUMNS.includes(heads[column])))
    .flatMap((cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code.replaceAll("\\|", "|")))
    .map((code) => `called(${code}, ${JSON.stringify(code)});`);
}

/** A statement that ends in a comment of numbers promises them as its value. */
function asStatements(block: string) {
  return block
    .replace(/^import (\{.*\}) from (".*");$/gm, "const $1 = modules[$2];")
    .replaceAll("import.meta.resolve", "resolve")
    .replace(/^(?!const |let )(.*); \/\/ (-?\d[-\d., e]*)$/gm, (_, code, values) => `promised(${code}, [${values}]);`);
}

/** Runs a page's JavaScript blocks and the calls in its tables, in order, as one program. Returns how many it checked. */
export async function runPage(name: string, engine: "v8" | "wasm3") {
  const page = readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");
  const program = [...page.matchAll(/^```js\n([^]*?)^```|(?:^\|.*\n)+/gm)].flatMap(([text, block]) =>
    block === undefined ? callsInTable(text) : asStatements(block),
  );
  const checked = { calls: 0, values: 0 };
  const scope = {
    modules: {
      polezero: { ...polezero, load: (options) => polezero.load({ engine, warn: expect.fail, ...options }) },
      "node:fs/promises": files,
    },
    resolve: (path) => new URL(path.replace("polezero", "../.."), import.meta.url).href,
    called(result, code) {
      if (code.startsWith("wasm.")) expect(result, code).toBe(0);
      else if (!/\.(initialize|reset|dispose)\(/.test(code)) expect(result, code).toBeDefined();
      checked.calls++;
    },
    promised(result, values) {
      const found = typeof result === "object" ? Array.from(result, Number) : [result];
      expect(found).toEqual(values.map((value) => expect.closeTo(value, 4)));
      checked.values++;
    },
  };
  await AsyncFunction(...Object.keys(scope), `"use strict";\n${program.join("\n")}`)(...Object.values(scope));
  return checked;
}
