"""Writes heartbeats.json: where SciPy finds the beats of the example ECG, and samples of SciPy's resampling of it."""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy import signal

RATE: int = 360
STRIDE: int = 499
here: Path = Path(__file__).parent
ecg: np.ndarray = np.loadtxt(here / "../../examples/ecg/mitbih-208.csv")
qrs: np.ndarray = signal.sosfiltfilt(signal.butter(2, [3, 30], "bandpass", fs=RATE, output="sos"), ecg)
beats: np.ndarray = signal.find_peaks(qrs, height=60, distance=RATE * 0.3)[0]
vectors: dict = {
    "source": f"SciPy {scipy.__version__}: find_peaks after a band-pass from 3 to 30 Hz, and resample_poly",
    "beats": beats.tolist(),
    "stride": STRIDE,
    "resampled": {
        rate: signal.resample_poly(ecg, rate, RATE, padtype="edge")[::STRIDE].round(9).tolist() for rate in (60, 128)
    },
}
(here / "heartbeats.json").write_text(json.dumps(vectors) + "\n")
