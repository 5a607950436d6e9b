"""What a program's literals, operators and constructors make: cells, and lists of them.

Each function here gives all that its operands say, or raises `NotUnderstood`.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Context
from typing import Any, TypeAlias

from hiprec._files.reading.cells.rows import Caveat
from hiprec._files.reading.code.languages import Language
from hiprec._files.reading.printed import complex_parts
from hiprec._files.reading.values import Unread, complex_cell, is_value, times_ten_to

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_LITERAL = re.compile(
    rf"(?P<hex>0x[\da-f.]+p[+-]?\d+)[flq]?|(?P<digits>{_DECIMAL})(?:`(?P<precision>{_DECIMAL})?)?"
    r"(?:(?:[edqf]|\*\^)(?P<power>[+-]?\d+))?(?:(?P<imaginary>[ij]|im)|[flqu]*)",
    re.I | re.A,
)
_REAL = re.compile(
    rf"[+-]?(?:{_DECIMAL}(?:e[+-]?\d+)?|0x[\da-f.]+p[+-]?\d+|inf|nan)|\{{[^{{}}]*\}}", re.I
)
_POWER_OF_TEN = re.compile(r"1\.?0*e([+-]?\d+)")
_CASTS = (
    r"(?:long)?double|float(?:32|64|128|_t)?|big(?:float)?|dble|mpf|decimal|numeric|sc_|t|\w+_cast"
)
_COMPLEX = r"d?cmplxl?|complex(?:128|64|f64)?|mpc"
_ARRAYS = r"(?:as)?array|matrix|tensor|tuple|list|vector|series"


class NotUnderstood(Exception):
    """Its message names the option that would settle it, if there is one."""


class Whole(str):
    """An integer, in a language that divides two of them without a remainder."""


class Wrapped(Unread):
    """A number `inside` a `macro` that the file does not define."""

    macro: str
    inside: str


class Listed(list[Any]):
    """A list, the lines that its brackets stand on, and the line of each element.

    Attributes:
        call: the unknown function whose arguments it is, which makes it a list only as a row.
        tested: the function whose tests it gathers from all over the program.
    """

    call = tested = ""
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

    def like(self, items: Iterable[Any]) -> "Listed":
        """Other items in the same places."""
        return Listed(items, self.line, self.last_line, self.lines)

    def line_of(self, index: int) -> int:
        return self.lines[index] if index < len(self.lines) else self.line

    def sliced(self, part: slice) -> "Listed":
        """Items that are not neighbours are said to stand on the line of the first."""
        lines = self.lines[part] or [self.line]
        return Listed(self[part], lines[0], lines[0 if (part.step or 1) > 1 else -1], lines)

    @property
    def is_matrix(self) -> bool:
        return any(isinstance(item, list | dict) for item in self)


Value: TypeAlias = str | Listed | dict[str, Any]


def _has_number(value: Value) -> bool:
    if isinstance(value, str):
        return is_value(value.inside if isinstance(value, Wrapped) else value)
    return any(map(_has_number, value.values() if isinstance(value, dict) else value))


def is_array(value: Value | None) -> bool:
    """Whether it is a list with a number in it, or a struct with such a list."""
    if isinstance(value, dict):
        return any(map(is_array, value.values()))
    return isinstance(value, Listed) and not value.call and _has_number(value)


def as_cell(value: Value) -> Value:
    if isinstance(value, Listed) and value.call:
        return Unread.of(
            f"{value.call}(...)", f"say what it gives with --define '{value.call}(x,y)=...'"
        )
    return value


def literal(text: str, language: Language) -> str:
    """A literal as a table would print it. Mathematica prints more digits than it vouches for."""
    match = _LITERAL.fullmatch(re.sub(language.ignored, "", text))
    if not match or (language.lexer == "cpp" and re.fullmatch(r"0\d+", text)):
        raise NotUnderstood("it is no decimal literal")
    digits = match["hex"] or match["digits"]
    if match["precision"] and 1 <= float(match["precision"]) < len(digits):
        digits = f"{Context(int(float(match['precision']))).create_decimal(digits):f}"
    number = digits + f"e{match['power']}" * bool(match["power"]) + "j" * bool(match["imaginary"])
    return Whole(number) if language.divides_whole and number.isdigit() else number


def _real(value: Value) -> str:
    if not isinstance(value, str) or isinstance(value, Unread) or not _REAL.fullmatch(value):
        raise NotUnderstood("write it as a number")
    return value


def _each(value: Value, change: Callable[[str], str]) -> Value:
    if isinstance(value, Listed):
        return value.like(_each(item, change) for item in value)
    if isinstance(value, dict):
        raise NotUnderstood("write it as a list")
    if isinstance(value, Wrapped):
        return _unknown(value.macro, Listed([change(value.inside)]))
    return value if isinstance(value, Unread) else change(value)


def _conjugate(cell: str) -> str:
    if parts := complex_parts(cell):
        return complex_cell(parts[0], _negative(parts[1]))
    return _negative(cell) if cell.endswith("j") else cell


def _negative(cell: str) -> str:
    if parts := complex_parts(cell):
        return complex_cell(*map(_negative, parts))
    if _real(cell.removesuffix("j")).startswith("{"):
        return f"{{-({cell[1:-1]})}}"
    return type(cell)(cell[1:] if cell.startswith("-") else f"-{cell.removeprefix('+')}")


def negative(value: Value) -> Value:
    return _each(value, _negative)


def _formula(value: Value) -> str:
    return f"({_real(value).strip('{}')})"


def operation(left: Value, sign: str, right: Value) -> Value:
    """Two values as one: a complex number, a scaled list, or else an exact formula."""
    if sign == "*" and (isinstance(left, Listed) or isinstance(right, Listed)):
        listed, factor = (left, right) if isinstance(left, Listed) else (right, left)
        if power := _POWER_OF_TEN.fullmatch(_real(factor)):
            return _each(listed, lambda cell: times_ten_to(cell, power[1]))
    if sign == "*" and "1j" in (left, right):
        return _real(right if left == "1j" else left) + "j"
    if sign in "+-" and isinstance(right, str) and _REAL.fullmatch(right[:-1]) and right[-1] == "j":
        return complex_cell(_real(left), _negative(right[:-1]) if sign == "-" else right[:-1])
    are_whole = isinstance(left, Whole) and isinstance(right, Whole)
    if are_whole and (sign == "/" or (sign == "^" and "-" in right)):
        raise NotUnderstood("a quotient of integers drops its fraction here")
    if sign == "^" and left in ("10", "10.", "10.0") and re.fullmatch(r"-?\d+", _real(right)):
        return f"1e{right}"
    power = _POWER_OF_TEN.fullmatch(_real(right))
    if sign == "*" and power and re.fullmatch(rf"-?{_DECIMAL}", _real(left)):
        return f"{left}e{power[1]}"
    text = f"{{{_formula(left)}{sign}{_formula(right)}}}"
    return Whole(text) if are_whole else text


def as_list(value: Value) -> Listed:
    if not isinstance(value, Listed) or value.call:
        raise NotUnderstood("write it as a list")
    return value


def _rows(items: Listed, length: int, is_interleaved: bool = False) -> Listed:
    if items.is_matrix or length < 1 or len(items) % length:
        raise NotUnderstood("give the array a shape that fits its elements")
    count = len(items) // length
    parts = (
        slice(k, None, count) if is_interleaved else slice(k * length, (k + 1) * length)
        for k in range(count)
    )
    return items.like(map(items.sliced, parts))


def reshaped(items: Listed, fastest: int, is_by_rows: bool = False) -> Listed:
    """A matrix whose `fastest` index has this size. Unless told, its longer side counts the rows."""
    on_first_line = items.lines.count(items.line_of(0)) or 1
    fastest = fastest or on_first_line
    if is_by_rows or fastest**2 <= len(items) or fastest == on_first_line < 10:
        return _rows(items, fastest)
    return _rows(
        items, len(items) // fastest if len(items) % fastest == 0 else 0, is_interleaved=True
    )


def transposed(value: Value, is_conjugated: bool) -> Value:
    """A matrix is turned only if that leaves it no fewer rows than columns."""
    rows = as_list(_each(value, _conjugate) if is_conjugated else value)
    if not rows.is_matrix or len(as_list(rows[0])) < len(rows):
        return rows
    if len({len(as_list(row)) for row in rows}) > 1:
        raise NotUnderstood("its rows differ in length")
    return rows.like(rows[0].like(column) for column in zip(*rows, strict=True))


def _size(value: Value | None) -> int:
    return int(value) if isinstance(value, str) and re.fullmatch(r"\d{1,7}", value) else 0


def _shaped(name: str, given: Listed, named: dict[str, Value]) -> Listed:
    """R's `matrix(v, ncol = 3)`, or the `reshape` of Fortran, MATLAB and NumPy."""
    items, *sizes = given
    sizes = sizes or [named.pop("shape", Listed([named.pop("nrow", ""), named.pop("ncol", "")]))]
    sizes = sizes[0] if len(sizes) == 1 and isinstance(sizes[0], Listed) else sizes
    is_by_rows = named.pop("byrow", "") == "TRUE"
    is_turned = named.get("order") == ["2", "1"] and named.pop("order")
    if named or len(sizes) != 2:
        raise NotUnderstood("write it as a list of rows")
    count, (rows, columns) = len(as_list(items)), map(_size, sizes)
    rows, columns = rows or (columns and count // columns), columns or (rows and count // rows)
    if name == "reshape":
        return reshaped(items, columns if is_turned else rows)
    return _rows(items, columns, is_interleaved=name == "matrix" and not is_by_rows)


def called(written: str, given: Listed, named: dict[str, Value]) -> Value:
    """A cast or a constructor of this name, with its arguments by position and by keyword."""
    name = re.split(r"::|\.", written.partition("<")[0].lower())[-1]
    for keyword in ("dtype", "kind", "id"):
        named.pop(keyword, None)
    if name in ("dataframe", "frame") and len(given) == 1 and named.keys() <= {"columns"}:
        return as_list(given[0]).like([named["columns"], *given[0]]) if named else given[0]
    if name == "complex" and named.keys() == {"real", "imaginary"}:
        given, named = given.like([named["real"], named["imaginary"]]), {}
    if named and not given:
        return named
    if given and (name == "reshape" or (name == "matrix" and (named or given[1:]))):
        return _shaped("np.reshape" if "." in written else name, given, named)
    if named or not given or re.search(r"_cast<\W*(?:unsigned|int|short|long(?! double))", written):
        raise NotUnderstood("write it as a number or a list")
    if re.fullmatch(_COMPLEX, name) and len(given) in (2, 3):
        return complex_cell(*map(_real, given[:2]))
    if name == "rbind" or (written == "c" and not given.is_matrix):
        return given
    if len(given) == 1 and isinstance(given[0], Listed) and re.fullmatch(_ARRAYS, name):
        return given[0]
    if name in ("transpose", "t") and isinstance(given[0], Listed):
        return transposed(given[0], is_conjugated=False)
    if name == "boost_math_big_constant" or (
        len(given) == 1 and re.fullmatch(f"{_CASTS}|{_COMPLEX}", name)
    ):
        return _each(given[-1], lambda cell: f"{cell}")
    if name == "real" and len(given) <= 2:
        return f"{_real(given[0])}"
    if name == "ldexp" and len(given) == 2:
        return f"{{{_formula(given[0])}*2^{_formula(given[1])}}}"
    if name == "sqrt" and len(given) == 1:
        return f"{{sqrt{_formula(given[0])}}}"
    return _unknown(written, given)


def _unknown(name: str, given: Listed) -> Value:
    advice = f"say what {name} gives, as in --define '{name}(x)=x' if it changes nothing"
    if len(given) > 1:
        given.call = name
        return given
    if not isinstance(given[0], str) or isinstance(given[0], Unread):
        raise NotUnderstood(advice)
    cell = Wrapped.of(f"{name}({given[0]})", advice)
    cell.macro, cell.inside = name, given[0]
    return cell
