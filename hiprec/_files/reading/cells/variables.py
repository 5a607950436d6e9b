"""Named arrays, as a program or a NumPy or MATLAB file holds them, taken as one table."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from hiprec._files.reading.cells.rows import Cells, Row, chosen_titles, several_tables, with_head
from hiprec._files.reading.options import ReadOptions
from hiprec._numerics.errors import InputError


class Variable(NamedTuple):
    """An array: a `vector` of cells, or else a function that gives it as a table."""

    vector: Sequence[str] = ()
    table: Callable[[], Cells] | None = None


def named_rows(names: Sequence[str], rows: Iterable[Sequence[str]], place: str = "row") -> Cells:
    """Rows under names that their format stores apart from them."""
    return Cells(*with_head(Row(at, cells) for at, cells in enumerate(rows, 1)), place, names)


def named_columns(columns: Mapping[str, Sequence[str]], place: str = "row") -> Cells:
    """Columns side by side; one of a single cell holds for every row."""
    lengths = {len(cells) for cells in columns.values()}
    if len(lengths - {1}) > 1:
        sizes = ", ".join(f"{name} has {len(cells)}" for name, cells in list(columns.items())[:30])
        raise InputError(f"its columns differ in length: {sizes}")
    count = max(lengths - {1}, default=len(lengths))
    full = (list(cells) * count if len(cells) == 1 else cells for cells in columns.values())
    return named_rows(list(columns), zip(*full, strict=True), place)


def variable_cells(variables: Mapping[str, Variable], options: ReadOptions) -> Cells:
    """The one matrix among the variables, or else the vectors as columns under their names."""
    names = chosen_titles(list(variables), options.sheet)
    tables = {name: table for name in names if (table := variables[name].table)}
    if len(tables) > 1:
        raise several_tables(tables)
    if tables:
        ((used, table),) = tables.items()
        cells, unused = table(), [name for name in variables if name != used]
    else:
        # With --sheet, the vectors that are as long as the one named.
        lengths = {1, *(len(variables[name].vector) for name in names)} - {0}
        columns = {name: v.vector for name, v in variables.items() if len(v.vector) in lengths}
        try:
            cells = named_columns(columns, "element")
        except InputError as error:
            raise InputError(
                f"{error}; choose one, and those of its length, with --sheet"
            ) from None
        unused = [name for name in variables if name not in columns]
    notes = [f"arrays that were not read: {', '.join(unused[:30])}"] if unused else []
    return cells._replace(notes=(*cells.notes, *notes), is_whole=not unused)
