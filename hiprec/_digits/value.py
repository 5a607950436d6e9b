"""The accuracy contract, written once: what a rounded value says about the true one.

The true value is less than one unit of the last claimed digit away, counted on the modulus if it
is complex. An estimate is written with all its digits, trailing zeros too, so a value that is
written with fewer is exact. So are a zero and a pole. The way back, from an interval to the digits
that it earns, is here too.
"""

import math
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from typing import NamedTuple

from gmpy2 import mpz
from mpmath import libmp

from hiprec._context import BITS_PER_DIGIT, Real
from hiprec._digits.rounding import ComplexDecimal, Rounded, raw_power_of_ten, round_value
from hiprec._exact.intervals import (
    Interval,
    IntervalContext,
    enclose,
    ends,
    is_bounded,
    is_pole,
    middle,
    radius,
    within_one_unit,
)
from hiprec._exact.numerals import length_of, place_of


class RoundedValue(NamedTuple):
    """An output as the driver rounds it, with the count of digits claimed for it.

    >>> RoundedValue(Decimal("0.5000"), 4).error, RoundedValue(Decimal("0.5"), 4).error
    (Decimal('0.0001'), Decimal('0'))
    """

    value: Rounded
    digits: int

    @property
    def parts(self) -> tuple[Decimal, ...]:
        """The value itself, or its real and imaginary parts."""
        return tuple(self.value) if isinstance(self.value, ComplexDecimal) else (self.value,)

    @property
    def has_digits(self) -> bool:
        """Whether it is neither a zero nor a pole."""
        return any(self.parts) and all(part.is_finite() for part in self.parts)

    @property
    def is_real(self) -> bool:
        """Whether any imaginary part is exactly zero, and not merely below the last digit."""
        real, *imag = self.parts
        if not imag or not self.has_digits:
            return not any(imag)
        # The parts of a computed complex value end at one place, and one has nearly all digits.
        is_computed = real.same_quantum(imag[0]) and length_of(real) >= self.digits - 1
        return not imag[0] and not is_computed

    @property
    def is_exact(self) -> bool:
        """Whether the decimals are the true value."""
        return not self.has_digits or (self.is_real and length_of(self.parts[0]) < self.digits)

    @property
    def place(self) -> int:
        """The power of ten of the last digit claimed, which an exact value may leave unwritten."""
        place = max(part.adjusted() for part in self.parts if part) + 1 - self.digits
        # A modulus may have one digit more than either part.
        if not self.is_real and all(place_of(part) == place + 1 for part in self.parts):
            return place + 1
        return place

    @property
    def error(self) -> Decimal:
        """The bound on the distance from the true value."""
        return Decimal(0) if self.is_exact else Decimal((0, (1,), self.place))

    def interval(self, iv: IntervalContext) -> Interval:
        """All that the true value may be."""
        parts = [enclose(iv, part) for part in self.parts]
        if not self.is_exact:
            parts = [part + within_one_unit(iv, self.place) for part in parts]
        return iv.mpc(*parts) if parts[1:] else parts[0]

    def agrees_with(self, other: RoundedValue) -> bool:
        """Whether one true value can satisfy both; a zero or a pole must be one in both."""
        first, second = ((*each.parts, Decimal(0))[:2] for each in (self, other))
        if first == second or not (self.has_digits and other.has_digits):
            return first == second
        wide = Context(prec=max(self.digits, other.digits) + 10, Emax=MAX_EMAX, Emin=MIN_EMIN)
        real, imag = map(wide.subtract, first, second)
        distance = wide.sqrt(wide.fma(real, real, wide.multiply(imag, imag)))
        return distance < wide.add(self.error, other.error)


def decades(value: Real) -> float:
    """log10 of a non-zero number's size, as a double, however extreme the number."""
    _, mantissa, exponent, _ = value._mpf_
    return math.log10(int(mantissa)) + exponent / BITS_PER_DIGIT


def _at_place(centre: Real, error: Real, finest: int) -> Decimal:
    """Rounded at 10^`finest`, or at the first coarser place that is certain."""
    ctx, place = centre.context, max(finest, math.ceil(decades(2 * error))) if error else finest
    unit = raw_power_of_ten(place, ctx.prec)
    units = libmp.to_int(libmp.mpf_div(centre._mpf_, unit, ctx.prec, "n"), "n")
    return Decimal(f"{mpz(units)}e{place}")


def leading_digits(value: Interval, count: int) -> Decimal | None:
    """Up to `count` digits, the last within one unit; None if none is certain."""
    if not is_bounded(value):
        return Decimal(str(middle(value))) if is_pole(value) else None
    centre, error = middle(value), radius(value)
    if not centre:
        return None if error else Decimal(0)
    return _at_place(centre, error, math.floor(decades(centre)) - count + 1) or None


def hundredths(value: Interval) -> Decimal | None:
    """An error in units to two places, or fewer if they are uncertain or it is vast."""
    if not is_bounded(value) or ends(abs(value))[1] >= 10**9:
        return leading_digits(value, 3)
    result = _at_place(middle(value), radius(value), -2)
    return result if result or place_of(result) < 0 else None


def rounded(value: Real, digits: int) -> Decimal:
    """A finite number, taken as exact, to `digits` digits."""
    result = round_value(value, value.context.zero, digits).value if value else Decimal(0)
    assert isinstance(result, Decimal)
    return result
