"""Matches a file's columns to a quantity's inputs and outputs."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from hiprec._catalog.inputs import AngleInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading.names import key, without_unit
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.sheet import Sheet
from hiprec._numerics.errors import InputError, quoted

# What hiprec's own tables hold beside inputs and outputs.
_BOOKKEEPING = {"digits", "basis", "approximation", "inrange", "error", "note"}
_NO_UNIT = ("", "-", "1", "dimensionless")


class Match(NamedTuple):
    """A column, what it holds, and the unit or remark in its header."""

    position: int
    name: str
    unit: str = ""


def named(header: str, names: Iterable[str]) -> tuple[str, str] | None:
    """The name that a header spells, with its unit."""
    by_key = {key(name): name for name in names}
    for text, unit in ((header, ""), without_unit(header)):
        if key(text) in by_key:
            return by_key[key(text)], unit
    return None


def recognizer(names: Iterable[str], options: ReadOptions) -> Callable[[str], bool]:
    """Tells the headers that are among the names or are renamed by the user."""
    theirs = (name for name, _ in options.renamed if not name.isdigit())
    keys = {key(name) for name in (*names, *theirs)} - {""}

    @lru_cache(maxsize=4096)
    def is_known(text: str) -> bool:
        return len(text) < 200 and bool({key(text), key(without_unit(text)[0])} & keys)

    return is_known


def listed(sheet: Sheet, positions: Iterable[int] | None = None) -> str:
    chosen = list(range(len(sheet.header)) if positions is None else positions)
    more = f" and {len(chosen) - 30} more" if len(chosen) > 30 else ""
    return ", ".join(quoted(sheet.label(i)) for i in chosen[:30]) + more


def find_column(sheet: Sheet, name: str) -> int:
    """The position of the column that a user names: exactly, loosely, or by its number."""
    tests: Sequence[Callable[[int, str], bool]] = (
        lambda _, header: header == name,
        lambda _, header: key(header) == key(name) != "",
        lambda _, header: key(without_unit(header)[0]) == key(name) != "",
        lambda position, _: str(position + 1) == name,
    )
    for test in tests:
        found = [i for i, header in enumerate(sheet.header) if test(i, header)]
        if len(found) == 1:
            return found[0]
        if found:
            numbers = " and ".join(str(i + 1) for i in found)
            raise InputError(
                f"{sheet.name}: columns {numbers} are all named {quoted(name)}; name one by number"
            )
    raise InputError(f"{sheet.name} has no column {quoted(name)}; it has {listed(sheet)}")


def match_columns(sheet: Sheet, names: Collection[str], options: ReadOptions) -> list[Match]:
    """The columns that hold one of the names, in the file's order.

    What `--column` gives stands as written if it is none of them; nothing at all drops a column.
    """
    chosen = {find_column(sheet, theirs): ours for theirs, ours in options.renamed}
    given = {(named(ours, names) or (ours, ""))[0] for ours in chosen.values()}
    matches = []
    for position, header in enumerate(sheet.header):
        if position in chosen:
            name, unit = named(chosen[position], names) or (chosen[position], "")
            # A formula of one name, such as -p or (p), must not be taken for that name.
            if set(chosen[position]) & set("+-*/^{") and chosen[position] != name.replace("_", "-"):
                name, unit = chosen[position], ""
            unit = unit or without_unit(header)[1]
        elif (found := named(header, names)) and found[0] not in given:
            name, unit = found
        else:
            continue
        if name:
            matches.append(Match(position, name, unit or sheet.units[position]))
    return matches


def input_columns(
    sheet: Sheet,
    quantity: Quantity[Result],
    matches: Iterable[Match],
    constants: Collection[str],
    has_formulas: bool = False,
) -> dict[str, Match]:
    """The column of each input that has one, checked against the constants and the defaults."""
    specs = {spec.name: spec for spec in quantity.inputs}
    found: dict[str, Match] = {}
    for match in (match for match in matches if match.name in specs):
        label = quoted(sheet.label(match.position))
        if match.name in found or match.name in constants:
            other = found.get(match.name)
            rival = f"column {other.position + 1}" if other else "the command line"
            raise InputError(
                f"{sheet.name}: {match.name} is given by both {rival} and column "
                f"{match.position + 1}, {label}; drop it with --column {match.position + 1}="
            )
        is_angle = isinstance(specs[match.name], AngleInput)
        if not is_angle and match.unit in ("deg", "rad", "db"):
            raise InputError(
                f"{sheet.name}: column {label} is in {match.unit}, but {match.name} is "
                f"{specs[match.name].domain}; say what it holds with --column"
            )
        found[match.name] = match._replace(unit=match.unit if match.unit in ("deg", "rad") else "")
    given = {*found, *constants, *quantity.defaults}
    if missing := [name for name in specs if name not in given]:
        wanted = " and ".join(f"{name} ({specs[name].domain})" for name in missing)
        raise InputError(
            f"{quantity.name} needs {wanted}, and {sheet.name} has only the columns "
            f"{listed(sheet)}; give {missing[-1]}=VALUE or --column THEIRS={missing[-1]}"
            + (f", or a formula of columns such as {missing[-1]}='{{2*pi*THEIRS}}'" * has_formulas)
        )
    _check_angle_units(sheet, [m for m in found.values() if isinstance(specs[m.name], AngleInput)])
    return found


def _check_angle_units(sheet: Sheet, angles: Iterable[Match]) -> None:
    for match in (match for match in angles if not match.unit):
        cells = (row.cells[match.position] for row in sheet.records if not row.problem)
        marked = (
            any(sign in cell.lower() for sign in ("d", "°", "º", "pi", "π")) for cell in cells
        )
        if not any(marked) and any(r.cells[match.position] for r in sheet.records if not r.problem):
            theirs = sheet.header[match.position] or match.position + 1
            raise InputError(
                f"{sheet.name}: the angles in column {quoted(sheet.label(match.position))} have no "
                f"unit; say --column '{theirs}={match.name}_deg' or '{theirs}={match.name}_rad'"
            )


def column_warnings(
    sheet: Sheet, matches: Sequence[Match], also_used: Collection[int] = ()
) -> list[str]:
    """Names the columns that were ignored, and the remarks in headers that were."""
    used = {match.position for match in matches} | set(also_used)
    own = _BOOKKEEPING if "basis" in sheet.header else ()
    ignored = [
        i
        for i, header in enumerate(sheet.header)
        if i not in used and key(header) not in own
        if header or any(row.cells[i] for row in sheet.records if not row.problem)
    ]
    warnings = [f"ignored columns: {listed(sheet, ignored)}"] if ignored else []
    return warnings + [
        f"column {quoted(sheet.label(match.position))} was read as plain {match.name}"
        for match in matches
        if match.unit not in (*_NO_UNIT, "deg", "rad", "db") and match.name.isidentifier()
    ]
