"""What a witness is asked, and what it answers. A subject declares its own, in `witness.py`."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from hiprec._catalog.registry import checks_beside
from hiprec._digits.driver import Estimate


class Question(NamedTuple):
    """A point of a quantity, with plain Fractions for formulas, and the outputs that are wanted.

    `digits` is the aim, and `seconds` the rough limit on the work.
    """

    point: Mapping[str, Any]
    outputs: Collection[str]
    digits: int
    seconds: float


class Testimony(NamedTuple):
    """A method's name, and its value of each output with an estimate from above of the error.

    `caveat` says why a difference from the result would prove no fault, where that is so.
    """

    method: str
    values: Mapping[str, Estimate]
    caveat: str = ""


@dataclass(frozen=True)
class Witness:
    """Another way to the outputs of some quantities.

    Attributes:
        testify: raises `NoWitness` to refuse a point.
        ignores: outputs that restate an input or belong to a theory, and not to the field.
    """

    quantities: tuple[str, ...]
    testify: Callable[[Question], Testimony]
    ignores: tuple[str, ...] = ()


@dataclass(frozen=True)
class Excuse:
    """Why a quantity can have no witness."""

    quantity: str
    reason: str


def witness_of(
    *quantities: str, ignores: tuple[str, ...] = ()
) -> Callable[[Callable[[Question], Testimony]], Witness]:
    return lambda testify: Witness(quantities, testify, ignores)


@cache
def find_witness(name: str) -> Witness | None:
    return next((w for w in checks_beside(name, "witness", Witness) if name in w.quantities), None)
