"""Decides what a request to audit means: a shipped table, a descriptor, or a user's table."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from hiprec._audit.subject.descriptor import published, read_descriptor
from hiprec._audit.subject.model import Subject
from hiprec._audit.subject.own_file import describe_table
from hiprec._audit.subject.tolerance import Tolerances, binary_of
from hiprec._catalog.registry import find_quantity
from hiprec._errors import InputError, quoted, unknown_name
from hiprec._files.reading.cells.workbook import WORKBOOK_PLACE
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.table import source_name


def _described(source: Any, descriptor: Path | None, options: ReadOptions) -> Subject:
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


def _with_reading(subject: Subject) -> Subject:
    """A program judged in ulps had its inputs in that format, whatever decimals it printed."""
    binding = subject.binding
    formats = {binary_of(subject.tolerances_of(entry)) for entry in subject.entries}
    if binding.reading or not binding.sheet or len(formats) > 1:
        return subject
    binary = formats.pop()
    if binary is None:
        return subject
    binding.sheet.ledger.warn(
        f"the tolerance is in ulps, so decimal inputs were read as the nearest {binary.name}; "
        "--inputs exact takes them as printed"
    )
    if binding.sheet.ledger.sections[0].place == WORKBOOK_PLACE:
        binding.sheet.ledger.warn(
            "some writers of workbooks store only 16 digits, which can move a double by 5 ulps"
        )
    return replace(subject, binding=replace(binding, reading=binary.name))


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
    if quantity is not None:
        subject = describe_table(source, find_quantity(quantity), constants, options)
    else:
        subject = _described(source, descriptor, options)
        if constants:
            raise InputError(
                f"{next(iter(constants))}=...: a descriptor gives all the inputs itself"
            )
    is_file = isinstance(source, str | os.PathLike) and (quantity or descriptor)
    files = (*subject.files, *([Path(source)] if is_file else []))
    return _with_reading(replace(subject, tolerances=tolerances, files=files))
