"""Numbers given by a formula, such as {sqrt(3)}, which can be had to any precision.

A formula that is rational is a plain Fraction, and any other is an `Irrational`. Digits show that
two values differ, and algebra that they are equal. If neither can, they are not called equal, and
a question about their order is refused.
"""

import math
import operator
from collections import Counter
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, Self

from gmpy2 import mpfr, mpq

from hiprec._cache import cache_sized, cache_small
from hiprec._context import BITS_PER_DIGIT, LOCK, exact, magnitude
from hiprec._errors import InputError, quoted
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, exact_complex
from hiprec._exact.formula import (
    Formula,
    Name,
    Node,
    Operation,
    evaluate,
    formula_text,
    nodes_of,
    parse_formula,
)
from hiprec._exact.formula_functions import Value
from hiprec._exact.intervals import ends, interval_context, is_bounded, is_complex
from hiprec._exact.numerals import MAX_BINARY_EXPONENT, rational_text
lazy from hiprec._exact.algebra import proved_rational

# An irrational stands, as a Fraction, for its value to this many bits beyond its resolution.
CLOSE_BITS = 192
# A formula is searched this far for its distance from a simple fraction, or for lost digits.
_MOST_EXTRA_BITS = 1 << 15
# A fraction is simple if its denominator has at most these bits, or those of the formula's numbers.
_SIMPLE_BITS = 30
# A number that is this many bits nearer to a fraction than chance would put it is so by design.
_UNUSUAL_BITS = 16


def _operator(symbol: str, reflected: bool = False) -> Callable[[Irrational, Any], Any]:
    def method(self: Irrational, other: Any) -> Any:
        if not isinstance(other, int | Fraction):
            return NotImplemented
        return apply_exactly(symbol, *((other, self) if reflected else (self, other)))

    return method


def _comparison(relation: Callable[[Any, Any], bool]) -> Callable[[Irrational, Any], bool]:
    def method(self: Irrational, other: Any) -> bool:
        if isinstance(other, int | Fraction):
            return relation(_sign_of_difference(self, other), 0)
        return relation(self.close, other)

    return method


class Irrational(Fraction):
    """The value of a formula that is not known to be rational.

    Its arithmetic builds a longer formula and rounds nothing, and it compares and hashes by its
    value, however that is spelled. No kernel sees one; see `hiprec._exact.points`.

    >>> formula_value("sqrt(8)") == formula_value("4/sqrt(2)") < formula_value("sqrt(8+1e-99)")
    True

    Attributes:
        root: the formula.
        text: the formula as it is written between braces.
        resolution: how finely it is given, in bits. That is the length of the numbers in the
            formula, with which it can be tuned to a resonance, or, if that is more, the bits that
            tell it from a simple fraction unusually near.
    """

    __slots__ = ("resolution", "root", "text")
    root: Operation
    text: str
    resolution: int

    def __new__(cls, close: Fraction, root: Operation, text: str, resolution: int) -> Self:
        self = super().__new__(cls, close.numerator, close.denominator)
        self.root, self.text = root, text
        # Here and not in `_examined`, since a number pickled by release 0.2.0 lacks this part.
        self.resolution = max(resolution, _written_bits(root))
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

    def __format__(self, style: str) -> str:
        return format(self.close, style) if style else str(self)

    def __eq__(self, other: object) -> bool:
        """Whether the two are proved equal. Unlike an order, this is never refused."""
        try:
            return isinstance(other, int | Fraction) and not _sign_of_difference(self, other)
        except InputError:
            return False

    def __hash__(self) -> int:  # type: ignore[override]
        # Equal values have close Fractions that differ, but round alike.
        return hash(mpfr(mpq(self.numerator, self.denominator), 53))

    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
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
        """A plain Fraction within 2^−(192 + resolution), on the same side of every simple one."""
        return Fraction(self.numerator, self.denominator)

    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        """Fractions either side of the value, within a relative 2^−bits of each other."""
        return _bounds(self.root, bits)


def _sign_of_difference(one: Irrational, other: Fraction | int) -> int:
    if isinstance(other, Irrational) and one.root == other.root:
        return 0
    gap = mpq(one.numerator, one.denominator) - mpq(other.numerator, other.denominator)
    if abs(gap) * 2**CLOSE_BITS <= 2:
        try:
            gap = (one - other).numerator
        except InputError:
            raise InputError(
                f"{one} cannot be told from {other}; write them alike, if they are equal"
            ) from None
    return int(gap > 0) - int(gap < 0)


def _no_name(name: Name) -> Fraction:
    hint = (
        "write 1j for the imaginary unit"
        if name.name in ("i", "j")
        else "only a file's columns have names"
    )
    raise InputError(f"{quoted(name.name)} has no value here; {hint}")


def _evaluated(root: Node, bits: int) -> Value:
    with LOCK:
        return evaluate(interval_context(int(bits / BITS_PER_DIGIT)), root, _no_name)


def _enclosure(root: Node, bits: int) -> tuple[Fraction, Fraction] | None:
    value = _evaluated(root, bits)
    if isinstance(value, Fraction):
        return value, value
    if is_complex(value) or not is_bounded(value):
        return None
    with LOCK:
        low, high = ends(value)
        if any(end and abs(end.context.mag(end)) > 8 * MAX_BINARY_EXPONENT for end in (low, high)):
            raise InputError("its value is too large or too small")
    return exact(low), exact(high)


@cache_sized
def _bounds(root: Node, bits: int) -> tuple[Fraction, Fraction]:
    extra = 0
    while extra <= 2 * _MOST_EXTRA_BITS:
        found = _enclosure(root, bits + extra)
        if found and (found[1] - found[0]) * 2**bits <= min(map(abs, found)):
            return found
        extra = 2 * extra + 256
    raise InputError("a formula loses all its digits")


def _written_bits(root: Node) -> int:
    """The length of all the numbers in a formula.

    A long one counts once, since its repetition (as in a² − b²) tunes nothing. Short ones count
    each time, since a continued fraction is made of little else.
    """
    numbers = (each for each in nodes_of(root) if isinstance(each, Fraction | ComplexRational))
    counts = Counter(part for each in numbers for part in (each.real, each.imag) if part)
    lengths = {part: max(abs(part.numerator), part.denominator).bit_length() for part in counts}
    return sum(
        bits * (counts[part] if bits <= _SIMPLE_BITS else 1) for part, bits in lengths.items()
    )


def _distance(simple: Fraction, found: tuple[Fraction, Fraction]) -> int | None:
    """The bits that tell an enclosure from a fraction; None if it is too wide to say."""
    low, high, mark = (mpq(*each.as_integer_ratio()) for each in (*found, simple))
    distance = min(abs(low - mark), abs(high - mark))
    is_narrow = distance and (high - low) * 2**CLOSE_BITS < distance
    return max(0, -magnitude(distance)) if is_narrow else None


@cache_small
def _examined(root: Node, text: str) -> Fraction | str:
    """A real formula's value, or why it has none; a refusal is slow to find, so it is kept too."""
    written = _written_bits(root)
    extra, near = CLOSE_BITS, None
    while extra <= _MOST_EXTRA_BITS:
        if found := _enclosure(root, 2 * written + extra):
            low, high = found
            if low == high:
                return low
            simple = low.limit_denominator(1 << max(_SIMPLE_BITS, written))
            near = simple if max(high - simple, simple - low) * 2**CLOSE_BITS < 1 else None
            bits = _distance(simple, found)
            scale = 1 << (max(bits or 0, written) + CLOSE_BITS + 2)
            if bits is not None and (high - low) * scale < 1:
                # An odd numerator keeps the close Fraction from being a simple one.
                close = Fraction(math.floor(low * scale) | 1, scale)
                # Any number comes within 1/q² of some p/q, so only the nearness past that counts,
                # and then with the length of a simple q².
                unusual = bits - 2 * simple.denominator.bit_length()
                resolution = min(bits, unusual + 2 * _SIMPLE_BITS) if unusual > _UNUSUAL_BITS else 0
                assert isinstance(root, Operation)
                return Irrational(close, root, text or formula_text(root), resolution)
        if extra == 4 * CLOSE_BITS and (proved := proved_rational(root, near)) is not None:
            return proved
        extra *= 2
    if near is None:
        return "it has no finite value, or lies on a jump of one of its functions"
    return f"it cannot be told from {rational_text(near)}; write that, if it is so"


def _real_value(root: Node, text: str = "") -> Fraction:
    if isinstance(found := _examined(root, text), str):
        raise InputError(found)
    return found


@cache_small
def value_of(root: Node, text: str = "") -> Fraction | ComplexRational:
    """The value of a formula without names, which is written as `text` if that is given."""
    value = _evaluated(root, CLOSE_BITS)
    if isinstance(value, Fraction | ComplexRational):
        return value
    if not is_complex(value):
        return _real_value(root, text)
    parts = (_real_value(Operation(f, (root,)), text and f"{f}({text})") for f in ("re", "im"))
    return exact_complex(*parts)


def _node(value: ExactNumber) -> Node:
    if isinstance(value, ComplexRational):
        imaginary = Operation("*", (_node(value.imag), ComplexRational(Fraction(0), Fraction(1))))
        return Operation("+", (_node(value.real), imaginary))
    return value.root if isinstance(value, Irrational) else Fraction(value)


def apply_exactly(function: str, *operands: Fraction | int) -> Fraction:
    """An operator or function of formulas with a real result, applied without rounding.

    >>> apply_exactly("sqrt", 9), 2 * apply_exactly("sqrt", 3)
    (Fraction(3, 1), {2*sqrt(3)})
    """
    return _real_value(Operation(function, tuple(map(_node, operands))))


def formula_value(
    formula: Formula | str, columns: Mapping[str, ExactNumber] | None = None
) -> Fraction | ComplexRational:
    """A formula's exact value, given those of the columns that it names.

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
        return value_of(filled(parsed.root), text)
    except InputError as error:
        raise InputError(f"formula {quoted(parsed.text)}: {error}") from None


def pi() -> Fraction:
    """The number π."""
    return apply_exactly("pi")
