"""The catalog's golden points: their ids, and the digits that each is stored with."""

import hashlib
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from hiprec._catalog.inputs import input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._tables.grid import read_assignments

DIGITS = 50
_DIGITS_FOR_A_DOUBLE = 20


class CaseOrder(NamedTuple):
    """A case to compute: the outputs named (or all), and with a proof if one succeeds."""

    quantity: str
    id: str
    tag: str
    inputs: Mapping[str, Any]
    digits: int
    outputs: tuple[str, ...] = ()
    certify: bool = True


def case_id(quantity: Quantity[Result], point: Mapping[str, Any]) -> str:
    """The quantity's name and a hash of the exact inputs that differ from their defaults.

    So an id outlives new cases, a new order, another tag, a new input, and another
    spelling of a rational.
    """
    defaults = {
        spec.name: spec.read(default)
        for spec in quantity.inputs
        if (default := quantity.defaults.get(spec.name)) is not None
    }
    defaults |= {name: point[leader] for name, leader in quantity.follows.items()}
    text = " ".join(
        f"{name}={input_text(value)}"
        for name, value in sorted(point.items())
        if value is not None and value != defaults.get(name)
    )
    return f"{quantity.name}-{hashlib.sha256(text.encode()).hexdigest()[:10]}"


def stored_digits(quantity: Quantity[Result], point: Mapping[str, Any]) -> int:
    """The last digits below a stated limit cost minutes, so stop at what a double needs."""
    most = quantity.digit_limit(point)
    levels = (DIGITS, _DIGITS_FOR_A_DOUBLE, quantity.default_digits)
    return max((digits for digits in levels if digits <= min(most, DIGITS)), default=most)


def requests(quantity: Quantity[Result]) -> list[CaseOrder]:
    """The quantity's cases in order. A point listed twice keeps its first tag."""
    found: dict[str, CaseOrder] = {}
    for case in quantity.cases:
        point = quantity.read(read_assignments(case.inputs.split()))
        request = CaseOrder(
            quantity=quantity.name,
            id=case_id(quantity, point),
            tag=case.tag,
            inputs={name: input_text(value) for name, value in point.items() if value is not None},
            digits=stored_digits(quantity, point),
        )
        found.setdefault(request.id, request)
    return list(found.values())


def as_names(given: str | Iterable[str] | None) -> list[str]:
    """An argument that holds one name, several or none."""
    return [given] if isinstance(given, str) else list(given or ())
