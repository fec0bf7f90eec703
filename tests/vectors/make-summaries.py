"""Writes summaries.json beside itself: figures of filters from SciPy's responses, and a Welch spectrum for the plot."""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy import optimize, signal

RATE = 1000
GRID = np.linspace(0, RATE / 2, 500_001)


def case(line: str, design, passbands=(), stopbands=(), reference=None) -> dict:
    """`design` is sections or taps. Levels count from `reference` in dB, or else from the peak."""
    pieces = [(row[:3], row[3:]) for row in design] if design.ndim == 2 else [(design, [1])]

    def level(frequencies):
        gains = [signal.freqz(b, a, np.atleast_1d(frequencies), fs=RATE)[1] for b, a in pieces]
        return 20 * np.log10(np.maximum(np.abs(np.prod(gains, axis=0)), 1e-300))

    def within(band):
        return level(np.linspace(*band, 200_001))

    levels = level(GRID)
    zero = levels.max() if reference is None else reference
    half = zero - 10 * np.log10(2)
    crossings = np.flatnonzero(np.diff(levels > half))
    step = np.ones(200_000)
    for b, a in pieces:
        step = signal.lfilter(b, a, step)
    peak = np.abs(step).max()
    blocked = abs(step[-1]) <= 0.1 * peak
    unsettled = np.flatnonzero(np.abs(step - step[-1]) > 0.02 * (peak if blocked else abs(step[-1])))
    return {
        "line": line,
        "peakDb": levels.max(),
        "cutoffs": [optimize.brentq(lambda f: level(f)[0] - half, GRID[i], GRID[i + 1], xtol=1e-12) for i in crossings],
        "passbands": [{"from": band[0], "to": band[1], "rippleDb": np.ptp(within(band))} for band in passbands],
        "attenuationsDb": [zero - within(band).max() for band in stopbands],
        "delayAtZero": None if blocked else sum(signal.group_delay(piece, [0.0])[1][0] for piece in pieces),
        "overshootPercent": None if blocked else 100 * (step.max() / step[-1] - 1),
        "settlingSamples": int(unsettled.max(initial=-1)) + 1,
        "largestPoleRadius": max(np.abs(np.roots(a)).max(initial=0) for _, a in pieces),
    }


options = {"fs": RATE, "output": "sos"}
order, edges = signal.cheb2ord([100, 200], [80, 230], 1, 50, fs=RATE)
cases = [
    case("butterworth lowpass order=4 cutoff=40", signal.butter(4, 40, **options)),
    case("butterworth highpass order=3 cutoff=0.5", signal.butter(3, 0.5, "highpass", **options)),
    case("chebyshev1 lowpass order=6 cutoff=100 ripple=1", signal.cheby1(6, 1, 100, **options), [(0, 100)]),
    case("chebyshev1 lowpass order=5 cutoff=100 ripple=4", signal.cheby1(5, 4, 100, **options), [(0, 100)]),
    case("chebyshev2 highpass order=5 cutoff=60 attenuation=45", signal.cheby2(5, 45, 60, "highpass", **options), [], [(0, 60)]),
    case(
        "elliptic bandstop order=4 cutoff=100,200 ripple=0.5 attenuation=55",
        signal.ellip(4, 0.5, 55, [100, 200], "bandstop", **options),
        [(0, 100), (200, 500)],
        [(135, 155)],
    ),
    case(
        "chebyshev2 bandpass passband=100,200 stopband=80,230 ripple=1 attenuation=50",
        signal.cheby2(order, 50, edges, "bandpass", **options),
        [(100, 200)],
        [(0, 80), (230, 500)],
    ),
    case("bessel lowpass order=6 cutoff=30", signal.bessel(6, 30, **options)),
    case("notch frequency=50 q=200", np.hstack(signal.iirnotch(50, 200, RATE))[None]),
    case("fir lowpass taps=101 cutoff=100", signal.firwin(101, 100, fs=RATE), [], [(120, 500)], 0),
    case("moving-average length=10", np.ones(10) / 10, [], [(100, 500)]),
]
noise = np.round(np.random.default_rng(3).normal(2, 1, 8192), 2)
frequencies, density = signal.welch(noise, 360, nperseg=2048)
welch = {"input": noise.tolist(), "frequencies": frequencies[1:-1:32].tolist(), "density": density[1:-1:32].tolist()}
content = {"source": f"SciPy {scipy.__version__}", "sampleRate": RATE, "cases": cases, "welch": welch}
Path(__file__).with_name("summaries.json").write_text(json.dumps(content) + "\n")
