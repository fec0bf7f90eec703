"""Writes peers.json: what SciPy gives where the vectors in peers/ hold a defect, and cases for R's filter."""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy import signal

HERE = Path(__file__).parent
BANDS = ["lowpass", "highpass", "bandpass", "bandstop"]
WINDOWS = {"blackman": "blackman", "hamming": "hamming", "rect": "boxcar"}
random = np.random.default_rng(5)


def read(name: str) -> dict:
    return json.loads((HERE / "peers" / f"{name}.json").read_text())


def centre_gain(case: dict, b: list, a: list) -> float:
    edges = np.tan(np.pi * np.array([case["cutoffLow"], case["cutoffHigh"]]) / case["sampleRate"])
    return abs(signal.freqz(b, a, [2 * np.arctan(np.sqrt(edges.prod()))])[1][0])


def corrected_state(case: dict) -> dict | None:
    """The vectors correct this band-pass's start, but leave it FilterGen's scale."""
    if case["type"] != 11:
        return None
    gain = centre_gain(case, case["b"], case["a"])
    return {"correctOutput": [value / gain for value in case["correctOutput"]],
            "gainAt": [{**point, "trueGain": point["trueGain"] / gain} for point in case["gainAt"]]}


def corrected_filtergen(case: dict) -> dict | None:
    kind, order, rate = case["type"], case["order"], case["sampleRate"]
    low, high = case["cutoffLow"] / rate, case["cutoffHigh"] / rate
    a = [1.0]
    if "bandpassNormalisation" in case["issues"]:
        edges = dict(Wn=[low, high], btype="bandpass", fs=1)
        if kind == 11:
            b, a = signal.butter(order, **edges)
        elif kind == 15:
            b, a = signal.cheby1(order, case["scipy"]["rp"], **edges)
        else:
            b, a = signal.cheby2(order, case["scipy"]["rs"], **edges)
        b = b / centre_gain(case, b, a)
    elif "oddOrderSinc" in case["issues"] and kind in (4, 6):
        lowpass = lambda cutoff, taps=order + 1: signal.firwin(taps, cutoff, window="boxcar", fs=1)
        b = lowpass(low)
        if kind == 6:
            # (δ - low) ∗ high. δ lies between two taps, where the sinc has one tap fewer.
            b = np.pad(lowpass(high, order), (order + 1) // 2) - np.convolve(b, lowpass(high))
    else:
        return None
    x = np.array(case["input"])
    state = signal.lfiltic(b, a, [], [x[0] * case["selfInitialises"]] * len(b))
    response = signal.freqz(b, a, [point["frequency"] for point in case["gainAt"]], fs=1)[1]
    return {"b": list(b), "a": list(a), "output": list(signal.lfilter(b, a, x, zi=state)[0]),
            "gainAt": [{"frequency": point["frequency"], "gain": abs(h), "phase": np.angle(h, deg=True), "phaseUndefined": bool(abs(h) < 1e-9)}
                       for point, h in zip(case["gainAt"], response)]}


def corrected_rtfilter(case: dict) -> dict | None:
    given = case.get("params")
    if case["kind"] not in ("fir_highpass", "fir_bandpass"):
        return None
    edges = given["fc"] if "fc" in given else [given["fcHigh"], given["fcLow"]]
    b = signal.firwin(2 * given["halfLength"] + 1, edges, pass_zero=False, window=WINDOWS[given["window"]], fs=1)
    return {"b": list(b), "output": list(signal.lfilter(b, [1], case["input"]))}


def series(b: list, a: list, **description) -> dict:
    x, inputs, outputs = (random.normal(size=size) for size in (20, len(b) - 1, len(a) - 1))
    state = signal.lfiltic(np.divide(b, a[0]), np.divide(a, a[0]), outputs[::-1], inputs[::-1])
    return {"description": description or {"b": list(b), "a": list(a)}, "x": list(x), "initX": list(inputs), "initY": list(outputs),
            "fromRest": list(signal.lfilter(b, a, x)), "y": list(signal.lfilter(b, a, x, zi=state)[0])}


def zero_pole_gain(zeros: list, poles: list, gain: float) -> dict:
    pairs = lambda roots: [[complex(root).real, complex(root).imag] for root in roots]
    b, a = (np.atleast_1d(np.poly(roots)).real for roots in (zeros, poles))
    return series(gain * b, a, zeros=pairs(zeros), poles=pairs(poles), gain=gain)


def prototype(band: int) -> dict:
    """An elliptic prototype of order 3, with unit gain where FilterGen puts it."""
    zeros, poles, _ = signal.ellipap(3, 1, 40)
    b, a = signal.ellip(3, 1, 40, 100 if band < 2 else [100, 200], BANDS[band], fs=1000)
    flat = lambda roots: [part for root in roots for part in (root.real, root.imag)]
    return {"band": band, "zeros": flat(zeros), "poles": flat(poles), "b": list(b), "a": list(a)}


vectors = {
    "source": f"peers.py, with SciPy {scipy.__version__}",
    "filtergen": [corrected_filtergen(case) for case in read("filtergen")["cases"]],
    "filtergenState": [corrected_state(case) for case in read("filtergen")["stateCases"]],
    "rtfilter": [corrected_rtfilter(case) for case in read("rtfilter")["cases"]],
    "prototypes": [prototype(band) for band in range(4)],
    "series": [
        series(*signal.butter(5, 0.3)),
        series([1, 2, 3, 4, 5], [2, -0.5]),
        series([0.5], [4, 1, -0.5, 0.25]),
        series([1, -2, 0.5, 0], [3]),
        series([0, 1, 0], [1, 0.5, 0, 0]),
        zero_pole_gain(*signal.cheby2(5, 40, 0.4, output="zpk")),
        zero_pole_gain([0.5], [0.3 + 0.4j, 0.3 - 0.4j, -0.6, 0], 2),
        zero_pole_gain([0.2 + 0.7j, -1], [0.5j, 0.4], -1.5),
        zero_pole_gain([1, -1, 0], [], 0.5),
    ],
}
(HERE / "peers.json").write_text(json.dumps(vectors, separators=(",", ":")) + "\n")
