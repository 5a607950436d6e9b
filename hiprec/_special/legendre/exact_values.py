"""What no numerical value can show: that a Legendre function, or a derivative, is exactly zero.

Zeros are proved by algebra, and one that is not proved here ends in a refusal.
"""

from fractions import Fraction

from hiprec._context import Rational
from hiprec._exact.angle import RIGHT, STRAIGHT, Angle
from hiprec._exact.elementary import (
    HALF,
    is_gamma_pole,
    is_integer,
)
from hiprec._special.legendre.argument import Where
lazy from hiprec._exact.roots_of_unity import RootSum, cos_pi, exp_i_pi

_MOST_TERMS = 200
_TURNS_OF_COSINE = {HALF: Fraction(1, 3), Fraction(0): HALF, -HALF: Fraction(2, 3)}


def _turns(where: Where) -> Fraction | None:
    """θ/π, if that is rational."""
    if isinstance(where, Angle):
        return None if where.radian_part else where.pi_part
    return _TURNS_OF_COSINE.get(where) if isinstance(where, Fraction) else None


def _is_equator(where: Where) -> bool:
    return where == RIGHT if isinstance(where, Angle) else not where


def _polynomial_vanishes(nu: Fraction, mu: Fraction, where: Where, derivative: int) -> bool:
    """Where the series of DLMF 14.3.1 ends, as it stands or after Euler's transformation."""
    if isinstance(where, Angle) and where.radian_part:
        return False
    x = (
        cos_pi(where.pi_part)
        if isinstance(where, Angle)
        else RootSum([(0, where.real), (HALF, where.imag)])
    )
    mu = -abs(mu) if is_integer(mu) else mu
    one = RootSum([(0, 1)])
    for a, b, prefactor_slope in ((-nu, nu + 1, one), (1 - mu + nu, -mu - nu, x)):
        lengths = [int(-end) for end in (a, b) if is_gamma_pole(end) and -end <= _MOST_TERMS]
        if not lengths:
            continue
        coefficients = [Fraction(1)]
        for k in range(min(lengths)):
            coefficients.append(coefficients[-1] * (a + k) * (b + k) / ((k + 1) * (k + 1 - mu)))
        z, series, weighted = (x * -1 + 1) * HALF, RootSum([]), RootSum([])
        for k, coefficient in reversed(list(enumerate(coefficients))):
            series, weighted = series * z + coefficient, weighted * z + k * coefficient
        slope = (x + 1) * weighted + prefactor_slope * series * -mu
        inside = x * x * -1 + 1
        curvature = x * slope * 2 + (inside * (nu * (nu + 1)) + -mu * mu) * series
        return (series, slope, curvature)[derivative].is_proved_zero()
    return False


def _wave_vanishes(
    nu: Fraction, mu: Fraction, where: Where, derivative: bool, lag: Rational
) -> bool:
    """At half-integer order Stieltjes's series ends; P is its real part, Q that of i times it."""
    turns = _turns(where)
    if turns is None or not is_integer(mu + HALF):
        return False
    if is_gamma_pole(nu + mu + 1) or is_gamma_pole(nu + 3 * HALF):
        return False
    twice_sine, cosine = cos_pi(turns - HALF) * 2, cos_pi(turns)
    total, coefficient = RootSum([]), Fraction(1)
    for k in range(int(abs(mu) + HALF)):
        term = exp_i_pi((nu + HALF + k) * turns + (mu - k - HALF) / 2 + lag) * coefficient
        if derivative:
            term *= twice_sine * exp_i_pi(HALF) * (nu + HALF + k) + cosine * -(2 * k + 1)
        total = total * twice_sine + term
        coefficient *= ((k + HALF) ** 2 - mu * mu) / ((k + 1) * (nu + 3 * HALF + k))
    return total.twice_real_part().is_proved_zero()


def p_is_identically_zero(nu: Fraction, mu: Fraction) -> bool:
    return is_integer(nu) and is_integer(mu) and -mu <= nu < mu


def _equator_poles(nu: Fraction, mu: Fraction, derivative: bool) -> int:
    """How many of the two gamma functions in DLMF 14.5.1 or 14.5.2 are at a pole."""
    shift = HALF if derivative else 0
    return is_gamma_pole((nu - mu) / 2 + 1 - shift) + is_gamma_pole((1 - nu - mu) / 2 - shift)


def p_vanishes(nu: Fraction, mu: Fraction, where: Where, derivative: bool) -> bool:
    """Whether P, on or off the cut, or its derivative in the argument, is provably zero."""
    nu = max(nu, -nu - 1)
    if p_is_identically_zero(nu, mu) or (derivative and not nu and not mu):
        return True
    if _is_equator(where):
        return bool(_equator_poles(nu, mu, derivative))
    return _polynomial_vanishes(nu, mu, where, derivative) or _wave_vanishes(
        nu, mu, where, derivative, 0
    )


def p_is_straight(nu: Fraction, mu: Fraction, where: Where) -> bool:
    """Whether the second derivative of P in x is provably zero."""
    nu = max(nu, -nu - 1)
    return (not mu and nu in (0, 1)) or _polynomial_vanishes(nu, mu, where, 2)


def p_is_stationary_in_degree(nu: Fraction, mu: Fraction, where: Where) -> bool:
    """Whether ∂P/∂ν, on or off the cut, is provably zero."""
    if nu == -HALF or (_is_equator(where) and _equator_poles(nu, mu, False) == 2):
        return True
    turns = _turns(where)
    return mu == HALF and turns is not None and is_integer((nu + HALF) * turns)  # DLMF 14.5.11


def ferrers_q_vanishes(nu: Fraction, mu: Fraction, where: Where, derivative: bool) -> bool:
    """Whether Ferrers's Q, or its derivative, is provably zero."""
    is_multiple_of_p = not is_integer(mu) and is_gamma_pole(nu - mu + 1)
    if is_multiple_of_p and is_integer(mu + HALF):
        return True
    if _is_equator(where):  # DLMF 14.5.3, 14.5.4
        shift = HALF if derivative else 0
        return is_integer((nu + mu) / 2 + shift) or is_gamma_pole((nu - mu) / 2 + 1 - shift)
    if is_multiple_of_p:
        return p_vanishes(nu, mu, where, derivative)
    if is_integer(nu + mu + HALF):  # DLMF 14.9.10
        mirror = STRAIGHT - where if isinstance(where, Angle) else -where
        return p_vanishes(nu, mu, mirror, derivative)
    return _wave_vanishes(nu, mu, where, derivative, HALF)


def ferrers_q_is_stationary_in_degree(nu: Fraction, mu: Fraction, where: Where) -> bool:
    """Whether Ferrers's ∂Q/∂ν is provably zero (DLMF 14.5.3, 14.5.13)."""
    if _is_equator(where) and is_integer((nu + mu) / 2) and is_gamma_pole((nu - mu) / 2 + 1):
        return True
    turns = _turns(where)
    return mu == HALF and turns is not None and is_integer((nu + HALF) * turns + HALF)
