"""Hands inputs to a function under test, and takes its numbers back without loss."""

import inspect
import numbers
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any

from hiprec._catalog.inputs import Exact, RealInput, input_text
from hiprec._context import Complex, Context, Real, real
from hiprec._digits.binary64 import to_float
from hiprec._errors import InputError
from hiprec._exact.angle import Angle
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.layers import Layers
from hiprec._exact.measure import Measure

RTOL = RealInput("rtol", "the relative error allowed", 0, 1, "[)")


def as_float(value: Exact) -> Any:
    if isinstance(value, Layers):
        return tuple(map(as_float, value.values))
    if isinstance(value, Angle | Measure):
        return float(value)
    if isinstance(value, ComplexRational):
        return complex(to_float(value.real), to_float(value.imag))
    return to_float(value) if isinstance(value, Fraction) else value


def as_floats(inputs: Mapping[str, Exact]) -> dict[str, Any]:
    """Words and integer inputs as they are, other numbers as doubles, in radians or SI units.

    A list for several layers is a tuple.
    """
    return {name: as_float(value) for name, value in inputs.items()}


def point_text(inputs: Mapping[str, Exact]) -> str:
    return " ".join(f"{name}={input_text(value)}" for name, value in inputs.items())


class Mismatch(InputError):
    """A function under test does not fit its inputs or outputs, which is no failure of a value."""


class Caller:
    """Calls a function under test with those inputs that it takes."""

    def __init__(self, function: Callable[..., Any], exact: bool) -> None:
        self._function, self._exact = function, exact
        self._signature: inspect.Signature | None = None
        with suppress(ValueError):  # Compiled functions may have no signature.
            self._signature = inspect.signature(function)
        parameters = self._signature.parameters.values() if self._signature else ()
        self._names = {each.name for each in parameters}
        kinds = {each.kind.name for each in parameters}
        # A bare *args is offered every input, so that it is refused and not called with none.
        self._takes_all = (
            not self._signature or "VAR_KEYWORD" in kinds or kinds == {"VAR_POSITIONAL"}
        )

    def takes(self, name: str) -> bool:
        return self._takes_all or name in self._names

    def _mismatch(self, inputs: Mapping[str, Exact], error: TypeError) -> Mismatch:
        name = getattr(self._function, "__name__", "the function")
        return Mismatch(
            f"{name} cannot be called at {point_text(inputs)} ({error}). It is given those inputs "
            "as keywords: wrap it in a function that names them, or leave out the cases that do "
            "not fit (`theta=None` keeps those that give x)"
        )

    def check(self, inputs: Mapping[str, Exact]) -> None:
        """Refuse inputs that the function's signature does not admit."""
        try:
            if self._signature:
                self._signature.bind(**{name: None for name in inputs if self.takes(name)})
        except TypeError as error:
            raise self._mismatch(inputs, error) from None

    def __call__(self, inputs: Mapping[str, Exact]) -> Any:
        taken = {name: value for name, value in inputs.items() if self.takes(name)}
        arguments = taken if self._exact else as_floats(taken)
        try:
            return self._function(**arguments)
        except TypeError as error:
            self.check(inputs)
            # Compiled code that refuses its keywords leaves no frame of its own, and says so.
            is_ours = error.__traceback__ is not None and error.__traceback__.tb_next is None
            if is_ours and re.search("keyword|positional|missing|required", str(error)):
                raise self._mismatch(inputs, error) from None
            raise


def as_number(ctx: Context, value: Any) -> Real | Complex:
    """A number of Python, NumPy, mpmath or gmpy2, a Decimal or decimal text, in `ctx`."""
    if isinstance(value, str | Decimal):
        return ctx.convert(str(value).lower().replace("infinity", "inf"))
    if hasattr(value, "_mpf_") or hasattr(value, "_mpc_"):
        return +ctx.convert(value)
    if isinstance(value, numbers.Rational):
        return real(ctx, Fraction(int(value.numerator), int(value.denominator)))
    if getattr(value, "shape", None) == () and not isinstance(value, numbers.Number):
        return as_number(ctx, value.item())
    if isinstance(value, numbers.Real):
        try:
            return as_number(ctx, Fraction(*map(int, value.as_integer_ratio())))  # type: ignore[attr-defined]
        except OverflowError, ValueError:
            return ctx.mpf(float(value))
    if isinstance(value, numbers.Complex):
        return ctx.mpc(as_number(ctx, value.real), as_number(ctx, value.imag))
    raise TypeError(f"a number was expected, not a {type(value).__name__}")
