"""Formulas to and from SymPy, whose algebra proves what no number of digits can."""

import itertools
import operator
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import partial, reduce
from types import FrameType
from typing import Any

import sympy

from hiprec._context import exact
from hiprec._errors import InputError, quoted
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.formula import Node, Operation
from hiprec._exact.formula_functions import ARITHMETIC

# Empirical: about a second of work, and several times what the usual identities take.
_MOST_CALLS = 1_000_000
_SHARED: dict[str, Any] = {
    **{name: getattr(sympy, name) for name in ("re", "im", "arg", "exp", "sin", "cos", "tan")},
    **{"asin": sympy.asin, "acos": sympy.acos, "atan": sympy.atan},
    **{"abs": sympy.Abs, "conj": sympy.conjugate, "ln": sympy.log, "^": sympy.Pow},
}
_NAMES = {function: name for name, function in _SHARED.items()}
_IN_SYMPY: dict[str, Callable[..., Any]] = {
    **_SHARED,
    **ARITHMETIC,
    "pi": lambda: sympy.pi,
    "sqrt": sympy.sqrt,
    "log10": lambda x: sympy.log(x, 10),
    "db": lambda x: 10 * sympy.log(x, 10),
    "degrees": lambda x: x * 180 / sympy.pi,
    "radians": lambda x: x * sympy.pi / 180,
}
_CONSTANTS: dict[Any, Node] = {
    sympy.pi: Operation("pi", ()),
    sympy.E: Operation("exp", (Fraction(1),)),
    sympy.I: ComplexRational(Fraction(0), Fraction(1)),
}


def _expression(node: Node) -> Any:
    if isinstance(node, Operation):
        return _IN_SYMPY[node.function](*map(_expression, node.operands))
    assert isinstance(node, Fraction | ComplexRational)
    return sympy.Rational(node.real) + sympy.I * sympy.Rational(node.imag)


def from_sympy(value: Any) -> Node:
    """A SymPy number as a formula. A Float is the binary fraction that it holds."""
    if value.is_Rational:
        return Fraction(int(value.p), int(value.q))
    if value.is_Float:
        return exact(value)
    if value in _CONSTANTS:
        return _CONSTANTS[value]
    if value.is_Add or value.is_Mul:
        symbol = "+" if value.is_Add else "*"
        return reduce(lambda *pair: Operation(symbol, pair), map(from_sympy, value.args))
    if value.is_Pow and value.exp == sympy.S.Half:
        return Operation("sqrt", (from_sympy(value.base),))
    if value.func in _NAMES:
        return Operation(_NAMES[value.func], tuple(map(from_sympy, value.args)))
    # Hyperbolic functions, the golden ratio and the like are made of those above.
    for form in (sympy.sqrt, sympy.exp, sympy.log) if value.is_number else ():
        if (rewritten := value.rewrite(form)) != value:
            return from_sympy(rewritten)
    raise InputError(f"{quoted(value)} is not a finite number that a formula can express")


class _OutOfWork(BaseException):
    """Not an Exception, which SymPy would catch in places."""


@contextmanager
def _limited_work() -> Iterator[None]:
    """Abandon the block after `_MOST_CALLS` calls, since SymPy may search for ever."""
    calls, before = itertools.count(), sys.getprofile()

    def count(frame: FrameType, event: str, _argument: Any) -> None:
        # Only SymPy's plain functions are stopped: an error in a closing generator is swallowed,
        # and one in mpmath could leave its caches half filled.
        is_spent = event == "call" and next(calls) > _MOST_CALLS and frame.f_generator is None
        if is_spent and frame.f_globals.get("__name__", "").startswith("sympy."):
            raise _OutOfWork

    sys.setprofile(count)
    try:
        yield
    except _OutOfWork:
        pass
    finally:
        sys.setprofile(before)


def proved_rational(root: Node, near: Fraction | None) -> Fraction | None:
    """The formula's value, if algebra shows it to be rational; digits put it very `near` this."""
    for method in (
        operator.pos,
        sympy.expand,
        partial(_by_sine, near),
        _simplified,
        _by_polynomial,
    ):
        with _limited_work():
            value = method(_expression(root))
            if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
                raise InputError("it has no finite value")
            if value.is_Rational:
                return Fraction(int(value.p), int(value.q))
    return None


def _by_sine(near: Fraction | None, value: Any) -> Any:
    """A small sum of angles such as arcsines, in any unit, is zero if its sine is."""
    if near is not None and value.has(sympy.asin, sympy.acos, sympy.atan):
        # The smallest factor first, since the sine of a large multiple is long to expand.
        for factor in (sympy.pi / 180, 1, sympy.pi):
            angle = sympy.expand((value - sympy.Rational(near)) * factor)
            if sympy.expand(sympy.sin(angle), trig=True) == 0:
                return sympy.Rational(near)
    return value


def _simplified(value: Any) -> Any:
    value = sympy.simplify(value)
    return value if value.is_Rational else sympy.simplify(sympy.expand_complex(value))


def _by_polynomial(value: Any) -> Any:
    """An algebraic number is rational if its minimal polynomial is linear."""
    with suppress(sympy.polys.polyerrors.BasePolynomialError, NotImplementedError):
        polynomial = sympy.minimal_polynomial(value, polys=True)
        if polynomial.degree() == 1:
            return -polynomial.nth(0) / polynomial.nth(1)
    return value
