"""Orders and responses from buttord, cheb1ord, cheb2ord and ellipord, for seeded random limits."""
from functools import partial
from unittest import mock

import numpy
from scipy import optimize, signal

from common import RATE, response_fields, rounded, write

FAMILIES = {
    "butterworth": ("butter", signal.buttord),
    "chebyshev1": ("cheby1", signal.cheb1ord),
    "chebyshev2": ("cheby2", signal.cheb2ord),
    "elliptic": ("ellip", signal.ellipord),
}
random = numpy.random.default_rng(1)
cases = []
while len(cases) < 640:
    family = list(FAMILIES)[len(cases) % 4]
    name, lowest = FAMILIES[family]
    a, b, c, d = rounded(sorted(random.uniform(0.5, 499.5, 4)), 5)
    passband, stopband = [(b, c), (c, b), ([b, c], [a, d]), ([a, d], [b, c])][len(cases) // 4 % 4]
    ripple, attenuation = rounded([10 ** random.uniform(-2, 0.5), random.uniform(10, 120)], 3)
    if len({a, b, c, d}) < 4:
        continue
    order, _ = lowest(passband, stopband, ripple, attenuation, fs=RATE)
    if order > 64:
        continue
    # A band-stop's edges come from a numerical search, which by default stops at 1e-5.
    with mock.patch.object(optimize, "fminbound", partial(optimize.fminbound, xtol=1e-14)):
        design = signal.iirdesign(passband, stopband, ripple, attenuation, ftype=name, output="zpk", fs=RATE)
    frequencies = [*numpy.atleast_1d(passband), *numpy.atleast_1d(stopband)]
    stage = {"type": family, "passband": passband, "stopband": stopband, "ripple": ripple, "attenuation": attenuation}
    response = signal.freqz_zpk(*design, frequencies, fs=RATE)[1]
    cases.append({"stage": stage, "order": int(order), **response_fields(frequencies, response)})
write(__file__, "iirdesign and its order functions", cases=cases)
