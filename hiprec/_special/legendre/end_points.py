"""Limits of Legendre functions at x = ±1, exact wherever they are zero or infinite (DLMF 14.8)."""

from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._context import Context, Rational, real
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
from hiprec._exact.elementary import (
    HALF,
    cospi,
    expjpi,
    is_gamma_pole,
    is_integer,
    power,
    power_limit,
    sinpi,
)
from hiprec._numerics.gamma import digamma, rgamma
from hiprec._special.legendre.argument import Where
from hiprec._special.legendre.connection import Kind, arrange, ferrers_first, ferrers_second


class Derivatives(NamedTuple):
    """A function and its derivatives; None for one that is a complex infinity."""

    value: Any
    d_dtheta: Any
    d_dx: Any


def limits(
    ctx: Context, kind: Kind, degree: ExactNumber, mu: Fraction, where: Where, is_real: bool
) -> Derivatives:
    """From inside the cut for a Ferrers function, and from beyond it for a Legendre function.

    As η falls to 0, R is (η/2)^m/m!, and S is (2/η)^m Γ(m)/2 or −ln η, over Γ(ν + m + 1).
    """
    at, e = arrange(degree, mu, where)
    a, b = kind(ctx, at)
    # η is t beyond the cut and ±it inside, with t > 0; the nearer of ±x is 1 + η²/2.
    is_inside, mirror = kind in (ferrers_first, ferrers_second), -1 if at.turn else 1
    turns, outward = e.side * e.m / 2 if is_inside else 0, -mirror if is_inside else mirror

    def limit(lead: Any, exponent: Rational) -> Any:
        if is_real:
            return power_limit(lead.real, exponent)
        return None if lead and exponent < 0 else power_limit(lead, exponent)

    if b:
        # Every limit is infinite, so only the sign counts.
        lead = b * expjpi(ctx, -turns) * rgamma(ctx, e.nu + e.m + 1)
        exponent, slope = Fraction(-1), -lead
    elif e.m:
        lead = a * expjpi(ctx, turns) * rgamma(ctx, e.m + 1) / power(ctx, ctx.mpf(2), e.m)
        exponent, slope = e.m, lead * real(ctx, e.m)
    else:
        half = mirror * degree * (degree + 1) * HALF
        is_exact = isinstance(a, int) and not half.imag
        return Derivatives(limit(a, 0), 0, limit(a * (half if is_exact else number(ctx, half)), 0))
    return Derivatives(
        limit(lead, exponent),
        limit(mirror * slope, exponent - 1),
        limit(outward * slope, exponent - 2),
    )


def degree_derivative_limit(ctx: Context, nu: ExactNumber, mu: Fraction, at_minus_one: bool) -> Any:
    """The limit of ∂P/∂ν, from the first term of the expansion that varies with ν ≠ −1/2."""
    if isinstance(nu, ComplexRational):
        return None if at_minus_one or (mu > 2 and not is_integer(mu)) else 0
    if not at_minus_one:
        return power_limit(-real(ctx, 2 * nu + 1) * rgamma(ctx, 2 - mu), 2 - mu) if mu > 2 else 0
    if mu < 0:
        # The singular term is a positive multiple of 1/(Γ(a) Γ(b)), with a + b fixed.
        a, b = (-nu - mu, nu - mu + 1) if 2 * nu > -1 else (nu - mu + 1, -nu - mu)
        if is_gamma_pole(a):
            slope = -cospi(ctx, a)
        else:
            slope = rgamma(ctx, a) * (digamma(ctx, a) - digamma(ctx, b))
        return power_limit(slope if 2 * nu > -1 else -slope, -1)
    if (nu + HALF).denominator != 1:
        return power_limit(-cospi(ctx, nu), -1)
    if not mu:
        return sinpi(ctx, nu) * (2 * ctx.psi(1, real(ctx, nu + 1)) / ctx.pi - ctx.pi)
    return power_limit(-sinpi(ctx, nu) * real(ctx, 2 * nu + 1) / ctx.pi, 2 - mu)
