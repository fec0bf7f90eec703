"""Times one of SciPy's functions: FUNCTION DTYPE CHANNELS ROUNDS, on the files that peers.js lays out."""

import sys
import time

import numpy
from scipy import signal


def main(function: str, dtype: str, channels: str, rounds: str) -> None:
    # A channel in each row, which is the layout that SciPy is fastest on.
    x = numpy.fromfile("input", dtype).reshape(-1, int(channels)).T.copy()
    sections, b, a = (numpy.fromfile(name).astype(dtype) for name in ("sections", "b", "a"))
    best = float("inf")
    for _ in range(int(rounds)):
        start = time.perf_counter()
        y = signal.sosfilt(sections.reshape(-1, 6), x) if function == "sosfilt" else signal.lfilter(b, a, x)
        best = min(best, time.perf_counter() - start)
    y.T.astype(dtype).tofile("output")
    print(best)


main(*sys.argv[1:])
