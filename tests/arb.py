"""Arb as a witness: it shares no code with the product, and its balls are rigorous."""

from fractions import Fraction

import flint
from flint import acb, arb, fmpq

from hiprec import Angle
from hiprec._exact.complex_rational import ComplexRational
from tests.support import assert_close, oracle_context


def ball(value):
    """An exact number or an Angle (in radians) at Arb's present precision."""
    if isinstance(value, ComplexRational):
        return acb(ball(value.real), ball(value.imag))
    if isinstance(value, Angle):
        return arb.pi() * ball(value.pi_part) + ball(value.radian_part)
    value = Fraction(value)
    return arb(fmpq(value.numerator, value.denominator))


def cosine(where):
    return ball(where).cos() if isinstance(where, Angle) else ball(where)


def witness(function, digits):
    """The value of `function()`, an arb or acb, with `digits` digits proved, as an mpf or mpc."""
    ctx = oracle_context(digits + 10)
    bits, saved = 4 * digits + 64, flint.ctx.prec
    try:
        while bits < 70_000:
            flint.ctx.prec = bits
            value = acb(function())
            if value.is_finite() and value.rel_accuracy_bits() > 3.33 * digits + 8:
                parts = (
                    ctx.mpf(tuple(map(int, p.mid().man_exp()))) for p in (value.real, value.imag)
                )
                return ctx.mpc(*parts)
            bits *= 2
    finally:
        flint.ctx.prec = saved
    raise AssertionError("Arb could not enclose the value")


def assert_agrees(value, function, digits):
    """`value` has `digits` digits of Arb's; a zero must lie in a very small ball."""
    if value:
        assert_close(value, witness(function, digits + 3), digits)
        return
    saved, flint.ctx.prec = flint.ctx.prec, 4000
    try:
        enclosure = acb(function())
        assert enclosure.contains(0) and enclosure.rad() < arb(2) ** -1000
    finally:
        flint.ctx.prec = saved


def legendre(kind, degree, order, x, on_cut):
    """P or Q at the ball x; the degree may be an acb."""
    degree = degree if isinstance(degree, acb) else acb(ball(degree))
    function = acb.legendre_p if kind == "p" else acb.legendre_q
    return function(acb(x), degree, acb(ball(order)), type=2 if on_cut else 3)


def legendre_slope(kind, degree, order, x, on_cut):
    """The x-derivative, from the next degree (DLMF 14.10.4)."""
    nu = degree if isinstance(degree, acb) else acb(ball(degree))
    above = legendre(kind, degree + 1, order, x, on_cut)
    here = legendre(kind, degree, order, x, on_cut)
    return ((ball(order) - nu - 1) * above + (nu + 1) * x * here) / (1 - x * x)
