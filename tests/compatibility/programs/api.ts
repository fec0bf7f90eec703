// Every call, member, option and type of release 1.0.0's API. It prints what it saw, as JSON.
import { readFile } from "node:fs/promises";
import { load, PolezeroError } from "polezero";
import type * as types from "polezero";

const seen: Record<string, unknown> = {};
const warnings: string[] = [];
const options: types.LoadOptions = { warn: (message) => warnings.push(message) };
const pz: types.Polezero = await load(options);
const LOWPASS = "sampleRate=1000 | butterworth lowpass order=2 cutoff=100";
const x = Float64Array.of(1, 0, 0, 2, 1, 3);

/** For figures of a measurement, whose method may improve. */
const kindsOf = (figures: object) => Object.fromEntries(Object.entries(figures).map(([name, v]) => [name, typeof v]));

function refusal(call: () => unknown) {
  try {
    return call();
  } catch (error) {
    return error instanceof PolezeroError && { field: error.field, hasMessage: error.message.length > 0 };
  }
}

const module = await readFile(new URL(import.meta.resolve("polezero/build/polezero.wasm")));
const sources: types.LoadOptions[] = [
  { engine: "v8", build: "simd" },
  { build: "full" },
  { engine: "wasm3" },
  { module },
];
seen.loading = await Promise.all(sources.map(async (source) => (await load(source)).createFilter(LOWPASS).process(x)));

const stage: types.Stage = { type: "butterworth", band: "lowpass", order: 2, cutoff: 100 };
const spec = {
  version: 1,
  sampleRate: 1000,
  channels: 1,
  format: "f32",
  precision: "auto",
  complex: false,
  fullScale: 2,
  gain: 0.5,
  start: "zero",
  stages: [stage],
} satisfies types.Spec;
const filter: types.Filter<"f32"> = pz.createFilter(spec);
const samples: Float32Array = Float32Array.of(1, NaN, 1);
seen.process = [filter.process(samples), filter.process(samples, samples), filter.processSample(2)];
const counts: types.Counts = filter.counts;
seen.last = [filter.lastOutput, filter.lastFrame, counts, filter.gain];
filter.gain = 2;
const clone = filter.clone();
filter.reset();
seen.clone = [clone.processSample(1), clone.gain, clone.counts, filter.processSample(1), filter.counts];
filter.reset(3);
seen.reset = filter.processSample(3);
const coefficients: types.Coefficients = filter.coefficients;
seen.responses = [coefficients, filter.frequencyResponse([50]), filter.impulseResponse(4), filter.stepResponse(4)];
filter.dispose();
seen.disposed = refusal(() => filter.process(samples));

const stereo = pz.createFilter<"q15">("format=q15 channels=2 gain=20 | exponential alpha=0.5");
stereo.initialize([1000, -1000]);
const buffers: types.Buffers<"q15"> = stereo.buffers(2);
buffers.input.set([2000, -1000, 2000, -1000]);
const written: Int16Array = stereo.process(buffers.input, buffers.output);
seen.buffers = [written.slice(), stereo.counts];
stereo.initialize(7);
seen.initialize = stereo.lastFrame;

const slower = pz.createFilter<"q31">("format=q31 precision=wide start=steady | decimate factor=2");
const wide: types.Samples<"q31"> = slower.process(Int32Array.of(1e9, 1e9, 1e9));
seen.rate = [wide, slower.outputFrames(3), slower.design.decimation, slower.design.arithmetic];

const envelope = pz.createFilter("sampleRate=1 | analytic-bandpass cutoff=0.1,0.2 order=2");
const sampleTypes: types.SampleType[] = [envelope.inputType, envelope.outputType];
seen.complex = [sampleTypes, envelope.process(x), pz.createFilter("complex=true | transfer b=1,[0,1]").process(x)];

const transfer: types.Transfer = { b: [1, 2, 3], a: [2, -1, 0.5] };
const pole: types.Complex = [0.5, 0.5];
const roots: types.ZerosPolesGain = { zeros: [-1], poles: [pole, [0.5, -0.5]], gain: 2 };
const descriptions: types.Description[] = [transfer, { b: [1, 2, 3] }, roots];
const history: types.History = { initX: [10, 20], initY: [1, 2] };
seen.series = [
  descriptions.map((description) => pz.filter(description, x)),
  pz.filter(transfer, [NaN, 1, 0], { init: [2, 1] }),
  pz.historyAfter(transfer, [1], pz.filter(transfer, [1], history), history),
];
seen.zeroPhase = pz.zeroPhase("format=f32 | moving-average length=2", Float32Array.of(0, 0, 0, 4, 0, 0, 0));

const design: types.Design = pz.design(spec);
const checked: types.CheckedSpec = design.spec;
const format: types.Format = checked.format;
const { block, arithmetic, complexOutput, interpolation, decimation } = design;
seen.design = { checked, format, block, arithmetic, complexOutput, interpolation, decimation };
seen.designKinds = kindsOf({ filterBytes: design.filterBytes, warnings: design.warnings });
const steps: types.Step[] = [
  "sampleRate=8 | rc cutoff=1 | fir taps=3 cutoff=1 | transfer b=1 a=2,1 direct | moving-average length=2",
  "median length=3 | hysteresis threshold=1 offWindow=2 gate | interpolate factor=2 | decimate factor=3",
  "transfer b=1,[0,1]",
].flatMap((line) => pz.design(line).steps);
const rows: types.SectionRow[] = steps.flatMap((step) => (step.kind === "sections" ? step.sections : []));
seen.steps = [steps, rows.length];
seen.bake = WebAssembly.validate((await pz.bake("moving-average length=2")) as BufferSource);

const summary: types.Summary = pz.summarize("sampleRate=1000 | elliptic order=4 cutoff=40 ripple=0.5 attenuation=60");
const error: types.FormatError = pz.measureFormat(spec);
const formats = Object.entries(summary.formats).map(([name, figures]) => [name, kindsOf(figures)]);
seen.summary = { ...summary, ramBytes: typeof summary.ramBytes, formats: Object.fromEntries(formats) };
seen.summaries = [pz.summarize("median length=3").response, pz.summarize("sampleRate=1 | integrator").step];
seen.measureFormat = kindsOf(error);
const plane: types.PolesAndZeros = pz.polesAndZeros(LOWPASS);
seen.polesAndZeros = plane;

const periodic: types.GridOptions = { periodic: true };
const prototypes: types.AnalogFilter[] = [pz.butterworthPrototype(3), pz.butterworthPrototype(4, 3)];
const responses: types.FrequencyResponse[] = [
  pz.frequencyResponse(LOWPASS, pz.linspace(0, 500, 3)),
  pz.freqz([1, 2, 1], null, pz.linspace(0, 2, 2, periodic)),
  pz.freqz([0.5, 0.5], [1, -0.2], [1, -2]),
  pz.freqs(prototypes[0].b, prototypes[0].a, pz.logspace(-1, 1, 2)),
];
seen.frequencyResponses = [prototypes, responses, pz.logspace(0, 2, 2, periodic)];

pz.createFilter("transfer b=1 a=1,-2");
seen.warned = warnings.length > 0;
seen.refusals = [
  refusal(() => pz.createFilter("sampleRate=100 | butterworth lowpass order=4 cutoff=60")),
  refusal(() => pz.frequencyResponse("median length=3", [0])),
  refusal(() => pz.freqz([1], [1, -1], [0])),
];

const plain = (_: string, value: unknown) => {
  if (ArrayBuffer.isView(value)) return { [value.constructor.name]: Array.from(value as Uint8Array) };
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
};
console.log(JSON.stringify(seen, plain));
