"""What a user says of a solver's file: its conventions, and the column that groups its rows."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._audit.model.calls import Call, conjugate_input, is_complex_input
from hiprec._audit.model.subject import Group, Grouping, Subject
from hiprec._catalog.inputs import ComplexInput, input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import InputError, quoted
from hiprec._exact.literals import to_number
from hiprec._exact.measure import FREQUENCY, LENGTH, SPEED
from hiprec._files.numbers import InputCell, RowInputs
from hiprec._files.reading.columns.binding import Binding


class SolverOptions(NamedTuple):
    """The options of these names."""

    conjugate: bool = False
    from_forward: bool = False
    group_by: str | None = None

    @property
    def columns(self) -> list[str]:
        """The file's columns that they name."""
        return [] if self.group_by is None else [self.group_by]

    def call(self, quantity: Quantity[Result], inputs: Mapping[str, Any]) -> Call:
        return Call(quantity, inputs, self.conjugate, self.from_forward)


def constant_for(quantity: Quantity[Result], name: str, value: Any, is_conjugate: bool) -> Any:
    """A given input in hiprec's time convention, if it is a complex constant."""
    spec = next((s for s in quantity.inputs if s.name == name), None)
    if not isinstance(spec, ComplexInput) or value is None:
        return value
    try:
        number = spec.convert(value)
    except InputError:  # It is a formula of columns, or is refused when it is read.
        return value
    if not is_complex_input(number):
        return value
    other = input_text(conjugate_input(number))
    is_sound, is_other_sound = spec.allows(number), spec.allows(conjugate_input(number))
    if is_conjugate and is_sound and not is_other_sound:
        raise InputError(
            f"--conjugate reads every complex input for exp(+iωt), and {name} = "
            f"{quoted(input_text(number))} is not allowed there; say {name}={other}"
        )
    if not is_conjugate and is_other_sound and not is_sound:
        raise InputError(
            f"{name} = {quoted(input_text(number))} is not allowed for exp(−iωt); add --conjugate "
            f"if the file uses exp(+iωt), or say {name}={other}"
        )
    return other if is_conjugate else value


def _has_complex_input(call: Call, row: RowInputs) -> bool:
    try:
        specs = (spec for spec in call.quantity.inputs if isinstance(spec, ComplexInput))
        values = ((spec, row.value(call.inputs.get(spec.name))) for spec in specs)
        return any(is_complex_input(spec.convert(v)) for spec, v in values if v is not None)
    except InputError:
        return False


def _changes_with_time(subject: Subject) -> bool:
    rows = ((cell.entry.reference.used_calls.values(), cell.inputs) for cell in subject.numbers)
    return any(entry.reference.nature.has_time_convention for entry in subject.entries) or any(
        _has_complex_input(call, row) for calls, row in rows for call in calls
    )


def state_conventions(subject: Subject) -> None:
    """Enter in the ledger what the conventions do; refuse one that cannot be meant."""
    references = [entry.reference for entry in subject.entries]
    calls = [call for each in references for call in each.used_calls.values()]
    if any(call.is_conjugate for call in calls):
        for reference in references:
            for name in reference.incoming_outputs:
                raise InputError(
                    f"{name} is the outgoing wave of exp(+iωt) as it stands; leave out --conjugate"
                )
        subject.ledger.notes.append("complex inputs and outputs were read for exp(+iωt)")
        if not _changes_with_time(subject):
            subject.ledger.warn("--conjugate changes nothing: no number here depends on it")
    if any(call.is_from_forward for call in calls):
        angles = " and ".join(sorted({call.pattern_angle for call in calls} - {""}))
        if not angles and any("scattering_angle" in call.inputs for call in calls):
            raise InputError("scattering_angle runs from forward already; leave out --from-forward")
        if not angles:
            raise InputError("--from-forward is for a scattering angle, and none is given")
        how = "as 180° less hiprec's" if angles == "incidence" else "from the way the wave travels"
        subject.ledger.notes.append(f"the file's {angles} was taken {how}")


def _sizes(cells: Sequence[InputCell]) -> list[Fraction] | None:
    """Their values, if all are numbers: of one unit, or else in SI units, as 1cm and 5mm are."""
    units = {cell.unit for cell in cells}
    try:
        sizes = [to_number(cell.number) for cell in cells]
    except InputError:
        return None
    if len(units) == 1:
        return sizes
    kind = next((each for each in (FREQUENCY, LENGTH, SPEED) if units <= each.keys()), None)
    return [n * kind[c.unit] for c, n in zip(cells, sizes, strict=True)] if kind else None


def _groups(cells: list[InputCell]) -> Iterator[tuple[InputCell, Group]]:
    """Numbers are grouped by value, in rising order; all else by its text."""
    filled = [cell for cell in cells if cell.written]
    if sizes := _sizes(filled):
        pairs = sorted(zip(filled, sizes, strict=True), key=lambda pair: pair[1])
        first = {size: cell.written for cell, size in reversed(pairs)}
        yield from ((cell, Group(first[size], size)) for cell, size in pairs)
    else:
        yield from ((cell, Group(cell.written, None)) for cell in filled)
    yield from ((cell, Group("", None)) for cell in cells if not cell.written)


def grouping(binding: Binding, column: str) -> Grouping:
    sheet = binding.sheet
    cells = {
        (r.line, r.row, r.series): binding.inputs(r, [column]).cells.get(column, InputCell(""))
        for r in sheet.records
    }
    groups = dict(_groups(list(dict.fromkeys(cells.values()))))
    name = sheet.columns[binding.positions[column]].name
    if lines := {line for (line, _, _), cell in cells.items() if not cell.written}:
        sheet.ledger.warn(
            f"{name} has no value on {sheet.ledger.where(*lines)}, which are a group of their own; "
            "--fill-down repeats the cell above an empty one"
        )
    order = tuple(dict.fromkeys(groups.values()))
    return Grouping(name, order, {place: groups[cell] for place, cell in cells.items()})
