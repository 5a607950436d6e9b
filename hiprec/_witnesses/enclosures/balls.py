"""Exact values as balls, and Arb's global precision."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import flint
from flint import arb, fmpq

from hiprec._numerics.angle import Angle
from hiprec._numerics.context import LOCK, Rational

Ball: TypeAlias = Any


@contextmanager
def precision(bits: int) -> Iterator[None]:
    with LOCK:
        saved, flint.ctx.prec = flint.ctx.prec, bits
        try:
            yield
        finally:
            flint.ctx.prec = saved


def ball(value: Rational | Angle | Decimal) -> Ball:
    if isinstance(value, Angle):
        return arb.pi() * ball(value.pi_part) + ball(value.radian_part)
    if isinstance(value, Decimal):
        return arb(str(value))
    return arb(fmpq(value.numerator, value.denominator))


def within(bound: Ball) -> Ball:
    """The ball about 0 that holds every number no larger than `bound`."""
    return arb(0, abs(bound).upper())


def half_squares(where: Angle | Fraction) -> tuple[Ball, Ball]:
    """(1 − x)/2 and (1 + x)/2."""
    if isinstance(where, Angle):
        sine, cosine = ball(where / 2).sin_cos()
        return sine * sine, cosine * cosine
    return ball((1 - where) / 2), ball((1 + where) / 2)
