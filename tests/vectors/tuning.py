"""Writes tuning.json: SciPy's sections for tunable stages, at frequencies across their range."""
import json
from pathlib import Path

import numpy as np
import scipy
from scipy import signal

RATE = 1000
FREQUENCIES = [4, 37.5, 150, 440]


def analog(b, a):
    """An analog prototype around 1 rad/s, under the bilinear transform with its frequency prewarped."""
    return lambda hz: [np.concatenate(signal.bilinear(b, a, fs=0.5 / np.tan(np.pi * hz / RATE)))]


def notches(q, harmonics, depth):
    floor = 10 ** (-depth / 20)
    pairs = lambda hz: [signal.iirnotch(k * hz, q, RATE) for k in range(1, harmonics + 1)]
    return lambda hz: [np.concatenate([floor * a + (1 - floor) * b, a]) for b, a in pairs(hz)]


def smoother(alpha_of, highpass):
    def sections(hz):
        alpha = alpha_of(2 * np.pi * hz / RATE)
        return [([1 - alpha, alpha - 1, 0] if highpass else [alpha, 0, 0]) + [1, alpha - 1, 0]]

    return sections


SOS = dict(fs=RATE, output="sos")
A = 10 ** (6 / 40)
STAGES = {
    "notch q=5 frequency=": notches(5, 1, np.inf),
    "notch q=10 harmonics=3 depth=20 frequency=": notches(10, 3, 20),
    "peak q=4 frequency=": lambda hz: [np.concatenate(signal.iirpeak(hz, 4, RATE))],
    "biquad lowpass q=2 frequency=": analog([0, 0, 1], [1, 1 / 2, 1]),
    "biquad bandpass q=3 frequency=": analog([0, 1 / 3, 0], [1, 1 / 3, 1]),
    "equalizer peaking q=2 gainDb=6 frequency=": analog([1, A / 2, 1], [1, 1 / (2 * A), 1]),
    "equalizer lowshelf q=1 gainDb=6 frequency=": analog([A, A**1.5, A * A], [A, A**0.5, 1]),
    "rc cutoff=": smoother(lambda w: 1 - np.exp(-w), False),
    "rc highpass method=euler cutoff=": smoother(lambda w: w / (1 + w), True),
    "butterworth order=5 cutoff=": lambda hz: signal.butter(5, hz, **SOS),
    "chebyshev1 highpass order=4 ripple=1 cutoff=": lambda hz: signal.cheby1(4, 1, hz, "highpass", **SOS),
    "chebyshev2 order=4 attenuation=40 cutoff=": lambda hz: signal.cheby2(4, 40, hz, **SOS),
    "elliptic highpass order=3 ripple=1 attenuation=40 cutoff=": lambda hz: signal.ellip(3, 1, 40, hz, "highpass", **SOS),
    "bessel order=4 cutoff=": lambda hz: signal.bessel(4, hz, **SOS),
}

cases = [
    {"stage": stage, "hz": hz, "sections": np.array(design(hz), dtype=float).tolist()}
    for stage, design in STAGES.items()
    for hz in FREQUENCIES
    if "harmonics" not in stage or 3 * hz <= 0.45 * RATE
]
source = f"SciPy {scipy.__version__}, by tuning.py"
Path(__file__).with_suffix(".json").write_text(json.dumps({"source": source, "cases": cases}) + "\n")
