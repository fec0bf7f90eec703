// Writes a spec as the block that assembly/abi/header.ts and assembly/abi/stage.ts lay out.
import { Block, BlockFlag, Content, Format } from "../../assembly/abi/constants.js";
import {
  Band,
  BesselNorm,
  EqualizerShape,
  FirWindow,
  IirForm,
  RcMethod,
  StageType,
  TransferForm,
} from "../../assembly/abi/stage-constants.js";
import type { CheckedSpec } from "./schema.js";
import { filterGenNumber, type CheckedStage, type FamilyStage } from "./stages.js";

/** What follows a record's kind and length: 32-bit words, padded to an even number, and then f64 values. */
type Fields = [words: number[], values: number[]];

export function encodeSpec(spec: CheckedSpec): Uint8Array {
  const records = spec.stages.map(encodeStage);
  const bytes = records.reduce((sum, record) => sum + record.length, Block.headerBytes as number);
  const flags =
    (spec.complex ? BlockFlag.complexInput : 0) |
    (spec.start === "steady" ? BlockFlag.steadyStart : 0) |
    (spec.precision === "wide" ? BlockFlag.widePrecision : 0);
  const words = [Block.magic, Block.version, bytes, Content.stages, Format[spec.format], spec.channels, flags];
  const block = new Uint8Array(bytes);
  block.set(pack([...words, records.length], [spec.sampleRate ?? 0, spec.gain]));
  let offset: number = Block.headerBytes;
  for (const record of records) {
    block.set(record, offset);
    offset += record.length;
  }
  return block;
}

function encodeStage(stage: CheckedStage): Uint8Array {
  const name = stage.type.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()) as keyof typeof StageType;
  const [words, values] = fieldsOf(stage);
  const record = pack([StageType[name], 0, ...words], values);
  new DataView(record.buffer).setUint32(4, record.length, true);
  return record;
}

function pack(words: number[], values: number[]): Uint8Array {
  const start = 8 * Math.ceil(words.length / 2);
  const view = new DataView(new ArrayBuffer(start + 8 * values.length));
  words.forEach((word, index) => view.setUint32(4 * index, word, true));
  // JSON cannot hold -0, and a spec must give the same bits after it has been saved.
  values.forEach((value, index) => view.setFloat64(start + 8 * index, value + 0, true));
  return new Uint8Array(view.buffer);
}

/** Edges as low, high, or a complex number as re, im. */
export function pair(value: number | [number, number] = 0): [number, number] {
  return typeof value === "number" ? [value, 0] : value;
}

// prettier-ignore
function fieldsOf(stage: CheckedStage): Fields {
  switch (stage.type) {
    case "butterworth": case "chebyshev1": case "chebyshev2": case "elliptic":
      return familyFields(stage);
    case "bessel":
      return [[Band[stage.band], stage.order, IirForm.order, BesselNorm[stage.norm]], [...pair(stage.cutoff), 0, 0, 0, 0]];
    case "notch":
      return [[], [stage.frequency, stage.q ?? 0, stage.radius ?? 0]];
    case "peak":
      return [[], [stage.frequency, stage.q, 0]];
    case "equalizer":
      return [[EqualizerShape[stage.shape]], [stage.frequency, stage.q, stage.gainDb ?? 0]];
    case "fir":
      return [[Band[stage.band], stage.taps, FirWindow[stage.window]], [...pair(stage.cutoff), stage.beta ?? 0]];
    case "remez":
      return [[stage.taps, stage.gains.length], [...stage.bands, ...stage.gains, ...stage.weights!]];
    case "savitzky-golay":
      return [[stage.length, stage.degree, stage.derivative], [stage.delta]];
    case "sos":
      return [[stage.sections.length], stage.sections.flat()];
    case "transfer": {
      const coefficients = [...stage.b, ...stage.a];
      const complex = coefficients.some(Array.isArray);
      const values = complex ? coefficients.flatMap((value) => pair(value)) : coefficients.flat();
      return [[stage.b.length, stage.a.length, Number(complex), TransferForm[stage.form]], values];
    }
    case "zpk": {
      const roots = [...stage.zeros, ...stage.poles].flatMap((root) => pair(root));
      return [[stage.zeros.length, stage.poles.length], [stage.gain, ...roots]];
    }
    case "moving-average":
      return stage.weights ? [[stage.weights.length, 1], stage.weights] : [[stage.length!, 0], []];
    case "exponential":
      return [[], [stage.alpha]];
    case "rc":
      return [[RcMethod[stage.method]], [stage.cutoff]];
    case "median":
      return [[stage.length], []];
    case "hysteresis":
      return [[stage.threshold.length, stage.offWindow.length, Number(stage.gate)], [...stage.threshold, ...stage.offWindow]];
    case "integrator":
      return [[], []];
    case "analytic-bandpass":
      return [[stage.order], pair(stage.cutoff)];
    case "decimate": case "interpolate":
      return [[stage.factor], []];
    case "filtergen":
      return [[filterGenNumber(stage), stage.order ?? 0], [stage.cutoffLow ?? 0, stage.cutoffHigh ?? 0, stage.ripple ?? 0]];
  }
}

function familyFields(stage: FamilyStage): Fields {
  const coefficient = stage.type === "butterworth" ? stage.coefficient : undefined;
  const fraction = stage.type === "chebyshev1" ? stage.rippleFraction : undefined;
  let form = IirForm.order;
  if (stage.passband !== undefined) form = IirForm.lowestOrder;
  if (coefficient !== undefined) form = IirForm.coefficient;
  if (fraction !== undefined) form = IirForm.rippleFraction;
  const edges = pair(stage.cutoff ?? stage.passband ?? coefficient);
  return [
    [Band[stage.band!], stage.order ?? 0, form, 0],
    [...edges, stage.ripple ?? fraction ?? 0, stage.attenuation ?? 0, ...pair(stage.stopband)],
  ];
}
