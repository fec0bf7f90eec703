// Records the golden files that are missing from files/. They pin the released bits, so none is recorded twice.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { designFilter } from "../../dist/host/core/design/design-filter.js";
import { parseLine } from "../../dist/host/core/spec/line.js";
import { openEngine } from "../../dist/host/engines/open.js";
import { ownInput, recordGolden } from "../../dist/host/golden/record.js";
import { loadModule } from "../../dist/host/engines/load.js";

const FRAMES = 64;
const FLOATS = ["f64", "f32"];
const FORMATS = [...FLOATS, "q31", "q15"];

/** One line each, at 1000 Hz unless it names a rate. */
const REAL = {
  butterworth: "butterworth lowpass order=8 cutoff=100",
  "butterworth-low-cutoff": "butterworth lowpass order=3 cutoff=2",
  "butterworth-lowest-order": "butterworth highpass passband=200 stopband=100 ripple=1 attenuation=30",
  chebyshev1: "chebyshev1 highpass order=3 cutoff=80 ripple=1",
  chebyshev2: "chebyshev2 bandstop order=2 cutoff=100,200 attenuation=40",
  elliptic: "elliptic bandpass order=3 cutoff=100,200 ripple=0.5 attenuation=50",
  bessel: "bessel lowpass order=5 cutoff=120 norm=magnitude",
  notch: "notch frequency=60 q=5",
  "notch-harmonics": "notch frequency=50 q=5 harmonics=5 depth=20",
  biquad: "biquad lowpass frequency=150 q=0.9 | biquad bandstop frequency=60 q=2 | rc highpass cutoff=10",
  "remez-antisymmetric": "remez hilbert taps=15 bands=80,420 gains=1 | remez differentiator taps=8 bands=0,500 gains=1",
  peak: "peak frequency=150 q=4",
  equalizer: "equalizer shape=lowshelf frequency=100 q=0.8 gainDb=4",
  fir: "fir lowpass taps=15 cutoff=120 window=kaiser beta=5",
  remez: "remez taps=16 bands=0,100,200,500 gains=1,0",
  "savitzky-golay": "savitzky-golay length=9 degree=3 derivative=1",
  sos: "sos sections=[[0.2,0.3,0.1,1,-0.6,0.25],[1,-0.5,0,2,0.4,0]]",
  transfer: "transfer b=0.3,0.2,-0.1,0.05 a=1,-0.5,0.3,-0.1",
  "transfer-fir": "transfer b=0.5,-0.25,0.125,0.3,0.01",
  zpk: "zpk zeros=-1,0.2 poles=[[0.5,0.4],[0.5,-0.4]] gain=0.2",
  "moving-average": "moving-average length=5",
  "moving-average-weighted": "moving-average weights=1,2,3",
  exponential: "exponential alpha=0.2",
  rc: "rc cutoff=40",
  median: "median length=5",
  hysteresis: "hysteresis threshold=0.2 offWindow=2",
  scale: "scale factor=-0.7 offset=0.2",
  clamp: "clamp low=-0.1 high=0.3",
  "slew-limit": "slew-limit rise=70 fall=30",
  hampel: "hampel length=7 threshold=1",
  envelope: "envelope attack=0.002 release=0.02",
  rms: "rms length=10",
  "one-euro": "one-euro minCutoff=5 beta=0.5 derivativeCutoff=20",
  levels:
    "channels=2 start=steady fullScale=2 | scale factor=1.5 offset=0.1 | clamp high=0.6 | hampel length=5 | " +
    "one-euro beta=3 | slew-limit rise=90 | rms length=7 | envelope attack=0 release=0.01",
  integrator: "gain=0.1 | integrator",
  decimate: "decimate factor=2",
  interpolate: "interpolate factor=2",
  filtergen: "filtergen filterType=DH_IIR_BUTTERWORTH_LOWPASS order=3 cutoffLow=100",
  chain: "channels=3 start=steady | median length=3 | butterworth highpass order=2 cutoff=20 | fir taps=8 cutoff=200",
  clipping: "gain=4 | peak frequency=100 q=1",
  wide: "precision=wide | butterworth lowpass order=4 cutoff=100",
};
const FLOATS_ONLY = {
  nlms: "channels=2 | nlms taps=4 mu=0.5",
  "nlms-chain": "channels=4 start=steady | lowpass cutoff=200 | nlms taps=3 | highpass cutoff=20",
  "analytic-bandpass": "analytic-bandpass order=2 cutoff=100,200",
  complex: "complex=true | transfer b=[[0.5,0.1],[0,-0.2]] a=[1,[-0.3,0.4]]",
};

const NATIVE = {
  "native-ecg": "sampleRate=360 start=steady | butterworth highpass order=2 cutoff=0.5 | notch frequency=60 q=30",
  "native-notch": "notch frequency=50 q=30",
  "native-highpass": "chebyshev1 highpass order=5 cutoff=480 ripple=0.5",
  "native-fir": "fir taps=21 cutoff=120 | savitzky-golay length=21 degree=3 derivative=1 | transfer b=0.9,0.3,-0.2",
  "native-moving-average": "moving-average length=45",
  "native-median": "channels=2 | median length=4",
  "native-integrator": "gain=20 | integrator",
  "native-resampling": "interpolate factor=3 | decimate factor=2",
  "native-levels": REAL.levels,
};
/** Each way in which coefficients follow a frequency, in f32 and in words at least. */
const TUNED = [
  ["tuned-notch", "notch frequency=100 q=5 harmonics=3 depth=30 tune=80,200", FORMATS],
  ["tuned-peak", "peak frequency=100 q=4 tune=20,400", ["f32", "q15"]],
  ["tuned-biquad", "biquad highpass frequency=50 q=2 tune=2,450", ["f32", "q31"]],
  [
    "tuned-equalizer",
    "channels=2 | equalizer frequency=100 q=2 gainDb=4 tune=20,400 | decimate factor=2",
    ["f64", "q15"],
  ],
  ["tuned-rc", "rc cutoff=40 tune=5,450 | rc highpass euler cutoff=2 tune=1,20", ["f64", "f32", "q31"]],
  ["tuned-elliptic", "start=steady | elliptic order=5 cutoff=100 ripple=1 attenuation=50 tune=5,450", FORMATS],
  ["tuned-wide", "precision=wide | butterworth highpass order=3 cutoff=100 tune=5,450", ["q15"]],
];
const FILES = [
  ...Object.entries(REAL).map(([name, line]) => [name, line, FORMATS]),
  ...Object.entries(FLOATS_ONLY).map(([name, line]) => [name, line, FLOATS]),
  ...Object.entries(NATIVE).map(([name, line]) => [name, `precision=native | ${line}`, ["f32", "q31", "q15"]]),
  ...TUNED,
];

const module = await loadModule();
const engine = await openEngine("v8");
mkdirSync(new URL("files", import.meta.url), { recursive: true });
for (const [name, line, formats] of FILES) {
  for (const format of formats) {
    const file = new URL(`files/${name}.${format}.json`, import.meta.url);
    if (existsSync(file)) continue;
    const design = designFilter(module, { sampleRate: 1000, ...parseLine(`format=${format} | ${line}`) });
    writeFileSync(file, (await recordGolden(engine, design, ownInput(design, FRAMES))).text);
  }
}
