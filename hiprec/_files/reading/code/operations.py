"""What a program's literals and operators make: cells, and lists of them.

Each function here gives all that its operands say, or raises `NotUnderstood`.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import partial
from typing import Any

from hiprec._exact.numerals import DECIMAL
from hiprec._files.ledger import Caveat
from hiprec._files.reading.code.languages import C, Language
from hiprec._files.reading.code.tokens import NotUnderstood
from hiprec._files.reading.options import MAX_ROWS
from hiprec._files.reading.powers_of_ten import literal_power
from hiprec._files.reading.printed import complex_parts
from hiprec._files.reading.values import Unread, complex_cell, is_value, times_ten_to

_HEX = r"0x[\da-f.]+p[+-]?\d+"
_LITERAL = re.compile(
    rf"(?P<hex>{_HEX})[flq]?"
    rf"|(?P<digits>{DECIMAL})(?:`(?P<precision>{DECIMAL})?)?"  # Mathematica's 1.5`20
    r"(?:(?:(?P<letter>[edq])|f|\*\^)(?P<power>[+-]?\d+))?"  # e3, Julia's f3, Mathematica's *^3
    r"(?:(?P<imaginary>[ij]|im)|[flqu]*)",  # 1.5j, or the letters of one of C's types
    re.I | re.A,
)
_REAL = re.compile(rf"[+-]?(?:{DECIMAL}(?:[edq][+-]?\d+)?|{_HEX}|inf|nan)|\{{[^{{}}]*\}}", re.I)


class IntegerText(str):
    """An integer, in a language that divides two of them without a remainder."""


class Wrapped(Unread):
    """A number `inside` a `macro` that the file does not define."""

    macro: str
    inside: str


class Listed(list[Any]):
    """A list, the lines that its brackets stand on, and the line of each element.

    Attributes:
        call: the unknown function whose arguments it is, which makes it a list only as a row.
        function_tested: the function whose tests it gathers from all over the program.
    """

    call = function_tested = ""
    caveats: tuple[Caveat, ...] = ()

    def __init__(
        self,
        items: Iterable[Any] = (),
        line: int = 0,
        last_line: int = 0,
        lines: Sequence[int] = (),
    ) -> None:
        super().__init__(items)
        self.line, self.last_line, self.lines = line, last_line, list(lines)

    def like(self, items: Iterable[Any]) -> Listed:
        """Other items in the same places."""
        return Listed(items, self.line, self.last_line, self.lines)

    def line_of(self, index: int) -> int:
        return self.lines[index] if index < len(self.lines) else self.line

    def sliced(self, part: slice) -> Listed:
        """Items that are not neighbours are said to stand on the line of the first."""
        lines = self.lines[part] or [self.line]
        return Listed(self[part], lines[0], lines[0 if (part.step or 1) > 1 else -1], lines)

    @property
    def is_matrix(self) -> bool:
        return any(isinstance(item, list | dict) for item in self)


type ProgramValue = str | Listed | dict[str, Any]


def _has_number(value: ProgramValue) -> bool:
    if isinstance(value, str):
        return is_value(value.inside if isinstance(value, Wrapped) else value)
    return any(map(_has_number, value.values() if isinstance(value, dict) else value))


def is_array(value: ProgramValue | None) -> bool:
    """Whether it is a list with a number in it, or a struct with such a list."""
    if isinstance(value, dict):
        return any(map(is_array, value.values()))
    return isinstance(value, Listed) and not value.call and _has_number(value)


def as_cell(value: ProgramValue) -> ProgramValue:
    if isinstance(value, Listed) and value.call:
        return Unread.of(f"{value.call}(...)", "say what it gives with --define")
    return value


def literal(text: str, language: Language) -> str:
    """A literal as a table would print it. Mathematica prints more digits than it vouches for."""
    match = _LITERAL.fullmatch(re.sub(language.ignored, "", text))
    if not match or (language is C and re.fullmatch(r"0\d+", text)):
        raise NotUnderstood("it is no decimal literal")
    digits = match["hex"] or match["digits"]
    if match["precision"] and 1 <= float(match["precision"]) < len(digits):
        digits = f"{Context(int(float(match['precision']))).create_decimal(digits):f}"
    exponent = (match["letter"] or "e") + match["power"] if match["power"] else ""
    number = digits + exponent + ("j" if match["imaginary"] else "")
    return IntegerText(number) if language.divides_integers and number.isdigit() else number


def as_real(value: ProgramValue) -> str:
    if not isinstance(value, str) or isinstance(value, Unread) or not _REAL.fullmatch(value):
        raise NotUnderstood("write it as a number")
    return value


def each_changed(value: ProgramValue, change: Callable[[str], str]) -> ProgramValue:
    if isinstance(value, Listed):
        return value.like(each_changed(item, change) for item in value)
    if isinstance(value, dict):
        raise NotUnderstood("write it as a list")
    if isinstance(value, Wrapped):
        return wrapped(value.macro, change(value.inside))
    return value if isinstance(value, Unread) else change(value)


def conjugate(cell: str) -> str:
    if parts := complex_parts(cell):
        return complex_cell(parts[0], _negative(parts[1]))
    return _negative(cell) if cell.endswith("j") else cell


def _negative(cell: str) -> str:
    if parts := complex_parts(cell):
        return complex_cell(*map(_negative, parts))
    if as_real(cell.removesuffix("j")).startswith("{"):
        return type(cell)(f"{{-({cell[1:-1]})}}")
    return type(cell)(cell[1:] if cell.startswith("-") else f"-{cell.removeprefix('+')}")


def negative(value: ProgramValue) -> ProgramValue:
    return each_changed(value, _negative)


def as_formula(value: ProgramValue) -> str:
    return f"({as_real(value).strip('{}')})"


def operation(left: ProgramValue, sign: str, right: ProgramValue) -> ProgramValue:
    """Two values as one: a complex number, a scaled list, or else an exact formula."""
    if sign == "*" and (isinstance(left, Listed) or isinstance(right, Listed)):
        listed, factor = (left, right) if isinstance(left, Listed) else (right, left)
        if scale := literal_power(as_real(factor)):
            return each_changed(listed, partial(times_ten_to, power=scale))
    if sign == "*" and "1j" in (left, right):
        return as_real(right if left == "1j" else left) + "j"
    if sign in "+-" and isinstance(right, str) and _REAL.fullmatch(right[:-1]) and right[-1] == "j":
        return complex_cell(as_real(left), _negative(right[:-1]) if sign == "-" else right[:-1])
    are_integers = isinstance(left, IntegerText) and isinstance(right, IntegerText)
    if are_integers and (sign == "/" or (sign == "^" and "-" in right)):
        raise NotUnderstood("a quotient of integers drops its fraction here")
    if sign == "^" and left in ("10", "10.", "10.0") and re.fullmatch(r"-?\d+", as_real(right)):
        return f"1e{right}"
    power = literal_power(as_real(right))
    if sign == "*" and power and re.fullmatch(rf"-?{DECIMAL}", as_real(left)):
        return f"{left}e{power}"
    text = f"{{{as_formula(left)}{sign}{as_formula(right)}}}"
    return IntegerText(text) if are_integers else text


def steps(*ends: ProgramValue) -> list[str]:
    """The range `first:last` or `first:step:last`, in exact decimals."""
    if not all(re.fullmatch(rf"-?{DECIMAL}", as_real(each)) for each in ends):
        raise NotUnderstood("write the range out")
    first, step, last = (
        Decimal(str(each)) for each in (ends if ends[2:] else (ends[0], 1, ends[1]))
    )
    count = (Fraction(last) - Fraction(first)) / Fraction(step) if step else -1
    if not 0 <= count < MAX_ROWS:
        raise NotUnderstood("write the range out")
    exact = Context(prec=MAX_PREC)
    return [str(exact.fma(at, step, first)) for at in range(int(count) + 1)]


def as_list(value: ProgramValue) -> Listed:
    if not isinstance(value, Listed) or value.call:
        raise NotUnderstood("write it as a list")
    return value


def wrapped(macro: str, inside: ProgramValue) -> Wrapped:
    advice = f"say what {macro} gives, as in --define '{macro}(x)=x' if it changes nothing"
    if not isinstance(inside, str) or isinstance(inside, Unread):
        raise NotUnderstood(advice)
    cell = Wrapped.of(f"{macro}({inside})", advice)
    cell.macro, cell.inside = macro, inside
    return cell
