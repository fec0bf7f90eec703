// Time on this computer, through `filter.process(x, y)`, beside other libraries whose outputs are checked against it.
import { cpus } from "node:os";
import { load } from "../../dist/host/index.js";
import { fir, iir, specOf } from "./filters.js";
import { noise } from "./meter/meter.js";
import { bestOf, PEERS } from "./peers/peers.js";
import { printTable, ratio } from "./table.js";

const SAMPLES = 2 ** 20;
const TURNS = 5;
/** The direct forms of lfilter and rtfilter lose much in f32. */
const TOLERANCES = { f64: 1e-9, f32: 5e-3 };

const simd = await load();
const scalar = await load({ build: "full" });
const nanoseconds = (/** @type {number} */ seconds) => ((seconds * 1e9) / SAMPLES).toFixed(1);

/** @type {(pz: typeof simd, spec: string, options?: { frames?: number, views?: boolean }) => import("./peers/peers.js").Timing} */
function timeOwn(pz, spec, { frames, views = false } = {}) {
  const filter = pz.createFilter(spec);
  const { format, channels } = filter.design.spec;
  const length = SAMPLES - (SAMPLES % channels);
  const { input, output } = views
    ? filter.buffers(length / channels)
    : { input: noise(format, length), output: noise(format, length) };
  input.set(noise(format, length));
  const step = frames ? frames * channels : length;
  const [x, y] = [input, output].map((samples) => samples.subarray(0, step));
  const timing = bestOf(
    () => filter.reset(),
    () => {
      for (let done = 0; done < length; done += step) filter.process(x, y);
      return y;
    },
  );
  const result = { ...timing, output: output.slice() };
  filter.dispose();
  return result;
}

/** The best timing of each. Taking turns spreads a busy moment over all. @type {<T>(contenders: (() => T)[]) => T[]} */
function inTurns(contenders) {
  const turns = Array.from({ length: TURNS }, () => contenders.map((run) => run()));
  return turns.reduce((best, turn) =>
    best.map((timing, at) => (turn[at]?.seconds < timing?.seconds ? turn[at] : timing)),
  );
}

/** @type {(label: string, line: string, format: "f64" | "f32", channels: number) => (string | number)[]} */
function compare(label, line, format, channels) {
  const spec = specOf(line, format, channels);
  const exact = simd.createFilter(specOf(line));
  const [{ sections = [] }] = exact.design.steps;
  const task = { ...exact.coefficients, sections, input: noise(format, SAMPLES), channels };
  const contenders = [
    () => timeOwn(simd, spec),
    () => timeOwn(simd, spec, { views: true }),
    () => timeOwn(scalar, spec),
    ...Object.values(PEERS).map((peer) => () => peer(task)),
  ];
  const [own, viewed, ...others] = inTurns(contenders);
  const agrees = ({ output }) =>
    own.output.every((value, index) => Math.abs(value - output[index]) < TOLERANCES[format]);
  if (![viewed, ...others].filter(Boolean).every(agrees)) throw new Error(`the outputs of ${spec} disagree`);
  const cells = others.map((other) => (other ? ratio(other.seconds, own.seconds) : ""));
  return [`${label} ${format}`, channels, nanoseconds(own.seconds), nanoseconds(viewed.seconds), ...cells];
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}\n`);
printTable(
  "Nanoseconds a sample, and how many times as long the others take",
  ["Filter", "Channels", "ns", "ns with views", "Scalar build", ...Object.keys(PEERS)],
  [
    compare("IIR", iir(), "f64", 1),
    compare("IIR", iir(), "f32", 1),
    compare("IIR", iir(), "f64", 64),
    compare("IIR", iir(), "f32", 64),
    compare("FIR", fir(), "f64", 1),
    compare("FIR", fir(), "f32", 64),
  ],
);

/** @type {(heading: string, values: number[], time: (format: string, value: number) => { seconds: number }) => void} */
function growth(heading, values, time) {
  const rows = ["f64", "f32"].map((format) => {
    const timings = inTurns(values.map((value) => () => time(format, value)));
    return [format, ...timings.map(({ seconds }) => nanoseconds(seconds))];
  });
  printTable(`Nanoseconds a sample by ${heading}`, [heading, ...values.map(String)], rows);
}

growth("IIR order", [2, 4, 8, 16, 32], (format, order) => timeOwn(simd, specOf(iir(order), format)));
growth("FIR taps", [16, 32, 64, 256, 1024], (format, taps) => timeOwn(simd, specOf(fir(taps), format)));
growth("channels", [1, 2, 3, 4, 7, 16, 64], (format, channels) => timeOwn(simd, specOf(iir(), format, channels)));
growth("block size", [1, 4, 16, 256, 4096], (format, frames) => timeOwn(simd, specOf(iir(), format), { frames }));
