"""What takes several lines: a header under merged cells or over an index, and rows that wrap."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, islice, zip_longest

from hiprec._errors import InputError
from hiprec._files.reading.cells.aligned import wide_tokens, word_tokens
from hiprec._files.reading.cells.rows import Row, trimmed
from hiprec._files.reading.layout.header import is_units
from hiprec._files.reading.names import Known, has_marks
from hiprec._files.reading.values import is_value, is_word


def _overlaid(upper: Row, lower: Row, first: Row, known: Known) -> Row | None:
    """Aligned names, with those of the first columns a line lower; `first` is the next row."""
    left = lower.aligned.rstrip()
    covered, right = upper.aligned[: len(left) + 1], upper.aligned[len(left) :]
    names = right.split()
    # Over the name of the first column may stand that of the values which head the others.
    is_corner = len(covered.split()) == len(lower.cells) == 1 and all(map(is_value, names))
    is_free = not covered.strip() and any(map(known, names))
    if not (right.startswith(" ") and (is_corner or is_free) and all(map(known, lower.cells))):
        return None
    # A title may stand to the right of the header too, but no cells stand under it.
    if not len(lower.cells) < len(first.cells) <= len(lower.cells) + len(names):
        return None
    return upper._replace(aligned=left + right, cells=[t.text for t in word_tokens(left + right)])


def _under_group(above: str, below: str, group: str, is_alone: bool, known: Known) -> str:
    """A name over several columns is that of none of them, but its marks hold for all."""
    if is_alone and known(above) and not known(below):
        return f"{above} ({below})"
    return f"{below} ({group})" if has_marks(group) else below


def _joined(upper: Sequence[str], lower: Sequence[str], known: Known) -> list[str] | None:
    """One name for each column. A merged cell is stored in the first of the columns it spans."""
    pairs = list(zip_longest(trimmed(upper), trimmed(lower), fillvalue=""))
    last = ""
    spread = [last := above or last for above, _ in pairs]
    under = Counter(group for group, (_, below) in zip(spread, pairs, strict=True) if below)
    repeated = {name for name, count in Counter(lower).items() if count > 1 and known(name)}
    names, is_needed = [], False
    for (above, below), group in zip(pairs, spread, strict=True):
        if below in ("", above):
            names.append(above)
            is_needed |= bool(known(above) and any(b and not a for a, b in pairs))
        elif group and known(f"{group} {below}") and not known(below):
            names.append(f"{group} {below}")
            is_needed = True
        elif below in repeated and any(map(str.isdigit, group)):
            names.append(f"{below} {group}")
        else:
            names.append(_under_group(above, below, group, under[above] == 1, known))
    is_told_apart = repeated and len(set(filter(None, names))) == sum(map(bool, names))
    return names if is_needed or is_told_apart else None


def _stacked(upper: Row, lower: Row, first: Row, known: Known) -> Row | None:
    if upper.problem or lower.problem or not all(map(is_word, lower.filled)):
        return None
    if upper.aligned:
        return _overlaid(upper, lower, first, known)
    names = None if is_units(lower.cells) else _joined(upper.cells, lower.cells, known)
    return upper._replace(cells=names) if names else None


def with_one_header_row(head: list[Row], known: Known) -> list[Row]:
    """The rows, with the first two that make up a header between them taken as one."""
    filled = [row for row in head if not row.filler and row.filled]
    for upper, lower, first in zip(filled, filled[1:], filled[2:], strict=False):
        if upper.line < lower.line and (both := _stacked(upper, lower, first, known)):
            both = both._replace(extra_lines=lower.line + lower.extra_lines - upper.line)
            return [both if row is upper else row for row in head if row is not lower]
        if any(map(is_value, lower.filled)) and all(map(is_value, upper.filled)):
            break
    return head


def _widths(lines: Sequence[Row]) -> list[int]:
    return [len(trimmed(row.cells)) for row in lines]


def _as_one(lines: Sequence[Row]) -> Row:
    return lines[0]._replace(
        cells=[cell for row in lines for cell in trimmed(row.cells)],
        aligned="  ".join(row.aligned for row in lines if row.aligned),
        extra_lines=lines[-1].line + lines[-1].extra_lines - lines[0].line,
    )


def unwrapped(rows: Iterable[Row], count: int, is_heading: Callable[[Row], bool]) -> Iterator[Row]:
    """Every `count` lines of numbers as one row, and likewise a header that wraps as they do.

    A lost line would pair all the later ones wrongly, so each run must come out even.
    """

    def is_data(row: Row) -> bool:
        values, words = (sum(map(test, row.filled)) for test in (is_value, is_word))
        is_numeric = values > words or (values and "." in row.filled[-1] and "=" not in row.text)
        return bool(is_numeric) and not row.filler and not is_heading(row)

    above: list[Row] = []
    for is_numeric, run in groupby(rows, is_data):
        if not is_numeric:
            above = list(run)
        widths = None
        while is_numeric and (lines := list(islice(run, count))):
            if len(lines) < count:
                raise InputError(
                    f"line {lines[0].line} is left over from rows of {count} lines each; if a "
                    "line above it is no data, say so with --skip-lines"
                )
            widths = widths or _widths(lines)
            names = [row for row in above if row.filled and not is_heading(row)][-count:]
            if widths in (_widths(names), [len(wide_tokens(row.aligned)) for row in names]):
                above = [
                    _as_one(names) if r is names[0] else r for r in above if r not in names[1:]
                ]
            yield from above
            above, problem = [], "it wraps unlike the first row" * (_widths(lines) != widths)
            yield _as_one(lines)._replace(problem=problem or max(row.problem for row in lines))
    yield from above
