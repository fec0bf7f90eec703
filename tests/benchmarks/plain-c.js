// Plain C on the emulated STM32, beside the biquad loop that an engineer would paste.
import { readFileSync } from "node:fs";
import { load } from "../../dist/host/index.js";
import { meterPlainC } from "./meter/plain-c.js";
import { printTable } from "./table.js";

const pz = await load({ warn: () => {} });
const { filters } = JSON.parse(readFileSync(new URL("../vectors/everyday-filters.json", import.meta.url), "utf8"));

/**
 * Transposed direct form II in floats, or a plain sum of taps. It has no rules for bad samples, and GCC may fuse it.
 * @type {(line: string, name: string) => { source: string, header: string }}
 */
function pasted(line, name) {
  const [{ sections, taps }] = pz.design(line).steps;
  const values = sections?.flatMap(([b0, b1, b2, , a1, a2]) => [b0, b1, b2, a1, a2]) ?? taps;
  const count = (sections ?? taps).length;
  const body = sections
    ? `for (int k = 0; k < ${count}; k++) {
        const float *c = values + 5 * k, y = c[0] * x + state->s[2 * k];
        state->s[2 * k] = c[1] * x - c[3] * y + state->s[2 * k + 1];
        state->s[2 * k + 1] = c[2] * x - c[4] * y;
        x = y;
      }
      return x;`
    : `float y = 0;
      state->at = (state->at + ${count - 1}) % ${count};
      state->s[state->at] = state->s[state->at + ${count}] = x;
      for (int k = 0; k < ${count}; k++) y += values[k] * state->s[state->at + k];
      return y;`;
  const process = `size_t ${name}_process(${name}_state *state, const float *input, float *output, size_t frames)`;
  const [reset, step] = [
    `void ${name}_reset(${name}_state *state)`,
    `float ${name}_step(${name}_state *state, float x)`,
  ];
  return {
    header: `#include <stddef.h>
      #define ${name}_INPUT_WIDTH 1
      #define ${name}_OUTPUT_WIDTH 1
      typedef struct { unsigned at; float s[${2 * count}]; } ${name}_state;
      ${reset}; ${step}; ${process};`,
    source: `#include "${name}.h"
      static const float values[] = {${values}};
      static inline float filter(${name}_state *state, float x) { ${body} }
      ${reset} { *state = (${name}_state){0}; }
      ${step} { return filter(state, x); }
      ${process} { for (size_t n = 0; n < frames; n++) output[n] = filter(state, input[n]); return frames; }`,
  };
}

const lines = Object.values(filters);
const baked = (/** @type {string} */ settings) =>
  lines.map((line, index) => pz.bakeC(`${settings} ${line}`, { name: `f${index}` }));
const columns = {
  "Pasted f32 loop": await meterPlainC(lines.map((line, index) => pasted(line, `f${index}`))),
  "Native f32": await meterPlainC(baked("format=f32 precision=native")),
  "Native q31": await meterPlainC(baked("format=q31 precision=native")),
  "Native q15": await meterPlainC(baked("format=q15 precision=native")),
  "Native q15, Cortex-M0+": await meterPlainC(baked("format=q15 precision=native"), "Cortex-M0+"),
  "f32, `auto`": await meterPlainC(baked("format=f32")),
};

/** @type {(title: string, first: string, second: string) => void} */
function print(title, first, second) {
  const cell = (/** @type {Record<string, number>} */ figures) =>
    [first, second].map((name) => figures[name].toLocaleString("en-US")).join(" / ");
  const rows = Object.keys(filters).map((name, index) => [
    name,
    ...Object.values(columns).map((all) => cell(all[index])),
  ]);
  printTable(title, ["Filter", ...Object.keys(columns)], rows);
}

print("Instructions a sample on a Cortex-M4F: one sample a call / 256 a call", "singleInstructions", "instructions");
print("Bytes of flash / of state", "flashBytes", "ramBytes");

const formats = ["f32", "q31", "q15", "f64"];
const notch = "sampleRate=1000 | notch frequency=100 q=5 tune=80,160";
const tuned = await meterPlainC(formats.map((format) => pz.bakeC(`format=${format} ${notch}`, { name: format })));
printTable(
  "A tunable notch on a Cortex-M4F",
  ["Format", "Instructions a tuning", "A sample: one a call / 256 a call", "Bytes of flash"],
  tuned.map(({ tuneInstructions, singleInstructions, instructions, flashBytes }, index) => [
    formats[index],
    tuneInstructions,
    `${singleInstructions} / ${instructions}`,
    flashBytes,
  ]),
);
