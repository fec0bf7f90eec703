"""Responses of the IIR families over bands, orders and edges."""
import itertools
from functools import partial

import numpy
from scipy import signal

from common import RATE, response_fields, rounded, write

FAMILIES = [
    ({"type": "butterworth"}, "butter"),
    ({"type": "chebyshev1", "ripple": 0.5}, "cheby1"),
    ({"type": "chebyshev2", "attenuation": 70}, "cheby2"),
    ({"type": "elliptic", "ripple": 0.1, "attenuation": 120}, "ellip"),
    ({"type": "bessel", "norm": "phase"}, "bessel_phase"),
    ({"type": "bessel", "norm": "magnitude"}, "bessel_mag"),
    ({"type": "bessel", "norm": "delay"}, "bessel_delay"),
]
WIDE = [0.5, 499]
EDGES = {1: [0.5, 100, 499], 2: [[49, 51], WIDE, [120, 310]]}
BANDS = {"lowpass": 1, "highpass": 1, "bandpass": 2, "bandstop": 2}


def case(family: dict, name: str, band: str, order: int, cutoff) -> dict:
    design = partial(signal.iirfilter, order, rp=family.get("ripple"), rs=family.get("attenuation"), ftype=name, output="zpk")
    warped = numpy.tan(numpy.pi * numpy.atleast_1d(cutoff) / RATE)
    probes = [warped[0] * 0.4, warped[0], numpy.sqrt(warped[0] * warped[-1]) * 0.99, warped[-1] * 1.07]
    frequencies = rounded(numpy.arctan(probes) * RATE / numpy.pi, 8)
    response = signal.freqz_zpk(*design(cutoff, btype=band, fs=RATE), frequencies, fs=RATE)[1]
    if cutoff == WIDE:
        # SciPy's band transform cancels up to 8 digits here, so its prototype is read at the transformed frequency.
        omega = numpy.tan(numpy.pi * numpy.array(frequencies) / RATE)
        omega = (omega - warped[0] * warped[1] / omega) / (warped[1] - warped[0])
        response = signal.freqs_zpk(*design(1, btype="lowpass", analog=True), omega if band == "bandpass" else -1 / omega)[1]
    return {"stage": {**family, "band": band, "order": order, "cutoff": cutoff}, **response_fields(frequencies, response)}


cases = [
    case(family, name, band, order, cutoff)
    for (family, name), band, order in itertools.product(FAMILIES, BANDS, [1, 2, 3, 4, 7, 12, 21, 32])
    for cutoff in EDGES[BANDS[band]]
]
write(__file__, "freqz_zpk of iirfilter", cases=cases)
