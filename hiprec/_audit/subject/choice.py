"""The subject of a request: a shipped table, a descriptor or a user's table."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from hiprec._audit.model.subject import NamedColumn, Subject
from hiprec._audit.model.tolerance import Tolerances, binary_of
from hiprec._audit.subject.descriptor import published, read_descriptor
from hiprec._audit.subject.numbers import single_numbers, table_numbers
from hiprec._audit.subject.own_file import describe_table
from hiprec._catalog.registry import find_quantity
from hiprec._errors import InputError, quoted, unknown_name
from hiprec._files.reading.cells.workbook import WORKBOOK_PLACE
from hiprec._files.reading.columns.binding import Binding, bind_sheet
from hiprec._files.reading.columns.stating import defaults_taken
from hiprec._files.reading.names import identifier
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.table import source_name
from hiprec._files.reading.values import Stored


def _described(
    source: Any, descriptor: Path | None, options: ReadOptions
) -> tuple[Subject, Binding | None]:
    shipped, name = published(), source_name(source)
    if descriptor:
        return read_descriptor(shipped.get(str(descriptor), descriptor), options, source)
    own = shipped.get(name.replace("_", "-").lower())
    if own or name.lower().endswith(".toml"):
        return read_descriptor(own or Path(name), options)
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
    used = {name for entry in subject.entries for name in entry.references[0].columns}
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
        level = entry.references[0].level
        kinds = {tolerance.kind for tolerance in subject.tolerances_of(entry)}
        if level == "decibels" and "relative" in kinds:
            yield f"{entry.name} is in decibels, so the relative tolerance applies to the power"
        elif level == "unknown" and kinds & {"relative", "decibels"}:
            yield f"{entry.name} is not known to be an amplitude, a power or a level in decibels"
        elif level != "decibels" and "decibels" in kinds:
            factor = 10 if level == "power" else 20
            yield f"{entry.name} is no level, so its decibels are {factor} log10 of a ratio"


def _defaults(subject: Subject) -> Iterator[str]:
    """The defaults that a descriptor's entries leave in force, unless they are said already."""
    taken: dict[str, dict[str, None]] = {}
    for entry in subject.entries:
        for call in entry.references[0].used_calls.values():
            found = defaults_taken(call.quantity, call.inputs)
            taken.setdefault(call.quantity.name, {}).update(dict.fromkeys(found))
    for quantity, defaults in taken.items():
        if defaults and not any(", ".join(defaults) in each for each in subject.ledger.warnings):
            yield f"where not given, the inputs of {quantity} were {', '.join(defaults)}"


def _with_table(subject: Subject, binding: Binding) -> Subject:
    """The subject with all that the later stages need of its sheet."""
    sheet = binding.sheet
    sheet.ledger.notes += _how_read(subject, binding)
    names = {key: (at, sheet.columns[at].name) for key, at in binding.positions.items()}
    return replace(
        subject,
        numbers=table_numbers(subject, binding),
        columns={key: NamedColumn(at, name, identifier(name)) for key, (at, name) in names.items()},
        starts={record.line for record in sheet.records},
        ledger=sheet.ledger,
    )


def find_subject(
    source: Any,
    quantity: str | None,
    descriptor: Path | None,
    constants: Mapping[str, Any],
    options: ReadOptions,
    tolerances: Tolerances,
) -> Subject:
    if quantity is not None and descriptor:
        raise InputError("give either --quantity or --descriptor, not both")
    binding: Binding | None
    if quantity is not None:
        named = find_quantity(quantity)
        bound = bind_sheet(source, named, constants, options, is_audited=True)
        subject, binding = describe_table(bound, named)
    else:
        subject, binding = _described(source, descriptor, options)
        for name in constants:
            raise InputError(f"{name}=...: a descriptor gives all the inputs itself")
    is_file = isinstance(source, str | os.PathLike) and (quantity or descriptor)
    files = (*subject.files, *([Path(source)] if is_file else []))
    subject = replace(subject, tolerances=tolerances, files=files)
    if binding:
        subject = _with_table(subject, binding._replace(reading=_reading(subject, binding)))
    subject.ledger.notes += [*_defaults(subject), *_how_judged(subject)]
    return replace(subject, numbers=[*subject.numbers, *single_numbers(subject)])
