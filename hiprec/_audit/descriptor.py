"""A descriptor file (docs/guides/descriptors.md), read and bound to its data."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from hiprec._audit.definitions import Definitions
from hiprec._audit.entries import (
    COLUMN_KEYS,
    NUMBER_KEYS,
    PLOT_KEYS,
    read_call,
    read_chart,
    read_entry,
)
from hiprec._audit.model import Chart, Entry, Subject
from hiprec._audit.toml_table import TomlTable
from hiprec._catalog.inputs import IntegerInput
from hiprec._files.reading.columns import column_warnings, find_column, recognizer
from hiprec._files.reading.names import key
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.sheet import read_sheet
from hiprec._files.reading.source import encoding_of, opened, text_lines, too_large
from hiprec._numerics.errors import InputError
from hiprec._reference_data import reference_data

FORMAT = 1
MAX_BYTES = 1_000_000

_TOP_KEYS = (
    *("format", "title", "citation", "notes", "data", "read"),
    *("quantity", "inputs", "formulas", "column", "number", "plot"),
)
_READ_KEYS = ("encoding", "delimiter", "decimal", "sheet", "header_line")
_HEADER_LINE = IntegerInput("header_line", "the line of the column names", 1)


def published() -> dict[str, Path]:
    """The descriptors that ship with the package, by name."""
    return {path.stem: path for path in sorted((reference_data() / "published").glob("*.toml"))}


def _document(path: Path) -> TomlTable:
    with opened(str(path)) as (head, stream):
        lines, size = [], 0
        for line in text_lines(stream, encoding_of(head, None), []):
            lines.append(line)
            size += len(line) + 1
            if size > MAX_BYTES:
                raise too_large(MAX_BYTES, "descriptor")
    try:
        content = tomllib.loads("\n".join(lines), parse_float=lambda text: text.replace("_", ""))
    except (ValueError, RecursionError) as error:
        raise InputError(f"it is not valid TOML: {error}") from None
    version = content.get("format")
    if type(version) is not int or version != FORMAT:
        raise InputError(f"it must say format = {FORMAT}, the only one that this hiprec reads")
    return TomlTable(content, "", _TOP_KEYS)


def title_of(path: Path) -> str:
    return _document(path).text("title")


def _read_options(top: TomlTable, given: ReadOptions) -> ReadOptions:
    """The descriptor's options, under those of the command line."""
    table = top.table("read", _READ_KEYS)
    encoding, delimiter, decimal, sheet = (table.text(k, "") or None for k in _READ_KEYS[:4])
    line = table.optional("header_line", _HEADER_LINE.read)
    with table.blaming(""):
        own = ReadOptions((), encoding, delimiter, decimal, sheet, line)
    return replace(own, **{name: value for name, value in asdict(given).items() if value})


def _entries(top: TomlTable) -> tuple[Entry, ...]:
    call = read_call(top, None)
    named, formulas = Definitions(), top.table("formulas")
    for signature in formulas:
        formulas.parsed(signature, partial(named.define, signature))
    entries = (
        *(read_entry(each, call, named, False) for each in top.array("column", COLUMN_KEYS)),
        *(read_entry(each, call, named, True) for each in top.array("number", NUMBER_KEYS)),
    )
    if not entries:
        raise InputError("it has no [[column]] and no [[number]]")
    seen = set()
    for entry in entries:
        if entry.name in seen:
            raise InputError(f"two entries are named {entry.name!r}")
        seen.add(entry.name)
    return entries


def _columns_used(entries: Sequence[Entry], charts: Sequence[Chart]) -> Iterator[str]:
    for entry in (entry for entry in entries if entry.column):
        yield entry.column
        for reference in (*entry.references, *(cause.reference for cause in entry.causes)):
            yield from (name for name in reference.columns if name not in entry.sweep)
    for chart in charts:
        yield from chart.x.columns


def _bound(subject: Subject, source: str, options: ReadOptions) -> Subject:
    numeric = list(dict.fromkeys(_columns_used(subject.entries, subject.charts)))
    names = numeric + [entry.raw for entry in subject.entries if entry.column and entry.raw]
    sheet = read_sheet(source, options, recognizer(numeric, options))
    renamed = {key(ours): find_column(sheet, theirs) for theirs, ours in options.renamed}
    for ours in renamed.keys() - {"", *map(key, names)}:
        raise InputError(f"--column names {ours}, but the descriptor uses {', '.join(names)}")
    positions = {
        name: renamed[key(name)] if key(name) in renamed else find_column(sheet, name)
        for name in names
    }
    ignored = column_warnings(sheet, (), {*positions.values(), *renamed.values()})
    return replace(subject, sheet=sheet, positions=positions, warnings=(*sheet.warnings, *ignored))


def read_descriptor(path: Path, options: ReadOptions, data: str | None = None) -> Subject:
    """What a descriptor describes; `data` stands in for the data file that it names."""
    try:
        top = _document(path)
        entries = _entries(top)
        subject = Subject(
            title=top.text("title"),
            entries=entries,
            citation=top.text("citation", ""),
            notes=top.texts("notes"),
            charts=tuple(read_chart(table, entries) for table in top.array("plot", PLOT_KEYS)),
        )
        options = _read_options(top, options)
        if not any(entry.column for entry in entries):
            if data or "data" in top:
                raise InputError("it has no [[column]] to describe a data file")
            return subject
        source = data or str(path.absolute().parent / top.text("data"))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    bound = _bound(subject, source, options)
    # The author of a descriptor knows which columns of its own data it leaves aside.
    return bound if data or not bound.sheet else replace(bound, warnings=bound.sheet.warnings)
