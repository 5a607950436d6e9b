"""The angular function S_mn(c, η) = Σ d_r P_(m+r)^m(η) (1950, (12)), and its concentration."""

import math
from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Context, Rational, Real, exact, raised, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._special.spheroidal.estimates import confinement_bits
from hiprec._special.spheroidal.expansion import full_expansion
from hiprec._special.spheroidal.legendre_terms import equator_weights, first_kind
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.normalization import normalized_expansion, phase, sphere_scale
from hiprec._special.spheroidal.series import Sum, shared_length, with_enough_bits
lazy from hiprec._special.legendre.connection import ferrers_first
lazy from hiprec._special.legendre.outputs import derivatives, scaled


class Angular(NamedTuple):
    """S and dS/dη. An exact zero is the int 0, and a pole is `math.inf` with its sign."""

    s: Real
    ds: Real


def _times_power(ctx: Context, m: int, eta: Fraction, f: Sum, df: Sum) -> tuple[Sum, Sum]:
    """(1 − η²)^(m/2)·f and its derivative; where that is infinite, a sum with its sign."""
    base = 1 - eta * eta
    if not m:
        return f, df
    if not base:
        return f * 0, f * (-m * int(eta) if m <= 2 else 0)
    power = ctx.sqrt(real(ctx, base)) ** m
    return f * power, (df + f * real(ctx, -m * eta / base)) * power


def _settled(ctx: Context, total: Sum, factor: Real, is_pole: bool = False) -> Real:
    """A sum times a factor, as kernels return it."""
    if total.error is None:
        return 0
    value = ctx.mpf(total.value * factor)
    return (math.inf if value > 0 else -math.inf) if is_pole else value


def _cosine(ctx: Context, theta: Angle) -> Fraction:
    """A rational η that is as good as cos θ, near ±1 too."""
    sine = sin(ctx, theta)
    return exact(cos(raised(ctx, 64 - 2 * (ctx.mag(sine) if sine else 0)), theta))


def _of_sphere(ctx: Context, mode: Mode, where: Fraction | Angle, normalization: str) -> Angular:
    """At c = 0, S is a multiple of Ferrers's P_n^m, which has the Condon-Shortley phase."""
    p, _, dp = derivatives(ctx, ferrers_first, Fraction(mode.n), Fraction(mode.m), where)
    sign = (-1) ** mode.m * phase(mode, normalization)
    factor = ctx.mpf(sign * sphere_scale(ctx, mode, normalization))
    return Angular(scaled(factor, p), scaled(factor, dp))


def angular(
    ctx: Context,
    mode: Mode,
    where: Rational | Real | Angle,
    normalization: str = "flammer",
    reduced: bool = False,
) -> Angular:
    """S_mn(c, η) and dS/dη at −1 ≤ η ≤ 1, or at an angle whose cosine is η.

    `reduced` leaves out the factor (1 − η²)^(m/2); it is for c > 0.
    """
    where = where if isinstance(where, Angle) else exact(where)
    if not mode.c:
        return _of_sphere(ctx, mode, where, normalization)
    eta = _cosine(ctx, where) if isinstance(where, Angle) else where
    m = 0 if reduced else mode.m

    def attempt(work: Context) -> tuple[Angular, int]:
        d, factor, lost = normalized_expansion(work, mode, normalization)
        polynomials = first_kind(1, mode.m, eta, work.prec, shared_length(len(d.mantissas)))
        f, df = (d.dot(work, each.pick(mode.parity, None, 2)) for each in polynomials)
        s, ds = _times_power(work, m, eta, f, df)
        factor *= phase(mode, normalization)
        is_pole = m == 1 and abs(eta) == 1
        result = Angular(_settled(ctx, s, factor), _settled(ctx, ds, factor, is_pole))
        return result, max(lost, s.lost_bits(), ds.lost_bits())

    return with_enough_bits(ctx, confinement_bits(mode), attempt)


def concentration(ctx: Context, mode: Mode, complement: bool = False) -> Real:
    """Slepian's λ_n = (2c/π) R₁(1)², or 1 − λ_n, for a prolate mode of order 0 and c > 0.

    S is its own Fourier transform, which at η = 0 gives R₁(1) = d₀/S(0), or c d₁/(3S′(0)) for odd
    n. Neither cancels, so only the subtraction from 1 needs more bits.
    """

    def attempt(work: Context) -> tuple[Real, int]:
        d, c = full_expansion(mode, work.prec), real(work, mode.c)
        equator = d.dot(work, equator_weights(mode, work.prec, len(d.mantissas)))
        r1 = d.number(work, 0) / equator.value * (c / 3) ** mode.parity
        value = 2 * c / work.pi * r1**2
        if not complement:
            return value, equator.lost_bits()
        return 1 - value, equator.lost_bits() - work.mag(1 - value) if value != 1 else work.prec

    return ctx.mpf(with_enough_bits(ctx, 2 * confinement_bits(mode) * complement, attempt))
