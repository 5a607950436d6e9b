"""Array literals in C, C++, Fortran and Python. Nothing in them is run."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from hiprec._files.reading.cells.rows import Cells, Row, with_head
from hiprec._files.reading.cells.variables import Variable, variable_cells
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.source import whole_text
from hiprec._numerics.errors import InputError

_CODE = "program text"
_MAX_DEPTH = 12
_DECLARED = re.compile(
    r"""^[^\#!%]*(?:\]|>\s*\w+)\s*=\s*(?:\{|$) | ^\s*\#\s*include\s*[<"]  # C and C++
    | ^[^\#!%]*::.*=\s*(?:reshape|\[|\(/|&) | ^\s+data\s+\w+\s*/  # Fortran
    | ^\w+\s*=\s*(?:[\w.]+\()?\[\s*(?:[\[(]|$)  # Python
    | ^\s*\{[{\ ]*[^{},]*,[^{}]*\}[}\ ]*,  # Rows to be included in a declaration
    """,
    re.IGNORECASE | re.VERBOSE,
)
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|(?:(?<!\()//|[!#]|^[cC*](?=\s|$))[^\n]*", re.S | re.M)
_CONTINUATION = re.compile(r"&|^ {5}[^\s0](?= )|\\$", re.M)
_DATA = re.compile(r"\bdata +(\w+) */([^/]*)/", re.IGNORECASE)
_START = re.compile(
    r"\b(\w++)\s*+(?:\[[^\]\n]*+\]\s*+)*+(?:\([^()\n]*+\)\s*+)?=\s*+"
    r"(?:[\w.]*?(reshape|array)\s*\(\s*)?(?=[{\[]|\(/)",
    re.IGNORECASE,
)
_MARK = re.compile(r"\(/|/\)|[{}\[\](),]")
_SHAPE = re.compile(
    r"\s*,\s*(?:shape\s*=\s*)?(?:\[|\(/)\s*(\w+)\s*,\s*(\w+)\s*(?:\]|/\))\s*\)", re.I
)
# A macro or a cast only gives a literal its type; a function such as SQRT would change it.
_WRAPPED = re.compile(
    r"([+-]?)\s*(?!(?i:d?(?:sqrt|exp|a?log|ln|a?sin|a?cos|a?tan|abs|inv|neg|deg|rad)))"
    r"(?:[A-Z][A-Z0-9_]*|\w+_cast<.*>|(?i:real|dble|double|float|mpf|decimal))\s*\((.*)\)",
    re.S,
)
_LITERAL = re.compile(
    r"(?:\([a-z ]+\)\s*)?([+-]?[\d.](?:[\d.a-fA-FxXpPqQ+-]*[\d.])?)(?:[fFlLqQ]|_\w+)?"
)


@dataclass
class _Item:
    """An element of a list: its text, or the lists that it holds."""

    line: int
    start: int
    text: str = ""
    items: list["_Item"] = field(default_factory=list)


def is_program(head: Sequence[str]) -> bool:
    return any(_DECLARED.search(line[:300]) for line in head)


def _literal(text: str) -> str:
    text = text.rpartition("::" if "<" not in text else "\0")[2].strip().strip("\"'")
    if len(text) < 20_000 and (match := _WRAPPED.fullmatch(text)):
        return match[1] + _literal(match[2])
    match = _LITERAL.fullmatch(text)
    return match[1] if match and not re.fullmatch(r"[+-]?0[xX][^pP]*", text) else text


def _parsed(text: str, start: int, line: int) -> tuple[_Item, int]:
    """The list that opens at `start`, on `line`, and where it ends."""
    stack, at = [_Item(line, start)], start
    for mark in _MARK.finditer(text, start):
        gap = text[at : mark.start()]
        if gap.strip() and not stack[-1].items:
            stack[-1].line = line + gap.count("\n", 0, len(gap) - len(gap.lstrip()))
        line, at = line + gap.count("\n"), mark.end()
        if mark[0][0] not in "{[(":
            item = stack.pop()
            item.text = text[item.start : mark.start()].strip()
            # Round brackets about a single element belong to a macro or a cast.
            if mark[0] == ")" and not stack[-1].items and not item.items:
                continue
            stack[-1].items += [item] if item.text else []
            if len(stack) == 1 and mark[0] != ",":
                return stack[0], at
        if len(stack) > _MAX_DEPTH:
            raise InputError(f"the array on line {stack[0].line} is nested too deeply")
        if mark[0][0] in "{[(,":
            stack.append(_Item(line, at))
    raise InputError(f"the array on line {stack[0].line} is not closed")


def _row(items: Sequence[_Item]) -> Row:
    cells = [_literal(item.text) for item in items]
    return Row(items[0].line, cells, extra_lines=items[-1].line - items[0].line)


def _innermost(item: _Item) -> Iterator[Row]:
    """The lists that hold no others."""
    if any(inner.items for inner in item.items):
        for inner in item.items:
            yield from _innermost(inner)
    else:
        yield _row(item.items or [item])


def _reshaped(items: Sequence[_Item], sizes: Sequence[str]) -> list[Row] | None:
    """A Fortran matrix, whose first index runs fastest; its longer side counts the rows."""
    count = len(items)
    on_first_line = sum(item.line == items[0].line for item in items)
    first, second = (int(size) if size.isdecimal() and len(size) < 9 else 0 for size in sizes)
    first = first or (count // second if second else on_first_line)
    if not first or count % first:
        return None
    if first * first <= count or (first == on_first_line and first < 10):
        return [_row(items[at : at + first]) for at in range(0, count, first)]
    return [_row(items[at::first])._replace(extra_lines=0) for at in range(first)]


def _table(rows: Sequence[Row], line_count: int) -> Cells:
    used = {line for row in rows for line in range(row.line, row.line + row.extra_lines + 1)}
    others = (Row(line, (), _CODE) for line in range(1, line_count + 1) if line not in used)
    every = sorted([*rows, *others], key=lambda row: row.line)
    return Cells(with_head(rows)[0], every)


def _variable(item: _Item, shape: re.Match[str] | None, line_count: int) -> Variable:
    rows = _reshaped(item.items, shape.groups()) if shape else None
    if rows is None and not any(inner.items for inner in item.items):
        return Variable([_literal(inner.text) for inner in item.items])
    return Variable(table=partial(_table, rows or list(_innermost(item)), line_count))


def _blanked(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def program_cells(lines: Iterable[str], options: ReadOptions) -> Cells:
    """The matrix that a program declares, or its vectors side by side."""
    text = _CONTINUATION.sub(" ", _COMMENT.sub(_blanked, whole_text(lines, "program")))
    text = _DATA.sub(r"\1 = [\2]", text)
    if not _START.search(text):
        text = f"rows = [{text}]"
    variables, at, line, line_count = {}, 0, 1, text.count("\n") + 1
    while match := _START.search(text, at):
        line += text.count("\n", at, match.end())
        item, at = _parsed(text, match.end(), line)
        line += text.count("\n", match.end(), at)
        shape = _SHAPE.match(text, at) if (match[2] or "").lower() == "reshape" else None
        name = match[1] if match[1] not in variables else f"{match[1]} (line {item.line})"
        if item.items:
            variables[name] = _variable(item, shape, line_count)
    return variable_cells(variables, options)
