"""The catalog's golden points: their ids and digits, and their values, doubles and proofs."""

import hashlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from hiprec._catalog.allowance import MOST_SECONDS
from hiprec._catalog.certificates import wholly_certified
from hiprec._catalog.inputs import AngleInput, ChoiceInput, Input, IntegerInput, input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._digits.binary64 import FURTHER_DIGITS, Part, decided, parts_of
from hiprec._digits.rounding import ComplexDecimal
from hiprec._errors import AccuracyError
from hiprec._exact.numerals import decimal_text
from hiprec._golden.model import EITHER, LISTED, Field, StoredCase, StoredQuantity, StoredValue
from hiprec._run.proofs import Prover
from hiprec._run.runner import Workers, evaluate_all, shared_work
from hiprec._tables.grid import read_assignments

GOLDEN_DIGITS = 50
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
    levels = (GOLDEN_DIGITS, _DIGITS_FOR_A_DOUBLE, quantity.default_digits)
    return max((digits for digits in levels if digits <= min(most, GOLDEN_DIGITS)), default=most)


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


_KINDS = {ChoiceInput: "word", IntegerInput: "integer", AngleInput: "angle"}
# An output is stored in two parts only at the cases where it is complex. The first sets stored
# this quantity's so at every case, and programs read those columns.
_ALWAYS_IN_TWO_PARTS = ("legendre-q",)


def _parts(result: Result) -> dict[tuple[str, int], Part]:
    is_split = result.quantity in _ALWAYS_IN_TWO_PARTS
    return {
        (name, index): part
        for name, value in result.decimals.items()
        if value is not None
        for index, part in enumerate(
            parts_of(value, result.digits, is_split or isinstance(value, ComplexDecimal))
        )
    }


def _proved(result: Result) -> Result | None:
    """A proof has all the time it needs, so that a slow machine writes the same bytes."""
    prover = Prover(MOST_SECONDS)
    proved = wholly_certified(result, prover)
    if prover.lapse:
        raise AccuracyError(prover.lapse)
    return proved


def compute_case(request: CaseOrder) -> StoredCase:
    quantity = find_quantity(request.quantity)

    def at(digits: int) -> Result:
        outputs = request.outputs or tuple(quantity.outputs_for(request.inputs))
        return quantity.evaluate(digits=digits, outputs=outputs, **request.inputs)

    result = at(request.digits)
    parts, most = _parts(result), quantity.digit_limit(result.inputs)
    further = (
        digits for digits in FURTHER_DIGITS if max(GOLDEN_DIGITS, request.digits) < digits <= most
    )
    outputs: dict[str, tuple[StoredValue, ...]] = {}
    for key, (double, state) in decided(parts, lambda n: _parts(at(n)), further).items():
        hexadecimal = None if double is None else double.hex()
        value = StoredValue(decimal_text(parts[key].decimal), hexadecimal, state)
        outputs[key[0]] = (*outputs.get(key[0], ()), value)
    return StoredCase(
        id=case_id(quantity, result.inputs),
        tag=request.tag,
        inputs=request.inputs,
        outputs=outputs,
        digits=result.digits,
        basis=((request.certify and _proved(result)) or result).basis,
        in_range=result.in_range,
    )


def map_requests[T](
    function: Callable[[CaseOrder], T], requests: Sequence[CaseOrder], workers: Workers
) -> list[T]:
    return evaluate_all(
        function,
        requests,
        workers,
        lambda case: shared_work(case.quantity, case.inputs),
    )


def _input_field(spec: Input, cases: Sequence[StoredCase]) -> Field:
    kind = _KINDS.get(type(spec), LISTED if spec.is_listed else "real")
    is_complex = kind == "real" and any(c.inputs.get(spec.name, "").endswith("j") for c in cases)
    return Field(spec.name, EITHER if is_complex else kind, spec.doc)


def _output_field(quantity: Quantity[Result], name: str, cases: Sequence[StoredCase]) -> Field:
    output = quantity.outputs[name]
    if output.is_complex or quantity.name in _ALWAYS_IN_TWO_PARTS:
        return Field(name, "complex", output.doc)
    is_complex = any(len(case.outputs.get(name, ())) == 2 for case in cases)
    return Field(name, EITHER if is_complex else "real", output.doc)


def described(quantity: Quantity[Result], cases: Sequence[StoredCase]) -> StoredQuantity:
    return StoredQuantity(
        name=quantity.name,
        summary=quantity.summary,
        definition=" ".join(quantity.definition.split()),
        source=quantity.source,
        inputs=tuple(_input_field(spec, cases) for spec in quantity.inputs),
        outputs=tuple(_output_field(quantity, name, cases) for name in quantity.outputs),
        cases=tuple(cases),
    )
