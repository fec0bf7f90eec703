import fc from "fast-check";
import { expect, it } from "vitest";
import { encodeSpec } from "../../host/core/spec/encode.js";
import { parseLine } from "../../host/core/spec/line.js";
import { checkSpec } from "../../host/core/spec/schema.js";
import { arbitrarySpec } from "./arbitrary-specs.js";
import { asLine } from "./as-line.js";

it("reads stages, bare words and settings", () => {
  expect(parseLine("start=steady gain=-2 | butterworth highpass order=2 cutoff=.5|notch frequency=6e1 q = 30")).toEqual(
    {
      start: "steady",
      gain: -2,
      stages: [
        { type: "butterworth", band: "highpass", order: 2, cutoff: 0.5 },
        { type: "notch", frequency: 60, q: 30 },
      ],
    },
  );
});

it.each([
  ["fir kaiser bandpass cutoff=1,2", { window: "kaiser", band: "bandpass", cutoff: [1, 2] }],
  ["fir cutoff=[ 1, 2 ]", { cutoff: [1, 2] }],
  ["transfer b=[1,2],3 a=[]", { b: [[1, 2], 3], a: [] }],
  ["zpk poles=[[1,2]]", { poles: [[1, 2]] }],
  ["hysteresis gate", { gate: true }],
  ["hysteresis gate=false", { gate: false }],
  ["filtergen DH_NO_FILTER", { filterType: "DH_NO_FILTER" }],
  ["\ufeff# mains hum\r\nnotch\r\n  q=30 # sharp\r\n", { q: 30 }],
])("reads %j", (line, fields) => {
  expect(parseLine(line)).toEqual({ stages: [{ type: expect.any(String), ...fields }] });
});

it("takes a lone row as a list of one section", () => {
  expect(checkSpec(parseLine("sos sections=1,2,1,4,-1,0.5")).stages).toEqual([
    { type: "sos", sections: [[1, 2, 1, 4, -1, 0.5]] },
  ]);
});

it.each([
  ["", "ends at its start, where it needs a stage"],
  ["integrator |", 'ends after "integrator |", where it needs a stage'],
  ["integrator || integrator", 'has "|"'],
  ["median length=", 'needs a value for "length"'],
  ["notch frequency= q=3", 'has "q" after "notch frequency=", where it needs a value for "frequency"'],
  ["fir cutoff=[1,2", 'needs "," or "]"'],
  ["fir cutoff=1 2", 'has "2"'],
  ["fir lowpas", 'Did you mean "lowpass"?'],
  ["fir lowpass highpass", 'stages[0].band is given twice: "lowpass" and "highpass"'],
  ["gain=1 | integrator | gain=2", "gain is given twice"],
  ["integrator notch q=3", "stages have | between them"],
  [`transfer b=${"[".repeat(1e5)}`, 'has "["'],
])("says what is wrong with a line (%#)", (line, message) => {
  expect(() => parseLine(line)).toThrow(message);
});

it("treats __proto__ as any other unknown field", () => {
  expect(() => checkSpec(parseLine("integrator __proto__=[1]"))).toThrow("__proto__ is not a field");
});

it("a spec is the same block as an object, as a line, and checked and saved as JSON", () => {
  fc.assert(
    fc.property(arbitrarySpec(), (spec) => {
      const checked = checkSpec(spec);
      expect(encodeSpec(checkSpec(parseLine(asLine(spec))))).toEqual(encodeSpec(checked));
      expect(encodeSpec(checkSpec(JSON.parse(JSON.stringify(checked))))).toEqual(encodeSpec(checked));
    }),
    { seed: 5, numRuns: 300 },
  );
});

it("takes typed arrays for lists, and leaves the caller's spec as it was", () => {
  const stage = Object.freeze({
    type: "remez",
    taps: 9,
    bands: Float64Array.of(0, 1, 2, 3),
    gains: Int8Array.of(1, 0),
  });
  expect(checkSpec({ stages: [stage] }).stages).toEqual([
    { ...stage, bands: [0, 1, 2, 3], gains: [1, 0], weights: [1, 1] },
  ]);
});

it.each([
  ["lowpass cutoff=40", "butterworth lowpass order=2 cutoff=40"],
  ["highpass cutoff=0.5 order=3", "butterworth highpass order=3 cutoff=0.5"],
  ["bandpass cutoff=1,40", "butterworth bandpass order=2 cutoff=1,40"],
  ["bandstop cutoff=45Hz,55Hz", "butterworth bandstop order=2 cutoff=45,55"],
  ["lowpass passband=1 stopband=2 ripple=1 attenuation=9", "butterworth passband=1 stopband=2 ripple=1 attenuation=9"],
  ["dc-blocker cutoff=500mHz", "butterworth highpass order=1 cutoff=0.5"],
  ["sampleRate=44.1kHz | peak frequency=1.1kHz q=2", "sampleRate=44100 | peak frequency=1100 q=2"],
  ["equalizer frequency=1.5e-1 kHz gainDb=-3dB", "equalizer frequency=150 gainDb=-3"],
  ["savitzky-golay length=5 degree=2 delta=20ms", "savitzky-golay length=5 degree=2 delta=0.02"],
])("%s means %s", (line, meaning) => {
  expect(checkSpec(parseLine(line))).toStrictEqual(checkSpec(parseLine(meaning)));
});

it.each([
  ["lowpass", "stages[0].cutoff is missing; it must be given for lowpass"],
  ["bandpass cutoff=40", "stages[0].cutoff is 40; it must be two frequencies"],
  ["lowpass highpass cutoff=4", 'has "highpass"'],
  ["lowpass band=highpass cutoff=4", "stages[0].band is not a field of lowpass"],
  ["dc-blocker cutoff=1 order=2", "stages[0].order is not a field of dc-blocker"],
  ["lopass cutoff=1", 'Did you mean "lowpass"?'],
  ["notch frequency=20ms q=3", 'stages[0].frequency is "20ms"; it must be a frequency in Hz'],
  ["notch frequency=50 q=3Hz", 'stages[0].q is "3Hz"'],
])("%s is refused", (line, message) => {
  expect(() => checkSpec(parseLine(line))).toThrow(message);
});
