"""Finds a named table and builds it from its options."""

from collections.abc import Iterator, Mapping
from typing import Any

from hiprec._catalog.quantity import check_names
from hiprec._catalog.registry import instances_in, modules_of
from hiprec._errors import unknown_name
from hiprec._tables import named
from hiprec._tables.axis import read_axis
from hiprec._tables.model import NamedTable, Table


def all_named_tables() -> Iterator[NamedTable]:
    return instances_in(modules_of(named, first=("appendix_b",)), NamedTable)


def find_named_table(name: str) -> NamedTable:
    for table in all_named_tables():
        if table.name == name.replace("_", "-"):
            return table
    raise unknown_name("table", name, (table.name for table in all_named_tables()))


def build_named_table(table: NamedTable, given: Mapping[str, Any]) -> Table:
    defaults = table.defaults or {}
    check_names(table.name, table.options, defaults, given)
    options = {}
    for spec in table.options:
        value = given.get(spec.name, defaults.get(spec.name))
        if value is not None:
            value = read_axis(spec, value) if spec.name in table.swept else spec.read(value)
        options[spec.name] = value
    return table.build(**options)
