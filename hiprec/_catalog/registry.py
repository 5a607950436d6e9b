"""Finds quantities by name, importing no more families than it must."""

import importlib
import pkgutil
import re
from collections.abc import Iterator
from types import ModuleType
from typing import TypeVar

from hiprec._catalog import families
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._numerics.errors import unknown_name

T = TypeVar("T")

# Families are listed in this order, the rest after them by name.
_FIRST = (
    *("ferrers", "legendre", "bessel", "cone_modes", "cone_overlaps"),
    *("spheroidal", "spheroidal_radial", "spheroidal_integrals", "spheroidal_vector_waves"),
    *("sphere", "spheroid", "spheroid_field", "spheroid_optics", "disk"),
    *("capped_cone", "capped_cone_fields"),
    *("infinite_cone", "infinite_cone_limits", "infinite_cone_optics"),
)


def modules_of(package: ModuleType, first: tuple[str, ...] = ()) -> Iterator[ModuleType]:
    """Import a package's modules one at a time, leaving out its private helpers."""
    names = [info.name for info in pkgutil.iter_modules(package.__path__)]
    names.sort(key=lambda name: (first.index(name) if name in first else len(first), name))
    for name in names:
        if not name.startswith("_"):
            yield importlib.import_module(f"{package.__name__}.{name}")


def instances_in(modules: Iterator[ModuleType], kind: type[T]) -> Iterator[T]:
    """The module-level instances of a class, each once."""
    seen = set()
    for module in modules:
        for value in list(vars(module).values()):
            if isinstance(value, kind) and id(value) not in seen:
                seen.add(id(value))
                yield value


def all_quantities() -> Iterator[Quantity[Result]]:
    return instances_in(modules_of(families, _FIRST), Quantity)


def quantities_near(name: str) -> Iterator[Quantity[Result]]:
    """All the quantities, from the families whose names are most like this one."""
    words = set(re.findall("[a-z]+", re.sub("([A-Z])", r"-\1", name).lower()))

    def distance(module: str) -> tuple[int, int]:
        own = set(module.split("_"))
        return (-len(own & words), len(own)) if own & words else (0, module != _FIRST[0])

    names = sorted((info.name for info in pkgutil.iter_modules(families.__path__)), key=distance)
    return instances_in(modules_of(families, tuple(names)), Quantity)


_found: dict[str, Quantity[Result]] = {}


def find_quantity(name: str) -> Quantity[Result]:
    """The quantity of this name; underscores may stand for hyphens."""
    wanted = name.replace("_", "-")
    if wanted not in _found:
        match = next((each for each in quantities_near(name) if each.name == wanted), None)
        if match is None:
            raise unknown_name("quantity", name, (each.name for each in all_quantities()))
        _found[wanted] = match
    return _found[wanted]
