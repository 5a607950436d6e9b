"""The catalog and the named tables, described as documents."""

from collections.abc import Iterable, Mapping
from typing import Any

from hiprec._catalog.inputs import Input
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import all_quantities
from hiprec._catalog.result import Result
from hiprec._errors import unknown_name
from hiprec._files.writing.document import Document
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
    return Document("The catalog", _INDEX_COLUMNS, rows, notes, kind=_KIND, keys=["name"])


def default_text(name: str, defaults: Mapping[str, Any], follows: Mapping[str, str]) -> str:
    if name in follows:
        return f"that of {follows[name]}"
    default = defaults.get(name, "")
    return "(optional)" if default is None else str(default)


def definition_paragraphs(quantity: Quantity[Result]) -> list[str]:
    return [quantity.summary, *(" ".join(p.split()) for p in quantity.definition.split("\n\n"))]


def _input_rows(
    role: str, inputs: Iterable[Input], defaults: Mapping[str, Any], follows: Mapping[str, str]
) -> list[tuple[str, ...]]:
    return [
        (role, s.name, s.doc, s.domain, default_text(s.name, defaults, follows)) for s in inputs
    ]


def _of_quantity(quantity: Quantity[Result]) -> Document:
    rows = _input_rows("input", quantity.inputs, quantity.defaults, quantity.follows)
    rows += _input_rows("physical input", quantity.physical_inputs, {}, {})
    for name, output in quantity.outputs_for(["frequency"]).items():
        role = "complex output" if output.is_complex else "output"
        rows.append(
            (role if name in quantity.outputs else "physical output", name, output.doc, "", "")
        )
    rows += [("label", name, label.doc, "", "") for name, label in quantity.labels.items()]
    notes = [f"Source: {quantity.source}."]
    if quantity.body and quantity.body.replaces:
        notes.append(f"Physical inputs may stand in for {' and '.join(quantity.body.replaces)}.")
    if theory := quantity.approximation:
        notes.append(f"An approximation ({theory.theory}). Stated range: {theory.stated_range}")
    notes.append(f"Default digits: {quantity.default_digits}.")
    notes.append(f"Example: hiprec eval {quantity.name} {quantity.example}")
    preface = definition_paragraphs(quantity)
    metadata = {"definition": "\n".join(preface)}
    return Document(quantity.name, _COLUMNS, rows, notes, (), preface, metadata, _KIND, ["name"])


def _of_named_table(table: NamedTable) -> Document:
    rows = _input_rows("option", table.options, table.defaults or {}, {})
    rows += [("column", name, doc, "", "") for name, doc, _ in build_named_table(table, {}).columns]
    notes = [f"Lists and ranges are allowed for: {', '.join(table.swept)}."] if table.swept else []
    notes += [f"Default digits: {table.digits}.", f"Example: hiprec regenerate {table.name}"]
    metadata = {"definition": table.summary}
    return Document(
        table.name, _COLUMNS, rows, notes, (), [table.summary], metadata, _KIND, ["name"]
    )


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
