"""The subject of a request: a shipped table, a descriptor or a user's table."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from hiprec._audit.model.subject import NamedColumn, Subject
from hiprec._audit.model.tolerance import Tolerances, binary_of
from hiprec._audit.subject.descriptor import published, read_descriptor
from hiprec._audit.subject.named_table import read_named_table
from hiprec._audit.subject.numbers import single_numbers, table_numbers
from hiprec._audit.subject.own_file import describe_table
from hiprec._audit.subject.solver import SolverOptions, constant_for, grouping, state_conventions
from hiprec._catalog.registry import find_quantity
from hiprec._errors import InputError, quoted, unknown_name
from hiprec._files.reading.cells.workbook import WORKBOOK_PLACE
from hiprec._files.reading.columns.binding import Binding, bind_sheet
from hiprec._files.reading.columns.stating import defaults_taken
from hiprec._files.reading.layout.sheet import Sheet
from hiprec._files.reading.names import has_marks, identifier, key
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.table import source_name
from hiprec._files.reading.values import Stored
from hiprec._progress import during
from hiprec._tables.plans import all_named_tables


def _described(
    source: Any, descriptor: Path | None, options: ReadOptions, solver: SolverOptions
) -> tuple[Subject, Binding | None]:
    shipped, name = published(), source_name(source)
    if descriptor:
        return read_descriptor(shipped.get(str(descriptor), descriptor), options, source, solver)
    own = shipped.get(name.replace("_", "-").lower())
    if own or name.lower().endswith(".toml"):
        return read_descriptor(own or Path(name), options, None, solver)
    if name is source and not set(name) & set("./\\"):
        error = unknown_name("published table", name, shipped)
        raise InputError(f"{error}; a file needs --quantity or --descriptor")
    raise InputError(
        f"say what {quoted(name)} holds, with --quantity (`hiprec list` names them) or --descriptor"
    )


def _reading(subject: Subject, binding: Binding) -> str | None:
    """A program judged in ulps had its inputs in that format, whatever decimals it printed."""
    binary, *others = {binary_of(subject.tolerances_of(entry)) for entry in subject.entries}
    if binding.reading or others or binary is None:
        return binding.reading
    ledger = binding.sheet.ledger
    ledger.warn(
        f"the tolerance is in ulps, so decimal inputs were read as the nearest {binary.name}; "
        "--inputs exact takes them as printed"
    )
    if ledger.sections[0].place == WORKBOOK_PLACE:
        ledger.warn(
            "some writers of workbooks store only 16 digits, which can move a double by 5 ulps"
        )
    return binary.name


def _how_read(subject: Subject, binding: Binding) -> Iterator[str]:
    sheet, positions, reading = binding
    first = next((record.cells for record in sheet.sound_records()), ())
    stored = {name for name, at in positions.items() if first and isinstance(first[at], Stored)}
    used = {name for entry in subject.entries for name in entry.reference.columns}
    if reading and reading != "exact":
        yield f"decimal inputs were read as the nearest {reading}"
    elif stored & used and not reading:
        yield "binary inputs were taken exactly; --inputs exact takes their shortest decimals"
    else:
        yield "decimal inputs were taken as exact"
    for entry in subject.entries:
        if entry.column in stored and not subject.tolerances_of(entry):
            yield (
                f"{entry.name} is binary, and has no printed places: each number was judged by "
                "those of its shortest decimal, or by its last bit where that is about as coarse"
            )


def _how_judged(subject: Subject) -> Iterator[str]:
    for entry in subject.entries:
        level = entry.reference.level
        kinds = {tolerance.kind for tolerance in subject.tolerances_of(entry)}
        if level == "decibels" and "relative" in kinds:
            yield f"{entry.name} is in decibels, so the relative tolerance applies to the power"
        elif entry.reference.nature.phase_unit and kinds and "ulps" not in kinds:
            relative = ", and a relative tolerance is one of the angle" * ("relative" in kinds)
            yield f"{entry.name} is a phase, so whole turns are no error{relative}"
        elif level == "unknown" and kinds & {"relative", "decibels"}:
            yield f"{entry.name} is not known to be an amplitude, a power or a level in decibels"
        elif level != "decibels" and "decibels" in kinds:
            factor = 10 if level == "power" else 20
            yield f"{entry.name} is no level, so its decibels are {factor} log10 of a ratio"


def _defaults(subject: Subject) -> Iterator[str]:
    """The defaults that a descriptor's entries leave in force, unless they are said already."""
    taken: dict[str, dict[str, None]] = {}
    for entry in subject.entries:
        for call in entry.reference.used_calls.values():
            found = defaults_taken(call.quantity, call.inputs)
            taken.setdefault(call.quantity.name, {}).update(dict.fromkeys(found))
    for quantity, defaults in taken.items():
        if defaults and not any(", ".join(defaults) in each for each in subject.ledger.warnings):
            yield f"where not given, the inputs of {quantity} were {', '.join(defaults)}"


def _named_column(sheet: Sheet, position: int, options: ReadOptions) -> NamedColumn:
    column = sheet.columns[position]
    symbol = identifier(column.name)
    is_alone = sum(key(each.header) == key(symbol) for each in sheet.columns) == 1
    is_plain = is_alone and symbol.isidentifier() and symbol != "pi" and not has_marks(column.name)
    is_named = not column.number or (is_plain and column.header)
    handle = symbol if is_named else f"column_{column.number}"
    pairs = {ours: theirs for theirs, ours in options.renamed if "," in theirs}
    pair = "" if column.number else pairs.get(column.header, "")
    return NamedColumn(position, column.name, symbol, handle, pair)


def _state_overridden(sheet: Sheet, options: ReadOptions) -> None:
    """Of several `--column` for one column, the last is in force."""
    for theirs, ours in (pair for pair in options.renamed if "," not in pair[0]):
        holds = sheet.columns[sheet.find(theirs, is_explained=True)].holds
        if holds != ours:
            sheet.ledger.warn(f"a later --column replaces {quoted(f'{theirs}={ours}')}")


def _with_table(subject: Subject, binding: Binding, options: ReadOptions) -> Subject:
    """The subject with all that the later stages need of its sheet."""
    sheet = binding.sheet
    sheet.ledger.notes += _how_read(subject, binding)
    return replace(
        subject,
        numbers=table_numbers(subject, binding),
        columns={name: _named_column(sheet, at, options) for name, at in binding.positions.items()},
        starts={record.line for record in sheet.records},
        ledger=sheet.ledger,
    )


@during("reading")
def find_subject(
    source: Any,
    quantity: str | None,
    descriptor: Path | None,
    constants: Mapping[str, Any],
    options: ReadOptions,
    tolerances: Tolerances,
    solver: SolverOptions,
) -> Subject:
    if solver.group_by == "":
        raise InputError("--group-by takes the name or the number of a column")
    if quantity is not None and descriptor:
        raise InputError("give either --quantity or --descriptor, not both")
    binding: Binding | None
    tables = (each for each in all_named_tables() if each.name == str(quantity).replace("_", "-"))
    if quantity is not None and (table := next(tables, None)):
        subject, binding = read_named_table(table, source, constants, options, solver)
    elif quantity is not None:
        named = find_quantity(quantity)
        given = {n: constant_for(named, n, v, solver.conjugate) for n, v in constants.items()}
        bound = bind_sheet(source, named, given, options, is_audited=True, wanted=solver.columns)
        subject, binding = describe_table(bound, solver.call(named, bound.inputs))
        if solver.group_by:
            subject = replace(subject, grouping=grouping(binding, solver.group_by))
    else:
        subject, binding = _described(source, descriptor, options, solver)
        for name in constants:
            raise InputError(f"{name}=...: a descriptor gives all the inputs itself")
    is_file = isinstance(source, str | os.PathLike) and (quantity or descriptor)
    files = (*subject.files, *([Path(source)] if is_file else []))
    subject = replace(subject, tolerances=tolerances, files=files)
    if binding:
        _state_overridden(binding.sheet, options)
        binding = binding._replace(reading=_reading(subject, binding))
        subject = _with_table(subject, binding, options)
    subject.ledger.notes += [*_defaults(subject), *_how_judged(subject)]
    subject = replace(subject, numbers=[*subject.numbers, *single_numbers(subject)])
    state_conventions(subject)
    return subject
