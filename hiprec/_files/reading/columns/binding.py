"""Binds a quantity's inputs to a sheet's columns, to constants, and to formulas of columns."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from hiprec._catalog.inputs import AngleInput, Input, PhysicalInput, RealInput
from hiprec._catalog.physical import OUTPUTS as PHYSICAL_OUTPUTS
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import InputError, quoted, unknown_name
from hiprec._exact.formula import Formula, Name, Operation, Template, parse_template
from hiprec._files.numbers import InParts, InputCell, RowInputs, WithLoss, columns_of
from hiprec._files.reading.columns.hints import layout_hint, unread_header
from hiprec._files.reading.columns.matching import Match, Vocabulary, part_names
from hiprec._files.reading.columns.stating import state_inputs
from hiprec._files.reading.layout.rewriting import chosen_rows
from hiprec._files.reading.layout.sheet import Record, Sheet
from hiprec._files.reading.names import ANGLE_UNITS, DECIBEL_UNITS, key
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import Notation
from hiprec._files.reading.table import read_sheet
from hiprec._files.reading.values import Stored, input_parts, is_ditto, with_unit


def numbered_columns(text: str) -> str:
    """A formula with `$2` or `#2`, the second column, spelled as a name."""
    return re.sub(r"[$#]([0-9]+)", r"column_\1", text)


def read_input(quantity: Quantity[Result], name: str, value: Any) -> Any:
    """What the user gives for an input. If it names no column, its domain is checked at once."""
    specs = {spec.name: spec for spec in quantity.accepted}
    if name not in specs and (whole := part_names(quantity).get(name, ("", ""))[1]) in specs:
        specs[name] = RealInput(name, f"a part of {whole}")
    if name not in specs:
        raise unknown_name(f"input of {quantity.name}", name, specs)
    if isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0:
        raise InputError(f"{name} has several values; give it as a column of the table")
    if not isinstance(value, str):
        return specs[name].read(value)
    template = parse_template(numbered_columns(value))
    if not template.columns:
        specs[name].read(value)
    return template if "{" in value else InputCell(value, *with_unit(value.strip()))


def with_parts_joined(quantity: Quantity[Result], inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs with `x_re` and `x_im` as the one input `x`."""
    names, parts = part_names(quantity), dict[str, dict[str, Any]]()
    for name in inputs.keys() & names.keys():
        part, whole = names[name]
        if whole in inputs or part in parts.setdefault(whole, {}):
            raise InputError(f"{whole} is given twice; name its parts {whole}_re and {whole}_im")
        parts[whole][part] = inputs[name]
    for whole, found in parts.items():
        for part in {"re", "im"} - found.keys():
            raise InputError(
                f"only one part of {whole} is given; name the column of {whole}_{part} with "
                f"--column, or say {whole}_{part}=0"
            )
    joined = {whole: InParts(found["re"], found["im"]) for whole, found in parts.items()}
    return {name: value for name, value in inputs.items() if name not in names} | joined


def _column_template(match: Match) -> Template:
    """The input that a column holds; `Binding.positions` knows the column as `#position`."""
    column = Name("column", f"#{match.position}")
    if match.is_cosine:
        return Template((Formula(f"acos({column.name})", Operation("acos", (column,))), "rad"))
    return Template((Formula(column.name, column),), match.unit)


def _input_cell(cell: str, notation: Notation) -> InputCell:
    if is_ditto(cell):
        problem = f"{quoted(cell)} is a ditto mark; --fill-down repeats the cell above"
        return InputCell(cell, problem=problem)
    try:
        if isinstance(cell, Stored):
            number, unit = input_parts(cell, Notation())
            return InputCell(str(cell), number, unit, input_parts(cell.exact, Notation())[0])
        return InputCell(str(cell), *input_parts(cell, notation)) if cell else InputCell("")
    except InputError as error:
        return InputCell(str(cell), problem=str(error))


class Binding(NamedTuple):
    """A sheet, the places of the columns that formulas name, and the `reading` of its decimals."""

    sheet: Sheet
    positions: Mapping[str, int]
    reading: str | None

    def inputs(self, record: Record, columns: Iterable[str]) -> RowInputs:
        """The row's cells in these columns."""
        if record.problem:
            return RowInputs({}, self.reading, record.problem)
        notation = self.sheet.notation
        cells = {c: _input_cell(record.cells[self.positions[c]], notation) for c in columns}
        return RowInputs(cells, self.reading)


def bound_to(sheet: Sheet, positions: Mapping[str, int], options: ReadOptions) -> Binding:
    """The inputs in hiprec's own tables are exact as they stand, unless the user says otherwise."""
    return Binding(sheet, positions, options.inputs or ("exact" if sheet.is_own else None))


class BoundSheet(NamedTuple):
    """A sheet as the points of a quantity.

    Attributes:
        inputs: a template or an exact value for each input that is given.
        read: the columns that hold inputs.
        others: the columns that hold outputs, or what `--column` said they hold.
        choosing: the places of the columns that `--where` looks at.
    """

    binding: Binding
    inputs: Mapping[str, Any]
    read: Sequence[Match]
    others: Sequence[Match]
    choosing: Collection[int]
    vocabulary: Vocabulary


def _unused_inputs(
    quantity: Quantity[Result], held: set[str], constants: Collection[str]
) -> set[str]:
    """A sheet may give a body's size both as ka and by physical inputs; one of the two is used."""
    physical, given = {spec.name for spec in quantity.physical_inputs}, held | set(constants)
    if quantity.body is None or not given & physical:
        return set()
    size, lengths = set(quantity.body.replaces[:1]), {spec.name for spec in quantity.body.lengths}
    is_complete = given & {"frequency", "wavelength"} and (given & lengths or not lengths)
    is_needed = held & {*PHYSICAL_OUTPUTS, "distance"} and size.isdisjoint(constants)
    if size <= given and physical.isdisjoint(constants) and not (is_complete and is_needed):
        return physical
    derived = {"axis_ratio": "semi_minor", "kr": "distance", "core_ratio": "core_radius"}
    return size | {name for name, source in derived.items() if source in given}


def _checked_unit(sheet: Sheet, spec: Input, match: Match) -> Match:
    """The match with the unit that its bare numbers take."""
    column = sheet.columns[match.position]
    units = list(spec.units) if isinstance(spec, PhysicalInput) else []
    units = list(ANGLE_UNITS) if isinstance(spec, AngleInput) and not match.is_cosine else units
    if match.is_marked or match.unit == "%":
        raise InputError(
            f"{sheet.name} needs {match.name}, but {unread_header(column, match, True)}"
        )
    if match.unit in units:
        return match
    if match.unit in (*ANGLE_UNITS, *DECIBEL_UNITS):
        raise InputError(
            f"{sheet.name}: column {quoted(column.label)} is in {match.unit}, but {spec.name} is "
            f"{spec.domain}; say what it holds with --column"
        )
    cells = (cell.lower() for cell in sheet.cells(match.position))
    marked = (with_unit(c)[1] or any(s in c for s in ("d", "°", "º", "pi", "π")) for c in cells)
    if units and not any(marked) and any(sheet.cells(match.position)):
        theirs = column.header or column.number
        ways = " or ".join(f"'{theirs}={spec.name}_{unit}'" for unit in units[:4])
        raise InputError(
            f"{sheet.name}: the values of {spec.name} in column {quoted(column.label)} have no "
            f"unit; say --column {ways}"
        )
    is_said = column.holds or not match.unit
    return match._replace(unit="", remark=match.remark if is_said else match.unit)


def _input_columns(
    sheet: Sheet, specs: Mapping[str, Input], matches: Sequence[Match], constants: Collection[str]
) -> dict[str, Match]:
    found: dict[str, Match] = {}
    for match in matches:
        column = sheet.columns[match.position]
        if match.name in found or match.name in constants:
            other = sheet.columns[found[match.name].position] if match.name in found else None
            rival = "the command line" if other is None else f"column {other.number or other.label}"
            own = column.number or column.label
            more = "" if other is None else ", and likewise any output that goes with it"
            raise InputError(
                f"{sheet.name}: {match.name} is given by both {rival} and column {own}, "
                f"{quoted(column.label)}; drop it with --column {own}={more}"
            )
        found[match.name] = _checked_unit(sheet, specs[match.name], match)
    return found


def _check_complete(bound: BoundSheet, quantity: Quantity[Result]) -> None:
    sheet, given = bound.binding.sheet, set(bound.inputs)
    if quantity.body and given & {spec.name for spec in quantity.physical_inputs}:
        given |= {*quantity.body.replaces, *["kr"] * ("distance" in given)}
    if missing := [s for s in quantity.inputs if s.name not in {*given, *quantity.defaults}]:
        for match in bound.others:
            if match.name.isidentifier() and match.name not in bound.vocabulary.names:
                raise unknown_name(
                    f"input of {quantity.name}", match.name, (s.name for s in missing)
                )
        wanted = " and ".join(f"{spec.name} ({spec.domain})" for spec in missing)
        last = missing[-1].name
        usual = (
            f"give {last}=VALUE or --column THEIRS={last}, or a formula of columns such as "
            f"{last}='{{2*pi*THEIRS}}'"
        )
        hint = layout_hint(sheet, bound.vocabulary, [spec.name for spec in missing])
        said = f"{quantity.name} needs {wanted}, and {sheet.name} has only the columns"
        raise InputError(
            "; ".join([f"{said} {sheet.listed()}", hint or usual, *sheet.ledger.questions])
        )


def bind_sheet(
    source: Any,
    quantity: Quantity[Result],
    constants: Mapping[str, Any],
    options: ReadOptions,
    is_audited: bool = False,
    wanted: Collection[str] = (),
) -> BoundSheet:
    """Read a table, and find each input in a column or among the constants.

    The columns that are `wanted` besides are found too; they may be inputs as well.
    """
    inputs = {n: read_input(quantity, n, v) for n, v in constants.items() if v is not None}
    vocabulary = Vocabulary(quantity, options, [*columns_of(inputs), *wanted])
    sheet = read_sheet(
        source, options, vocabulary.knows, vocabulary.count_outputs if is_audited else 0
    )
    positions = {name: sheet.find(name) for name in columns_of(inputs)}
    # A column that a constant's formula draws on is not itself an input that is given otherwise.
    drawn_on = set(positions.values())
    matches = [
        match
        for match in vocabulary.matches(sheet, inputs, drawn_on)
        if match.position not in drawn_on
        or not (match.name in inputs or match.by_symbol or match.is_marked)
    ]
    unused = _unused_inputs(quantity, {match.name for match in matches}, inputs)
    specs = vocabulary.inputs
    held = [match for match in matches if match.name in specs and match.name not in unused]
    others = [match for match in matches if match.name not in specs]
    read = list(_input_columns(sheet, specs, held, inputs).values())
    inputs |= {match.name: _column_template(match) for match in read}
    positions |= {f"#{match.position}": match.position for match in read}
    positions |= {name: sheet.find(name, is_explained=True) for name in wanted}
    for at, column in enumerate(sheet.columns):
        if not column.number and column.holds is None and at not in positions.values():
            raise unknown_name(
                f"input of {quantity.name}", column.header, sorted(specs.keys() - inputs)
            )
    sheet, choosing = chosen_rows(sheet, set(positions.values()), options)
    inputs = with_parts_joined(quantity, inputs)
    for match in read:
        losses = quantity.symbols.get(match.name, ()) if match.name.endswith("_im") else ()
        if key(sheet.columns[match.position].header) in map(key, losses):
            inputs[specs[match.name].name] = WithLoss(*inputs[specs[match.name].name])
    bound = BoundSheet(
        bound_to(sheet, positions, options), inputs, read, others, choosing, vocabulary
    )
    _check_complete(bound, quantity)
    state_inputs(sheet, quantity, vocabulary, inputs, read)
    return bound
