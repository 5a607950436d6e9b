"""What only Fortran has: fixed form, and DATA statements."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

from hiprec._files.reading.cells.rows import check_length
from hiprec._files.reading.code.constructors import reshaped
from hiprec._files.reading.code.expressions import Grammar
from hiprec._files.reading.code.operations import Listed
from hiprec._files.reading.code.tokens import Lexeme, NotUnderstood, source_text, split_at

_FIXED_LINE = re.compile(r"(?:[ \d]{5}(.)|[ \d]{0,5}\t([1-9]?))(.*)")
_NO_STATEMENT = re.compile(r"[cC*#].*|(?! {5}!)\s*!.*|\s*")
_FREE_CONTINUATION = re.compile(r"[^!]{7,}&\s*(!|$)")
_LAST_COLUMN = 72
# Loops such as (X(I),Y(I),I=1,N) and ((T(I,J),J=1,3),I=1,N).
_LOOP = re.compile(r"\(((?:\w+\((\w+)\),)+)\2=(\d+),\w+\)")
_TWO_LOOPS = re.compile(r"\(\((\w+)\(\w+,\w+\),\w+=1,(\d{1,7})\),\w+=1,\w+\)")


def in_free_form(text: str) -> str:
    """A program as it would be written in free form, line for line, if it is in fixed form."""
    lines = text.split("\n")
    code = {at: line for at, line in enumerate(lines) if not _NO_STATEMENT.fullmatch(line)}
    fields = {at: m for at, line in code.items() if (m := _FIXED_LINE.fullmatch(line.ljust(6)))}
    if not code or len(fields) < len(code) or any(map(_FREE_CONTINUATION.match, code.values())):
        return text
    # The last 8 columns of a card held its number, but many compilers let a statement run on.
    ends = {line.rstrip()[_LAST_COLUMN:] for line in code.values() if "!" not in line}
    is_numbered = all(re.fullmatch(r"|[\w ]{8}", end) for end in ends)
    free, last = [line if line.startswith("#") else f"!{line[1:]}" for line in lines], None
    for at, field in fields.items():
        free[at] = field[3][: _LAST_COLUMN - 6] if is_numbered and field[1] else field[3]
        if last is not None and (field[1] or field[2]).strip(" 0"):
            free[last], free[at] = re.sub("!.*|$", r"&\g<0>", free[last], count=1), "&" + free[at]
        last = at
    return "\n".join(free)


def _values(items: Sequence[Lexeme], grammar: Grammar) -> Listed:
    """A list in which `3*0.5` stands for three values."""
    found = Listed((), items[0].line, items[-1].line)
    for part in split_at(items, ","):
        is_repeated = len(part) > 2 and part[1].text == "*"
        if not part or (is_repeated and not part[0].text.isdecimal()):
            raise NotUnderstood("write its values out")
        count = int(part[0].text[:9]) if is_repeated else 1
        check_length(len(found) + count)
        found += [grammar.element(part[2:] if is_repeated else part)] * count
        found.lines += [part[0].line] * count
    return found


def data_pieces(
    items: Sequence[Lexeme], grammar: Grammar, shapes: Mapping[str, Sequence[int]]
) -> Iterator[tuple[str, int, Listed]]:
    """Each array that a DATA statement fills, the index at which it begins, and the values."""
    parts = split_at(items, "/")
    for targets, listed in zip(parts[::2], parts[1::2], strict=False):
        rest = _values(listed, grammar) if listed else Listed()
        names = [source_text(each).replace(" ", "") for each in split_at(targets, ",") if each]
        for number, target in enumerate(names, 1):
            if (loops := _TWO_LOOPS.fullmatch(target)) and number == len(names):
                yield loops[1], 1, reshaped(rest, int(loops[2]))
            elif (loop := _LOOP.fullmatch(target)) and number == len(names):
                arrays = re.findall(r"(\w+)\(", loop[1])
                for at, name in enumerate(arrays):
                    yield name, int(loop[3]), rest.sliced(slice(at, None, len(arrays)))
            elif single := re.fullmatch(r"(\w+)(?:\((\d+)\))?", target):
                size = 1 if single[2] else math.prod(shapes.get(single[1].lower(), ()))
                size = len(rest) if number == len(names) else size
                if not size:
                    raise NotUnderstood(f"the size of {single[1]} is not a number")
                yield single[1], int(single[2] or 1), rest.sliced(slice(size))
                rest = rest.sliced(slice(size, None))
            else:
                raise NotUnderstood("let it fill one array at a time, in order")


def declared_shape(before: str, name: str, after: str) -> dict[str, list[int]]:
    """The shape in a declaration such as `REAL T ( 3 , N )`, with 0 for a size that is a name."""
    shape = re.match(r"\( ([\w ,]*) \)", after)
    if not (shape and re.match("(?i)real|double|complex|integer|dimension", before)):
        return {}
    return {name: [int(size) if size.isdecimal() else 0 for size in shape[1].split(" , ")]}


def filled(old: Listed | None, piece: Listed, shape: Sequence[int]) -> Listed:
    """An array with one more piece; once a matrix is full, in its rows."""
    if isinstance(old, Listed):
        old.extend(piece)
        old.lines.extend(piece.lines)
        old.last_line, piece = piece.last_line, old
    is_full = len(shape) == 2 and len(piece) == math.prod(shape) and not piece.is_matrix
    return reshaped(piece, shape[0]) if is_full else piece
