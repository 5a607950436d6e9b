"""Exact numbers and angles from what callers pass, and back to text that reads the same."""

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from gmpy2 import mpz, remove

from hiprec._errors import InputError, quoted
from hiprec._exact.angle import Angle, from_degrees
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, exact_complex
from hiprec._exact.numerals import (
    _MAX_BITS,
    _NUMBER_FORMS,
    MAX_BINARY_EXPONENT,
    MAX_LENGTH,
    _positional,
    _too_extreme,
    decimal_text,
)

_DEGREE_UNITS = ("degrees", "degree", "deg", "°", "º")
_RADIAN_UNITS = ("radians", "radian", "rad")
# The sign that parts a+bj is neither an exponent's nor inside a formula.
_COMPLEX = re.compile(r"(?:(.*[^epx\s])\s*(?=[+-](?![^{]*\})))?([+-]?)\s*(.*?)\s*\*?[ij]")


def _within_limits(number: Fraction, shown: object) -> Fraction:
    top, bottom = number.numerator.bit_length(), number.denominator.bit_length()
    if max(top, bottom) > _MAX_BITS or abs(top - bottom) > MAX_BINARY_EXPONENT:
        raise _too_extreme(shown)
    return number


def _normalized(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise _too_extreme(text)
    return text.strip().lower().replace("−", "-")


def _from_formula(text: str) -> Fraction:
    # Formulas are made of numbers, so their module lies above this one.
    from hiprec._exact.irrational import formula_value

    if not re.fullmatch(r"[+-]?\{[^{}]*\}", text):
        raise InputError(f"{quoted(text)} is not a formula; put all of it in one pair of braces")
    value = formula_value(text[text.index("{") + 1 : -1])
    return -value if text[0] == "-" else value


def is_formula(value: object) -> bool:
    """Whether a Fraction only stands for an `Irrational`."""
    return hasattr(value, "root")


@lru_cache(maxsize=256)
def _from_text(text: str) -> Fraction:
    if "{" in text:
        return _from_formula(_normalized(text))
    top, slash, bottom = _normalized(text).partition("/")
    number = _positional(top.strip(), text)
    if slash:
        divisor = _positional(bottom.strip(), text)
        if not divisor:
            raise InputError(f"{quoted(text)} divides by zero")
        number /= divisor
    return number


def _from_binary(value: Any) -> Fraction:
    sign, mantissa, exponent, _ = value._mpf_
    if not mantissa and exponent:
        raise InputError(f"{quoted(value)} is not finite; {_NUMBER_FORMS}")
    if abs(exponent) > _MAX_BITS:
        raise _too_extreme(f"a number near 2^{exponent}")
    return (-1 if sign else 1) * int(mantissa) * Fraction(2) ** int(exponent)


def to_number(value: Any) -> Fraction:
    """The exact value of text, an integer, Fraction, Decimal, float, mpf or SymPy number."""
    if type(value) is Fraction or (isinstance(value, Fraction) and is_formula(value)):
        number = value
    elif type(value) is int:
        number = Fraction(value)
    elif isinstance(value, str | Decimal):
        number = _from_text(str(value))
    elif isinstance(value, bool):
        raise InputError(f"{value} is not a number; {_NUMBER_FORMS}")
    elif isinstance(value, numbers.Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    elif type(value).__name__ == "constant":
        raise InputError(f"mpmath's constant {value.name} has no exact value; {_NUMBER_FORMS}")
    elif hasattr(value, "_mpf_"):
        number = _from_binary(value)
    else:
        try:
            number = Fraction(*map(int, value.as_integer_ratio()))
        except AttributeError, OverflowError, ValueError:
            raise InputError(
                f"{quoted(value)} is not a finite, real, rational number; {_NUMBER_FORMS}"
            ) from None
    return _within_limits(number, value)


def to_complex(value: Any) -> Fraction | ComplexRational:
    """The exact value of a real number, or of 1.5-2j, 1.5-2i, or a complex number of any kind."""
    if type(value) is Fraction:
        return to_number(value)
    parts: tuple[Any, Any] = value, 0
    if isinstance(value, str):
        text = _normalized(value)
        if match := _COMPLEX.fullmatch(text[1:-1] if text[:1] + text[-1:] == "()" else text):
            parts = match[1] or 0, match[2] + (match[3] or "1")
    elif isinstance(value, numbers.Complex | ComplexRational) or hasattr(value, "_mpc_"):
        parts = (value.real, value.imag) if not isinstance(value, numbers.Real) else parts
    elif hasattr(value, "as_real_imag"):
        parts = value.as_real_imag()
    return exact_complex(*map(to_number, parts))


def _multiple_of_pi(text: str) -> Angle:
    before, _, after = (part.strip() for part in text.rpartition("pi"))
    before = before.removesuffix("*").strip()
    factor = to_number(before + "1" if before in ("", "+", "-") else before)
    if after and not after.startswith("/"):
        raise InputError(f"{quoted(text)} is not an angle; write 165deg, 2.5rad or 11pi/12")
    return Angle(factor * to_number("1" + after))


def _angle_from_text(value: str) -> Angle | None:
    text = _normalized(value).replace("π", "pi")
    unit = next((unit for unit in _DEGREE_UNITS + _RADIAN_UNITS if text.endswith(unit)), "")
    text = text.removesuffix(unit)
    try:
        if unit in _DEGREE_UNITS:
            return from_degrees(to_number(text))
        if "pi" in text.rpartition("}")[2]:
            return _multiple_of_pi(text)
        number = to_number(text)
    except InputError as error:
        raise InputError(
            f"{quoted(value)} is not an angle such as 165deg, 2.5rad or 11pi/12 ({error})"
        ) from None
    if unit and is_formula(number) and not is_formula(turns := number / to_number("{pi}")):
        return Angle(turns)
    return Angle(radian_part=number) if unit else None


def to_angle(value: Any) -> Angle:
    """The exact value of an angle that carries its unit, or of a SymPy multiple of pi."""
    if isinstance(value, Angle):
        return Angle(to_number(value.pi_part), to_number(value.radian_part))
    if isinstance(value, str):
        angle = _angle_from_text(value)
        if angle is not None:
            return angle
    elif hasattr(value, "as_coeff_Mul"):
        factor, rest = value.as_coeff_Mul()
        if str(rest) == "pi":
            return Angle(to_number(factor))
    bare = number_text(to_number(value))
    bare = repr(float(value)) if isinstance(value, float) and len(bare) > 17 else bare
    bare = bare if len(bare) <= 60 else "165"
    in_python = " as text, or use hiprec.degrees or hiprec.radians" * (not isinstance(value, str))
    raise InputError(f"an angle needs its unit: write {bare}deg or {bare}rad{in_python}")


def number_text(value: ExactNumber) -> str:
    """A number as a decimal if that is exact, otherwise as a fraction or its formula."""
    if isinstance(value, ComplexRational):
        imag = number_text(value.imag)
        return f"{number_text(value.real)}{'' if imag.startswith('-') else '+'}{imag}j"
    if is_formula(value):
        return str(value)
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


def angle_text(angle: Angle) -> str:
    """An angle with its unit."""
    degrees, radians = number_text(angle.pi_part * 180), number_text(angle.radian_part)
    if not angle.radian_part:
        return f"{degrees}deg"
    return f"{degrees}deg + {radians}rad" if angle.pi_part else f"{radians}rad"
