"""Numbers given by a formula, such as {sqrt(3)}, which can be had to any precision."""

import operator
import re
import zlib
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any, Self

from gmpy2 import mpq

from hiprec._context import BITS_PER_DIGIT, LOCK, exact, magnitude
from hiprec._errors import InputError, quoted
from hiprec._exact.formula import Formula, Name, Node, Operation, evaluate, parse_formula
from hiprec._exact.intervals import ends, interval_context, is_bounded, is_complex
from hiprec._exact.literals import number_text
from hiprec._exact.numerals import MAX_BINARY_EXPONENT

# An irrational stands, as a Fraction, for its value to this many bits beyond its resolution.
_BITS = 192
# A formula is searched this far for its distance from a simple fraction, or for lost digits.
_MOST_EXTRA_BITS = 1 << 15
_SIMPLE_DENOMINATOR = 10**9
_NEAR_BITS = 96


def _operator(symbol: str, reflected: bool = False) -> Callable[[Irrational, Any], Any]:
    def method(self: Irrational, other: Any) -> Any:
        if not isinstance(other, int | Fraction):
            return NotImplemented
        return apply_exactly(symbol, *((other, self) if reflected else (self, other)))

    return method


class Irrational(Fraction):
    """The value of a formula that is not known to be rational.

    It compares and sorts as a close Fraction, but its arithmetic builds a longer formula and rounds
    nothing. No kernel sees one: `beside` gives the plain Fractions that a kernel runs at.

    Attributes:
        root: the formula.
        text: the formula as it is written between braces.
        resolution: the bits it takes to tell the value from the nearest simple fraction. The
            Fraction that it stands as is within 2^−(192 + resolution) of the value.
    """

    __slots__ = ("resolution", "root", "text")
    root: Operation
    text: str
    resolution: int

    def __new__(cls, close: Fraction, root: Operation, text: str, resolution: int) -> Self:
        self = super().__new__(cls, close.numerator, close.denominator)
        self.root, self.text, self.resolution = root, text, resolution
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Irrational, (self.close, self.root, self.text, self.resolution)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: Any) -> Self:
        return self

    def __str__(self) -> str:
        return f"{{{self.text}}}"

    __repr__ = __str__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Irrational) and self.root == other.root

    __hash__ = Fraction.__hash__
    __add__, __radd__ = _operator("+"), _operator("+", True)
    __sub__, __rsub__ = _operator("-"), _operator("-", True)
    __mul__, __rmul__ = _operator("*"), _operator("*", True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", True)
    __pow__, __rpow__ = _operator("^"), _operator("^", True)  # type: ignore[assignment]

    def __neg__(self) -> Fraction:
        return 0 - self

    def __pos__(self) -> Fraction:
        return self

    def __abs__(self) -> Fraction:
        return -self if self < 0 else self

    @property
    def close(self) -> Fraction:
        """A plain Fraction on the same side of every simple fraction."""
        return Fraction(self.numerator, self.denominator)

    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        """Fractions either side of the value, within a relative 2^−bits of each other."""
        return _bounds(self.root, bits)

    def beside(self, bits: int, above: bool) -> Fraction:
        """A Fraction just above or below the value, which holds about `bits` − 8 of its bits.

        How many of its last bits it is off depends on the formula alone. So two formulas do not
        meet by chance, and their difference too errs one way above and the other way below.
        """
        bits += 8
        # The close Fraction serves all but the longest numbers, at no cost.
        is_close_enough = bits + 8 <= _BITS + magnitude(self) + self.resolution
        near = self if is_close_enough else _bounds(self.root, -(-(bits + 8) // _BITS) * _BITS)[0]
        places = bits - magnitude(self)
        top, bottom = near.numerator << max(places, 0), near.denominator << max(-places, 0)
        steps = 3 + zlib.crc32(_written(self.root).encode()) % 65521
        units = top // bottom + (steps if above else -steps)
        return Fraction(units << max(-places, 0), 1 << max(places, 0))


def _no_name(name: Name) -> Fraction:
    raise InputError(f"{quoted(name.name)} has no value here; only a file's columns have names")


def _enclosure(root: Node, bits: int) -> tuple[Fraction, Fraction] | None:
    with LOCK:
        value = evaluate(interval_context(int(bits / BITS_PER_DIGIT)), root, _no_name)
        if isinstance(value, Fraction):
            return value, value
        if is_complex(value) or not is_bounded(value):
            return None
        low, high = ends(value)
        if any(end and abs(end.context.mag(end)) > 8 * MAX_BINARY_EXPONENT for end in (low, high)):
            raise InputError("its value is too large or too small")
        return exact(low), exact(high)


@lru_cache(maxsize=4096)
def _bounds(root: Node, bits: int) -> tuple[Fraction, Fraction]:
    extra = 0
    while extra <= 2 * _MOST_EXTRA_BITS:
        found = _enclosure(root, bits + extra)
        if found and (found[1] - found[0]) * 2**bits <= min(map(abs, found)):
            return found
        extra = 2 * extra + 256
    raise InputError("a formula loses all its digits")


def _written(node: Node, outer: str = "") -> str:
    """A formula as text, with the parentheses that it needs as an operand of `outer`."""
    if isinstance(node, Name):
        return node.name
    if isinstance(node, Fraction):
        text = number_text(node)
        return f"({text})" if outer and re.search("^-|/", text) else text
    function, operands = node
    if function.isidentifier():
        return f"{function}({_written(operands[0])})" if operands else function
    first, second = operands
    continues = function in "*/" and isinstance(first, Operation) and first.function in "*/"
    text = _written(first, "" if continues else function) + function + _written(second, function)
    return f"({text})" if outer else text


def _proved_value(root: Node) -> Fraction | None:
    """The formula's value, if algebra shows it to be rational."""
    import sympy

    functions: dict[str, Callable[..., Any]] = {
        **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv},
        **{"^": operator.pow, "abs": abs, "conj": sympy.conjugate, "pi": lambda: sympy.pi},
        "log10": lambda x: sympy.log(x, 10),
        "db": lambda x: 10 * sympy.log(x, 10),
        "degrees": lambda x: x * 180 / sympy.pi,
        "radians": lambda x: x * sympy.pi / 180,
    }

    def expression(node: Node) -> Any:
        if not isinstance(node, Operation):
            return sympy.Rational(node)
        function = functions.get(node.function) or getattr(sympy, node.function)
        return function(*map(expression, node.operands))

    value = expression(root)
    if not value.is_Rational:
        value = sympy.simplify(value)
    if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
        raise InputError("it has no finite value")
    return Fraction(int(value.p), int(value.q)) if value.is_Rational else None


@lru_cache(maxsize=4096)
def _value(root: Node, text: str = "") -> Fraction:
    bits, simple = _BITS, None
    while bits <= _MOST_EXTRA_BITS:
        if found := _enclosure(root, bits):
            low, high = found
            if low == high:
                return low
            simple = low.limit_denominator(_SIMPLE_DENOMINATOR)
            low, high = (mpq(end.numerator, end.denominator) for end in found)
            distance = min(
                abs(end - mpq(simple.numerator, simple.denominator)) for end in (low, high)
            )
            near = max(0, -magnitude(distance))
            scale = 1 << near + _BITS + 2
            if distance and (high - low) * scale < 1:
                assert isinstance(root, Operation)
                close = Fraction(int(low * scale // 1) | 1, scale)
                resolution = near if near > _NEAR_BITS or not simple else 0
                return Irrational(close, root, text or _written(root), resolution)
        if bits == 4 * _BITS and (proved := _proved_value(root)) is not None:
            return proved
        bits *= 2
    if simple is None:
        raise InputError("it has no finite real value")
    raise InputError(f"it cannot be told from {number_text(simple)}; write that, if it is so")


def _node(value: Fraction | int) -> Node:
    return value.root if isinstance(value, Irrational) else Fraction(value)


def apply_exactly(function: str, *operands: Fraction | int) -> Fraction:
    """An operator or function of formulas, applied without rounding.

    >>> apply_exactly("sqrt", 9), 2 * apply_exactly("sqrt", 3)
    (Fraction(3, 1), {2*sqrt(3)})
    """
    return _value(Operation(function, tuple(map(_node, operands))))


def formula_value(
    formula: Formula | str, columns: Mapping[str, Fraction] | None = None
) -> Fraction:
    """A formula's value, given those of the columns that it names: rational, or an `Irrational`.

    >>> formula_value("cos(radians(t))", {"t": Fraction(60)})
    Fraction(1, 2)
    """
    parsed = parse_formula(formula, in_braces=True) if isinstance(formula, str) else formula

    def filled(node: Node) -> Node:
        if isinstance(node, Name):
            return _node(columns[node.name]) if columns and node.name in columns else node
        if isinstance(node, Operation):
            return Operation(node.function, tuple(map(filled, node.operands)))
        return node

    try:
        text = "" if parsed.names else "".join(parsed.text.split())
        return _value(filled(parsed.root), text)
    except InputError as error:
        raise InputError(f"formula {quoted(parsed.text)}: {error}") from None
