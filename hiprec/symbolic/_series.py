"""Spheroidal eigenvalues and coefficients as power series in c, by perturbation from c = 0.

With z = c² (prolate) or −c² (oblate), the coefficients obey (Flammer 1957, 3.1.4)

    z α_r d_{r+2} + ((m + r)(m + r + 1) + z β_r − λ) d_r + z γ_r d_{r−2} = 0.
"""

from collections.abc import Callable
from functools import lru_cache
from math import factorial, perm, prod
from typing import Any, NamedTuple

import sympy
from sympy import QQ
from sympy.polys.ring_series import rs_mul, rs_nth_root, rs_series_inversion, rs_square

from hiprec._special.spheroidal.mode import SHAPES
from hiprec._special.spheroidal.normalization import NORMALIZATIONS
from hiprec.symbolic._arguments import choice, integer

c = sympy.Symbol("c")

MAX_POWER = 400
_MAX_ORDER = 1000
_RING, _Z = sympy.ring("z", QQ)

type _Series = Any  # An element of _RING, truncated.


class _Expansion(NamedTuple):
    eigenvalue: _Series
    coefficients: dict[int, _Series]  # By r, scaled so that d_{n−m} = 1.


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


@lru_cache(maxsize=16)
def _expansion(m: int, n: int, terms: int) -> _Expansion:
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
    return _Expansion(_RING.from_list(eigenvalue[::-1]), series)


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
    m: int, n: int, weight: Callable[[int, int], Any], series: dict[int, _Series]
) -> _Series:
    """Σ weight·series over r ≥ 0, relative to the weight at r = n − m."""
    total = sum((each * weight(m, r) for r, each in series.items() if r >= 0), _RING.zero)
    return total / weight(m, n - m)


def _scale(m: int, n: int, terms: int, normalization: str) -> _Series:
    """d_{n−m}, with `unit` left as `meixner-schafke`."""
    d = _expansion(m, n, terms).coefficients
    if normalization in ("meixner-schafke", "unit"):
        squares = {r: rs_square(each, _Z, terms) for r, each in d.items() if r >= 0}
        return rs_nth_root(_relative_sum(m, n, _legendre_norm, squares), -2, _Z, terms)
    weight = _at_pole if normalization == "morse-feshbach" else _at_equator
    return rs_series_inversion(_relative_sum(m, n, weight, d), _Z, terms)


def _arguments(shape: object, m: object, n: object, max_power: object) -> tuple[int, int, int, int]:
    """The sign of z/c², m, n, and the number of powers of z."""
    sign = 1 if choice("shape", shape, SHAPES) == "prolate" else -1
    order = integer("m", m, 0, _MAX_ORDER)
    degree = integer("n", n, order, order + _MAX_ORDER)
    return sign, order, degree, integer("max_power", max_power, 0, MAX_POWER) // 2 + 1


def _in_c(series: _Series, sign: int) -> sympy.Expr:
    return sympy.Add(*(QQ.to_sympy(a) * sign**k * c ** (2 * k) for (k,), a in series.items()))


def eigenvalue_series(*, shape: str = "prolate", m: int, n: int, max_power: int) -> sympy.Expr:
    """The eigenvalue λ_mn(c) of `spheroidal_eigenvalue`, as a polynomial through c^`max_power`.

    >>> eigenvalue_series(m=0, n=0, max_power=6)
    4*c**6/8505 - 2*c**4/135 + c**2/3
    """
    sign, m, n, terms = _arguments(shape, m, n, max_power)
    return _in_c(_expansion(m, n, terms).eigenvalue, sign)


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
    r = integer("r", r, -10 * _MAX_ORDER, 10 * _MAX_ORDER)
    normalization = choice("normalization", normalization, NORMALIZATIONS)
    ratio = _expansion(m, n, terms).coefficients.get(r, _RING.zero)
    polynomial = _in_c(rs_mul(ratio, _scale(m, n, terms, normalization), _Z, terms), sign)
    if normalization == "unit":
        return sympy.expand(polynomial / sympy.sqrt(QQ.to_sympy(_legendre_norm(m, n - m))))
    return polynomial
