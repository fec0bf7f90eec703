// Few filters that between them take every route through the C.
import { designsOf } from "./support.js";

const at1000 = (lines: string[]) => designsOf(lines.map((line) => `sampleRate=1000 ${line}`));

export const ECG = "sampleRate=360 | butterworth highpass order=2 cutoff=0.5 | notch frequency=60 q=30";

/** These need neither floats nor a 64-bit double, and fit in 2 KiB of RAM. */
export const INTEGER_FILTERS = at1000([
  "format=q15 | butterworth lowpass order=3 cutoff=100 | median length=5",
  "format=q15 precision=native start=steady | butterworth highpass order=3 cutoff=1 | notch frequency=400 q=5",
  "format=q31 precision=native gain=0.7 | fir lowpass taps=15 cutoff=100 | moving-average length=4 | median length=2",
  "format=q31 precision=native start=steady | interpolate factor=2 | rc cutoff=1 | integrator",
  "format=q15 | notch frequency=100 q=5 tune=80,160 | rc cutoff=100 tune=10,300",
]);

export const VARIED_FILTERS = [
  ...at1000([
    "format=f64 start=steady | butterworth highpass order=3 cutoff=0.5 | notch frequency=60 q=30",
    "format=f32 channels=2 | elliptic lowpass order=5 cutoff=200 ripple=1 attenuation=50",
    "format=f32 | fir lowpass taps=21 cutoff=100 | moving-average length=6 | median length=4",
    "format=f32 precision=wide gain=0.7 | transfer b=0.1,0.2,0.05 a=1,-0.9,0.4,-0.1 form=direct | interpolate factor=2",
    "format=f64 complex=true start=steady | analytic-bandpass order=2 cutoff=100,200 | decimate factor=2",
    "format=q15 start=steady gain=1.5 | hysteresis threshold=0.1 offWindow=2 | butterworth lowpass order=2 cutoff=80",
    "format=f32 precision=native start=steady gain=3 | butterworth lowpass order=3 cutoff=0.5 | moving-average length=5",
    "format=q31 | butterworth highpass order=2 cutoff=0.1",
    "format=f32 channels=2 | notch frequency=100 q=5 harmonics=2 tune=80,240",
    "format=f64 start=steady | butterworth lowpass order=3 cutoff=100 tune=5,450",
  ]),
  ...INTEGER_FILTERS,
];
