"""The operators and functions of formulas: exact on rationals, otherwise on intervals."""

import operator
from collections.abc import Callable
from fractions import Fraction

from mpmath.libmp import ComplexResult

from hiprec._errors import InputError
from hiprec._exact.intervals import Interval, IntervalContext, enclose, ends, is_bounded, is_complex

type Value = Fraction | Interval

# Past these sizes an exact power, or the reduction of an argument, would take unbounded time.
_MAX_EXACT_BITS = 100_000
_MAX_ARGUMENT = 10**9
_RATIONAL = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def _real(value: Interval) -> Interval:
    if is_complex(value):
        raise InputError("a function of a real number was given a complex one; use abs, re or im")
    return value


def _moderate(value: Interval) -> Interval:
    size = abs(value)
    if is_bounded(size) and ends(size)[1] > _MAX_ARGUMENT:
        raise InputError(f"an exponent or angle in a formula is past the limit of {_MAX_ARGUMENT}")
    return value


def _not_negative(iv: IntervalContext, value: Interval) -> Interval:
    """Drops the part below zero that only the interval's width put there."""
    low, high = ends(_real(value))
    if high < 0:
        raise InputError("a formula takes the root or logarithm of a negative number")
    return value if low >= 0 else iv.mpf([0, value.b])


def _ln(iv: IntervalContext, value: Interval) -> Interval:
    return iv.ln(_not_negative(iv, value))


def _arg(iv: IntervalContext, value: Interval) -> Interval:
    low, high = ends(value.imag)
    if low < 0 <= high and ends(value.real)[0] <= 0:
        return iv.mpf([-1, 1]) * iv.pi
    return iv.atan2(value.imag, value.real)


def _cosine_of_arcsine(iv: IntervalContext, value: Interval) -> Interval:
    return iv.sqrt(_not_negative(iv, 1 - _real(value) ** 2))


def _power(iv: IntervalContext, base: Interval, exponent: Interval) -> Interval:
    low, high = ends(_real(_moderate(exponent)))
    if is_bounded(exponent) and low == high == int(low):
        return base ** int(low)
    return iv.exp(_moderate(exponent * _ln(iv, base)))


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
    "sqrt": lambda iv, x: iv.sqrt(_not_negative(iv, x)),
    "ln": _ln,
    "log10": lambda iv, x: _ln(iv, x) / iv.ln(10),
    "db": lambda iv, x: 10 * _ln(iv, x) / iv.ln(10),
    "sin": lambda iv, x: iv.sin(_real(_moderate(x))),
    "cos": lambda iv, x: iv.cos(_real(_moderate(x))),
    "tan": lambda iv, x: iv.tan(_real(_moderate(x))),
    "asin": lambda iv, x: iv.atan2(x, _cosine_of_arcsine(iv, x)),
    "acos": lambda iv, x: iv.pi / 2 - iv.atan2(x, _cosine_of_arcsine(iv, x)),
    "atan": lambda iv, x: iv.atan2(_real(x), iv.one),
    "degrees": lambda iv, x: _real(x) * 180 / iv.pi,
    "radians": lambda iv, x: _real(x) * iv.pi / 180,
}


def _rational(function: str, operands: list[Fraction]) -> Fraction | None:
    size = sum(x.numerator.bit_length() + x.denominator.bit_length() for x in operands)
    if function == "abs":
        return abs(operands[0])
    if function in _RATIONAL and size < _MAX_EXACT_BITS:
        return _RATIONAL[function](*operands)
    if function == "^" and operands[1].denominator == 1:
        return (
            operands[0] ** int(operands[1]) if size * abs(operands[1]) < _MAX_EXACT_BITS else None
        )
    return None


def apply(iv: IntervalContext, function: str, operands: list[Value]) -> Value:
    """One of `FUNCTIONS`; the result stays a Fraction where it can."""
    try:
        if operands and all(isinstance(operand, Fraction) for operand in operands):
            exact = _rational(function, operands)
            if exact is not None:
                return exact
        return FUNCTIONS[function](iv, *(enclose(iv, operand) for operand in operands))
    except ZeroDivisionError:
        raise InputError("a formula divides by zero") from None
    except ComplexResult:
        raise InputError(f"{function} in a formula has no real value here") from None
