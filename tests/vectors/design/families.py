"""Responses of the IIR families over bands, orders and edges."""
import itertools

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
EDGES = {1: [0.5, 100, 499], 2: [[49, 51], [0.5, 499], [120, 310]]}
BANDS = {"lowpass": 1, "highpass": 1, "bandpass": 2, "bandstop": 2}


def case(family: dict, name: str, band: str, order: int, cutoff) -> dict:
    zeros, poles, gain = signal.iirfilter(
        order, cutoff, family.get("ripple"), family.get("attenuation"), band, ftype=name, output="zpk", fs=RATE
    )
    warped = numpy.tan(numpy.pi * numpy.atleast_1d(cutoff) / RATE)
    probes = [warped[0] * 0.4, warped[0], numpy.sqrt(warped[0] * warped[-1]) * 0.99, warped[-1] * 1.07]
    frequencies = rounded(numpy.arctan(probes) * RATE / numpy.pi, 8)
    response = signal.freqz_zpk(zeros, poles, gain, frequencies, fs=RATE)[1]
    return {"stage": {**family, "band": band, "order": order, "cutoff": cutoff}, **response_fields(frequencies, response)}


cases = [
    case(family, name, band, order, cutoff)
    for (family, name), band, order in itertools.product(FAMILIES, BANDS, [1, 2, 3, 4, 7, 12, 21, 32])
    for cutoff in EDGES[BANDS[band]]
]
write(__file__, "freqz_zpk of iirfilter", cases=cases)
