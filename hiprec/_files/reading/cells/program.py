"""Array literals in C, C++, Fortran and Python. Nothing in them is run."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from hiprec._files.reading.cells.calls import CALL, call_tables
from hiprec._files.reading.cells.data_statements import as_assignments
from hiprec._files.reading.cells.initializers import Item, literal, parsed_list
from hiprec._files.reading.cells.rows import Cells, Row, with_head
from hiprec._files.reading.cells.variables import Variable, variable_cells
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.source import whole_text

_CODE = "program text"
_DECLARED = re.compile(
    r"""^[^\#!%]*(?:\]|>\s*\w+)\s*=\s*(?:\{|$) | ^\s*\#\s*include\s*[<"]  # C and C++
    | ^[^\#!%]*::.*=\s*(?:reshape|\[|\(/|&) | ^\s+data[\s(][\w\s(),=]*/  # Fortran
    | ^\w+\s*=\s*(?:[\w.]+\()?\[\s*(?:[\[(]|$)  # Python
    | ^\s*\{[{\ ]*[^{},]*,[^{}]*\}[}\ ]*,  # Rows to be included in a declaration
    """,
    re.IGNORECASE | re.VERBOSE,
)
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|(?:(?<!\()//|[!#]|^[cC*](?=\s|$))[^\n]*", re.S | re.M)
_CONTINUATION = re.compile(r"&(?![A-Za-z]\w* *[,)])|^ {5}[^\s0](?= )|\\$", re.M)
_START = re.compile(
    r"\b(\w++)\s*+(?:\[[^\]\n]*+\]\s*+)*+(?:\([^()\n]*+\)\s*+)?=\s*+"
    r"(?:[\w.]*?(reshape|array)\s*\(\s*)?(?=[{\[]|\(/)",
    re.IGNORECASE,
)
# The length of a matrix's rows in its declaration, which lets C leave out the inner braces.
_ROW_LENGTH = re.compile(
    r"\]\s*\[\s*(\d{1,3})\s*\]\s*=|array\s*<[\w:\s]*array\s*<[^,]*,\s*(\d{1,3})"
)
_SHAPE = re.compile(
    r"\s*,\s*(?:shape\s*=\s*)?(?:\[|\(/)\s*(\w+)\s*,\s*(\w+)\s*(?:\]|/\))\s*\)", re.I
)


def is_program(head: Sequence[str]) -> bool:
    return any(_DECLARED.search(line[:300]) or CALL.match(line[:300]) for line in head)


def _row(items: Sequence[Item]) -> Row:
    cells = [literal(item.text) for item in items]
    return Row(items[0].line, cells, extra_lines=items[-1].line - items[0].line)


def _innermost(item: Item) -> Iterator[Row]:
    """The lists that hold no others; a call among plain elements is no list."""
    lists = [inner for inner in item.items if inner.items]
    if lists and (len(lists) == len(item.items) or not all(e.text[0].isalpha() for e in lists)):
        for inner in item.items:
            yield from _innermost(inner)
    else:
        yield _row(item.items or [item])


def _in_rows(items: Sequence[Item], length: int) -> list[Row]:
    return [_row(items[at : at + length]) for at in range(0, len(items), length)]


def _reshaped(items: Sequence[Item], sizes: Sequence[str]) -> list[Row] | None:
    """A Fortran matrix, whose first index runs fastest; its longer side counts the rows."""
    count = len(items)
    on_first_line = sum(item.line == items[0].line for item in items)
    first, second = (int(size) if size.isdecimal() and len(size) < 9 else 0 for size in sizes)
    first = first or (count // second if second else on_first_line)
    if not first or count % first:
        return None
    if first * first <= count or (first == on_first_line and first < 10):
        return _in_rows(items, first)
    return [_row(items[at::first])._replace(extra_lines=0) for at in range(first)]


def _table(rows: Sequence[Row], line_count: int) -> Cells:
    used = {line for row in rows for line in range(row.line, row.line + row.extra_lines + 1)}
    others = (Row(line, (), _CODE) for line in range(1, line_count + 1) if line not in used)
    every = sorted([*rows, *others], key=lambda row: row.line)
    return Cells(with_head(rows)[0], every)


def _variable(item: Item, before: str, shape: re.Match[str] | None, line_count: int) -> Variable:
    """An array, given the declaration `before` it and the shape that follows it."""
    length = _ROW_LENGTH.search(before)
    while length and len(item.items) == 1 and item.items[0].items:
        item = item.items[0]
    if any(inner.items for inner in item.items):
        rows: list[Row] | None = list(_innermost(item))
    elif length:
        rows = _in_rows(item.items, max(int(length[1] or length[2]), 1))
    else:
        rows = _reshaped(item.items, shape.groups()) if shape else None
    if rows is None:
        return Variable([literal(inner.text) for inner in item.items])
    return Variable(table=partial(_table, rows, line_count))


def _blanked(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def program_cells(lines: Iterable[str], options: ReadOptions) -> Cells:
    """The matrix that a program declares, its vectors side by side, or a test macro's calls."""
    text = as_assignments(_COMMENT.sub(_blanked, whole_text(lines, "program")))
    text = _CONTINUATION.sub(" ", text)
    at, line, line_count = 0, 1, text.count("\n") + 1
    calls = call_tables(text).items()
    variables = {name: Variable(table=partial(_table, rows, line_count)) for name, rows in calls}
    if not (variables or _START.search(text)):
        text = f"rows = [{text}]"
    while match := _START.search(text, at):
        line += text.count("\n", at, match.end())
        item, at = parsed_list(text, match.end(), line)
        line += text.count("\n", match.end(), at)
        shape = _SHAPE.match(text, at) if (match[2] or "").lower() == "reshape" else None
        name = match[1] if match[1] not in variables else f"{match[1]} (line {item.line})"
        if item.items:
            before = text[max(match.start() - 300, 0) : match.end()].rpartition(";")[2]
            variables[name] = _variable(item, before, shape, line_count)
    return variable_cells(variables, options)
