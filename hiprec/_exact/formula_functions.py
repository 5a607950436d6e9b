"""The operators and functions of formulas: exact on rationals, otherwise on intervals."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from gmpy2 import is_square
from mpmath.libmp import ComplexResult

from hiprec._errors import InputError
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.elementary import is_integer
from hiprec._exact.intervals import Interval, IntervalContext, enclose, ends, is_bounded, is_complex

type Value = Fraction | ComplexRational | Interval

# Past these sizes an exact power, or the reduction of an argument, would take unbounded time.
_MAX_EXACT_BITS = 100_000
_MAX_ARGUMENT = 10**9
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def _real(value: Interval) -> Interval:
    if is_complex(value) and any(ends(value.imag)):
        raise InputError("a function of a real number was given a complex one; use abs, re or im")
    return value.real


def _moderate(value: Interval) -> Interval:
    size = abs(value)
    if is_bounded(size) and ends(size)[1] > _MAX_ARGUMENT:
        raise InputError(f"an exponent or angle in a formula is past the limit of {_MAX_ARGUMENT}")
    return value


def _not_negative(iv: IntervalContext, value: Interval) -> Interval:
    """Drops the part below zero that only the interval's width put there."""
    low, high = ends(_real(value))
    if high < 0:
        raise InputError("a formula takes db of a negative number, or asin or acos of one past ±1")
    return value if low >= 0 else iv.mpf([0, value.b])


def _arg(iv: IntervalContext, value: Interval) -> Interval:
    """The phase, which may be anything if the interval reaches across its cut or holds zero."""
    (left, right), (low, high) = ends(value.real), ends(value.imag)
    may_be_zero = left <= 0 <= right and low <= 0 <= high and any((left, right, low, high))
    if may_be_zero or (low < 0 <= high and left <= 0):
        return iv.mpf([-1, 1]) * iv.pi
    return iv.atan2(value.imag, value.real)


def _is_off_the_positive_axis(value: Interval) -> bool:
    return is_complex(value) or ends(value)[1] < 0


def _ln(iv: IntervalContext, value: Interval) -> Interval:
    """The principal value, whose imaginary part is π on the negative axis."""
    if _is_off_the_positive_axis(value):
        return iv.mpc(iv.ln(abs(value)), _arg(iv, value))
    return iv.ln(_not_negative(iv, value))


def _sqrt(iv: IntervalContext, value: Interval) -> Interval:
    if is_complex(value):
        return iv.exp(_ln(iv, value) / 2)
    if _is_off_the_positive_axis(value):
        return iv.mpc(0, iv.sqrt(-value))
    return iv.sqrt(_not_negative(iv, value))


def _power(iv: IntervalContext, base: Interval, exponent: Interval) -> Interval:
    if not is_complex(_moderate(exponent)) and is_bounded(exponent):
        low, high = ends(exponent)
        if low == high == int(low):
            return base ** int(low)
    return iv.exp(_moderate(exponent * _ln(iv, base)))


def _tan(iv: IntervalContext, value: Interval) -> Interval:
    return iv.sin(value) / iv.cos(value) if is_complex(value) else iv.tan(value)


def _asin(iv: IntervalContext, value: Interval) -> Interval:
    return iv.atan2(_real(value), iv.sqrt(_not_negative(iv, 1 - _real(value) ** 2)))


FUNCTIONS: dict[str, Callable[..., Interval]] = {
    "+": lambda iv, a, b: a + b,
    "-": lambda iv, a, b: a - b,
    "*": lambda iv, a, b: a * b,
    "/": lambda iv, a, b: a / b,
    "^": _power,
    "pi": lambda iv: +iv.pi,
    "abs": lambda iv, z: abs(z),
    "re": lambda iv, z: z.real,
    "im": lambda iv, z: z.imag,
    "arg": _arg,
    "conj": lambda iv, z: iv.mpc(z.real, -z.imag) if is_complex(z) else z,
    "exp": lambda iv, z: iv.exp(_moderate(z)),
    "sqrt": _sqrt,
    "ln": _ln,
    "log10": lambda iv, x: _ln(iv, x) / iv.ln(10),
    "db": lambda iv, x: 10 * iv.ln(_not_negative(iv, x)) / iv.ln(10),
    "sin": lambda iv, x: iv.sin(_moderate(x)),
    "cos": lambda iv, x: iv.cos(_moderate(x)),
    "tan": lambda iv, x: _tan(iv, _moderate(x)),
    "asin": _asin,
    "acos": lambda iv, x: iv.pi / 2 - _asin(iv, x),
    "atan": lambda iv, x: iv.atan2(_real(x), iv.one),
    "degrees": lambda iv, x: _real(x) * 180 / iv.pi,
    "radians": lambda iv, x: _real(x) * iv.pi / 180,
}


def _exact_result(function: str, operands: list[Any]) -> Fraction | ComplexRational | None:
    """The result on exact operands, if it is plainly rational and of moderate length."""
    first, last = operands[0], operands[-1]
    parts = [part for each in operands for part in (each.real, each.imag)]
    size = sum(part.numerator.bit_length() + part.denominator.bit_length() for part in parts)
    if function in ARITHMETIC and size < _MAX_EXACT_BITS:
        return ARITHMETIC[function](first, last)
    if function == "^" and is_integer(last) and size * abs(last) < _MAX_EXACT_BITS:
        return first ** int(last)
    if function in ("re", "im"):
        return Fraction(first.real if function == "re" else first.imag)
    if function == "abs" and not first.imag:
        return abs(first)
    if function == "sqrt" and not first.imag and all(map(is_square, first.as_integer_ratio())):
        return Fraction(*map(math.isqrt, first.as_integer_ratio()))
    return None


def apply(iv: IntervalContext, function: str, operands: list[Value]) -> Value:
    """One of `FUNCTIONS`; the result stays exact where it can."""
    try:
        if operands and all(
            isinstance(operand, Fraction | ComplexRational) for operand in operands
        ):
            exact = _exact_result(function, operands)
            if exact is not None:
                return exact
        return FUNCTIONS[function](iv, *(enclose(iv, operand) for operand in operands))
    except ZeroDivisionError:
        raise InputError("a formula divides by zero") from None
    except ComplexResult:
        raise InputError(f"{function} in a formula has no real value here") from None
