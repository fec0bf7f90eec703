import { describe, expect, it } from "vitest";
import { Status } from "../../assembly/abi/status.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { PolezeroError } from "../../host/core/errors.js";
import { describeStatus } from "../../host/core/status.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { design, module } from "../design/designs.js";

function refusal(work: () => unknown): PolezeroError {
  try {
    work();
  } catch (error) {
    if (error instanceof PolezeroError) return error;
    throw error;
  }
  throw new Error("not refused");
}

describe("a bad stage is refused with its field, its value and the limit", () => {
  // prettier-ignore
  it.each([
    ["butterworth order=2 cutoff=500", "cutoff", "500", "below 500 Hz, half the sample rate"],
    ["butterworth order=2 cutoff=0", "cutoff", "0", "above 0"],
    ["butterworth order=2 cutoff=1e999", "cutoff", "Infinity", "a frequency in Hz"],
    ["butterworth order=2 cutoff=10ms", "cutoff", '"10ms"', "a frequency in Hz"],
    ["butterworth order=2 cutoff=0,5", "cutoff", "[0, 5]", "one frequency for a lowpass"],
    ["butterworth bandpass order=2 cutoff=40", "cutoff", "40", "two frequencies"],
    ["butterworth bandpass order=2 cutoff=40,10", "cutoff", "[40, 10]", "low below high"],
    ["butterworth bandstop order=2 cutoff=40,600", "cutoff", "[40, 600]", "below 500 Hz"],
    ["butterworth order=0 cutoff=10", "order", "0", "from 1 to 64"],
    ["butterworth order=2.5 cutoff=10", "order", "2.5", "a whole number"],
    ["butterworth order=65 cutoff=10", "order", "65", "from 1 to 64"],
    ["butterworth cutoff=10", "order", "missing", "takes order, cutoff; or passband"],
    ["butterworth order=2 cutoff=10 ripple=1", "ripple", "1", "does not go with order, cutoff"],
    ["butterworth band=lowpas order=2 cutoff=10", "band", '"lowpas"', 'Did you mean "lowpass"?'],
    ["butterworth coefficient=0", "coefficient", "0", "above 0"],
    ["butterworth bandpass coefficient=2", "band", '"bandpass"', "lowpass or highpass"],
    ["chebyshev1 order=2 cutoff=10", "ripple", "missing", "order, cutoff, ripple"],
    ["chebyshev1 order=2 cutoff=10 ripple=-1", "ripple", "-1", "above 0"],
    ["chebyshev1 order=2 cutoff=10 rippleFraction=0.3", "rippleFraction", "0.3", "0.2928"],
    ["chebyshev2 order=2 cutoff=10 attenuation=-40", "attenuation", "-40", "above 0"],
    ["elliptic order=2 cutoff=10 ripple=3 attenuation=3", "attenuation", "3", "above the ripple, 3 dB"],
    ["elliptic passband=600 stopband=700 ripple=1 attenuation=40", "passband", "600", "below 500 Hz"],
    ["elliptic passband=100 stopband=500 ripple=1 attenuation=40", "stopband", "500", "below 500 Hz"],
    ["elliptic passband=100 stopband=100 ripple=1 attenuation=40", "stopband", "100", "above the passband, 100"],
    ["elliptic highpass passband=100 stopband=200 ripple=1 attenuation=40", "stopband", "200", "below the passband"],
    ["elliptic passband=100,200 stopband=50,150 ripple=1 attenuation=40", "stopband", "[50, 150]", "outside the passband"],
    ["butterworth passband=100 stopband=101 ripple=1 attenuation=80", "stopband", "101", "an order above 64"],
    ["bessel order=2 cutoff=10 norm=mag", "norm", '"mag"', 'Did you mean "magnitude"?'],
    ["notch frequency=500 q=30", "frequency", "500", "below 500 Hz"],
    ["notch frequency=60 q=0", "q", "0", "above 0"],
    ["notch frequency=400 q=0.5", "q", "0.5", "frequency/q must be below 500 Hz"],
    ["notch frequency=60 radius=0", "radius", "0", "above 0 and below 1"],
    ["notch frequency=60 radius=1", "radius", "1", "above 0 and below 1"],
    ["notch frequency=60", "q", "missing", "takes q; or radius"],
    ["notch frequency=50 q=30 harmonics=10", "harmonics", "10", "at most 9, so that each multiple of 50 Hz is below 500 Hz"],
    ["notch frequency=50 q=30 harmonics=0", "harmonics", "0", "from 1 to 64"],
    ["notch frequency=100 q=0.5 harmonics=3", "q", "0.5", "harmonics·frequency/q, must be below 500 Hz"],
    ["notch frequency=50 q=30 depth=-20", "depth", "-20", "above 0 and at most 300 dB"],
    ["biquad frequency=500", "frequency", "500", "below 500 Hz"],
    ["biquad bandstop frequency=50 q=0", "q", "0", "above 0"],
    ["rc band=bandpass cutoff=5", "band", '"bandpass"', "one of lowpass, highpass"],
    ["remez hilbert taps=20 bands=0,400 gains=1", "bands", "[0, 400]", "passes nothing at 0 Hz"],
    ["remez hilbert taps=21 bands=50,500 gains=1", "taps", "21", "even for response=hilbert where it passes 500 Hz"],
    ["remez differentiator taps=21 bands=0,500 gains=1", "taps", "21", "even for response=differentiator"],
    ["peak frequency=-1 q=3", "frequency", "-1", "above 0"],
    ["equalizer frequency=60 q=-1 gainDb=3", "q", "-1", "above 0"],
    ["equalizer frequency=60 gainDb=400", "gainDb", "400", "300 dB"],
    ["equalizer lowshelf frequency=60", "gainDb", "missing", "lowshelf"],
    ["fir highpass taps=10 cutoff=100", "taps", "10", "odd"],
    ["fir hann taps=2 cutoff=100", "taps", "2", "larger"],
    ["fir taps=16385 cutoff=100", "taps", "16385", "16384"],
    ["fir kaiser taps=9 cutoff=100", "beta", "missing", "kaiser"],
    ["fir kaiser taps=9 cutoff=100 beta=-1", "beta", "-1", "from 0 to 100"],
    ["fir taps=9 cutoff=100 beta=5", "beta", "5", "only a kaiser window"],
    ["remez taps=9 bands=0,100,200 gains=1,0", "bands", "[0, 100, 200]", "two edges for each band"],
    ["remez taps=9 bands=0,200,100,500 gains=1,0", "bands", "[0, 200, 100, 500]", "rising"],
    ["remez taps=9 bands=0,100,200,501 gains=1,0", "bands", "[0, 100, 200, 501]", "500 Hz"],
    ["remez taps=9 bands=100,100 gains=1", "bands", "[100, 100]", "rising"],
    ["remez taps=9 bands=0,100,200,500 gains=1,0,1", "gains", "[1, 0, 1]", "a list of 2"],
    ["remez taps=9 bands=0,100,200,500 gains=0,0", "gains", "[0, 0]", "other than 0"],
    ["remez taps=9 bands=0,100,200,500 gains=1,0 weights=1,0", "weights", "[1, 0]", "above 0"],
    ["remez taps=10 bands=0,100,200,500 gains=0,1", "taps", "10", "odd"],
    ["savitzky-golay length=5 degree=5", "degree", "5", "below the length, 5"],
    ["savitzky-golay length=5 degree=2 derivative=3", "derivative", "3", "at most the degree, 2"],
    ["savitzky-golay length=5 degree=2 delta=0", "delta", "0", "above 0"],
    ["sos sections=[[1,0,0,1,0,0],[1,0,0,0,1,0]]", "sections[1][3]", "0", "a0"],
    ["sos sections=[[1,0,0,1,0]]", "sections[0]", "[1, 0, 0, 1, 0]", "a list of 6"],
    ["transfer b=1 a=0,1", "a[0]", "0", "a0"],
    ["transfer b=1 a=[[0,0],1]", "a[0]", "[0, 0]", "a0"],
    ["transfer b=[]", "b", "[]", "1 to 16384"],
    ["transfer b=1,x", "b[1]", '"x"', "a finite number"],
    ["zpk poles=[[1,2,3]]", "poles[0]", "[1, 2, 3]", "[re, im]"],
    ["moving-average", "length", "missing", "unless weights"],
    ["moving-average length=3 weights=1,2", "length", "3", "the number of weights"],
    ["exponential alpha=1.5", "alpha", "1.5", "at most 1"],
    ["rc cutoff=0", "cutoff", "0", "above 0"],
    ["median length=0", "length", "0", "from 1"],
    ["hysteresis threshold=-1 offWindow=2", "threshold", "-1", "0 or more"],
    ["hysteresis threshold=1 offWindow=2,3", "offWindow", "[2, 3]", "one for each channel (1)"],
    ["analytic-bandpass order=2 cutoff=200,100", "cutoff", "[200, 100]", "low below high"],
    ["decimate factor=0", "factor", "0", "from 1 to 1024"],
    ["filtergen filterType=21", "filterType", "21", "from 0 to 20"],
    ["filtergen filterType=DH_IIR_BUTERWORTH_LOWPASS", "filterType", '"DH_IIR_BUTERWORTH_LOWPASS"', 'mean "DH_IIR_BUTTERWORTH_LOWPASS"'],
    ["filtergen filterType=9 order=0 cutoffLow=100", "order", "0", "from 1 to 64"],
    ["filtergen filterType=1", "order", "missing", "given for DH_FIR_MOVING_AVERAGE_LOWPASS"],
    ["filtergen filterType=5 order=3 cutoffLow=100", "order", "3", "even"],
    ["filtergen filterType=9 order=2 cutoffLow=500", "cutoffLow", "500", "below 500 Hz"],
    ["filtergen filterType=8 cutoffLow=1001", "cutoffLow", "1001", "at most 1000 Hz"],
    ["filtergen filterType=11 order=2 cutoffLow=100", "cutoffHigh", "missing", "below 500 Hz"],
    ["filtergen filterType=11 order=2 cutoffLow=100 cutoffHigh=50", "cutoffHigh", "50", "above cutoffLow"],
    ["filtergen filterType=13 order=2 cutoffLow=100 ripple=1", "ripple", "1", "below 0"],
    ["filtergen filterType=17 order=2 cutoffLow=100 ripple=0", "ripple", "0", "below 0"],
  ])("%s", (line, name, value, limit) => {
    const { field, message } = refusal(() => design(`median length=3 | ${line}`));
    expect(field).toBe(`stages[1].${name}`);
    expect(message).toContain(`${field} is ${value}`);
    expect(message).toContain(limit);
  });
});

it.each([
  ["decimate factor=4 | notch frequency=130 q=9", "below 125 Hz, half the sample rate at this stage"],
  ["interpolate factor=2 | rc cutoff=1000", "below 1000 Hz, half the sample rate at this stage"],
  ["butterworth order=2 cuttoff=10", 'stages[0].cuttoff is not a field of butterworth. Did you mean "cutoff"?'],
  ["notch w0=60 q=3", 'Did you mean "frequency"?'],
  ["notch frequency=60 Q=3", 'Did you mean "q"?'],
  ["median colour=3", "which has length"],
  ["buterworth order=2", 'Did you mean "butterworth"?'],
  ["cheby1 order=2", 'Did you mean "chebyshev1"?'],
  ["samplerate=3 | integrator", 'samplerate is not a field of a spec. Did you mean "sampleRate"?'],
  ["butterworth order=2 cutoff=1e-6", "with order 2, cutoff 0.000001 at 1000 Hz, is beyond 64-bit precision"],
  ["elliptic order=40 cutoff=100 ripple=3 attenuation=10", "beyond 64-bit precision"],
  ["notch frequency=60 q=1e15", "beyond 64-bit precision"],
  ["exponential alpha=1e-17", "beyond 64-bit precision"],
  ["format=q15 | analytic-bandpass order=2 cutoff=10,20", 'format is "q15"; it must be f64 or f32'],
  ["format=q31 complex=true | integrator", 'format is "q31"; it must be f64 or f32'],
  ["complex=true | median length=3", "stages[0], median, works on real samples"],
  ["analytic-bandpass order=2 cutoff=10,20 | median length=3", "stages[1], median, works on real samples"],
  ["transfer b=1e300 a=1e-300", "too large"],
  ["format=q15 | transfer b=1e-9", "silent in q15"],
  ["zpk zeros=1e200,1e200", "too large"],
  ["interpolate factor=1000 | interpolate factor=1000", "interpolation by 4096"],
])("%s is refused", (line, message) => {
  expect(refusal(() => design(line)).message).toContain(message);
});

it.each<[unknown, string]>([
  [null, "the spec is null; it must be an object"],
  [{}, "stages is missing"],
  [{ stages: [] }, "stages is []; it must be a list of 1 to 64 stages"],
  [{ stages: Array(65).fill({ type: "integrator" }) }, "stages is a list of 65"],
  [{ stages: ["integrator"] }, 'stages[0] is "integrator"; it must be an object'],
  [{ stages: [{}] }, "stages[0].type is missing"],
  [{ stages: [{ type: "integrator" }] }, "sampleRate is missing; it must be given in Hz"],
  [{ stages: [{ type: "transfer", b: Array(1e7) }] }, "stages[0].b is a list of 10000000"],
  [{ stages: [{ type: "transfer", b: [1, NaN] }] }, "stages[0].b[1] is NaN"],
  [{ stages: [{ type: "median", length: "3" }] }, 'stages[0].length is "3"'],
  [{ version: 2, newField: 1, stages: [] }, "version is 2"],
  [{ sampleRate: 0, stages: [] }, "sampleRate is 0; it must be a finite number above 0"],
  [{ channels: 65537, stages: [] }, "channels is 65537; it must be a whole number from 1 to 65536"],
  [{ format: "float32", stages: [] }, 'Did you mean "f32"?'],
])("a malformed spec is refused (%#)", (spec, message) => {
  expect(refusal(() => designFilter(module, spec as Spec)).message).toContain(message);
});

it("every status has words", () => {
  expect(describeStatus(-Status.badCutoff)).toBe(`bad cutoff (status ${Status.badCutoff})`);
  expect(describeStatus(Status.outOfMemory)).toContain("too small");
  expect(describeStatus(-9999)).toBe("an unknown failure (status 9999)");
});

describe("warnings", () => {
  it.each([
    ["transfer b=1 a=1,-1.5", "unstable: a pole has the radius 1.5,"],
    ["transfer b=1 a=1,-1.00001", "radius 1.00001,"],
    ["transfer b=1 a=[1,[0,2]]", "radius 2,"],
    ["transfer b=1 a=1,-1", "on the unit circle"],
    ["transfer b=1 a=1,-3,3,-1", "stable"],
    ["sos sections=[[1,0,0,1,0,0.5],[1,0,0,2,0,8]]", "radius 2,"],
    ["sos sections=[[1,0,0,1,-1,1]]", "on the unit circle"],
    ["zpk poles=[[0.9,0.9],[0.9,-0.9]]", "radius 1.273,"],
    [`transfer b=1 a=1,${"0.01,".repeat(16000)}0`, "may be unstable"],
    ["zpk zeros=[[0,1]] poles=0.5", "lacks its conjugate"],
    ["equalizer allpass frequency=100 gainDb=3", "gainDb has no effect"],
  ])("a doubtful stage runs, with one (%#)", (line, warning) => {
    expect(design(line).warnings).toEqual([expect.stringContaining(warning)]);
  });

  it.each([
    "transfer b=1 a=1,-1.999,0.9990005",
    `transfer b=1 a=1,${"0,".repeat(16000)}0.9`,
    "zpk poles=[[0.6,0.7],[0.6,-0.7]]",
    "remez taps=51 bands=0,100,150,500 gains=1,0",
    "remez differentiator taps=32 bands=0,500 gains=1",
    "remez differentiator taps=25 bands=0,100,170,500 gains=2,0",
    "remez hilbert taps=31 bands=50,450 gains=1",
    "integrator",
  ])("a sound stage has none (%#)", (line) => {
    expect(design(line).warnings).toEqual([]);
  });
});
