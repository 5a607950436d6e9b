"""Numerals: the digits of one rational number, read and written."""

import re
from decimal import Decimal
from fractions import Fraction

from gmpy2 import mpz, remove

from hiprec._context import Rational
from hiprec._errors import InputError, quoted

# Patterns for a number with no sign: `1.5`, and `1.5e-3`.
DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
SCIENTIFIC = rf"{DECIMAL}(?:[eE][+-]?[0-9]+)?"

MAX_LENGTH = 12_000
MAX_EXPONENT = 5_000
MAX_BINARY_EXPONENT = 16_610
MAX_BITS = 4 * MAX_LENGTH + MAX_BINARY_EXPONENT
NUMBER_FORMS = "write a finite number such as 0.1, 1e-30, 1/3, 0x1.8p+1 or {sqrt(3)}"

_DECIMAL_PARTS = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:e([+-]?[0-9]+))?")
_HEX_PARTS = re.compile(r"([+-]?)0x([0-9a-f]*)(?:\.([0-9a-f]*))?(?:p([+-]?[0-9]+))?")
_DIGIT_CHARACTERS = bytes.maketrans(bytes(range(10)), b"0123456789")


def too_extreme(value: object) -> InputError:
    return InputError(
        f"{quoted(value)} is past the limits on a number: at most {MAX_LENGTH} characters and a "
        f"size between 1e-{MAX_EXPONENT} and 1e+{MAX_EXPONENT}"
    )


def within_limits(number: Fraction, shown: object) -> Fraction:
    top, bottom = number.numerator.bit_length(), number.denominator.bit_length()
    if max(top, bottom) > MAX_BITS or abs(top - bottom) > MAX_BINARY_EXPONENT:
        raise too_extreme(shown)
    return number


def read_numeral(text: str, shown: str) -> Fraction:
    """The value of a decimal or hexadecimal numeral in lower case; an error quotes `shown`."""
    is_hex = "x" in text
    match = (_HEX_PARTS if is_hex else _DECIMAL_PARTS).fullmatch(text)
    if not match or not (match[2] or match[3]):
        raise InputError(f"{quoted(shown)} is not a number; {NUMBER_FORMS}")
    places = match[3] or ""
    exponent = int(mpz(match[4].lstrip("+"))) if match[4] else 0
    if abs(exponent) > MAX_BITS:
        raise too_extreme(shown)
    mantissa = int(mpz(match[1].lstrip("+") + match[2] + places, 16 if is_hex else 10))
    base, power = (2, exponent - 4 * len(places)) if is_hex else (10, exponent - len(places))
    return Fraction(mantissa, base**-power) if power < 0 else Fraction(mantissa * base**power)


def rational_text(value: Rational) -> str:
    """A rational as a decimal if that is exact, otherwise as a fraction."""
    top, bottom = mpz(value.numerator), mpz(value.denominator)
    rest, twos = remove(bottom, 2)
    rest, fives = remove(rest, 5)
    if rest != 1:
        return f"{top}/{bottom}"
    if not top:
        return "0"
    places = max(twos, fives)
    mantissa, zeros = remove(abs(top) * mpz(10) ** places // bottom, 10)
    digits, sign = str(mantissa), "-" if top < 0 else ""
    if not places and zeros <= 15:
        return str(top)
    return decimal_text(Decimal(f"{sign}{digits}e{zeros - places}"))


def decimal_text(value: Decimal) -> str:
    """Exactly the digits that a Decimal holds: no zero is added that could pass for one."""
    # Python writes a decimal of moderate size in just this way, and much faster.
    if (
        value.adjusted() >= -4
        and value.is_finite()
        and value
        and "E" not in (text := str(value).upper())
    ):
        return text
    sign, digit_tuple, exponent = value.as_tuple()
    if not isinstance(exponent, int):
        return "-inf" if sign else "inf"
    digits = bytes(digit_tuple).translate(_DIGIT_CHARACTERS).decode()
    point = len(digits) + exponent
    if not value:
        text = f"0e{exponent:+d}" if exponent else "0"
    else:
        text = f"{digits[0]}.{digits[1:]}".rstrip(".") + f"e{point - 1:+d}"
    return "-" + text if sign and value else text


def place_of(value: Decimal) -> int:
    """The power of ten of a finite decimal's last place."""
    return int(value.as_tuple().exponent)


def length_of(value: Decimal) -> int:
    """How many digits a finite decimal is written with."""
    return len(value.as_tuple().digits)


def units_of(value: Decimal) -> int:
    """A finite decimal as a count of its last place."""
    sign, digits, _ = value.as_tuple()
    return int(mpz("-" * sign + bytes(digits).translate(_DIGIT_CHARACTERS).decode()))
