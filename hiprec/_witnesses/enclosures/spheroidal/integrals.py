"""The integrals I₂ to I₆ of the 1950 report, (88) to (101), each ∫ w·S_0L dη.

The terms kept make w a polynomial, which is held by its coefficients in the Legendre polynomials.
"""

from collections.abc import Callable

from flint import arb

from hiprec._witnesses.enclosures.balls import Ball
from hiprec._witnesses.enclosures.spheroidal.expansion import ExpansionBalls
from hiprec._witnesses.enclosures.spheroidal.recurrence import Run, dot

ByDegree = list[Ball]


def _polynomial(run: Run) -> ByDegree:
    """Σ d_k P_k, with room for two more degrees."""
    coefficients = [arb(0)] * (run.last + 4)
    coefficients[run.first : run.last + 1 : 2] = run.terms
    return coefficients


def _times_eta(f: ByDegree) -> ByDegree:
    """By (2k + 1) η P_k = (k + 1) P_(k+1) + k P_(k−1)."""
    shares = [arb(0), *(each / (2 * k + 1) for k, each in enumerate(f)), arb(0)]
    return [k * shares[k] + (k + 1) * shares[k + 2] for k in range(len(f))]


def _derivative(f: ByDegree) -> ByDegree:
    """By (B-25)."""
    tails = [*f, arb(0), arb(0)]
    for k in reversed(range(len(f))):
        tails[k] += tails[k + 2]
    return [(2 * k + 1) * tails[k + 1] for k in range(len(f))]


def _minus(f: ByDegree, g: ByDegree) -> ByDegree:
    return [a - b for a, b in zip(f, g, strict=True)]


def _flux(f: ByDegree) -> ByDegree:
    """(1 − η²) f′"""
    slope = _derivative(f)
    return _minus(slope, _times_eta(_times_eta(slope)))


# For each integral: the order of S_ml, and w from f = Σ d_k P_k. S_1l is √(1 − η²) f′.
FACTORS: dict[str, tuple[int, Callable[[ByDegree], ByDegree]]] = {
    "i2": (1, lambda f: _times_eta(_derivative(f))),
    "i3": (0, _times_eta),
    "i4": (0, _flux),
    "i5": (1, _flux),
    "i6": (1, lambda f: _times_eta(_minus(_flux(_derivative(f)), _times_eta(_derivative(f))))),
}


def _sizes(run: Run, power: int) -> tuple[Ball, Ball]:
    """Σ |d_k| (k + 1)^power over the terms kept, and a ball about 0 that holds it over the rest."""
    k = run.last
    kept = dot(map(abs, run.terms), ((j + 1) ** power for j in run.degrees))
    return kept, run.tail(arb(k + 1) ** power, (arb(k + 3) / (k + 1)) ** power)


def enclose_integral(name: str, series: ExpansionBalls, test: ExpansionBalls) -> Ball:
    """An integral of S_ml and S_0L (`test`), neither normalized.

    Each P_k in f adds at most 2(k + 1)² to |w|, and each P_j at most 1 to |S_0L|.
    """
    w = FACTORS[name][1](_polynomial(series.d))
    part = dot(w, (2 * each / (2 * j + 1) for j, each in enumerate(_polynomial(test.d))))
    (kept, rest), (test_kept, test_rest) = _sizes(series.d, 2), _sizes(test.d, 0)
    return part + 4 * (rest * (test_kept + test_rest) + kept * test_rest)
