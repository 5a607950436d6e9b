"""Modes of the region 0 ≤ θ ≤ θ₀: Schultz et al. (1964), (24), (26), (35).

Any one mode is found directly: counting the nodes of P_ν^−m isolates it, and then it is refined.
P^−m has the zeros of P^m but never vanishes identically. The nodes of neighbouring degrees or
orders interlace, so their count is that of the sign changes along a recurrence (Sturm). Doubles
suffice for all but the last sign.

A degree is an exact fraction throughout. Near θ₀ = π the values at the boundary depend on all the
digits of its distance from an integer, which may be 1e-600.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from hiprec._cache import cache_sized, cache_small
from hiprec._context import Context, Real, context, exact, magnitude, raised, real
from hiprec._errors import AccuracyError, PrecisionShortfall
from hiprec._exact import angle
from hiprec._exact.angle import RIGHT, Angle, from_degrees
from hiprec._exact.elementary import HALF
from hiprec._special.legendre.argument import rate_of_change
from hiprec._special.legendre.ferrers import ferrers_p, order_reversal

_NEGLIGIBLE = 1e-6
_SEARCH_BITS = 64
_LOCATED_BITS = 44
_MOST_STEPS = 200


# Up to here the recurrence in the order is used: its length is ν sin θ₀ rather than ν.
_NARROW = from_degrees(60)


def _along_degree(degree: Fraction, m: int, theta0: Angle) -> tuple[int, float]:
    """Sign changes of P_m^−m, ..., P_n^−m with n = ⌊ν⌋, and the last ratio (DLMF 14.10.3)."""
    x, changes, ratio = math.cos(theta0), 0, 1.0
    for n in range(m, math.floor(degree)):
        ratio = ((2 * n + 1) * x - (n - m) / ratio) / (n + m + 1) or 1e-300
        changes += ratio < 0
    return changes, ratio


def _along_order(degree: Fraction, m: int, theta0: Angle) -> tuple[int, float]:
    """Sign changes from an order too high for nodes down to m + 1 (DLMF 14.10.1)."""
    ctx = context(64)
    sine = angle.sin(ctx, theta0)
    turning = float(real(ctx, degree + HALF) * sine)
    x, s = math.cos(theta0), float(sine)
    # P^−j is the minimal solution as j grows, so a rough start well past the turning point heals.
    start = m + int(turning + 12 * turning ** (1 / 3)) + 50
    changes, ratio = 0, 2.0 * start
    for j in range(start, m + 1, -1):
        ratio = 2 * j * x - (turning**2 - ((j + 0.5) * s) ** 2) / ratio or 1e-300
        changes += ratio < 0
    return changes, ratio


def _count_nodes(degree: Fraction, m: int, theta0: Angle, is_negative: bool) -> int:
    """The nodes in 0 < θ < θ₀, given the sign of P_ν^−m(cos θ₀); ν ≥ −1/2."""
    changes, last = (_along_degree if theta0 > _NARROW else _along_order)(degree, m, theta0)
    # A member too small for its sign to be trusted is dropped: its neighbours differ in sign.
    if -_NEGLIGIBLE < last < 0:
        changes -= 1
    return changes + (changes % 2 != is_negative)


class AngularMode(NamedTuple):
    """A mode's degree, its norm B, and P_ν^m and dP_ν^m/dθ at θ₀."""

    degree: Fraction
    norm: Real
    p: Real
    dp_dtheta: Real


class _Condition:
    """One boundary condition at one order and angle."""

    def __init__(self, is_dirichlet: bool, m: int, theta0: Angle) -> None:
        self.is_dirichlet, self.m, self.theta0 = is_dirichlet, m, theta0
        ctx = context(_SEARCH_BITS)
        self.sine = angle.sin(ctx, theta0)
        self.radians = float(theta0)
        self.spacing = exact(ctx.pi / angle.radians(ctx, theta0))  # Between high modes.

    def boundary_values(self, ctx: Context, degree: Fraction) -> tuple[Real, Real]:
        """f, the boundary value that is to vanish, and g, the other one."""
        p, slope = ferrers_p(ctx, degree, -self.m, self.theta0)
        return (p, slope) if self.is_dirichlet else (slope, p)


_condition = cache_small(_Condition)


class _Probe(NamedTuple):
    degree: Fraction
    f: Real  # The boundary value that is to vanish.
    passed: int  # The roots of both kinds below this degree: they alternate, Neumann first.


def _probe(condition: _Condition, degree: Fraction) -> _Probe:
    f, g = condition.boundary_values(context(_SEARCH_BITS), degree)
    p, slope = (f, g) if condition.is_dirichlet else (g, f)
    nodes = _count_nodes(degree, condition.m, condition.theta0, p < 0)
    return _Probe(degree, f, 2 * nodes + ((slope < 0) != (p < 0)))


def _first_guess(condition: _Condition, index: int) -> Fraction:
    """The degree by Bohr and Sommerfeld's rule. Only a guess."""
    m, s, c = condition.m, float(condition.sine), math.cos(condition.radians)
    target = math.pi * (index - (0.25 if condition.is_dirichlet else 0.75))
    if c < 0 and (m + index - 0.5) * s <= m + 1e-9:  # The mode dies away before it meets the cone.
        return Fraction(m + index - 1)
    # Bisect for u = (ν + 1/2) sin θ₀.
    low, high = float(m), m + 4.0 * (index + m) * (s if c < 0 else 1)
    for _ in range(28):
        u = (low + high) / 2
        root = math.sqrt(u * u - m * m)
        outer = math.atan2(root * s, u * c) / s if s > 1e-9 or c < 0 else root / u
        low, high = (u, high) if u * outer - m * math.atan2(root, m * c) < target else (low, u)
    return exact(low / condition.sine) - HALF


def _isolate(condition: _Condition, index: int) -> tuple[_Probe, _Probe]:
    """Two degrees with the wanted root, and no other of its kind, between them."""
    rank = 2 * index - (not condition.is_dirichlet)
    guess, spacing = _first_guess(condition, index), condition.spacing
    # Probes lie just off a binary grid, so they are short but never an integer root.
    grain = Fraction(2) ** (magnitude(spacing) - 12)
    degree, stride = guess - spacing / 64, spacing / 32
    low = high = None
    for _ in range(_MOST_STEPS):
        probe = _probe(condition, max(-HALF, (degree // grain + Fraction(1, 1 << 20)) * grain))
        low, high = (probe, high) if probe.passed < rank else (low, probe)
        if low and high:
            if low.passed >= rank - 2 and high.passed <= rank + 1:
                return low, high
            degree = (low.degree + high.degree) / 2
            grain = min(grain, (high.degree - low.degree) / 8)
        else:
            degree, stride = probe.degree + (stride if low else -stride), 2 * stride
    raise AccuracyError("a cone mode could not be isolated; 0 digits reached")


def _locate(condition: _Condition, index: int) -> Fraction:
    """The root to a few digits, by regula falsi as amended by Anderson and Björck."""
    ctx = context(_SEARCH_BITS)
    low, high = _isolate(condition, index)
    origin = Fraction(round((low.degree + high.degree) / 2))
    rate = rate_of_change(high.degree, condition.m, condition.theta0)
    negligible = (-rate if condition.is_dirichlet else rate) - _LOCATED_BITS
    ends = [(low.degree, low.f), (high.degree, high.f)]
    degree = origin if low.degree < origin < high.degree and condition.theta0 >= RIGHT else None
    for _ in range(_MOST_STEPS):
        (a, f_a), (b, f_b) = ends
        if degree is None:
            # Measured from the nearer end, a root very close to an integer keeps its digits.
            (near, f_near), (far, f_far) = sorted(ends, key=lambda end: abs(end[1]))
            degree = near + exact(real(ctx, far - near) * f_near / (f_near - f_far))
            degree = origin + exact(real(ctx, degree - origin))
        f, g = condition.boundary_values(ctx, degree)
        if ctx.mag(f) - ctx.mag(g) < negligible or degree in (a, b):
            return degree
        if (f < 0) == (f_b < 0):
            damping = 1 - f / f_b
            ends = [(a, f_a * (damping if damping > 0.01 else 0.5)), (degree, f)]
        else:
            ends = [(b, f_b), (degree, f)]
        degree = None
    raise AccuracyError("a cone mode could not be located; 0 digits reached")


def _step(
    ctx: Context, condition: _Condition, degree: Fraction
) -> tuple[Fraction, Real, Real, bool]:
    """Halley's step, which triples the digits, with derivatives from three close degrees.

    Returns the new degree, g and ∂f/∂ν there, and whether all three are good to the precision.
    """
    half = ctx.prec // 2 + 4
    fine = raised(ctx, half + 8)
    shift = magnitude(condition.spacing) - half
    h = Fraction(2) ** shift
    (f0, g0), (f, g), (f1, g1) = (
        condition.boundary_values(fine, each) for each in (degree - h, degree, degree + h)
    )
    # Differences and the move are in units of h.
    df, ddf = (f1 - f0) / 2, f1 - 2 * f + f0
    move = f / (f * ddf / (2 * df) - df)
    change = move * (g1 - g0) / 2
    origin = round(degree)
    degree = origin + exact(real(ctx, degree - origin) + fine.ldexp(move, shift))
    is_settled = fine.mag(move) <= 0 and fine.mag(change) < fine.mag(g) - 8
    return degree, g + change, fine.ldexp(df + move * ddf, -shift), is_settled


@cache_sized
def _start(condition: _Condition, index: int, bits: int) -> Fraction:
    """The root to about `bits` bits, through steps of precision that all callers share."""
    if bits <= _LOCATED_BITS:
        return _locate(condition, index)
    return _step(context(bits), condition, _start(condition, index, bits // 3))[0]


@cache_sized
def find_mode(ctx: Context, boundary: str, order: int, theta0: Angle, index: int) -> AngularMode:
    """The mode of this `index`, counted from 1, for the `dirichlet` or `neumann` condition."""
    condition = _condition(boundary == "dirichlet", abs(order), theta0)
    if not condition.is_dirichlet and order == 0 and index == 1:
        return AngularMode(Fraction(0), 2 * angle.sin(ctx, theta0 / 2) ** 2, ctx.one, ctx.zero)
    bits = _LOCATED_BITS
    while bits < ctx.prec // 2 + 8:
        bits *= 3
    degree = _start(condition, index, bits)
    for _ in range(_MOST_STEPS):
        degree, g, df, is_settled = _step(ctx, condition, degree)
        if is_settled:
            break
    else:
        raise PrecisionShortfall("the iteration did not settle on a cone mode")
    scale = order_reversal(ctx, degree, max(order, 0))
    # Kleinman and Senior (1963), (2.55) and (2.56).
    norm = angle.sin(ctx, theta0) * g * df * scale**2 / real(ctx, 2 * degree + 1)
    if condition.is_dirichlet:
        return AngularMode(degree, norm, ctx.zero, scale * g)
    return AngularMode(degree, -norm, scale * g, ctx.zero)
