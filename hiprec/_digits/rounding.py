"""Binary values with error bounds, rounded to decimals that hold no unearned digit."""

import math
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

import mpmath
from gmpy2 import isqrt, mpq, mpz
from mpmath import libmp

from hiprec._cache import cache_small
from hiprec._context import BITS_PER_DIGIT, Complex, Context, Rational, Raw, Real
from hiprec._exact.numerals import place_of, units_of

# Scaled values are integers in units of 2^-_FRACTION_BITS of the last decimal place, or finer.
_FRACTION_BITS = 64


class ComplexDecimal(NamedTuple):
    """A complex value; both parts end at the same decimal place."""

    real: Decimal
    imag: Decimal


Rounded = Decimal | ComplexDecimal


class Rounding(NamedTuple):
    """A rounded value, and how far the error bound supports it."""

    value: Rounded
    within_unit: bool  # The true value is less than one unit of the last place away.
    correct: bool  # Every value within the bound rounds the same way.


@cache_small
def raw_power_of_ten(exponent: int, bits: int) -> Raw:
    return libmp.mpf_pow_int(libmp.ften, exponent, bits, libmp.round_nearest)


@cache_small
def _ten_to(digits: int) -> int:
    return mpz(10) ** digits


def _decimal(units: int, place: int) -> Decimal:
    return Decimal(f"{mpz(units)!s}e{place}")


def _nearest(scaled: int, slack: int, fraction_bits: int) -> tuple[int, bool]:
    """Round to an integer; what cannot be told from a tie at 2^-64 is one, and goes to even."""
    units, beyond = divmod(scaled + (1 << (fraction_bits - 1)), 1 << fraction_bits)
    if slack < beyond < (1 << fraction_bits) - slack:
        return units, True
    if slack >> (fraction_bits - _FRACTION_BITS):
        return units, False
    upper = units if beyond <= slack else units + 1
    return upper - upper % 2, False


class Bounded(NamedTuple):
    """A non-zero value and a bound on its error, as integers in units of 2^`exponent`."""

    parts: tuple[int, ...]
    modulus: int
    error: int
    exponent: int

    def earned_digits(self) -> int:
        """How many digits the error bound supports, erring low."""
        bits = self.modulus.bit_length() - self.error.bit_length() - 5
        return max(0, int(bits / BITS_PER_DIGIT))


def _fixed(value: Real | Complex, exponent: int, top: int) -> list[int] | None:
    """The parts in units of 2^exponent; None if one is not finite, or is past 2^top."""
    parts = []
    for sign, mantissa, own, length in _raw_parts(value):
        if own + length > top if mantissa else own:
            return None
        shift = max(own - exponent, -length) if mantissa else 0
        size = mantissa << shift if shift >= 0 else mantissa >> -shift
        parts.append(-size if sign else size)
    return parts


def _raw_parts(value: Real | Complex) -> tuple[Raw, ...]:
    return (value._mpf_,) if hasattr(value, "_mpf_") else value._mpc_


def _modulus(parts: list[int]) -> int:
    return abs(parts[0]) if len(parts) == 1 else isqrt(parts[0] ** 2 + parts[1] ** 2)


def bounded(
    value: Real | Complex, error: Real | int = 0, other: Real | Complex | None = None
) -> Bounded | None:
    """A value with its error; None if it is zero or not finite, or the error is far larger.

    Given `other`, the result of another run, the error also takes in the distance from it and the
    value's own last four bits.
    """
    sizes = [own + length for _, mantissa, own, length in _raw_parts(value) if mantissa]
    if not sizes:
        return None
    top, precision = max(sizes) + 2, value.context.prec
    exponent = top - precision - _FRACTION_BITS
    parts = _fixed(value, exponent, top)
    own_error = _fixed(error, exponent, top) if error else [0]
    before = parts if other is None else _fixed(other, exponent, top)
    if parts is None or own_error is None or before is None:
        return None
    modulus, bound = _modulus(parts), abs(own_error[0]) + 4
    if other is not None:
        distance = [a - b for a, b in zip_longest(parts, before, fillvalue=0)]
        bound += _modulus(distance) + (modulus >> precision - 4)
    return Bounded(tuple(parts), modulus, bound, exponent)


def round_bounded(value: Bounded, digits: int) -> Rounding:
    """Round to `digits` digits, counted on the modulus if the value is complex."""
    parts, modulus, error, exponent = value
    fraction_bits = (modulus.bit_length() // 32 + 1) * 32
    bits, one = 2 * fraction_bits + 4 * digits, 1 << fraction_bits
    # Start at or below the right place, and step up until the value has only `digits` digits.
    place = math.floor((exponent + modulus.bit_length() - 1) / BITS_PER_DIGIT - 1e-6) - digits + 1
    limit = _ten_to(digits) << fraction_bits
    # A part rounds up to 10^digits from half a unit below it; the modulus is not itself rounded.
    largest, is_complex = max(map(abs, parts)), len(parts) > 1
    straddles = False
    while True:
        _, factor, shift, _ = raw_power_of_ten(-place, bits)
        shift += exponent + fraction_bits
        factor, shift = (factor << shift, 0) if shift > 0 else (factor, -shift)
        slack = (error * factor >> shift) + 2
        room = limit - (one >> 1) - (largest * factor >> shift)
        if is_complex:
            room = min(room, limit - (modulus * factor >> shift))
        if room > slack or straddles:
            break
        # The true value may lie below the power of ten, where the last place is finer. What cannot
        # be told from it at 2^-64 is taken to reach it.
        straddles = room >= -slack and bool(slack >> (fraction_bits - _FRACTION_BITS))
        place += 1
    rounded = [_nearest(part * factor >> shift, slack, fraction_bits) for part in parts]
    decimals = [_decimal(units, place) for units, _ in rounded]
    # Rounding moves a complex value by up to 0.71 units, which leaves a quarter for the error.
    within_unit = (40 if straddles else 4) * slack < one
    correct = within_unit and not straddles and all(sure for _, sure in rounded)
    return Rounding(
        ComplexDecimal(*decimals) if decimals[1:] else decimals[0], within_unit, correct
    )


def round_value(value: Real | Complex, error: Real, digits: int) -> Rounding:
    """Round a finite value that is larger than its error."""
    found = bounded(value, error)
    assert found
    return round_bounded(found, digits)


def round_exact(value: Rational | float, digits: int) -> Decimal:
    """Round a rational (half to even) or pass an infinity on; a short one gets no padding."""
    if isinstance(value, float):
        return Decimal(str(value))
    if not value:
        return Decimal(0)
    number = mpq(value.numerator, value.denominator)
    size = value.numerator.bit_length() - value.denominator.bit_length() - 1
    place = math.floor(size / BITS_PER_DIGIT - 1e-6) - digits + 1
    while abs(units := round(number / mpq(10) ** place)) >= mpz(10) ** digits:
        place += 1
    if units * mpq(10) ** place == number:
        while place < 0 and units % 10 == 0:
            units, place = units // 10, place + 1
    return _decimal(units, place)


def round_earned(value: Real | Complex, error: Real, most: int) -> Rounded | None:
    """Round to as many digits as the error bound supports, up to `most`; None if to none."""
    if found := bounded(value, error):
        for digits in range(min(most, found.earned_digits()), 0, -1):
            rounding = round_bounded(found, digits)
            if rounding.within_unit:
                return rounding.value
    return None


def _raw(value: Decimal, bits: int) -> Raw:
    if not value.is_finite():
        return libmp.fninf if value < 0 else libmp.finf
    units, place = libmp.from_int(units_of(value)), place_of(value)
    operation = libmp.mpf_mul if place >= 0 else libmp.mpf_div
    return operation(units, raw_power_of_ten(abs(place), bits + 16), bits, libmp.round_nearest)


def to_binary(ctx: Context, value: Rounded, bits: int | None = None) -> Real | Complex:
    """A rounded value as a number of `ctx`, with `bits` bits (by default the context's)."""
    bits = bits or ctx.prec
    if isinstance(value, ComplexDecimal):
        return ctx.make_mpc((_raw(value.real, bits), _raw(value.imag, bits)))
    return ctx.make_mpf(_raw(value, bits))


def to_mpmath(value: Rounded, digits: int) -> Real | Complex:
    """A rounded value as a number of the caller's mpmath, whatever its precision is set to."""
    return to_binary(mpmath.mp, value, max(64, int(digits * BITS_PER_DIGIT) + 24))
