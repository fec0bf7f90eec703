// Runs a filter in other libraries. Each gives the time of its best round, and its output.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fili from "fili";

/**
 * @typedef {Float32Array | Float64Array} Floats
 * @typedef {{ sections: number[][], b: ArrayLike<number>, a: ArrayLike<number>, input: Floats, channels: number }} Task
 * @typedef {{ seconds: number, output: ArrayLike<number> }} Timing
 */

const ROUNDS = 8;
const here = (/** @type {string} */ name) => fileURLToPath(new URL(name, import.meta.url));

/** `round` is timed, `prepare` is not. @type {(prepare: () => void, round: () => ArrayLike<number>, rounds?: number) => Timing} */
export function bestOf(prepare, round, rounds = ROUNDS) {
  const timing = { seconds: Infinity, output: [] };
  while (rounds--) {
    prepare();
    const start = performance.now();
    timing.output = round();
    timing.seconds = Math.min(timing.seconds, (performance.now() - start) / 1000);
  }
  return timing;
}

/** @type {(task: Task, commands: (string | number)[][]) => Timing} */
function inFolder({ sections, b, a, input }, commands) {
  const cwd = mkdtempSync(join(tmpdir(), "polezero-peer-"));
  try {
    for (const [name, values] of Object.entries({ sections: sections.flat(), b, a }))
      writeFileSync(join(cwd, name), Float64Array.from(values));
    writeFileSync(join(cwd, "input"), input);
    const printed = commands.map(([program, ...words]) => execFileSync(program, words.map(String), { cwd }));
    const bytes = new Uint8Array(readFileSync(join(cwd, "output")));
    return { seconds: Number(printed.at(-1)), output: new input.constructor(bytes.buffer) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** @type {(name: string) => (task: Task) => Timing} */
const scipy = (name) => (task) =>
  inFolder(task, [
    ["/usr/bin/python3", here("scipy_peer.py"), name, `f${task.input.BYTES_PER_ELEMENT}`, task.channels, ROUNDS],
  ]);

/** A peer that cannot run a task gives nothing. @type {Record<string, (task: Task) => Timing | undefined>} */
export const PEERS = {
  sosfilt: (task) => (task.sections.length > 0 ? scipy("sosfilt")(task) : undefined),
  lfilter: scipy("lfilter"),
  rtfilter: (task) =>
    inFolder(task, [
      ["cc", "-O2", here("rtfilter_peer.c"), "-o", "peer", "-lrtfilter", "-lm"],
      ["./peer", task.input.BYTES_PER_ELEMENT, task.channels, ROUNDS],
    ]),
  fili({ sections, b, input, channels }) {
    if (channels > 1) return undefined;
    const stages = sections.map((row) => ({ k: 1, b: row.slice(0, 3), a: row.slice(4) }));
    const values = Array.from(input);
    // After the first tap, fili takes them from the oldest sample to the newest, and it never uses the last.
    const taps = [b[0], ...Array.from(b).slice(1).reverse(), 0];
    let filter;
    const prepare = () => (filter = stages.length > 0 ? fili.IirFilter(stages) : fili.FirFilter(taps));
    return bestOf(prepare, () => filter.multiStep(values), 2);
  },
};
