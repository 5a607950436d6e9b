"""Tolerances: relative, or in units of the last place of a binary format."""

import re
from fractions import Fraction
from typing import NamedTuple

from hiprec._numerics.context import Real
from hiprec._numerics.errors import InputError, quoted
from hiprec._numerics.intervals import Interval, IntervalContext, ends, is_bounded, middle
from hiprec._numerics.literals import to_number

_ULPS = re.compile(r"(.*?)\s*ulps?[\s:@_-]*(?:binary)?(32|64|128)?")


class Binary(NamedTuple):
    """An IEEE 754 format: its significant bits, and the exponent of its first overflow."""

    bits: int
    overflow: int

    def last_place(self, value: Real) -> int:
        """The exponent of one ulp at a finite value."""
        _, mantissa, exponent, length = value._mpf_
        smallest = 3 - self.overflow - self.bits
        return max(exponent + length - self.bits, smallest) if mantissa else smallest

    def overflows(self, value: Real) -> bool:
        ctx = value.context
        return bool(abs(value) >= ctx.ldexp(1 - ctx.ldexp(1, -self.bits - 1), self.overflow))

    def nearest(self, iv: IntervalContext, value: Interval) -> Interval:
        """The number of this format that a printed decimal stands for."""
        centre = middle(value)
        if not is_bounded(value) or self.overflows(centre):
            return iv.ninf if centre < 0 else iv.inf
        ctx, place = centre.context, self.last_place(centre)
        return iv.mpf(int(ctx.nint(ctx.ldexp(centre, -place)))) * iv.mpf(2) ** place

    def ulp(self, iv: IntervalContext, value: Interval) -> Interval:
        return iv.mpf(2) ** self.last_place(ends(abs(value))[1])


_FORMATS = {"32": Binary(24, 128), "64": Binary(53, 1024), "128": Binary(113, 16384)}


class Tolerance(NamedTuple):
    """An allowed error: `amount` ulps of `binary`, or without one a fraction of the reference."""

    text: str
    amount: Fraction
    binary: Binary | None = None

    @property
    def relative(self) -> Fraction:
        """The finest relative error that it tells apart."""
        return min(self.amount, Fraction(1)) / (2**self.binary.bits if self.binary else 1)


def read_tolerance(text: str) -> Tolerance:
    """Read `1e-12`, `0.5%`, `4ulp` (of binary64), `4ulp32` or `4ulp128`."""
    plain = text.strip().lower()
    ulps = _ULPS.fullmatch(plain[:200])
    try:
        amount = to_number(ulps[1] if ulps else plain.removesuffix("%"))
    except InputError:
        amount = Fraction(0)
    if amount <= 0:
        raise InputError(
            f"{quoted(text)} is not a tolerance; give a positive relative error (1e-12, 0.5%) or "
            "ulps of binary64, 32 or 128 (4ulp, 4ulp32, 4ulp128)"
        )
    if ulps:
        return Tolerance(text, amount, _FORMATS[ulps[2] or "64"])
    return Tolerance(text, amount / 100 if plain.endswith("%") else amount)
