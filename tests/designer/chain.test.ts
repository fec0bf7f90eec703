import fc from "fast-check";
import { expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Spec } from "../../host/core/spec/schema.js";
import type { Field } from "../../host/core/stages/field.js";
import { STAGES } from "../../host/core/stages/index.js";
import { SHORTHANDS } from "../../host/core/stages/shorthands.js";
import { chainInHash, hashOf } from "../../host/designer/chain/address.js";
import { allFaults } from "../../host/designer/chain/all-faults.js";
import {
  type Chain,
  type Link,
  lineOf,
  linkText,
  readChain,
  readValue,
  specOf,
  startingChain,
} from "../../host/designer/chain/chain.js";
import { formOf, newLink, withChoice, withForm, withStage, withType } from "../../host/designer/chain/edits.js";
import { placeFault } from "../../host/designer/chain/faults.js";
import { handlesOf, withHandleAt } from "../../host/designer/chain/handles.js";
import { searchStages } from "../../host/designer/chain/search.js";
import { traceOf } from "../../host/designer/worker/signal.js";
import { loadModule } from "../../host/engines/load.js";
import { maskOf } from "../../host/view/charts/mask.js";

const module = await loadModule();

function refusalOf(spec: Spec | string) {
  try {
    designFilter(module, spec);
    return undefined;
  } catch (error) {
    return error;
  }
}

/** Why the chain is refused, read back from its line. */
function refusalsOf(chain: Chain) {
  const refusal = refusalOf(lineOf(chain));
  return refusal ? [`${lineOf(chain)}: ${refusal.message}`] : [];
}

function faultsOf(link: Link, sampleRate: number) {
  return refusalsOf({ settings: { sampleRate, channels: 2 }, links: [link] });
}

test.each([7.3, 360, 44100])("at %d Hz a new stage is valid, and stays so in every form and choice", (rate) => {
  const links = [...STAGES].flatMap(([type, { forms = [], fields }]) => {
    const first = newLink(type, rate);
    const inForms = [first, ...forms.map((form) => withForm(first, form, rate))];
    const withChoices = (link: Link) =>
      Object.entries(fields).flatMap(([name, { facts }]) =>
        Object.keys(facts.choices ?? {}).map((choice) => withChoice(link, name, choice, rate)),
      );
    const chosen = inForms.flatMap(withChoices);
    const thenInForms = chosen.flatMap((link) => forms.map((form) => withForm(link, form, rate)));
    return [...inForms, ...chosen, ...chosen.flatMap(withChoices), ...thenInForms];
  });
  expect(links.flatMap((link) => faultsOf(link, rate))).toEqual([]);
});

test.each(["f64", "f32", "q31", "q15"])("in %s a new filter takes a new stage of any type", (format) => {
  // These two exist only in the float formats.
  const names = [...STAGES.keys(), ...SHORTHANDS.keys()].filter(
    (name) => !["analytic-bandpass", "nlms"].includes(name) || format.startsWith("f"),
  );
  const chains = [100, 1000, 48000].flatMap((sampleRate) =>
    names.map((name) => withStage(startingChain({ sampleRate, format }), 1, name)),
  );
  expect(chains.flatMap(refusalsOf)).toEqual([]);
});

test("a new stage starts from its type's example, also when it replaces another", () => {
  const chain = readChain("sampleRate=1000 | integrator");
  for (const [type, { example }] of STAGES)
    for (const place of [0, 1]) expect(withStage(chain, place, type).links[place].fields, type).toMatchObject(example);
});

/** For each type that has a frequency, a stage whose frequency is 12.5 Hz. */
const AT_12_5_HZ = [
  "butterworth highpass order=4 cutoff=12.5",
  "chebyshev1 lowpass passband=12.5 stopband=30 ripple=1 attenuation=40",
  "chebyshev2 order=4 cutoff=12.5 attenuation=40",
  "elliptic highpass order=4 cutoff=12.5 ripple=1 attenuation=40",
  "bessel order=4 cutoff=12.5",
  "notch frequency=12.5 q=30",
  "peak frequency=12.5 q=5",
  "biquad highpass frequency=12.5",
  "equalizer frequency=12.5 gainDb=3",
  "fir taps=31 cutoff=12.5",
  "remez taps=31 bands=0,12.5,40,250 gains=1,0",
  "rc highpass cutoff=12.5",
  "one-euro minCutoff=12.5",
  "filtergen DH_IIR_BUTTERWORTH_HIGHPASS order=4 cutoffLow=12.5",
].map((line) => readChain(line).links[0]);

test("a stage keeps its frequency as any other type that has one", () => {
  const hasFrequency = ({ fields }) => Object.values<Field>(fields).some(({ facts }) => facts.unit === "Hz");
  const types = [...STAGES.values()].filter(hasFrequency).map(({ type }) => type);
  expect([...AT_12_5_HZ.map(({ type }) => type), "analytic-bandpass"].sort()).toEqual(types.toSorted());
  const links = AT_12_5_HZ.flatMap((link) => types.map((type) => withType(link, type, 500)));
  expect(links.map(linkText).filter((text) => !/[=,]12\.5\b/.test(text))).toEqual([]);
  expect(links.flatMap((link) => faultsOf(link, 500))).toEqual([]);
});

test.each(["highpass order=4 cutoff=0.5", "lowpass cutoff=240", "bandpass cutoff=20,80", "bandstop cutoff=45,55"])(
  "%s stays valid as any other type",
  (line) => {
    const links = [...STAGES.keys()].map((type) => withType(readChain(line).links[0], type, 500));
    expect(links.flatMap((link) => faultsOf(link, 500))).toEqual([]);
  },
);

test.each([
  ["highpass cutoff=0.5", "biquad", "biquad highpass frequency=0.5"],
  ["highpass cutoff=0.5", "filtergen", "filtergen filterType=DH_IIR_BUTTERWORTH_HIGHPASS order=2 cutoffLow=0.5"],
  ["highpass cutoff=30", "remez", "remez taps=31 bands=0,20,30,250 gains=0,1"],
  // The centre of a band is the geometric mean of its edges.
  ["bandpass cutoff=20,80", "biquad", "biquad bandpass frequency=40"],
  ["biquad bandpass frequency=40", "bessel", "bessel bandpass order=4 cutoff=28.28,56.57"],
  ["analytic-bandpass order=3 cutoff=20,80", "bessel", "bessel bandpass order=3 cutoff=20,80"],
  ["remez taps=31 bands=0,10,30,60,90,250 gains=0,1,0", "fir", "fir bandpass taps=31 cutoff=30,60"],
])("%s keeps its band as %s", (line, type, expected) => {
  expect(linkText(withType(readChain(line).links[0], type, 500))).toBe(expected);
});

test.each([
  "butterworth highpass order=3 cutoff=0.5",
  "chebyshev1 bandpass order=3 cutoff=20,80 ripple=0.2",
  "elliptic lowpass order=5 cutoff=123.45 ripple=0.2 attenuation=70",
  "notch frequency=60 q=12",
])("%s comes back from each of its other forms", (line) => {
  const [link] = readChain(line).links;
  for (const form of STAGES.get(link.type)!.forms!)
    expect(linkText(withForm(withForm(link, form, 500), formOf(link), 500))).toBe(line);
});

test("any type can take the place of any other, and keeps what they share", () => {
  const types = [...STAGES.keys()];
  const links = types.flatMap((from) => types.map((to) => withType(newLink(from), to, 1000)));
  expect(links.flatMap((link) => faultsOf(link, 1000))).toEqual([]);
  const [link] = readChain("butterworth bandpass order=3 cutoff=20,70").links;
  expect(withType(link, "elliptic").fields).toEqual({
    band: "bandpass",
    order: 3,
    cutoff: [20, 70],
    ripple: 1,
    attenuation: 40,
  });
});

test("a tunable stage stays valid in every band, and as every other type", () => {
  const tunable = [...STAGES].filter(([, { fields }]) => "tune" in fields);
  const links = tunable.flatMap(([type, { fields }]) => {
    const fixed = newLink(type);
    const hertz = Number(fixed.fields.cutoff ?? fixed.fields.frequency);
    const link = { type, fields: { ...fixed.fields, tune: [hertz - 1, hertz + 1] } };
    for (const [other] of tunable) expect(withType(link, other).fields.tune).toEqual(link.fields.tune);
    const inBands = Object.keys(fields.band?.facts.choices ?? {}).map((band) => withChoice(link, "band", band));
    return [...inBands, ...[...STAGES.keys()].map((other) => withType(link, other))];
  });
  expect(links.flatMap((link) => faultsOf(link, 1000))).toEqual([]);
});

test("stages that take references bring their channels", () => {
  expect(lineOf(readChain("nlms taps=4 | nlms taps=2"))).toBe("channels=4 | nlms taps=4 | nlms taps=2");
  expect(specOf(readChain("channels=6 | nlms taps=4")).channels).toBe(6);
});

test("a new stage's levels suit the recording", () => {
  expect(lineOf(withStage(readChain("format=q15 | median length=3"), 1, "clamp", 1754))).toBe(
    "format=q15 fullScale=4096 | median length=3 | clamp low=-1020 high=1020",
  );
  expect(lineOf(withStage(readChain("median length=3"), 0, "slew-limit", 0.9))).toBe("slew-limit rise=50");
});

test("a URL gives back the chain, with its bypassed stages", () => {
  const link = fc.record({ type: fc.constantFrom(...STAGES.keys()), bypassed: fc.boolean() });
  fc.assert(
    fc.property(fc.array(link, { maxLength: 5 }), (chosen) => {
      const links = chosen.map(({ type, bypassed }) => ({ ...newLink(type), ...(bypassed && { bypassed }) }));
      const chain = { settings: { sampleRate: 1e21, channels: 2 }, links };
      expect(chainInHash(hashOf(chain))).toEqual(chain);
    }),
  );
  expect(lineOf(chainInHash("#spec=rc+cutoff=1e+2"))).toBe("rc cutoff=100");
});

test("a URL gives back any text that was typed into a box", () => {
  const text = fc.oneof(fc.constantFrom("0.5 40", "10 | median", "10 order=3", "1,", "#1", "1e+", "%"), fc.string());
  fc.assert(
    fc.property(text, text, fc.boolean(), (cutoff, gain, bypassed) => {
      const fields = { cutoff: readValue(cutoff, "cutoff", "rc"), method: "euler" };
      const chain = {
        settings: { gain: readValue(gain, "gain") },
        links: [{ type: "rc", fields, ...(bypassed && { bypassed }) }],
      };
      expect(chainInHash(hashOf(chain))).toEqual(chain);
    }),
  );
});

test("a link of release 1.1 with settings alone still opens the starting stage, at the precision auto", () => {
  expect(lineOf(chainInHash("#spec=sampleRate%3D500"))).toBe(
    "sampleRate=500 format=f32 | butterworth lowpass order=4 cutoff=50",
  );
});

test.each([
  ["high", "highpass", {}],
  ["High-Pass", "highpass", {}],
  ["band stop", "bandstop", {}],
  ["dc blocker", "dc-blocker", {}],
  ["baseline", "dc-blocker", {}],
  ["hum", "notch", {}],
  ["spikes", "median", {}],
  ["highpass elliptic", "elliptic", { band: "highpass" }],
  ["cheby band pass", "chebyshev1", { band: "bandpass" }],
  ["allpass", "equalizer", { shape: "allpass" }],
  ["kaiser", "fir", { window: "kaiser" }],
  ["brickwall highpass", "filtergen", { filterType: "DH_FIR_BRICKWALL_HIGHPASS" }],
  ...[...STAGES.keys(), ...SHORTHANDS.keys()].map((name) => [name, name, {}] as const),
])("a search for %j takes %s", (search, name, choices) => {
  expect(searchStages(search).best).toEqual({ name, choices, help: expect.any(String) });
});

test.each([
  ["sampleRate=500 | fir highpass taps=30 cutoff=20 | savitzky-golay length=5 degree=7", ["0 taps", "1 degree"]],
  ["sampleRate=500 | elliptic order=0 cutoff=300 ripple=x attenuation=40", ["0 cutoff", "0 order", "0 ripple"]],
  [
    "sampleRate=-1 channels=0 | lowpass cutoff=40 | median length=0",
    ["1 length", "setting channels", "setting sampleRate"],
  ],
  // The cutoff may be right for the factor that the user means.
  ["sampleRate=500 | interpolate factor=0 | lowpass cutoff=300", ["0 factor"]],
  ["sampleRate=500 | lowpass passband=-1 stopband=60 ripple=1 attenuation=40", ["0 passband"]],
  ["sampleRate=500 | filtergen DH_IIR_EXPONENTIAL_LOWPASS cutoffLow=400 | median length=0", ["1 length"]],
])("the faults of %s are at %j", async (line, expected) => {
  const chain = readChain(line);
  const faults = await allFaults(chain, refusalOf(specOf(chain)), async (spec) => refusalOf(spec));
  expect(faults.map(({ place, name }) => `${place ?? "setting"} ${name}`).sort()).toEqual(expected);
});

test("the form shows the band that limits imply", () => {
  expect(readChain("elliptic passband=100,200 stopband=80,230 ripple=1 attenuation=60").links[0].fields.band).toBe(
    "bandpass",
  );
});

test.each([
  ["1.5 kHz", 1500],
  ["0.5, 40", [0.5, 40]],
  [" ", undefined],
  ["10,", "10,"],
  ["10 order=3", "10 order=3"],
  ["10 | median", "10 | median"],
])("a box with %j holds %j", (text, value) => {
  expect(readValue(text, "cutoff", "butterworth")).toEqual(value);
});

test("a fault is placed by the page's numbers, which count bypassed stages", () => {
  const chain = readChain("median length=3 | notch frequency=50 q=0");
  chain.links[0].bypassed = true;
  expect(specOf(chain).stages).toHaveLength(1);
  const fault = { field: "stages[0].q", message: "stages[0].q is 0; it must be above 0" };
  expect(placeFault(chain, fault)).toEqual({ place: 1, name: "q", message: "Q is 0; it must be above 0" });
});

test("a handle stops short of its neighbour, and of half the rate at its stage", () => {
  const chain = readChain("sampleRate=1000 | decimate factor=2 | butterworth bandpass order=2 cutoff=10,40");
  const dragged = handlesOf(chain).map((handle) => withHandleAt(chain, handle, 400, 3).links[1].fields.cutoff);
  expect(dragged).toEqual([
    [39, 40],
    [10, 249],
  ]);
});

test.each([
  ["lowpass passband=100 stopband=150", [1, 149], [101, 499]],
  ["highpass passband=150 stopband=100", [1, 149], [101, 499]],
  ["bandpass passband=100,200 stopband=80,230", [1, 99], [81, 199], [101, 229], [201, 499]],
  ["bandstop passband=80,230 stopband=100,200", [1, 99], [81, 199], [101, 229], [201, 499]],
  ["filtergen DH_IIR_BUTTERWORTH_BANDPASS cutoffLow=100 cutoffHigh=150", [1, 149], [101, 499]],
])("the handles of %s cannot pass each other", (line, ...reaches) => {
  const chain = readChain(`sampleRate=1000 | ${line}`);
  const reach = handlesOf(chain).map((handle, index) =>
    [0, 500].map((hertz) => handlesOf(withHandleAt(chain, handle, hertz, 1))[index].hertz),
  );
  expect(reach).toEqual(reaches);
});

test("a handle stays within its tuning range", () => {
  const chain = readChain("sampleRate=1000 | notch frequency=105 q=5 tune=80.5,160");
  const [handle] = handlesOf(chain);
  expect([10, 400].map((hertz) => withHandleAt(chain, handle, hertz, 3).links[0].fields.frequency)).toEqual([
    80.5, 160,
  ]);
});

test("the mask is the stated limits, moved by the gain", () => {
  const line = "sampleRate=1000 gain=10 | elliptic passband=100,200 stopband=80,230 ripple=1 attenuation=60";
  expect(maskOf(designFilter(module, line).spec)).toEqual([
    { from: 100, to: 200, level: 19, side: "below" },
    { from: 0, to: 80, level: -40, side: "above" },
    { from: 230, to: 500, level: -40, side: "above" },
  ]);
});

test("a trace of many samples keeps a single spike, and a gap", () => {
  const values = new Float64Array(100_000).fill(NaN, 50_000, 60_000);
  values[12_345] = 7;
  const { x, y } = traceOf({ values, first: 0, stride: 1, rate: 1000 }, undefined, 100);
  expect(x).toHaveLength(200);
  expect(x[y.indexOf(7)]).toBe(12.5);
  expect(y.filter((value) => value === null)).toHaveLength(20);
});
