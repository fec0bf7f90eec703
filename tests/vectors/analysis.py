"""Writes analysis.json: responses, roots and time responses from SciPy's designs, evaluated with 60 digits by mpmath."""

import json
from pathlib import Path

import mpmath as mp
import numpy as np
import scipy
from scipy import signal

mp.mp.dps = 60
PI = np.pi


def from_roots(zeros: list, poles: list, gain: float, angles: list, analog: bool = False) -> dict:
    """A root within 1e-12 of the contour is meant to lie on it, and delays by half a sample, or by nothing."""
    values, delays = [], []
    for angle in angles:
        x = mp.mpc(0, angle) if analog else mp.expj(angle)
        value, delay = mp.mpc(gain), mp.mpf(0)
        for roots, power in ((zeros, 1), (poles, -1)):
            for root in (mp.mpc(complex(root)) for root in roots):
                if analog:
                    value *= (x - root) ** power
                    delay -= 0 if abs(root.real) < 1e-12 else power * (1 / (x - root)).real
                else:
                    value *= (1 - root / x) ** power
                    delay += power * (mp.mpf(0.5) if abs(abs(root) - 1) < 1e-12 else (-root / (x - root)).real)
        values.append(value)
        delays.append(float(delay))
    return {"re": [float(v.real) for v in values], "im": [float(v.imag) for v in values], "groupDelay": delays}


def around(nulls: list) -> list:
    offsets = [0] + [sign * 10.0**-exponent for exponent in (1, 2, 3, 4, 6, 8, 11, 14) for sign in (-1, 1)]
    return [float(null + offset) for null in nulls for offset in offsets]


def near_nulls(name: str, design: tuple, extra_zeros: list, analog: bool = False) -> dict:
    """Extra zeros take the symmetry out of b."""
    zeros, poles, gain = list(design[0]) + extra_zeros, list(design[1]), design[2]
    b, a = signal.zpk2tf(zeros, poles, gain)
    nulls = sorted({round(abs(z.imag if analog else np.angle(z)), 9): abs(z.imag if analog else np.angle(z)) for z in design[0]}.values())
    angles = around(nulls[:2])
    order = -1 if analog else 1
    return {"name": name, "analog": analog, "b": list(b[::order]), "a": list(a[::order]), "w": angles,
            **from_roots(zeros, poles, gain, angles, analog)}


def exact_for_coefficients(name: str, b: list, a: list, angles: list) -> dict:
    """For the rounded coefficients themselves, however far that is from the design."""
    values, delays = [], []
    for angle in angles:
        sums = [[mp.fsum(k**moment * mp.mpf(c) * mp.expj(-k * mp.mpf(angle)) for k, c in enumerate(side))
                 for moment in (0, 1)] for side in (b, a)]
        values.append(sums[0][0] / sums[1][0])
        delays.append(float((sums[0][1] / sums[0][0] - sums[1][1] / sums[1][0]).real))
    return {"name": name, "analog": False, "b": list(b), "a": list(a), "w": angles,
            "re": [float(v.real) for v in values], "im": [float(v.imag) for v in values], "groupDelay": delays}


def whole_design(line: str, rate: float, design: tuple, frequencies: list) -> dict:
    sections = signal.zpk2sos(*design)
    impulse = signal.sosfilt(sections, signal.unit_impulse(24))
    return {"line": f"sampleRate={rate} | {line}", "frequencies": frequencies,
            **from_roots(*design, [2 * mp.pi * f / rate for f in frequencies]),
            "zeros": pairs(design[0]), "poles": pairs(design[1]),
            "impulse": list(impulse), "step": list(signal.sosfilt(sections, np.ones(24)))}


def pairs(values: list) -> list:
    return [[float(complex(v).real), float(complex(v).imag)] for v in values]


def roots_of(name: str, coefficients: list) -> dict:
    roots = mp.polyroots([mp.mpc(complex(c)) for c in coefficients], maxsteps=2000, extraprec=600)
    return {"name": name, "coefficients": pairs(coefficients), "roots": pairs(roots)}


def zpk(family, *arguments, **options) -> tuple:
    return family(*arguments, output="zpk", **options)


random = np.random.default_rng(3)
nulls = []
for extra, label in (([], ""), ([0.5, -1.7], ", not symmetric")):
    nulls += [
        near_nulls("Butterworth low-pass 4" + label, zpk(signal.butter, 4, 0.3), extra),
        near_nulls("Butterworth high-pass 9" + label, zpk(signal.butter, 9, 0.4, "highpass"), extra),
        near_nulls("Butterworth band-pass 3" + label, zpk(signal.butter, 3, [0.2, 0.5], "bandpass"), extra),
        near_nulls("Butterworth band-stop 4" + label, zpk(signal.butter, 4, [0.3, 0.6], "bandstop"), extra),
        near_nulls("Chebyshev band-stop 5" + label, zpk(signal.cheby1, 5, 1, [0.43060350756473964, 0.814422459313292], "bandstop"), extra),
        near_nulls("Butterworth band-stop 5" + label, zpk(signal.butter, 5, [0.4074067995585018, 0.6103254852103794], "bandstop"), extra),
        near_nulls("elliptic 7" + label, zpk(signal.ellip, 7, 1, 60, 0.4), extra),
        near_nulls("analog elliptic 4" + label, zpk(signal.ellip, 4, 1, 40, 1, analog=True), extra, True),
        near_nulls("analog band-stop 3" + label, zpk(signal.butter, 3, [0.3, 0.9], "bandstop", analog=True), extra, True),
        near_nulls("analog high-pass 3" + label, zpk(signal.butter, 3, 2, "highpass", analog=True), extra, True),
    ]

vectors = {
    "source": f"analysis.py, with SciPy {scipy.__version__} and mpmath {mp.__version__}",
    "nulls": nulls,
    "crowded": [
        exact_for_coefficients("Butterworth 8 at 0.01", *signal.butter(8, 0.01), [0, 0.003, 0.02, PI / 100, 0.1]),
        exact_for_coefficients("band-pass 2, 985 to 1015 Hz of 96 kHz", *signal.butter(2, [985, 1015], "bandpass", fs=96000),
                               [2 * PI * f / 96000 for f in (900, 985, 1000, 1015)]),
        exact_for_coefficients("a zero 1e-6 inside the circle", [1, -2 * 0.999999 * np.cos(1), 0.999999**2], [1], [0.9, 1.00001, 1.001]),
        exact_for_coefficients("300 random taps", list(random.normal(size=300)), [1], [0, 0.5, 1.5, -2, 3, 7]),
    ],
    "designs": [
        whole_design("butterworth bandpass order=5 cutoff=1,2", 200, zpk(signal.butter, 5, [1, 2], "bandpass", fs=200), [0, 0.5, 1, 1.4, 2, 50, 100]),
        whole_design("butterworth bandpass order=2 cutoff=985,1015", 96000, zpk(signal.butter, 2, [985, 1015], "bandpass", fs=96000), [0, 985, 1000, 1015, 48000]),
        whole_design("butterworth lowpass order=32 cutoff=1", 1000, zpk(signal.butter, 32, 1, fs=1000), [0, 0.5, 1, -1, 2, 499.999, 500]),
        whole_design("chebyshev1 highpass order=7 cutoff=100 ripple=1", 1000, zpk(signal.cheby1, 7, 1, 100, "highpass", fs=1000), [0, 1e-6, 50, 100, 300, 500]),
        whole_design("chebyshev2 bandstop order=5 cutoff=100,200 attenuation=60", 1000, zpk(signal.cheby2, 5, 60, [100, 200], "bandstop", fs=1000), [0, 50, 100, 150, 200, 500]),
        whole_design("notch frequency=60 q=30", 360, signal.tf2zpk(*signal.iirnotch(60, 30, fs=360)), [0, 59, 59.9999999, 60, 61, 180]),
    ],
    "roots": [
        roots_of("40 random real coefficients", random.normal(size=40)),
        roots_of("12 random complex coefficients", random.normal(size=12) + 1j * random.normal(size=12)),
        roots_of("a windowed sinc whose end taps nearly vanish", signal.firwin(41, 0.2)),
        roots_of("the crowded poles of Butterworth 12 at 0.02", signal.butter(12, 0.02)[1]),
        roots_of("roots from 1e-8 to 1e8", np.poly([1e-8, 1e-3, 1, -1e4, 1e8])),
    ],
}
Path(__file__).with_suffix(".json").write_text(json.dumps(vectors, separators=(",", ":")) + "\n")
