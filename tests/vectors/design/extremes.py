"""Low-pass responses from each family's definition in 400-digit arithmetic, past where SciPy is accurate."""
import itertools

import mpmath as mp

from common import RATE, response_fields, write

mp.mp.dps = 400
CUTOFF = 100
FREQUENCIES = [0, 31, 83, 99.9, 100, 100.1, 140, 420]


def analog(frequency: float):
    return mp.tan(mp.pi * frequency / RATE) / mp.tan(mp.pi * CUTOFF / RATE)


def epsilon(decibels: float):
    return mp.sqrt(mp.power(10, mp.mpf(decibels) / 10) - 1)


def chebyshev(order: int, x):
    return mp.cos(order * mp.acos(x)).real


def elliptic_rational(order: int, discrimination):
    """R_n(x), from its zeros."""
    m = mp.mfrom(q=mp.qfrom(k=discrimination) ** (mp.mpf(1) / order))
    zeros = [mp.ellipfun("cd", step * mp.ellipk(m) / order, m=m) for step in range(1, order, 2)]
    plain = lambda x: x ** (order % 2) * mp.fprod((x**2 - z**2) / (1 - m * z**2 * x**2) for z in zeros)
    return lambda x: plain(x) / plain(1)


def magnitudes(stage: dict, characteristic) -> dict:
    """|H|^2 = 1/(1 + characteristic^2)"""
    values = [float(1 / mp.sqrt(1 + abs(characteristic(analog(f) + mp.mpf("1e-100"))) ** 2)) for f in FREQUENCIES]
    return {"stage": {**stage, "cutoff": CUTOFF}, "frequencies": FREQUENCIES, "magnitude": values}


def bessel(order: int) -> dict:
    terms = [mp.fac(2 * order - k) / (2 ** (order - k) * mp.fac(k) * mp.fac(order - k)) for k in range(order + 1)]
    scale = terms[0] ** (mp.mpf(1) / order)
    response = [complex(terms[0] / mp.polyval(terms[::-1], 1j * scale * analog(f))) for f in FREQUENCIES]
    return {"stage": {"type": "bessel", "order": order, "cutoff": CUTOFF}, **response_fields(FREQUENCIES, response)}


cases = []
for order in [1, 2, 9, 33, 63, 64]:
    cases.append(magnitudes({"type": "butterworth", "order": order}, lambda x: x**order))
    for ripple in [1e-9, 0.01, 3, 40]:
        stage = {"type": "chebyshev1", "order": order, "ripple": ripple}
        cases.append(magnitudes(stage, lambda x: epsilon(ripple) * chebyshev(order, x)))
    for attenuation in [0.01, 20, 150]:
        stage = {"type": "chebyshev2", "order": order, "attenuation": attenuation}
        cases.append(magnitudes(stage, lambda x: epsilon(attenuation) / chebyshev(order, 1 / x)))
ELLIPTIC = [
    *itertools.product([1, 2, 5, 10], [1e-6, 0.5, 6], [20, 80, 150]),
    *itertools.product([15, 32], [1e-6, 0.5], [150, 300]),
    (2, 3, 3.5), (3, 1, 2), (24, 1, 60), (63, 0.01, 250), (64, 0.001, 300),
]
for order, ripple, attenuation in ELLIPTIC:
    rational = elliptic_rational(order, epsilon(ripple) / epsilon(attenuation))
    stage = {"type": "elliptic", "order": order, "ripple": ripple, "attenuation": attenuation}
    cases.append(magnitudes(stage, lambda x: epsilon(ripple) * rational(x)))
write(__file__, "closed forms", magnitudes=cases, bessel=[bessel(order) for order in range(1, 65)])
