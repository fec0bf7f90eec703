// Blocks that release 1.0.0 made, and what it gave for them; see record.js.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { bytesOf } from "../../host/core/samples.js";
import { encodeSpec } from "../../host/core/spec/encode.js";
import { lacks } from "../engines/tools.js";
import { runGuarded } from "../support/guarded.js";
import { moduleFor } from "../support/modules.js";
import { blockInput } from "./signal.js";

const designer = await moduleFor();
const RECORDED = JSON.parse(readFileSync(new URL("recorded/blocks.json", import.meta.url), "utf8")).map((row) => ({
  ...row,
  name: JSON.stringify(row.spec),
  design: designFilter(designer, row.spec),
}));
const toText = (bytes: Uint8Array) => Buffer.from(bytes).toString("base64");

test("the blocks hold every released kind of step, in every arithmetic that it had", () => {
  const kinds = { f64: new Set(), f32: new Set(), i64: new Set() };
  for (const { design } of RECORDED) for (const { kind } of design.steps) kinds[design.arithmetic].add(kind);
  const real = ["average", "downsample", "fir", "hysteresis", "median", "sections", "upsample"];
  expect(kinds).toEqual({
    f64: new Set([...real, "direct", "complex-direct"]),
    f32: new Set(real),
    i64: new Set(real),
  });
});

test("each spec is encoded and designed to the same bytes", () => {
  for (const { name, design, stageBlock, finishedBlock } of RECORDED) {
    expect(toText(encodeSpec(design.spec)), name).toBe(stageBlock);
    expect(toText(design.block), name).toBe(finishedBlock);
  }
});

test.for([
  ["finishedBlock", "v8", "run"],
  ["finishedBlock", "v8", "simd"],
  ["finishedBlock", "wasm3", "run"],
  ["stageBlock", "v8", "simd"],
  ["stageBlock", "wasm3", "full"],
] as const)("each %s gives the same bits on %s in the %s build", async ([kind, engine, build], { skip }) => {
  skip(engine === "wasm3" && lacks("cc"));
  const module = await moduleFor(engine, build);
  for (const row of RECORDED) {
    const { output } = runGuarded(module, Buffer.from(row[kind], "base64"), bytesOf(blockInput(row.design.spec)));
    expect(createHash("sha256").update(output, "hex").digest("hex"), row.name).toBe(row.outputSha256);
  }
});
