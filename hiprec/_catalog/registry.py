"""Finds what the subjects declare, importing no more than it must.

A subject is a folder of `families`. It owns the quantities whose golden points it holds, as
`points/NAME.txt`. Its modules `proof` and `witness`, if it has them, check those quantities, and
its other modules declare them.
"""

import importlib
import importlib.util
import pkgutil
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from types import ModuleType

from hiprec._catalog import families
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import unknown_name

# Listings have these subjects first, and any other after them.
_LISTED_FIRST = (
    *("legendre", "bessel", "cone_modes", "spheroidal"),
    *("sphere", "spheroid", "capped_cone", "infinite_cone"),
)
_CHECKS = ("proof", "witness")


def _in_order(names: Iterable[str], first: tuple[str, ...]) -> list[str]:
    return sorted(names, key=lambda name: ((*first, name).index(name), name))


def modules_of(
    package: ModuleType, first: tuple[str, ...] = (), without: tuple[str, ...] = ()
) -> Iterator[ModuleType]:
    """Import a package's modules, one at a time."""
    for name in _in_order((info.name for info in pkgutil.iter_modules(package.__path__)), first):
        if name not in without and not name.startswith("_"):
            yield importlib.import_module(f"{package.__name__}.{name}")


def instances_in[T](modules: Iterable[ModuleType], kind: type[T]) -> Iterator[T]:
    """The module-level instances of a class, each once."""
    seen = set()
    for module in modules:
        for value in list(vars(module).values()):
            if isinstance(value, kind) and id(value) not in seen:
                seen.add(id(value))
                yield value


@cache
def _subject_of() -> dict[str, str]:
    paths = Path(families.__path__[0]).glob("*/points/*.txt")
    return {path.stem: path.parts[-3] for path in paths}


def _quantities_of(subject: str) -> Iterator[Quantity[Result]]:
    package = importlib.import_module(f"{families.__name__}.{subject}")
    return instances_in(modules_of(package, ("quantities",), without=_CHECKS), Quantity)


def all_quantities() -> Iterator[Quantity[Result]]:
    for subject in _in_order({*_subject_of().values()}, _LISTED_FIRST):
        yield from _quantities_of(subject)


def quantities_near(name: str) -> Iterator[Quantity[Result]]:
    """Where to look for a name such as ferrers-p, ferrers_p or FerrersP."""
    subject = _subject_of().get("-".join(re.findall("[A-Za-z][a-z]*", name)).lower())
    return _quantities_of(subject) if subject else all_quantities()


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


def checks_beside[T](name: str, module: str, kind: type[T]) -> Iterator[T]:
    """The proofs or witnesses in the `module` of the subject that owns a quantity."""
    path = f"{families.__name__}.{_subject_of()[name]}.{module}"
    if importlib.util.find_spec(path):
        yield from instances_in([importlib.import_module(path)], kind)
