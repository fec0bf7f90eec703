"""Writes zero-phase.json beside itself: SciPy's sosfiltfilt and filtfilt on seeded noise with an offset and a slope."""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy import signal

RATE = 1000
FRAMES = 160
x = np.round(np.random.default_rng(7).uniform(-0.3, 0.3, (FRAMES, 3)) + np.outer(np.linspace(0.4, 0.1, FRAMES), [1, -1, 0.5]), 4)


def shortest(run) -> int:
    """The fewest frames that SciPy takes."""
    for frames in range(1, FRAMES):
        try:
            run(x[:frames])
            return frames
        except ValueError:
            pass


def case(line: str, run) -> dict:
    least = shortest(run)
    return {"line": line, "output": run(x).ravel().tolist(), "least": least, "shortOutput": run(x[:least]).ravel().tolist()}


def sections(line: str, *parts) -> dict:
    return case(line, lambda values: signal.sosfiltfilt(np.vstack(parts), values, axis=0))


def transfer(line: str, b, a) -> dict:
    return case(line, lambda values: signal.filtfilt(b, a, values, axis=0))


options = {"fs": RATE, "output": "sos"}
cases = [
    sections("butterworth lowpass order=4 cutoff=50", signal.butter(4, 50, **options)),
    sections("butterworth lowpass order=1 cutoff=50", signal.butter(1, 50, **options)),
    sections("butterworth highpass order=5 cutoff=2", signal.butter(5, 2, "highpass", **options)),
    sections("chebyshev1 bandpass order=3 cutoff=40,90 ripple=1", signal.cheby1(3, 1, [40, 90], "bandpass", **options)),
    sections("elliptic lowpass order=7 cutoff=120 ripple=0.5 attenuation=60", signal.ellip(7, 0.5, 60, 120, **options)),
    sections(
        "butterworth highpass order=3 cutoff=5 | notch frequency=60 q=30 | butterworth lowpass order=1 cutoff=200",
        signal.butter(3, 5, "highpass", **options),
        np.hstack(signal.iirnotch(60, 30, RATE)),
        signal.butter(1, 200, **options),
    ),
    transfer("fir lowpass taps=21 cutoff=100", signal.firwin(21, 100, fs=RATE), 1),
    transfer("moving-average length=8", np.ones(8) / 8, 1),
    transfer("exponential alpha=0.2", [0.2], [1, -0.8]),
    transfer("transfer b=0.3,0.2,-0.1,0.05 a=1,-0.5,0.2,-0.1,0.02", [0.3, 0.2, -0.1, 0.05], [1, -0.5, 0.2, -0.1, 0.02]),
]
content = {"source": f"SciPy {scipy.__version__}", "sampleRate": RATE, "channels": 3, "input": x.ravel().tolist(), "cases": cases}
Path(__file__).with_name("zero-phase.json").write_text(json.dumps(content) + "\n")
