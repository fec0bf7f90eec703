"""Taps of the FIR designs. Symmetric and antisymmetric filters store their first half."""
import itertools

import mpmath as mp
import numpy
from scipy import signal

from common import RATE, rounded, write


def case(stage: dict, taps) -> dict:
    return {"stage": stage, "length": len(taps), "half": rounded(taps[: (len(taps) + 1) // 2])}


WINDOWS = [("hamming", None), ("hann", None), ("blackman", None), ("rectangular", None), ("kaiser", 0), ("kaiser", 14)]
EDGES = [
    ("lowpass", 0.01), ("lowpass", 130), ("highpass", 77), ("highpass", 499),
    ("bandpass", [100, 101]), ("bandpass", [30, 410]), ("bandstop", [120, 310]),
]
fir = []
for (window, beta), (band, cutoff), taps in itertools.product(WINDOWS, EDGES, [1, 4, 5, 32, 51]):
    if taps % 2 or band in ("lowpass", "bandpass"):
        shape = window if beta is None else (window, beta)
        stage = {"type": "fir", "band": band, "taps": taps, "cutoff": cutoff, "window": window}
        expected = signal.firwin(taps, cutoff, window=shape, pass_zero=band, fs=RATE)
        fir.append(case(stage if beta is None else {**stage, "beta": beta}, expected))
fir.append(case({"type": "fir", "taps": 2001, "cutoff": 3}, signal.firwin(2001, 3, fs=RATE)))

REMEZ = [
    ([0, 100, 160, 500], [1, 0], [1, 1], [3, 4, 5, 16, 33, 64, 101]),
    ([0, 100, 120, 500], [1, 0], [1, 30], [50, 151, 256]),
    ([0, 200, 250, 500], [0, 1], [10, 1], [11, 41, 95]),
    ([0, 100, 150, 300, 350, 500], [0, 1, 0], [5, 1, 5], [24, 55, 100]),
    ([0, 100, 150, 300, 350, 500], [1, 0, 1], [1, 2, 1], [31, 81]),
    ([0, 50, 80, 150, 180, 250, 280, 380, 410, 500], [1, 0, 0.5, -2, 0], [1, 1, 1, 1, 1], [60, 121]),
    ([0, 2, 12, 500], [1, 0], [1, 1], [301]),
    ([0, 485, 498, 500], [1, 0], [1, 1], [200]),
    ([20, 200, 260, 480], [1, 0], [1, 1], [20, 31]),
    ([0, 200, 204, 500], [1, 0], [1, 1], [1001]),
    ([0, 290, 301, 360, 402, 500], [0, 1, 0], [1, 1, 1], [200]),
]
remez = [
    case(
        {"type": "remez", "taps": taps, "bands": bands, "gains": gains, "weights": weights},
        signal.remez(taps, bands, gains, weights, fs=RATE, maxiter=200),
    )
    for bands, gains, weights, lengths in REMEZ
    for taps in lengths
]

ANTISYMMETRIC = [
    ("differentiator", [0, 500], [1], [1], [4, 6, 16, 32]),
    ("differentiator", [0, 400], [6.25], [1], [5, 11, 20, 31]),
    ("differentiator", [0, 100, 170, 500], [2, 0], [1, 3], [24, 25, 81, 150]),
    ("differentiator", [30, 200, 260, 480], [-1, 0], [1, 1], [30, 41]),
    ("hilbert", [50, 450], [1], [1], [4, 7, 11, 20, 31, 64]),
    ("hilbert", [25, 500], [1], [1], [10, 40, 100]),
    ("hilbert", [5, 495], [1], [1], [301]),
    ("hilbert", [0, 60, 100, 300, 350, 500], [0, -2, 0], [4, 1, 2], [51, 70]),
]
antisymmetric = [
    case(
        {"type": "remez", "response": response, "taps": taps, "bands": bands, "gains": gains, "weights": weights},
        signal.remez(taps, bands, gains, weights, type=response, fs=RATE, maxiter=200),
    )
    for response, bands, gains, weights, lengths in ANTISYMMETRIC
    for taps in lengths
]


def exact_savitzky_golay(length: int, degree: int, derivative: int) -> list:
    """The normal equations in 300 digits: SciPy's least squares fail at high degrees."""
    mp.mp.dps = 300
    xs = [mp.mpf(length - 1) / 2 - index for index in range(length)]
    moments = [mp.fsum(x**power for x in xs) for power in range(2 * degree + 1)]
    gram = mp.matrix([moments[row : row + degree + 1] for row in range(degree + 1)])
    weights = mp.lu_solve(gram, mp.matrix([mp.fac(row) * (row == derivative) for row in range(degree + 1)]))
    return [float(mp.polyval(list(weights)[::-1], x)) for x in xs]


def savitzky_golay_stage(length: int, degree: int, derivative: int) -> dict:
    return {"type": "savitzky-golay", "length": length, "degree": degree, "derivative": derivative}


savitzky_golay = [
    case({**savitzky_golay_stage(*shape), "delta": delta}, signal.savgol_coeffs(*shape, delta))
    for *shape, delta in itertools.product([1, 2, 5, 6, 21], [0, 1, 2, 3, 4], [0, 1, 2, 3], [1, 0.01])
    if shape[2] <= shape[1] < shape[0]
] + [
    case(savitzky_golay_stage(*shape), exact_savitzky_golay(*shape))
    for shape in [(33, 32, 0), (65, 64, 1), (64, 63, 2), (101, 20, 0), (201, 64, 3), (1001, 10, 2)]
]

# resample_poly gives its filter back as the response to an impulse.
interpolate = [
    case({"type": "interpolate", "factor": factor}, signal.resample_poly(numpy.eye(21)[10], factor, 1)[: 20 * factor + 1])
    for factor in [2, 3, 7, 40]
]
write(
    __file__,
    "firwin, remez, savgol_coeffs or exact least squares, resample_poly",
    fir=fir, remez=remez, antisymmetricRemez=antisymmetric, savitzkyGolay=savitzky_golay, interpolate=interpolate,
)
