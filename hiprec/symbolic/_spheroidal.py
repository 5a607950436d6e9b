"""Spheroidal functions about c = 0: their integrals there, and power series by perturbation.

With z = c² (prolate) or −c² (oblate), the coefficients obey (Flammer 1957, 3.1.4)

    z α_r d_{r+2} + ((m + r)(m + r + 1) + z β_r − λ) d_r + z γ_r d_{r−2} = 0.
"""

from collections.abc import Callable
from math import factorial, perm, prod
from typing import Any, NamedTuple

import sympy
from sympy import QQ
from sympy.polys.ring_series import rs_mul, rs_nth_root, rs_series_inversion, rs_square

from hiprec._cache import cache_sized
from hiprec._errors import InputError, quoted, unknown_name
from hiprec._exact.literals import to_number
from hiprec._special.spheroidal.mode import SHAPES
from hiprec._special.spheroidal.normalization import NORMALIZATIONS

c = sympy.Symbol("c")

MAX_POWER = 400
_MAX_ORDER = 1000
_ETA = sympy.Symbol("eta")
_RING, _Z = sympy.ring("z", QQ)

type _PowerSeries = Any  # An element of _RING, truncated.


class _Perturbed(NamedTuple):
    eigenvalue: _PowerSeries
    coefficients: dict[int, _PowerSeries]  # By r, scaled so that d_{n−m} = 1.


def _recurrence(m: int, r: int) -> tuple[Any, Any, Any]:
    """α_r, β_r and γ_r."""
    degree = m + r
    # Where α_r vanishes, its derivative in r carries d_r on to the limit d_{r+ρ}/ρ.
    above = prod(factor for factor in (2 * m + r + 2, 2 * m + r + 1) if factor)
    return (
        QQ(above, (2 * degree + 3) * (2 * degree + 5)),
        QQ(2 * degree * (degree + 1) - 2 * m * m - 1, (2 * degree - 1) * (2 * degree + 3)),
        QQ(r * (r - 1), (2 * degree - 3) * (2 * degree - 1)),
    )


@cache_sized
def _perturbed(m: int, n: int, terms: int) -> _Perturbed:
    """The first `terms` powers of z. At zᵏ only the d_r within 2k of r = n − m have appeared."""
    center = n - m
    d: dict[int, dict[int, Any]] = {center: {0: QQ(1)}}
    eigenvalue = [QQ(n * (n + 1))]

    def coupled(r: int, k: int) -> Any:
        alpha, beta, gamma = _recurrence(m, r)
        # The limits below −2m are multiplied by ρ = 0 in the equations above them.
        weights = {r + 2: alpha, r: beta, r - 2: 0 if r - 2 < -2 * m <= r else gamma}
        return sum(weight * d.get(s, {}).get(k, 0) for s, weight in weights.items())

    for k in range(1, terms):
        eigenvalue.append(coupled(center, k - 1))
        for r in range(center - 2 * k, center + 2 * k + 1, 2):
            if r != center:
                known = d.setdefault(r, {})
                shift = sum(eigenvalue[k - j] * value for j, value in known.items())
                known[k] = (shift - coupled(r, k - 1)) / ((m + r) * (m + r + 1) - n * (n + 1))
    series = {r: _RING({(k,): value for k, value in each.items()}) for r, each in d.items()}
    return _Perturbed(_RING.from_list(eigenvalue[::-1]), series)


def _at_equator(m: int, r: int) -> Any:
    """P_{m+r}^m(0) for even r and its derivative for odd r, apart from a common sign."""
    half, top = r // 2, 2 * m + r + r % 2
    return QQ((-1) ** half * factorial(top), 2 ** (m + r) * factorial(half) * factorial(top // 2))


def _at_pole(m: int, r: int) -> Any:
    """The limit of P_{m+r}^m/(1 − η²)^{m/2} at η = 1, apart from a common factor."""
    return QQ(perm(2 * m + r, 2 * m))


def _legendre_norm(m: int, r: int) -> Any:
    return QQ(2 * perm(2 * m + r, 2 * m), 2 * (m + r) + 1)


def _relative_sum(
    m: int, n: int, weight: Callable[[int, int], Any], series: dict[int, _PowerSeries]
) -> _PowerSeries:
    """Σ weight·series over r ≥ 0, relative to the weight at r = n − m."""
    total = sum((each * weight(m, r) for r, each in series.items() if r >= 0), _RING.zero)
    return total / weight(m, n - m)


def _scale(m: int, n: int, terms: int, normalization: str) -> _PowerSeries:
    """d_{n−m}, with `unit` left as `meixner-schafke`."""
    d = _perturbed(m, n, terms).coefficients
    if normalization in ("meixner-schafke", "unit"):
        squares = {r: rs_square(each, _Z, terms) for r, each in d.items() if r >= 0}
        return rs_nth_root(_relative_sum(m, n, _legendre_norm, squares), -2, _Z, terms)
    weight = _at_pole if normalization == "morse-feshbach" else _at_equator
    return rs_series_inversion(_relative_sum(m, n, weight, d), _Z, terms)


def _arguments(shape: object, m: object, n: object, max_power: object) -> tuple[int, int, int, int]:
    """The sign of z/c², m, n, and the number of powers of z."""
    sign = 1 if _choice("shape", shape, SHAPES) == "prolate" else -1
    order = _integer("m", m, 0, _MAX_ORDER)
    degree = _integer("n", n, order, order + _MAX_ORDER)
    return sign, order, degree, _integer("max_power", max_power, 0, MAX_POWER) // 2 + 1


def _in_c(series: _PowerSeries, sign: int) -> sympy.Expr:
    return sympy.Add(*(QQ.to_sympy(a) * sign**k * c ** (2 * k) for (k,), a in series.items()))


def eigenvalue_series(*, shape: str = "prolate", m: int, n: int, max_power: int) -> sympy.Expr:
    """The eigenvalue λ_mn(c) of `spheroidal_eigenvalue`, as a polynomial through c^`max_power`.

    >>> eigenvalue_series(m=0, n=0, max_power=6)
    4*c**6/8505 - 2*c**4/135 + c**2/3
    """
    sign, m, n, terms = _arguments(shape, m, n, max_power)
    return _in_c(_perturbed(m, n, terms).eigenvalue, sign)


def coefficient_series(
    *,
    shape: str = "prolate",
    m: int,
    n: int,
    r: int,
    max_power: int,
    normalization: str = "flammer",
) -> sympy.Expr:
    """The coefficient d_r of `spheroidal_coefficient`, as a polynomial through c^`max_power`.

    Below r = −2m it is the limit of d_{r+ρ}/ρ as ρ → 0. The polynomial's coefficients are
    rational, times one square root for the `unit` normalization.

    >>> coefficient_series(m=0, n=0, r=2, max_power=4)
    11*c**4/1134 - c**2/9
    """
    sign, m, n, terms = _arguments(shape, m, n, max_power)
    r = _integer("r", r, -10 * _MAX_ORDER, 10 * _MAX_ORDER)
    normalization = _choice("normalization", normalization, NORMALIZATIONS)
    ratio = _perturbed(m, n, terms).coefficients.get(r, _RING.zero)
    polynomial = _in_c(rs_mul(ratio, _scale(m, n, terms, normalization), _Z, terms), sign)
    if normalization == "unit":
        return sympy.expand(polynomial / sympy.sqrt(QQ.to_sympy(_legendre_norm(m, n - m))))
    return polynomial


def _integer(name: str, value: object, low: int, high: int) -> int:
    """`value` as an integer from `low` to `high`."""
    try:
        number = to_number(value)
    except InputError:
        number = None
    if number is None or number.denominator != 1 or not low <= number <= high:
        raise InputError(
            f"{name} = {quoted(value)} is not allowed; use an integer in [{low}, {high}]"
        )
    return int(number)


def _choice(name: str, value: object, allowed: tuple[str, ...]) -> str:
    """`value` as one of the words `allowed`."""
    word = str(value).strip().lower()
    if word not in allowed:
        raise unknown_name(name, word, allowed)
    return word


class LegendreIntegrals(NamedTuple):
    """Integrals over [−1, 1], in which P¹ has the Condon-Shortley phase, (B-17).

    Attributes:
        i1: ∫ P_l P_L dη, (B-12).
        i2: ∫ η (1 − η²)^(−1/2) P¹_(l+1) P_L dη, (B-23).
        i3: ∫ η P_l P_L dη, (B-5).
        i4: ∫ (1 − η²) P′_l P_L dη, (B-8).
        i5: ∫ (1 − η²)^(1/2) P¹_(l+1) P_L dη, (B-15).
        i6: ∫ η (1 − η²)^(1/2) P¹′_(l+1) P_L dη, (B-31).
    """

    i1: sympy.Rational
    i2: sympy.Rational
    i3: sympy.Rational
    i4: sympy.Rational
    i5: sympy.Rational
    i6: sympy.Rational


def legendre_integrals(*, l: int, big_l: int) -> LegendreIntegrals:
    """The integrals I₁ to I₆ at c = 0, where the angular functions are Legendre functions.

    They come from integrating the polynomials, not from the report's closed forms. For any c,
    `spheroidal_integrals` in the normalization `stratton-morse` is their sum over both indices,
    weighted by the two functions' coefficients d.

    >>> legendre_integrals(l=2, big_l=1)
    LegendreIntegrals(i1=0, i2=-2, i3=4/15, i4=4/5, i5=0, i6=0)
    """
    l, big_l = _integer("l", l, 0, _MAX_ORDER), _integer("big_l", big_l, 0, _MAX_ORDER)
    p, following, other = (sympy.legendre_poly(n, _ETA, polys=True) for n in (l, l + 1, big_l))
    eta, sine_squared = sympy.Poly(_ETA), sympy.Poly(1 - _ETA**2)
    over_sine = -following.diff()  # P¹_(l+1)/√(1 − η²)
    factors = (
        p,
        eta * over_sine,
        eta * p,
        sine_squared * p.diff(),
        sine_squared * over_sine,
        eta * (sine_squared * over_sine.diff() - eta * over_sine),
    )
    antiderivatives = ((factor * other).integrate() for factor in factors)
    return LegendreIntegrals(*(each.eval(1) - each.eval(-1) for each in antiderivatives))
