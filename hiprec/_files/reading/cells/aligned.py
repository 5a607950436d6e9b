"""Lines in aligned columns, where a space may part two cells or lie within one."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from hiprec._files.reading.options import MAX_COLUMNS
from hiprec._files.reading.printed import is_number

_MAX_WORDS = 3 * MAX_COLUMNS
_WIDE = re.compile(r"\S+(?:[^\S\t]\S+)*")
_WORD = re.compile(r"[^ \t]+")
_LABELLED_WORD = re.compile(r"[^\s=]++(?: ?= ?[^\s=]+)?")
_UNIT = re.compile(r"[(\[](?:[^0-9]*|[x×]10.*)[)\]]|deg|rad|°|[kMGT]?Hz|[0-9.]+['′’\"″”]")
_EXPONENT_FIRST = re.compile(r"\( ?[+\-−]? ?[0-9]*\)?")
_EXPONENT_OPEN = re.compile(r".*[0-9.](?:[eEdD]| ?[x×*·±]| ?\+/-| [-+−])|×|\([^()]*[0-9.],")
_JOINING_SIGNS = ("x", "×", "*", "·", "±", "+/-")
_IMAGINARY = re.compile(r"[0-9.,]+(?:[eEdD][+-]?[0-9]+)?(?:[ij]|im)\)?")
_DIGIT_GROUP = re.compile(r"[0-9]+(?:[eEdD][+-]?[0-9]+)?")
_COMMENT = re.compile(r"\s[#!]\s.*")
_PLACES = r"\.[0-9]++(?:[eEdD][+-][0-9]++)?+"
# In Fortran's fixed fields, a minus sign may take the last space between two numbers.
_GLUED = re.compile(
    rf"({_PLACES}|(?<!\S)[0-9]++(?=-[0-9]?\.[0-9]++[eEdD]))"
    rf"(?=-[0-9]*+{_PLACES}(?:-|\s(?!\s*[ijI]\b)|$))"
)
_FIXED_SPACE = "[\u00a0\u2000-\u200a\u202f\u3000]"
# Beside ordinary spaces, a fixed one before a bare group of digits lies within a number.
_BETWEEN_CELLS = re.compile(rf"(?<![0-9]){_FIXED_SPACE}|{_FIXED_SPACE}(?![0-9]{{3}}|[0-9]++[^.,])")


class Token(NamedTuple):
    """A stretch of an aligned line."""

    text: str
    start: int
    end: int


def spaced(line: str) -> str:
    """A line with ordinary spaces between its cells, as text copied from a page may not have."""
    line = _GLUED.sub(r"\1 ", line) if "-" in line else line
    if line.isascii():
        return line
    if " " in line.strip() or "\t" in line:
        return _BETWEEN_CELLS.sub(" ", line + " ")[:-1]
    return re.sub(_FIXED_SPACE, " ", line)


def _tokens(pattern: re.Pattern[str], line: str) -> list[Token]:
    found = islice(pattern.finditer(line), _MAX_WORDS)
    return [Token(match[0], *match.span()) for match in found]


def wide_tokens(line: str) -> list[Token]:
    """The stretches between tabs or runs of two spaces."""
    return _tokens(_WIDE, line)


def labelled_tokens(line: str) -> list[Token]:
    """The stretches between spaces, keeping `n = 2` together."""
    return _tokens(_LABELLED_WORD, line)


def _continues(before: str, after: str, following: str, digit_groups: bool) -> bool:
    if _EXPONENT_FIRST.fullmatch(before) or _EXPONENT_OPEN.fullmatch(before):
        return True
    is_signed = after in ("+", "-", "−") and _IMAGINARY.fullmatch(following)
    if is_signed or after in _JOINING_SIGNS:
        return is_number(before.removeprefix("("))
    if _UNIT.fullmatch(after):
        return not after[0].isdigit() or before[-1] in "°º'′’"
    return digit_groups and bool(_DIGIT_GROUP.fullmatch(after)) and is_number(f"{before} {after}")


def word_tokens(line: str, digit_groups: bool = False) -> list[Token]:
    """The stretches between spaces, keeping a number with its exponent and a name with its unit."""
    tokens: list[Token] = []
    words = _tokens(_WORD, _COMMENT.sub("", line))
    for at, token in enumerate(words):
        last = tokens[-1] if tokens else None
        grouped = digit_groups and last and ("." in last.text or "," in last.text)
        following = words[at + 1].text if at + 1 < len(words) else ""
        if (
            last
            and token.start - last.end == 1
            and len(last.text) < 200
            and not following.startswith("=")
            and _continues(last.text, token.text, following, bool(grouped))
        ):
            tokens[-1] = Token(line[last.start : token.end], last.start, token.end)
        else:
            tokens.append(token)
    return tokens


def _by_position(tokens: list[Token], columns: Sequence[Token]) -> list[str] | None:
    """Cells for a row with blanks, if each token stands under just one of the columns."""
    cells = [""] * len(columns)
    at = 0
    for token in tokens:
        while at < len(columns) and columns[at].end <= token.start:
            at += 1
        under = [column for column in columns[at : at + 2] if column.start < token.end]
        if len(under) != 1 or cells[at]:
            return None
        cells[at] = token.text
    return cells


def _is_crowded(text: str) -> bool:
    """Whether a stretch holds a number and more, with single spaces between them."""
    words = word_tokens(text) if " " in text and not is_number(text) else []
    return len(words) > 1 and any(is_number(word.text) for word in words)


def aligned_cells(line: str, columns: Sequence[Token]) -> list[str] | None:
    """The cells of a line whose columns stand where these do; None if they cannot be told."""
    wide = wide_tokens(_COMMENT.sub("", line))
    crowded = any(_is_crowded(token.text) for token in wide)
    if len(wide) == len(columns):
        return [token.text for token in wide]
    if len(wide) < len(columns) and not crowded and (cells := _by_position(wide, columns)):
        return cells
    for digit_groups in (False, True):
        words = word_tokens(line, digit_groups)
        if len(words) == len(columns):
            return [token.text for token in words]
    words = word_tokens(line)
    # Words that are only spaced, and not aligned, stand under a column by chance.
    is_aligned = len(wide) > 1 or (wide and wide[0].start >= columns[0].end)
    return _by_position(words, columns) if is_aligned and len(words) < len(columns) else None
