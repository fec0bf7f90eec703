// Records the golden files that are missing from files/, or with --all every one. They pin the released bits.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { designFilter } from "../../dist/host/design/design-filter.js";
import { openEngine } from "../../dist/host/engines/open.js";
import { ownInput, recordGolden } from "../../dist/host/golden/record.js";
import { loadModule } from "../../dist/host/load.js";

const FRAMES = 64;
const FLOATS = ["f64", "f32"];
const FORMATS = [...FLOATS, "q31", "q15"];

/** One line each, at 1000 Hz. */
const REAL = {
  butterworth: "butterworth lowpass order=8 cutoff=100",
  "butterworth-low-cutoff": "butterworth lowpass order=3 cutoff=2",
  "butterworth-lowest-order": "butterworth highpass passband=200 stopband=100 ripple=1 attenuation=30",
  chebyshev1: "chebyshev1 highpass order=3 cutoff=80 ripple=1",
  chebyshev2: "chebyshev2 bandstop order=2 cutoff=100,200 attenuation=40",
  elliptic: "elliptic bandpass order=3 cutoff=100,200 ripple=0.5 attenuation=50",
  bessel: "bessel lowpass order=5 cutoff=120 norm=magnitude",
  notch: "notch frequency=60 q=5",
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
  integrator: "gain=0.1 | integrator",
  decimate: "decimate factor=2",
  interpolate: "interpolate factor=2",
  filtergen: "filtergen filterType=DH_IIR_BUTTERWORTH_LOWPASS order=3 cutoffLow=100",
  chain: "channels=3 start=steady | median length=3 | butterworth highpass order=2 cutoff=20 | fir taps=8 cutoff=200",
  clipping: "gain=4 | peak frequency=100 q=1",
  wide: "precision=wide | butterworth lowpass order=4 cutoff=100",
};
const COMPLEX = {
  "analytic-bandpass": "analytic-bandpass order=2 cutoff=100,200",
  complex: "complex=true | transfer b=[[0.5,0.1],[0,-0.2]] a=[1,[-0.3,0.4]]",
};

const { values } = parseArgs({ options: { all: { type: "boolean" } } });
const module = await loadModule();
const engine = await openEngine("v8");
mkdirSync(new URL("files", import.meta.url), { recursive: true });
for (const [name, line] of Object.entries({ ...REAL, ...COMPLEX })) {
  for (const format of name in COMPLEX ? FLOATS : FORMATS) {
    const file = new URL(`files/${name}.${format}.json`, import.meta.url);
    if (existsSync(file) && !values.all) continue;
    const design = designFilter(module, `sampleRate=1000 format=${format} | ${line}`);
    writeFileSync(file, (await recordGolden(engine, design, ownInput(design, FRAMES))).text);
  }
}
