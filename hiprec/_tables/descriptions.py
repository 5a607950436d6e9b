"""The catalog and the named tables, described as documents."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from hiprec._catalog.inputs import Input
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import all_quantities
from hiprec._catalog.result import Result
from hiprec._files.writing.document import Document
from hiprec._numerics.errors import unknown_name
from hiprec._tables.model import Column, NamedTable
from hiprec._tables.of_name import all_named_tables, build_named_table

_KIND = "hiprec-catalog"
_INDEX_COLUMNS = tuple(map(Column, ("command", "name", "summary")))
_COLUMNS = tuple(map(Column, ("role", "name", "meaning", "allowed", "default")))


def index(audits: Mapping[str, str]) -> Document:
    """One row for everything that a command can be given by name."""
    rows = [("eval, table", each.name, each.summary) for each in all_quantities()]
    rows += [("regenerate", each.name, each.summary) for each in all_named_tables()]
    rows += [("audit", name, summary) for name, summary in audits.items()]
    notes = ("`hiprec list NAME` describes a quantity or a named table.",)
    return Document("The catalog", _INDEX_COLUMNS, rows, notes, kind=_KIND)


def _input_rows(
    role: str, inputs: Iterable[Input], defaults: Mapping[str, Any]
) -> Iterator[tuple[str, ...]]:
    for spec in inputs:
        default = defaults.get(spec.name, "")
        yield (
            role,
            spec.name,
            spec.doc,
            spec.domain,
            "(optional)" if default is None else str(default),
        )


def _of_quantity(quantity: Quantity[Result]) -> Document:
    rows = list(_input_rows("input", quantity.inputs, quantity.defaults))
    for name, output in quantity.outputs.items():
        rows.append(("complex output" if output.is_complex else "output", name, output.doc, "", ""))
    notes = [f"Source: {quantity.source}."]
    if theory := quantity.approximation:
        notes.append(f"An approximation ({theory.theory}). Stated range: {theory.stated_range}")
    notes.append(f"Default digits: {quantity.default_digits}.")
    notes.append(f"Example: hiprec eval {quantity.name} {quantity.example}")
    preface = [quantity.summary, *(" ".join(p.split()) for p in quantity.definition.split("\n\n"))]
    metadata = {"definition": "\n".join(preface)}
    return Document(quantity.name, _COLUMNS, rows, notes, (), preface, metadata, _KIND)


def _of_named_table(table: NamedTable) -> Document:
    rows = list(_input_rows("option", table.options, table.defaults or {}))
    rows += [("column", name, doc, "", "") for name, doc, _ in build_named_table(table, {}).columns]
    notes = [f"Lists and ranges are allowed for: {', '.join(table.swept)}."] if table.swept else []
    notes += [f"Default digits: {table.digits}.", f"Example: hiprec regenerate {table.name}"]
    metadata = {"definition": table.summary}
    return Document(table.name, _COLUMNS, rows, notes, (), [table.summary], metadata, _KIND)


def describe(name: str, audits: Mapping[str, str]) -> Document:
    """The definition, inputs and outputs of a quantity or a named table; an audit's title."""
    quantities = {each.name: each for each in all_quantities()}
    if quantity := quantities.get(name.replace("_", "-")):
        return _of_quantity(quantity)
    tables = {each.name: each for each in all_named_tables()}
    if name in tables:
        return _of_named_table(tables[name])
    if name not in audits:
        raise unknown_name("name", name, dict.fromkeys([*quantities, *tables, *audits]))
    notes = [f"Example: hiprec audit {name}"]
    return Document(name, _INDEX_COLUMNS, [("audit", name, audits[name])], notes, kind=_KIND)


def describe_all() -> list[Document]:
    return [*map(_of_quantity, all_quantities()), *map(_of_named_table, all_named_tables())]
