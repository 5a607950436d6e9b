"""Exact numbers and angles from what callers pass, and back to text that reads the same."""

import math
import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from hiprec._cache import cache_small
from hiprec._context import exact
from hiprec._errors import InputError, quoted
from hiprec._exact.angle import Angle, from_degrees, over_pi
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, exact_complex
from hiprec._exact.irrational import Irrational, formula_value, pi, value_of
from hiprec._exact.numerals import (
    MAX_BITS,
    MAX_LENGTH,
    NUMBER_FORMS,
    rational_text,
    read_numeral,
    too_extreme,
    within_limits,
)
lazy from hiprec._exact.algebra import from_sympy

_DEGREE_UNITS = ("degrees", "degree", "deg", "°", "º")
_RADIAN_UNITS = ("radians", "radian", "rad")
# The sign that parts a+bj is neither an exponent's nor inside a formula.
_COMPLEX = re.compile(r"(?:(.*[^epx\s])\s*(?=[+-](?![^{]*\})))?([+-]?)\s*(.*?)\s*\*?[ij]")


def _normalized(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise too_extreme(text)
    return text.strip().lower().replace("−", "-")


@cache_small
def _from_text(text: str) -> Fraction | ComplexRational:
    """A numeral, a fraction, or a formula in braces."""
    plain = _normalized(text)
    if "{" in plain:
        if not (match := re.fullmatch(r"([+-]?)\{([^{}]*)\}", plain)):
            raise InputError(
                f"{quoted(plain)} is not a formula; put all of it in one pair of braces"
            )
        return -formula_value(match[2]) if match[1] == "-" else formula_value(match[2])
    top, slash, bottom = plain.partition("/")
    number = read_numeral(top.strip(), text)
    if slash:
        divisor = read_numeral(bottom.strip(), text)
        if not divisor:
            raise InputError(f"{quoted(text)} divides by zero")
        number /= divisor
    return number


def _from_binary(value: Any) -> Fraction:
    _, mantissa, exponent, _ = value._mpf_
    if not mantissa and exponent:
        raise InputError(f"{quoted(value)} is not finite; {NUMBER_FORMS}")
    if abs(exponent) > MAX_BITS:
        raise too_extreme(f"a number near 2^{exponent}")
    return exact(value)


def _is_sympy(value: Any) -> bool:
    return hasattr(value, "as_coeff_Mul")


def _exact_value(value: Any) -> Fraction | ComplexRational:
    if isinstance(value, (str, Decimal)):
        return _from_text(str(value))
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return Fraction(*value.as_integer_ratio())
    if isinstance(value, bool):
        raise InputError(f"{value} is not a number; {NUMBER_FORMS}")
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if type(value).__name__ == "constant":
        raise InputError(f"mpmath's constant {value.name} has no exact value; {NUMBER_FORMS}")
    if hasattr(value, "_mpf_"):
        return _from_binary(value)
    if _is_sympy(value):
        return value_of(from_sympy(value))
    try:
        return Fraction(*map(int, value.as_integer_ratio()))
    except AttributeError, OverflowError, ValueError:
        raise InputError(
            f"{quoted(value)} is not a finite, real, rational number; {NUMBER_FORMS}"
        ) from None


def _one_number(value: Any) -> Fraction:
    """A real number that is not written with two parts."""
    return _real(value if type(value) in (Fraction, Irrational) else _exact_value(value), value)


def _real(number: Fraction | ComplexRational, shown: Any) -> Fraction:
    if isinstance(number, ComplexRational):
        raise InputError(f"{quoted(shown)} is complex, and must be real")
    return within_limits(number, shown)


def to_number(value: Any) -> Fraction:
    """The exact value of text, an integer, Fraction, Decimal, float, mpf or SymPy number.

    Only the value counts, so 1+0j is 1.
    """
    try:
        return _one_number(value)
    except InputError as refusal:
        try:
            number = to_complex(value)
        except InputError:
            raise refusal from None
    return _real(number, value)


def to_complex(value: Any) -> Fraction | ComplexRational:
    """The exact value of a real number, or of 1.5-2j, 1.5-2i, or a complex number of any kind."""
    if type(value) is Fraction:
        return within_limits(value, value)
    if isinstance(value, str):
        return _complex_from_text(value)
    if isinstance(value, numbers.Real):
        return _one_number(value)
    has_parts = isinstance(value, numbers.Complex | ComplexRational) or hasattr(value, "_mpc_")
    return _in_parts(value if has_parts and not _is_sympy(value) else _exact_value(value), value)


def _in_parts(whole: Any, shown: Any) -> Fraction | ComplexRational:
    if isinstance(whole, Fraction):
        return within_limits(whole, shown)
    return exact_complex(_one_number(whole.real), _one_number(whole.imag))


def _complex_from_text(written: str) -> Fraction | ComplexRational:
    text = _normalized(written)
    text = text[1:-1] if text[:1] + text[-1:] == "()" else text
    if text.endswith(("i", "j")) and (match := _COMPLEX.fullmatch(text)):
        return exact_complex(_one_number(match[1] or 0), _one_number(match[2] + (match[3] or "1")))
    return _in_parts(_from_text(str(written)), written)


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
    return Angle(radian_part=number) if unit else None


def _simplest(angle: Angle) -> Angle:
    """The same angle without a formula, if it is a rational number of degrees or of radians."""
    if angle.holds_formula:
        if not isinstance(multiple := over_pi(angle), Irrational):
            return Angle(multiple)
        if not isinstance(radians := multiple * pi(), Irrational):
            return Angle(radian_part=radians)
    return angle


def to_angle(value: Any) -> Angle:
    """The exact value of an angle that carries its unit, or of a SymPy multiple of pi."""
    if isinstance(value, Angle):
        return _simplest(Angle(to_number(value.pi_part), to_number(value.radian_part)))
    if isinstance(value, str):
        angle = _angle_from_text(value)
        if angle is not None:
            return _simplest(angle)
    elif _is_sympy(value):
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
    return str(value) if isinstance(value, Irrational) else rational_text(value)


def angle_text(angle: Angle) -> str:
    """An angle with its unit."""
    degrees, radians = number_text(angle.pi_part * 180), number_text(angle.radian_part)
    if not angle.radian_part:
        return f"{degrees}deg"
    return f"{degrees}deg + {radians}rad" if angle.pi_part else f"{radians}rad"
