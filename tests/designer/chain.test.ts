import fc from "fast-check";
import { expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { STAGES } from "../../host/core/stages/index.js";
import { chainInHash, hashOf } from "../../host/designer/chain/address.js";
import { type Link, lineOf, readChain, readValue, specOf } from "../../host/designer/chain/chain.js";
import { newLink, withChoice, withForm, withStage, withType } from "../../host/designer/chain/edits.js";
import { placeFault } from "../../host/designer/chain/faults.js";
import { handlesOf, withHandleAt } from "../../host/designer/chain/handles.js";
import { traceOf } from "../../host/designer/worker/signal.js";
import { loadModule } from "../../host/engines/load.js";
import { maskOf } from "../../host/view/charts/mask.js";

const module = await loadModule();

/** Why the stage is refused, read back from its line. */
function faultsOf(link: Link, sampleRate: number) {
  const line = lineOf({ settings: { sampleRate, channels: 2 }, links: [link] });
  try {
    designFilter(module, line);
    return [];
  } catch (error) {
    return [`${line}: ${error.message}`];
  }
}

test.each([7.3, 360, 44100])("at %d Hz a new stage is valid, and stays so in every form and band", (rate) => {
  const links = [...STAGES].flatMap(([type, { forms = [], fields }]) => {
    const first = newLink(type, rate);
    const inForms = [first, ...forms.map((form) => withForm(first, form, rate))];
    const bands = Object.keys(fields.band?.facts.choices ?? {});
    const inBands = inForms
      .filter((link) => !("coefficient" in link.fields))
      .flatMap((link) => bands.map((band) => withChoice(link, "band", band, rate)));
    return [...inForms, ...inBands];
  });
  expect(links.flatMap((link) => faultsOf(link, rate))).toEqual([]);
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
