"""The IEEE 754 formats in which programs hold the numbers that they print."""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Real
from hiprec._exact.intervals import Interval, IntervalContext, ends, is_bounded, middle


class Binary(NamedTuple):
    """A format: its name, its significant bits, and the exponent of its first overflow."""

    name: str
    bits: int
    overflow: int

    @property
    def smallest_place(self) -> int:
        return 3 - self.overflow - self.bits

    def last_place(self, value: Real) -> int:
        """The exponent of one ulp at a finite value."""
        _, mantissa, exponent, length = value._mpf_
        smallest = self.smallest_place
        return max(exponent + length - self.bits, smallest) if mantissa else smallest

    def overflows(self, value: Real) -> bool:
        ctx = value.context
        return bool(abs(value) >= ctx.ldexp(1 - ctx.ldexp(1, -self.bits - 1), self.overflow))

    def nearest(self, iv: IntervalContext, value: Interval) -> Interval:
        """The number of this format that a printed decimal, of any size, stands for."""
        centre = middle(value)
        if not is_bounded(value) or self.overflows(centre):
            return iv.ninf if centre < 0 else iv.inf
        ctx, place = centre.context, self.last_place(centre)
        return iv.mpf(int(ctx.nint(ctx.ldexp(centre, -place)))) * iv.mpf(2) ** place

    def rounded(self, value: Fraction) -> Fraction:
        """An exact input at this format's precision, a tie going to even.

        >>> BINARY_FORMATS["binary64"].rounded(Fraction(1, 10)) == 0.1
        True
        """
        size = value.numerator.bit_length() - value.denominator.bit_length()
        size += abs(value) >= Fraction(2) ** size
        unit = Fraction(2) ** max(size - self.bits, self.smallest_place)
        return round(value / unit) * unit

    def ulp(self, iv: IntervalContext, value: Interval) -> Interval:
        return iv.mpf(2) ** self.last_place(ends(abs(value))[1])


_FORMATS = (
    Binary("binary64", 53, 1024),
    Binary("binary32", 24, 128),
    Binary("binary128", 113, 16384),
)
BINARY_FORMATS = {each.name: each for each in _FORMATS}
