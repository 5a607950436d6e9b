"""The tables among named arrays, as a program or a JSON, NumPy or MATLAB file holds them.

Each matrix or list of records is a table, and so are vectors side by side. Structs and routines
keep their vectors apart, unless no two have a name in common.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from hiprec._files.ledger import Caveat, Doubt
from hiprec._files.reading.cells.objects import is_listed, named_columns, object_cell, object_cells
from hiprec._files.reading.cells.rows import HEAD_ROWS, Cells, chosen_titles
from hiprec._files.reading.names import Known
from hiprec._files.reading.options import ReadOptions


class _Variable(NamedTuple):
    scope: str
    name: str
    value: Any

    @property
    def title(self) -> str:
        return f"{self.scope}.{self.name}" if self.scope else self.name

    @property
    def length(self) -> int:
        """0 for a single value."""
        return len(self.value) if is_listed(self.value) else 0

    @property
    def is_table(self) -> bool:
        fields = getattr(getattr(self.value, "dtype", None), "names", None)
        if fields or hasattr(self.value, "columns"):
            return True
        first = islice(self.value, 10) if self.length else ()
        return any(is_listed(item) or isinstance(item, Mapping) for item in first)


def _are_structs(items: Sequence[Any], known: Known) -> bool:
    """Whether records hold columns, which are longer than the two parts of a complex number."""
    if not all(isinstance(item, Mapping) for item in items):
        return False
    fields = (field for item in items[:HEAD_ROWS] for field in item.items())
    return any(is_listed(value) and len(value) > 2 and known(str(name)) for name, value in fields)


def _variables(tree: Mapping[str, Any], known: Known, scope: str = "") -> Iterator[_Variable]:
    for name, value in tree.items():
        variable = _Variable(scope, str(name), value)
        if isinstance(value, Mapping):
            yield from _variables(value, known, variable.title)
        elif isinstance(value, list) and value and _are_structs(value, known):
            for number, item in enumerate(value, 1):
                yield from _variables(item, known, f"{variable.title}({number})")
        else:
            yield variable


def _with_short_vectors(variables: Sequence[_Variable]) -> list[_Variable]:
    """A struct of single values, under the names of another's vectors, is a table of one row."""
    names = {each.name for each in variables if each.length}
    short = [each for each in variables if each.scope and not each.length and each.name in names]
    counts = Counter(each.scope for each in short)
    scopes = {scope for scope in counts if counts[scope] > 1} - {
        v.scope for v in variables if v.length
    }
    return [
        v._replace(value=[v.value]) if v.scope in scopes and v.name in names else v
        for v in variables
    ]


def _groups(vectors: Sequence[_Variable], is_by_scope: bool) -> Iterator[list[_Variable]]:
    """The vectors that stand side by side. Those outside any scope join each scope's own."""
    names = [vector.name for vector in vectors]
    is_repeated = len(set(names)) < len(names)
    scopes = dict.fromkeys(vector.scope for vector in vectors if vector.scope)
    if not scopes or not (is_repeated or is_by_scope):
        yield list(vectors)
        return
    outer = [vector for vector in vectors if not vector.scope]
    if any(names.count(vector.name) > 1 for vector in outer):
        yield outer
    for scope in scopes:
        own = [vector for vector in vectors if vector.scope == scope]
        yield list({vector.name: vector for vector in (*outer, *own)}.values())


def _side_by_side(columns: Sequence[_Variable], place: str) -> Cells:
    cells = named_columns([(each.name, each.value) for each in columns], place)
    group = [each for each in columns if each.length]
    caveats = [caveat for each in group for caveat in getattr(each.value, "caveats", ())]
    scopes = list(dict.fromkeys(each.scope for each in group if each.scope))
    if len(scopes) > 1:
        text = f"the vectors of {' and '.join(scopes[:9])} were set side by side; --sheet chooses"
        caveats.append(Caveat(text, Doubt.WEAK))
    return cells._replace(title=scopes[-1] if scopes else group[0].name, caveats=caveats)


def array_cells(
    tree: Mapping[str, Any],
    options: ReadOptions,
    known: Known,
    place: str,
    matrix_cells: Callable[[Any], Cells] = object_cells,
    single_values_are_columns: bool = False,
) -> list[Cells]:
    """The chosen tables, or all. A single value that is no column is a label of those near it."""
    variables = _with_short_vectors(list(_variables(tree, known)))
    arrays, singles = [v for v in variables if v.length], [v for v in variables if not v.length]
    titles = [array.title for array in arrays]
    position = {variable.title: at for at, variable in enumerate(variables)}
    chosen = set(chosen_titles(titles, options.sheet))
    with_arrays = {array.scope for array in arrays} - {""}

    def near(scopes: set[str]) -> list[_Variable]:
        own = {each.name: each for each in singles if each.scope in scopes}
        outer = (each for each in singles if each.scope not in with_arrays and each.name not in own)
        return [*own.values(), *outer]

    def finished(cells: Cells, used: Sequence[_Variable]) -> Cells:
        others = (
            each for each in near({v.scope for v in used}) if each.name not in (cells.header or ())
        )
        labels = [(each.name, object_cell(each.value)) for each in others]
        unread = [title for title in titles[:30] if all(title != each.title for each in used)]
        is_whole = cells.is_whole and len(used) == len(variables)
        return cells._replace(labels=labels, unread=unread, is_whole=is_whole)

    matrices = [array for array in arrays if array.is_table]
    tables = [
        finished(matrix_cells(each.value)._replace(title=each.title), [each])
        for each in matrices
        if each.title in chosen
    ]
    # Beside vectors, a matrix of pairs under a known name is a vector of complex numbers.
    vectors = [a for a in arrays if not a.is_table or (known(a.name) and _has_pairs(a.value))]
    for group in _groups(vectors, options.sheet is not None):
        picked = [each for each in group if each.title in chosen and not each.is_table]
        named = [each for each in picked if known(each.name)]
        if not picked or (tables and len([v for v in group if known(v.name)]) < 2):
            continue
        lengths = {1, *(each.length for each in named or picked)}
        used = [each for each in group if each.length in lengths]
        if single_values_are_columns:
            used += near({each.scope for each in used})
        used.sort(key=lambda each: position[each.title])
        tables.append(finished(_side_by_side(used, place), used))
    if not tables and single_values_are_columns:
        return [named_columns([(each.name, each.value) for each in singles], place)]
    return tables


def _has_pairs(matrix: Any) -> bool:
    return not hasattr(matrix, "columns") and all(is_listed(r) and len(r) == 2 for r in matrix)
