"""Writes ecg.json: SciPy's output for the example ECG, at every 101st sample."""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy import signal

STRIDE: int = 101
here: Path = Path(__file__).parent
ecg: np.ndarray = np.loadtxt(here / "../../examples/ecg/mitbih-208.csv")
sections: np.ndarray = np.vstack(
    [signal.butter(2, 0.5, "highpass", fs=360, output="sos"), np.hstack(signal.iirnotch(60, 30, fs=360))]
)
vectors: dict = {
    "source": f"SciPy {scipy.__version__}: butter, iirnotch, sosfilt and sosfiltfilt",
    "stride": STRIDE,
    "forwards": signal.sosfilt(sections, ecg)[::STRIDE].tolist(),
    "bothWays": signal.sosfiltfilt(sections, ecg)[::STRIDE].tolist(),
}
(here / "ecg.json").write_text(json.dumps(vectors) + "\n")
