"""The casts and constructors that a program may call in an array, and the shapes that they give."""

import re

from hiprec._files.ledger import Caveat, Doubt
from hiprec._files.reading.code import operations
from hiprec._files.reading.code.operations import Listed, ProgramValue, as_list, as_real
from hiprec._files.reading.code.tokens import NotUnderstood
from hiprec._files.reading.values import complex_cell

_COMPLEX = r"d?cmplxl?|complex(?:128|64|f64)?|mpc"
# SC_ and T are Boost's.
_CASTS = rf"double|float(?:32|64|128|_t)?|big(?:float)?|dble|mpf|decimal|sc_|t|\w+_cast|{_COMPLEX}"
_TO_INTEGER = re.compile(r"_cast<\W*(?:unsigned|int|short|long(?! double))")
_FEWEST_SURE_ROWS = 10
_ARRAYS = r"(?:as)?array|matrix|tensor|tuple|list|vector|series|(?:data)?frame"


def _rows(items: Listed, fastest: int, is_turned: bool) -> Listed:
    """Runs of `fastest` neighbouring items, as rows or if `is_turned` as columns."""
    if items.is_matrix or fastest < 1 or len(items) % fastest:
        raise NotUnderstood("give the array a shape that fits its elements")
    if is_turned:
        return items.like(items.sliced(slice(at, None, fastest)) for at in range(fastest))
    return items.like(items.sliced(slice(at, at + fastest)) for at in range(0, len(items), fastest))


def _in_doubt(rows: Listed) -> Listed:
    """A small matrix makes a table either way up."""
    if max(len(rows), len(rows[0])) < _FEWEST_SURE_ROWS:
        text = f"the matrix on line {rows.line} was read as {len(rows)} rows of {len(rows[0])}"
        rows.caveats = (Caveat(text, Doubt.WEAK),)
    return rows


def reshaped(items: Listed, fastest: int, is_by_rows: bool = False) -> Listed:
    """A matrix whose `fastest` index has this size, or for 0 that of its first line.

    In Fortran either index may count the rows. A row is then the short side, or a short line.
    """
    on_first_line = items.lines.count(items.line_of(0))
    fastest = fastest or on_first_line
    if is_by_rows:
        return _rows(items, fastest, is_turned=False)
    is_short_side = fastest * fastest <= len(items)
    is_short_line = fastest == on_first_line and fastest < _FEWEST_SURE_ROWS
    return _in_doubt(_rows(items, fastest, is_turned=not (is_short_side or is_short_line)))


def transposed(value: ProgramValue, is_conjugated: bool) -> Listed:
    """Rows are often transposed only to unpack them, so a tall matrix is read as it is written."""
    rows = as_list(operations.each_changed(value, operations.conjugate) if is_conjugated else value)
    if not rows.is_matrix:
        return rows
    if len({len(as_list(row)) for row in rows}) > 1:
        raise NotUnderstood("its rows differ in length")
    if len(rows[0]) >= len(rows):
        rows = rows.like(rows[0].like(column) for column in zip(*rows, strict=True))
    return _in_doubt(rows)


def _shaped(name: str, given: Listed, named: dict[str, ProgramValue]) -> Listed:
    """R's `matrix(v, ncol = 3)`, or the `reshape` of Fortran, MATLAB and NumPy."""
    items, sizes = as_list(given[0]), given[1:]
    sizes = sizes or [named.pop("shape", Listed([named.pop("nrow", ""), named.pop("ncol", "")]))]
    sizes = sizes[0] if len(sizes) == 1 and isinstance(sizes[0], Listed) else sizes
    byrow, order = named.pop("byrow", "FALSE"), named.pop("order", None)
    if (
        named
        or len(sizes) != 2
        or byrow not in ("TRUE", "FALSE")
        or order not in (None, ["2", "1"])
    ):
        raise NotUnderstood("write it as a list of rows")
    rows, columns = (int(each) if re.fullmatch(r"\d{1,7}", str(each)) else 0 for each in sizes)
    if rows or columns:
        rows, columns = rows or len(items) // columns, columns or len(items) // rows
    if name == "reshape" and len(given) < 3:  # Fortran's.
        return reshaped(items, columns if order else rows)
    is_by_columns = name != "np.reshape" and byrow == "FALSE"
    return _rows(items, rows if is_by_columns else columns, is_turned=is_by_columns)


def _of_one(name: str, argument: ProgramValue) -> ProgramValue | None:
    if not isinstance(argument, str) and re.fullmatch(_ARRAYS, name):
        return argument
    if isinstance(argument, Listed) and name in ("transpose", "t"):
        return transposed(argument, is_conjugated=False)
    if name == "sqrt":
        return f"{{sqrt{operations.as_formula(argument)}}}"
    # A cast leaves plain text, which is no longer `Integer`.
    return operations.each_changed(argument, str) if re.fullmatch(_CASTS, name) else None


def called(written: str, given: Listed, named: dict[str, ProgramValue]) -> ProgramValue:
    """A function of this name, with its arguments by position and by keyword."""
    name = re.split(r"::|\.", written.partition("<")[0].lower())[-1]
    if re.search("int|bool", str(named.get("dtype"))) and "." in str(given):
        raise NotUnderstood("its type drops the fractions")
    named = {key: value for key, value in named.items() if key not in ("dtype", "kind", "id")}
    if name == "complex" and named.keys() == {"real", "imaginary"}:
        return complex_cell(as_real(named["real"]), as_real(named["imaginary"]))
    if named and not given:
        return named
    if name == "structure" and given and isinstance(given[0], dict):  # As R's dput writes a frame.
        return given[0]
    if name == "dataframe" and len(given) == 1 and named.keys() == {"columns"}:
        return as_list(given[0]).like([named["columns"], *given[0]])
    if given and (name == "reshape" or (name == "matrix" and (named or given[1:]))):
        return _shaped("np.reshape" if "." in written else name, given, named)
    if named or not given or _TO_INTEGER.search(written):
        raise NotUnderstood("write it as a number or a list")
    if name == "rbind" or (written == "c" and not given.is_matrix):
        return given
    if (name == "real" and len(given) <= 2) or name == "boost_math_big_constant":
        return str(as_real(given[0 if name == "real" else -1]))
    if len(given) == 1:
        return _of_one(name, given[0]) or operations.wrapped(written, given[0])
    if re.fullmatch(_COMPLEX, name) and len(given) <= 3:  # Fortran's third is the kind.
        return complex_cell(*map(as_real, given[:2]))
    if name == "ldexp" and len(given) == 2:
        return "{{{}*2^{}}}".format(*map(operations.as_formula, given))
    given.call = written
    return given
