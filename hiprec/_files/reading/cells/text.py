"""Plain text, split in each way that it might be meant."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from hiprec._errors import InputError
from hiprec._files.ledger import Role
from hiprec._files.reading.cells.aligned import spaced, word_tokens
from hiprec._files.reading.cells.rows import Cells, Row
from hiprec._files.reading.likeness import COMMENT_SIGN
from hiprec._files.reading.options import ALIGNED, MAX_COLUMNS, ReadOptions
from hiprec._files.reading.powers_of_ten import COMMON_FACTOR

_DELIMITERS = ("\t", ";", ",", "|", "│", ALIGNED)
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\W*', re.IGNORECASE)
_RULE = re.compile(r"[\s\-=+|:_~}\u2500-\u257f]*|(?:```|~~~)\w*")
_BOX_SIDES = str.maketrans(dict.fromkeys("┃║┆", "│"))
# How MATLAB, Octave and pandas go on with a matrix that is wider than their window.
_FOLDED = re.compile(r"\s*Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?\s*|.*\w  \\")
# How many lines a quoted cell may run over before its quote is taken to be a stray one.
_QUOTED_LINES = 20


def _filler(line: str, options: ReadOptions) -> tuple[Role | None, str]:
    """A line's role if it is plainly no data, and its text with a comment's sign blanked."""
    if _RULE.fullmatch(line):
        return Role.RULE if line.strip() else Role.BLANK, line
    if not options.no_comments and (sign := COMMENT_SIGN.match(line)):
        return Role.COMMENT, re.sub(r"\S", " ", sign[0]) + line[sign.end() :]
    return None, line


def _split(line: str, delimiter: str) -> list[str] | None:
    """The cells of a line, or None if a quote is left open."""
    if delimiter == "│":
        line = line.translate(_BOX_SIDES).strip().removeprefix("│").removesuffix("│")
    if '"' not in line or line.count(delimiter) > 2 * MAX_COLUMNS:
        return [cell.strip() for cell in line.split(delimiter, MAX_COLUMNS)]
    try:
        # A second line is swallowed by an open quote, and only by that.
        rows = list(csv.reader([line + "\n", "\n"], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return None
    return [cell.strip() for cell in rows[0]] if len(rows) == 2 else None


def _closing_line(later: list[tuple[int, str]], delimiter: str) -> int:
    """After how many more lines an open quote ends its cell; 0 if it does not."""
    for count, (_, line) in enumerate(later, 1):
        if line.count('"') % 2:
            return count * bool(re.match(rf'(?:[^"]|"")*+"\s*(?:{re.escape(delimiter)}|$)', line))
    return 0


def _delimited_rows(lines: Iterable[str], delimiter: str, options: ReadOptions) -> Iterator[Row]:
    """A quoted cell may hold line ends; a stray quote spoils its own line only."""
    rest = enumerate(lines, 1)
    ahead: list[tuple[int, str]] = []
    mark = re.escape(delimiter)
    lone_quote = re.compile(rf'(?:^|(?<={mark})) *" *(?={mark})')
    while entry := (ahead.pop(0) if ahead else next(rest, None)):
        number, (filler, line) = entry[0], _filler(entry[1], options)
        if number == 1 and _EXCEL_HINT.fullmatch(line):
            filler = Role.MARKUP
        cells, extra = _split(line, delimiter), 0
        if filler:
            yield Row(number, (cells or [line]) if filler is Role.COMMENT else (), filler)
            continue
        if cells is None:
            # A quote that is all of its cell is a ditto mark.
            cells = _split(lone_quote.sub("〃", line), delimiter)
        if cells is None:
            ahead += islice(rest, _QUOTED_LINES - len(ahead))
            extra = _closing_line(ahead, delimiter)
            cells = _split("\n".join([line, *(text for _, text in ahead[:extra])]), delimiter)
        if cells is None:
            yield Row(number, [line.strip()], problem="a quote is not closed")
        else:
            del ahead[:extra]
            yield Row(number, cells, extra_lines=extra)


def _aligned_rows(lines: Iterable[str], options: ReadOptions) -> Iterator[Row]:
    """MATLAB's common factor, `1.0e+03 *`, holds until the name of the next matrix."""
    exponent = ""
    for number, line in enumerate(lines, 1):
        filler, text = _filler(line, options)
        if factor := COMMON_FACTOR.fullmatch(line):
            exponent = factor["exponent"]
            yield Row(number, (), Role.UNITS)
        else:
            exponent = "" if line.rstrip().endswith("=") else exponent
            text = spaced(re.sub(r"\.[0-9]+", rf"\g<0>{exponent}", text) if exponent else text)
            yield Row(number, [token.text for token in word_tokens(text)], filler, aligned=text)


def text_cells(lines: Iterable[str], head: list[str], options: ReadOptions) -> Iterator[Cells]:
    """The rows at each delimiter that the `head` of the lines holds."""
    hint = _EXCEL_HINT.fullmatch(head[0]) if head else None
    separator = options.separator or (hint[1] if hint and hint[1] in _DELIMITERS else None)
    # Spreadsheets write semicolons where the comma is the decimal mark.
    mark = "," if 2 * sum(";" in line for line in head) > sum(map(bool, head)) else None
    for number, line in enumerate(head, 1):
        if _FOLDED.fullmatch(line) and not options.skips(number):
            raise InputError(
                f"line {number} shows that its columns were folded to fit a window; print each row "
                f"on one line, or if they were not, say --skip-lines {number}"
            )
    for delimiter in [separator] if separator else _DELIMITERS:
        if delimiter == ALIGNED:
            yield Cells(_aligned_rows(lines, options), mark=mark)
        elif separator or any(delimiter in line.translate(_BOX_SIDES) for line in head):
            yield Cells(_delimited_rows(lines, delimiter, options), mark=mark)
