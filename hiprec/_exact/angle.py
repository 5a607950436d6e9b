"""Exact angles."""

from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering

from hiprec._cache import cache_sized
from hiprec._context import LOCK, Context, Rational, Real, context, raised, real
from hiprec._exact.elementary import HALF, sinpi
from hiprec._exact.irrational import Irrational, pi


@total_ordering
@dataclass(frozen=True)
class Angle:
    """The angle π·`pi_part` + `radian_part`, held exactly.

    Angles add, subtract, compare and scale by rationals without rounding.
    """

    pi_part: Fraction = Fraction(0)
    radian_part: Fraction = Fraction(0)

    def __add__(self, other: Angle) -> Angle:
        return Angle(self.pi_part + other.pi_part, self.radian_part + other.radian_part)

    def __sub__(self, other: Angle) -> Angle:
        return Angle(self.pi_part - other.pi_part, self.radian_part - other.radian_part)

    def __neg__(self) -> Angle:
        return self * -1

    def __abs__(self) -> Angle:
        return -self if self < ZERO else self

    def __mul__(self, factor: Rational) -> Angle:
        return Angle(self.pi_part * factor, self.radian_part * factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Rational) -> Angle:
        return self * (Fraction(1) / divisor)

    def __hash__(self) -> int:
        # Angles key the caches of hot loops, and hashing a Fraction inverts its denominator.
        if self.holds_formula:
            return hash((self.pi_part, self.radian_part))
        return hash((self.pi_part.as_integer_ratio(), self.radian_part.as_integer_ratio()))

    def __bool__(self) -> bool:
        return bool(self.pi_part or self.radian_part)

    def __lt__(self, other: Angle) -> bool:
        if self.radian_part == other.radian_part:
            return self.pi_part < other.pi_part
        if self.holds_formula or other.holds_formula:
            return over_pi(self) < over_pi(other)
        with LOCK:
            return bool(radians(context(64), self - other) < 0)

    @property
    def holds_formula(self) -> bool:
        return Irrational in (type(self.pi_part), type(self.radian_part))

    def __float__(self) -> float:
        """The angle in radians."""
        with LOCK:
            return float(radians(context(64), self))


def from_degrees(value: Rational) -> Angle:
    return Angle(value / Fraction(180))


def over_pi(angle: Angle) -> Fraction:
    """The angle over π, exactly."""
    return angle.pi_part + angle.radian_part / pi() if angle.radian_part else angle.pi_part


ZERO = Angle()
RIGHT = Angle(HALF)
STRAIGHT = Angle(Fraction(1))


def radians(ctx: Context, angle: Angle) -> Real:
    """The angle in radians, to full relative accuracy even where its two parts cancel."""
    if not angle.pi_part:
        return real(ctx, angle.radian_part)
    if not angle.radian_part:
        return ctx.pi * real(ctx, angle.pi_part)
    extra = 32
    while True:  # Ends because π is irrational.
        fine = raised(ctx, extra)
        part = real(fine, angle.radian_part)
        total = fine.pi * real(fine, angle.pi_part) + part
        if total and fine.mag(part) - fine.mag(total) < extra - 4:
            return ctx.mpf(total)
        extra *= 4


@cache_sized
def sin(ctx: Context, angle: Angle) -> Real:
    """The sine, to full relative accuracy; exactly zero at multiples of π."""
    if not angle.radian_part:
        return sinpi(ctx, angle.pi_part)
    coarse = context(64 + int(abs(angle.radian_part) + abs(angle.pi_part)).bit_length())
    half_turns = int(coarse.nint(radians(coarse, angle) / coarse.pi))
    value = ctx.sin(radians(ctx, angle - STRAIGHT * half_turns))
    return -value if half_turns % 2 else value


@cache_sized
def cos(ctx: Context, angle: Angle) -> Real:
    """The cosine, to full relative accuracy; exactly zero at odd multiples of π/2."""
    return sin(ctx, angle + RIGHT)
