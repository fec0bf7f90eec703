"""Responses of the other IIR stages."""
import itertools

import numpy as np
from scipy import signal

from common import RATE, response_fields, write


def case(stage: dict, centre: float, respond) -> dict:
    frequencies = [0, centre / 2, centre * 0.999, centre, (centre + 500) / 2, 500]
    return {"stage": stage, **response_fields(frequencies, respond(np.array(frequencies)))}


def by_ba(b, a):
    return lambda frequencies: signal.freqz(b, a, frequencies, fs=RATE)[1]


def by_zpk(zeros, poles, gain):
    return lambda frequencies: signal.freqz_zpk(zeros, poles, gain, frequencies, fs=RATE)[1]


def cookbook(shape: str, frequency: float, q: float, gain_db: float):
    """The cookbook's analog prototypes, through SciPy's bilinear transform."""
    A = 10 ** (gain_db / 40)
    b, a = {
        "peaking": ([1, A / q, 1], [1, 1 / (A * q), 1]),
        "lowshelf": (A * np.array([1, A**0.5 / q, A]), [A, A**0.5 / q, 1]),
        "highshelf": (A * np.array([A, A**0.5 / q, 1]), [1, A**0.5 / q, A]),
        "allpass": ([1, -1 / q, 1], [1, 1 / q, 1]),
        "lowpass": ([1], [1, 1 / q, 1]),
        "highpass": ([1, 0, 0], [1, 1 / q, 1]),
        "bandpass": ([1 / q, 0], [1, 1 / q, 1]),
        "bandstop": ([1, 0, 1], [1, 1 / q, 1]),
    }[shape]
    return by_ba(*signal.bilinear(b, a, 0.5 / np.tan(np.pi * frequency / RATE)))


def fraction_chebyshev(order: int, fraction: float, cutoff: float, band: str = "lowpass") -> tuple:
    """rtfilter's convention, from cheby1."""
    kappa = np.cosh(np.arccosh(((1 - fraction) ** -2 - 1) ** -0.5) / order)
    edge = np.arctan(np.tan(np.pi * cutoff / RATE) * kappa ** (1 if band == "highpass" else -1)) * RATE / np.pi
    zeros, poles, gain = signal.cheby1(order, -20 * np.log10(1 - fraction), edge, band, output="zpk", fs=RATE)
    return zeros, poles, gain / (1 if order % 2 else 1 - fraction)


def analytic(order: int, low: float, high: float):
    zeros, poles, gain = fraction_chebyshev(order, 0.01, (high - low) / 2)
    delay = np.sum(poles / (1 - poles) - zeros / (1 - zeros)).real
    centre = (low + high) / 2
    return lambda f: 2 * np.exp(-2j * np.pi * centre / RATE * delay) * by_zpk(zeros, poles, gain)(f - centre)


def radius_notch(frequency: float, radius: float) -> tuple:
    c = np.cos(2 * np.pi * frequency / RATE)
    gain = (1 - 2 * radius * c + radius**2) / (2 - 2 * c)
    return gain * np.array([1, -2 * c, 1]), [1, -2 * radius * c, radius**2]


def comb(notches: list, depth):
    """The product of A + (1 - A) N over the notches N."""
    floor = 0 if depth is None else 10 ** (-depth / 20)
    return lambda frequencies: np.prod([floor + (1 - floor) * by_ba(*ba)(frequencies) for ba in notches], axis=0)


def pairs(roots) -> list:
    return [[root.real, root.imag] for root in np.asarray(roots, dtype=complex)]


cases = []
for frequency, q in itertools.product([0.5, 60, 250, 499], [1.1, 30, 2000]):
    for name, design in [("notch", signal.iirnotch), ("peak", signal.iirpeak)]:
        cases.append(case({"type": name, "frequency": frequency, "q": q}, frequency, by_ba(*design(frequency, q, RATE))))
for shape, frequency, q, gain_db in itertools.product(
    ["peaking", "lowshelf", "highshelf", "allpass"], [0.5, 130, 499], [0.1, 0.707, 40], [-30, 0, 6]
):
    stage = {"type": "equalizer", "shape": shape, "frequency": frequency, "q": q, "gainDb": gain_db}
    cases.append(case(stage, frequency, cookbook(shape, frequency, q, gain_db)))
for frequency, radius in [(10, 0.97), (60, 0.999), (400, 0.5)]:
    respond = by_ba(*radius_notch(frequency, radius))
    cases.append(case({"type": "notch", "frequency": frequency, "radius": radius}, frequency, respond))
for band, order, fraction in itertools.product(["lowpass", "highpass"], [1, 2, 5, 8], [0.0005, 0.1, 0.29]):
    stage = {"type": "chebyshev1", "band": band, "order": order, "cutoff": 90, "rippleFraction": fraction}
    cases.append(case(stage, 90, by_zpk(*fraction_chebyshev(order, fraction, 90, band))))
stage = {"type": "chebyshev1", "order": 4, "cutoff": 90, "rippleFraction": 0}
cases.append(case(stage, 90, by_ba(*signal.butter(4, 90, fs=RATE))))
for band, c in itertools.product(["lowpass", "highpass"], [0.2, 1, 2, 500]):
    cutoff = np.arctan(1 / c) * RATE / np.pi
    stage = {"type": "butterworth", "band": band, "coefficient": c}
    cases.append(case(stage, cutoff, by_ba(*signal.butter(1, cutoff, band, fs=RATE))))
for cutoff in [0.01, 100, 499]:
    u = 2 * np.pi * cutoff / RATE
    for method, alpha in [("exact", 1 - np.exp(-u)), ("euler", u / (1 + u))]:
        cases.append(case({"type": "rc", "cutoff": cutoff, "method": method}, cutoff, by_ba([alpha], [1, alpha - 1])))
for alpha in [1e-5, 0.3, 1]:
    cases.append(case({"type": "exponential", "alpha": alpha}, 20, by_ba([alpha], [1, alpha - 1])))
for factor in [1, 2, 12, 100, 1024]:
    respond = by_zpk(*fraction_chebyshev(8, 0.0005, 0.4 * RATE / factor))
    cases.append(case({"type": "decimate", "factor": factor}, 0.4 * RATE / factor, respond))
for order, (low, high) in itertools.product([1, 2, 5, 16], [(100, 200), (8, 13), (1, 499)]):
    cases.append(case({"type": "analytic-bandpass", "order": order, "cutoff": [low, high]}, high, analytic(order, low, high)))
for zeros, poles, gain in [
    signal.ellip(7, 1, 60, [40, 90], "bandpass", output="zpk", fs=RATE),
    signal.butter(31, 5, output="zpk", fs=RATE),
    ([], [0.5, -0.2, 0.9], -3),
    ([2, 0.3 + 1j, 0.3 - 1j, -1, 0.1], [0.5], 0.25),
    ([0.5j, 0.5j, -0.5j, -0.5j], [0, 0.7, 0.7], 1),
    ([], [], 2),
]:
    stage = {"type": "zpk", "zeros": pairs(zeros), "poles": pairs(poles), "gain": gain}
    rows = signal.zpk2sos(zeros, poles, gain)
    cases.append(case(stage, 50, lambda frequencies: signal.sosfreqz(rows, frequencies, fs=RATE)[1]))
for band, frequency, q in itertools.product(
    ["lowpass", "highpass", "bandpass", "bandstop"], [0.5, 130, 499], [0.1, 0.707, 40]
):
    stage = {"type": "biquad", "band": band, "frequency": frequency, "q": q}
    cases.append(case(stage, frequency, cookbook(band, frequency, q, 0)))
cases.append(case({"type": "biquad", "frequency": 40}, 40, by_ba(*signal.butter(2, 40, fs=RATE))))
for (frequency, harmonics), depth, width in itertools.product(
    [(50, 1), (60, 3), (49.7, 10), (7, 64)], [None, 0.5, 20, 120], [{"q": 2}, {"q": 30}, {"radius": 0.98}]
):
    notches = [
        signal.iirnotch(k * frequency, width["q"], RATE) if "q" in width else radius_notch(k * frequency, width["radius"])
        for k in range(1, harmonics + 1)
    ]
    stage = {"type": "notch", "frequency": frequency, **width, "harmonics": harmonics}
    cases.append(case({**stage, "depth": depth} if depth else stage, harmonics * frequency, comb(notches, depth)))
for cutoff in [0.01, 100, 499]:
    u = 2 * np.pi * cutoff / RATE
    for method, alpha in [("exact", 1 - np.exp(-u)), ("euler", u / (1 + u))]:
        stage = {"type": "rc", "band": "highpass", "cutoff": cutoff, "method": method}
        cases.append(case(stage, cutoff, lambda frequencies: 1 - by_ba([alpha], [1, alpha - 1])(frequencies)))
write(__file__, "iirnotch, iirpeak, bilinear, cheby1, butter, zpk2sos and closed forms", cases=cases)
