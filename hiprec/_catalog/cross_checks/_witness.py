"""What a witness is asked, and what it answers. Each module beside this one declares some."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from hiprec._digits.driver import Estimate


class Question(NamedTuple):
    """A point of a quantity, with plain Fractions for formulas, and the outputs that are wanted.

    `digits` is the aim, and `seconds` the rough limit on the work.
    """

    quantity: str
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
    """Another way to the outputs of some quantities; `testify` raises `NoWitness` to refuse."""

    quantities: tuple[str, ...]
    testify: Callable[[Question], Testimony]


def witness_of(*quantities: str) -> Callable[[Callable[[Question], Testimony]], Witness]:
    return lambda testify: Witness(quantities, testify)
