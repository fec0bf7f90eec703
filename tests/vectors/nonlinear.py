"""Writes nonlinear.json: the nonlinear stages from their equations in docs/spec.md, in NumPy and SciPy."""

import json
from functools import partial
from pathlib import Path

import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal, stats

RATE: int = 1000
FRAMES: int = 300
# Frames of the first input that stand for "always", for a steady start.
PAST: int = 20000
here: Path = Path(__file__).parent


def windows(x: np.ndarray, length: int) -> np.ndarray:
    return sliding_window_view(np.concatenate([np.zeros(length - 1), x]), length)


def scale(x: np.ndarray, factor: float = 1, offset: float = 0) -> np.ndarray:
    return factor * x + offset


def clamp(x: np.ndarray, low: float | None = None, high: float | None = None) -> np.ndarray:
    return np.clip(x, low, high)


def slew_limit(x: np.ndarray, rise: float, fall: float | None = None) -> np.ndarray:
    y, output = 0.0, []
    for value in x:
        y += min(max(value - y, -(fall or rise) / RATE), rise / RATE)
        output.append(y)
    return np.array(output)


def hampel(x: np.ndarray, length: int = 7, threshold: float = 3) -> np.ndarray:
    rows = windows(x, length)
    middle, median = rows[:, length // 2], np.median(rows, axis=1)
    return np.where(abs(middle - median) > threshold * 1.4826 * stats.median_abs_deviation(rows, axis=1), median, middle)


def envelope(x: np.ndarray, attack: float, release: float) -> np.ndarray:
    y, output = 0.0, []
    for size in abs(x):
        time = attack if size > y else release
        y += (1 - np.exp(-1 / (time * RATE)) if time else 1) * (size - y)
        output.append(y)
    return np.array(output)


def rms(x: np.ndarray, length: int) -> np.ndarray:
    return np.sqrt(np.mean(windows(x, length) ** 2, axis=1))


def one_euro(x: np.ndarray, minCutoff: float = 1, beta: float = 0, derivativeCutoff: float = 1) -> np.ndarray:
    def alpha(cutoff: float) -> float:
        return 1 / (1 + RATE / (2 * np.pi * cutoff))

    y, d, output = x[0], 0.0, []
    for value in x:
        d += alpha(derivativeCutoff) * ((value - y) * RATE - d)
        y += alpha(minCutoff + beta * abs(d)) * (value - y)
        output.append(y)
    return np.array(output)


def lowpass(x: np.ndarray, cutoff: float) -> np.ndarray:
    return signal.sosfilt(signal.butter(2, cutoff, fs=RATE, output="sos"), x)


def nlms(
    s: np.ndarray, r: np.ndarray, steady: bool, taps: int, mu: float = 0.1, epsilon: float = 1e-6
) -> np.ndarray:
    history = sliding_window_view(np.concatenate([np.full(taps - 1, r[0] * steady), r]), taps)[:, ::-1]
    weights, output = np.zeros(taps), []
    for wanted, row in zip(s, history):
        error = wanted - weights @ row
        weights += mu * error * row / (epsilon + row @ row)
        output.append(error)
    return np.array(output)


def line_of(stage: partial) -> str:
    fields = (f"{name}={value}" for name, value in stage.keywords.items())
    return " ".join([stage.func.__name__.replace("_", "-"), *fields])


def through(stages: list[partial], x: np.ndarray) -> np.ndarray:
    for stage in stages:
        x = stage(x)
    return x


def in_q15(x: np.ndarray) -> np.ndarray:
    """So that every format holds the input exactly."""
    return np.clip(np.round(x * 32768), -32768, 32767) / 32768


def rounded(values: np.ndarray) -> list[float]:
    return [float(f"{value:.13g}") for value in values]


random = np.random.default_rng(1)
time: np.ndarray = np.arange(FRAMES) / RATE
# A step, a tone, noise, spikes, a still stretch, and jumps across the whole range.
x: np.ndarray = np.where(time < 0.08, 0.3, -0.2) + 0.25 * np.sin(2 * np.pi * 17 * time) + random.normal(0, 0.02, FRAMES)
x[[20, 47, 48, 130, 171]] = [0.95, -0.9, -0.8, 0.7, -1]
x[190:215] = 0.125
x[240:270] = np.repeat([1, -1, 1, -1, -1, 1], 5)
x = in_q15(x)
reference: np.ndarray = in_q15(0.1 + random.normal(0, 0.2, FRAMES))
disturbed: np.ndarray = in_q15(0.1 * x + signal.lfilter([0.5, -0.3, 0.2], 1, reference))

CHAINS: list[list[partial]] = [
    [partial(scale, factor=-0.7, offset=0.2)],
    [partial(scale, factor=3.3, offset=-0.5)],
    [partial(clamp, low=-0.3, high=0.4)],
    [partial(clamp, low=0.1)],
    [partial(clamp, high=-0.1)],
    [partial(slew_limit, rise=30)],
    [partial(slew_limit, rise=700, fall=11)],
    [partial(hampel)],
    [partial(hampel, length=21, threshold=1.5)],
    [partial(hampel, length=3, threshold=0)],
    [partial(envelope, attack=0.002, release=0.05)],
    [partial(envelope, attack=0, release=0.3)],
    [partial(rms, length=1)],
    [partial(rms, length=16)],
    [partial(rms, length=37)],
    [partial(one_euro)],
    [partial(one_euro, minCutoff=2, beta=0.7, derivativeCutoff=10)],
    [partial(one_euro, minCutoff=0.1, beta=40)],
    [partial(hampel), partial(clamp, low=-0.01, high=0.02), partial(scale, factor=40, offset=0.1)],
    [partial(scale, factor=0.001), partial(lowpass, cutoff=60), partial(rms, length=10), partial(scale, factor=900)],
    [partial(lowpass, cutoff=90), partial(envelope, attack=0.01, release=0.004), partial(slew_limit, rise=9)],
]
ADAPTIVE: list[dict] = [{"taps": 1}, {"taps": 5}, {"taps": 12, "mu": 0.9, "epsilon": 0.01}]

always: np.ndarray = np.concatenate([np.full(PAST, x[0]), x])
vectors: dict = {
    "source": f"NumPy {np.__version__} and SciPy {scipy.__version__}, by nonlinear.py",
    "sampleRate": RATE,
    "input": x.tolist(),
    "cases": [
        {
            "line": " | ".join(map(line_of, stages)),
            "zero": rounded(through(stages, x)),
            # It differs only at first.
            "steady": rounded(through(stages, always)[PAST : PAST + 50]),
        }
        for stages in CHAINS
    ],
    "pairs": np.column_stack([disturbed, reference]).ravel().tolist(),
    "pairCases": [
        {
            "line": line_of(partial(nlms, **fields)),
            "zero": rounded(nlms(disturbed, reference, False, **fields)),
            "steady": rounded(nlms(disturbed, reference, True, **fields)[:50]),
        }
        for fields in ADAPTIVE
    ],
}
(here / "nonlinear.json").write_text(json.dumps(vectors) + "\n")
