"""Computes golden cases, with their doubles and, where one succeeds, a proof."""

from collections.abc import Callable, Sequence

from hiprec._catalog.certificates import Contradiction, can_certify, certified
from hiprec._catalog.inputs import AngleInput, ChoiceInput, Input, IntegerInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._digits.binary64 import FURTHER_DIGITS, Part, decided, parts_of
from hiprec._digits.rounding import ComplexDecimal
from hiprec._errors import HiprecError
from hiprec._exact.numerals import decimal_text
from hiprec._golden.cases import DIGITS, CaseOrder, case_id
from hiprec._golden.model import EITHER, Field, StoredCase, StoredQuantity, Value
from hiprec._run.runner import Workers, evaluate_all, shared_work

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


def _proved_if_possible(result: Result) -> Result:
    if not can_certify(result.quantity):
        return result
    try:
        return certified(result)
    except Contradiction:
        raise
    except HiprecError:
        return result


def compute_case(request: CaseOrder) -> StoredCase:
    quantity = find_quantity(request.quantity)

    def at(digits: int) -> Result:
        return quantity.evaluate(digits=digits, outputs=request.outputs, **request.inputs)

    result = at(request.digits)
    parts, most = _parts(result), quantity.digit_limit(result.inputs)
    further = (digits for digits in FURTHER_DIGITS if max(DIGITS, request.digits) < digits <= most)
    outputs: dict[str, tuple[Value, ...]] = {}
    for key, (double, state) in decided(parts, lambda n: _parts(at(n)), further).items():
        hexadecimal = None if double is None else double.hex()
        value = Value(decimal_text(parts[key].decimal), hexadecimal, state)
        outputs[key[0]] = (*outputs.get(key[0], ()), value)
    return StoredCase(
        id=case_id(quantity, result.inputs),
        tag=request.tag,
        inputs=request.inputs,
        outputs=outputs,
        digits=result.digits,
        basis=(_proved_if_possible(result) if request.certify else result).basis,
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
    kind = _KINDS.get(type(spec), "real")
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
