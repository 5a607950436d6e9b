"""Lines of text into cells: at a delimiter, or in aligned columns."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from hiprec._files.reading.printed import is_number

# How many lines a quoted cell may run over before its quote is taken to be a stray one.
_QUOTED_LINES = 20
_MAX_WORDS = 3_000
_WIDE = re.compile(r"\S+(?:[^\S\t]\S+)*")
_WORD = re.compile(r"[^ \t]+")
_UNIT = re.compile(r"[(\[][^0-9]*[)\]]|deg|rad|°")
_EXPONENT_FIRST = re.compile(r"\( ?[+\-−]? ?[0-9]*\)?")
_EXPONENT_OPEN = re.compile(r".*[0-9.](?:[eEdD]| ?[x×*·])")
_DIGIT_GROUP = re.compile(r"[0-9]+(?:[eEdD][+-]?[0-9]+)?")
_COMMENT = re.compile(r"\s[#!]\s.*")


class Token(NamedTuple):
    """A stretch of an aligned line."""

    text: str
    start: int
    end: int


def delimited(line: str, delimiter: str) -> list[str] | None:
    """The cells of a line, or None if a quote is left open."""
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    try:
        # A second line is swallowed by an open quote, and only by that.
        rows = list(csv.reader([line + "\n", "\n"], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return None
    return [cell.strip() for cell in rows[0]] if len(rows) == 2 else None


def delimited_rows(
    lines: Iterable[tuple[int, str]], delimiter: str
) -> Iterator[tuple[int, str, list[str] | None]]:
    """Number, text and cells of each row. A quoted cell may hold line ends; a stray quote spoils
    its own line only."""
    rest = iter(lines)
    ahead: list[tuple[int, str]] = []
    while entry := (ahead.pop(0) if ahead else next(rest, None)):
        number, line = entry
        cells = delimited(line, delimiter)
        if cells is None:
            ahead += islice(rest, _QUOTED_LINES - len(ahead))
            for count, (_, later) in enumerate(ahead, 1):
                if later.count('"') % 2:
                    if re.match(rf'(?:[^"]|"")*+"\s*(?:{re.escape(delimiter)}|$)', later):
                        joined = "\n".join([line, *(text for _, text in ahead[:count])])
                        if cells := delimited(joined, delimiter):
                            del ahead[:count]
                    break
        yield number, line, cells


def _tokens(pattern: re.Pattern[str], line: str) -> list[Token]:
    return [Token(match[0], *match.span()) for match in pattern.finditer(line)]


def is_too_wide(line: str) -> bool:
    return len(line.split(maxsplit=_MAX_WORDS)) > _MAX_WORDS


def wide_tokens(line: str) -> list[Token]:
    """The stretches between tabs or runs of two spaces."""
    return _tokens(_WIDE, line)


def _continues(before: str, after: str, digit_groups: bool) -> bool:
    if _EXPONENT_FIRST.fullmatch(before) or _EXPONENT_OPEN.fullmatch(before):
        return True
    if after in ("x", "×", "*", "·") and is_number(before):
        return True
    if _UNIT.fullmatch(after):
        return True
    return digit_groups and bool(_DIGIT_GROUP.fullmatch(after)) and is_number(f"{before} {after}")


def word_tokens(line: str, digit_groups: bool = False) -> list[Token]:
    """The stretches between spaces, keeping a number with its exponent and a name with its unit."""
    tokens: list[Token] = []
    for token in _tokens(_WORD, line):
        last = tokens[-1] if tokens else None
        grouped = digit_groups and last and ("." in last.text or "," in last.text)
        if (
            last
            and token.start - last.end == 1
            and len(last.text) < 200
            and _continues(last.text, token.text, bool(grouped))
        ):
            tokens[-1] = Token(line[last.start : token.end], last.start, token.end)
        else:
            tokens.append(token)
    return tokens


def _by_position(tokens: list[Token], header: list[Token]) -> list[str] | None:
    """Cells for a row with blanks, if each token stands under one name of the header."""
    cells = [""] * len(header)
    for token in tokens:
        under = [
            i for i, name in enumerate(header) if name.start < token.end > token.start < name.end
        ]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = token.text
    return cells


def aligned(line: str, header: list[Token]) -> list[str] | None:
    """The cells of a line under an aligned header, or None if they cannot be told."""
    line = _COMMENT.sub("", line)
    if is_too_wide(line):
        return None
    wide = wide_tokens(line)
    if len(wide) == len(header):
        return [token.text for token in wide]
    crowded = any(" " in t.text and t.text[-1].isdigit() and not is_number(t.text) for t in wide)
    if len(wide) < len(header) and not crowded and (cells := _by_position(wide, header)):
        return cells
    for digit_groups in (False, True):
        words = word_tokens(line, digit_groups)
        if len(words) == len(header):
            return [token.text for token in words]
    return None
