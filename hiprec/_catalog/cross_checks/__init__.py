"""Checks a result against a witness: another method, which never supplies a value of the catalog.

A witness is one function in a module of this package, and is found by itself.
"""

import sys
from functools import cache

from hiprec._catalog import physical
from hiprec._catalog.bracketing import close_point
from hiprec._catalog.certificates import can_certify
from hiprec._catalog.cross_checks._comparison import CONTEXT
from hiprec._catalog.cross_checks._evidence import UNWITNESSED, evidence_cells, with_evidence
from hiprec._catalog.cross_checks._evidence import evidence_columns as evidence_columns
from hiprec._catalog.cross_checks._witness import Question, Testimony, Witness
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity, instances_in, modules_of
from hiprec._catalog.result import Result
from hiprec._context import LOCK
from hiprec._digits.driver import Estimate
from hiprec._errors import HiprecError, InputError, quoted
from hiprec._witnesses.refusal import NoWitness as NoWitness

_NO_WITNESS = {
    "creeping-wave": "it is one share of an echo, which no solution separates; "
    "cross-check cone-sphere-optics with form=with-creeping-wave",
    "travelling-wave": "its inputs do not define a body",
    "flat-cone-rays": "it is the geometry of rays, not a field; cross-check flat-cone-gtd",
    "wedge-diffraction-matrix": "it is a coefficient of rays, not a field; "
    "cross-check flat-cone-gtd",
}


class Contradicted(HiprecError, ArithmeticError):
    """A witness excludes digits that were computed; `result` holds both values."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


@cache
def _witnesses() -> dict[str, Witness]:
    found = instances_in(modules_of(sys.modules[__name__]), Witness)
    return {name: witness for witness in found for name in witness.quantities}


def has_witness(name: str) -> bool:
    return name in _witnesses()


def check_cross_checkable(name: str) -> None:
    """Refuse a quantity that no witness serves at any point."""
    name = find_quantity(name).name
    if not has_witness(name):
        proof = "use --certify" if can_certify(name) else "see --certify and the `certify` extra"
        reason = _NO_WITNESS.get(name, f"special functions are proved instead; {proof}")
        raise NoWitness(f"{name} has no witness: {reason}")


def _testimony(
    quantity: Quantity[Result], result: Result, digits: int, seconds: float
) -> Testimony:
    check_cross_checkable(quantity.name)
    point = close_point({spec.name: result.inputs.get(spec.name) for spec in quantity.inputs})
    wanted = [name for name, value in result.decimals.items() if value is not None]
    if not set(wanted).difference(UNWITNESSED):
        raise NoWitness("none of these outputs is a property of the field")
    question = Question(quantity.name, point, wanted, digits, seconds)
    testimony = _witnesses()[quantity.name].testify(question)
    # If the error is as large as every value, the method may not have converged at all.
    if not any(abs(value) > 100 * error for value, error in testimony.values.values()):
        testimony = testimony._replace(caveat="which can hardly tell this field from zero")
    sigma = physical.cross_section_of(quantity.outputs)
    if not (quantity.body and sigma and set(physical.OUTPUTS).intersection(wanted)):
        return testimony
    area = close_point({"unit": physical.area_unit(quantity.body, sigma, result.inputs)})["unit"]
    with LOCK:
        more = physical.physical_values(CONTEXT, testimony.values[sigma], area)
    # Where σ cannot be told from zero, it has no level in decibels.
    more = {name: value for name, value in more.items() if isinstance(value, Estimate)}
    return testimony._replace(values={**testimony.values, **more})


def _examined[R: Result](result: R, seconds: float) -> R:
    quantity = find_quantity(result.quantity)
    # A contradiction stands only if the witness repeats it when it aims higher.
    for digits in (result.digits + 2, result.digits + 5):
        testimony = _testimony(quantity, result, digits, seconds)
        with LOCK:
            cells = evidence_cells(quantity, result, testimony)
        if "contradiction" not in cells:
            break
    return with_evidence(result, cells)


def contradiction(result: Result) -> str | None:
    """What the witness of a witnessed result excludes, if anything."""
    return result.evidence.get("contradiction")


def has_caveat(result: Result) -> bool:
    """Whether the witness of a witnessed result solved a problem that differs from the result's."""
    return str(result.evidence["witness"]).endswith(")")


def witnessed[R: Result](result: R, seconds: float = 60) -> R:
    """As `cross_check`, but a contradiction or the lack of a witness is only a cell."""
    try:
        return _examined(result, seconds)
    except NoWitness as refusal:
        cells = {"witness": f"none: {refusal}", "witness_digits": 0, "confirmed_digits": 0}
        return with_evidence(result, cells)


def cross_check[R: Result](result: R, *, seconds: float = 60) -> R:
    """The same result, with the evidence of an independent method as further attributes.

    `witness` names the method, `witness_OUTPUT` is its value of each output to the digits that it
    holds, and `confirmed_digits` counts the digits on which the two agree. For an approximation
    the witness solves the real body, and `error_OUTPUT` is the theory's own error.

    Args:
        seconds: roughly the most work to spend; less gives fewer digits.

    Raises:
        Contradicted: if the witness excludes a digit of an exact solution.
        InputError: if no witness can serve at this point.

    >>> import hiprec
    >>> cross_check(hiprec.sphere_scattering(boundary="hard", ka=2, digits=8)).confirmed_digits
    8
    """
    if not isinstance(result, Result):
        raise InputError(
            f"cross_check takes the result of one point, not a {type(result).__name__}; "
            "for many points use hiprec.table(..., cross_check=True)"
        )
    if not (isinstance(seconds, int | float) and seconds > 0):
        raise InputError(f"seconds must be a number above 0, not {quoted(seconds)}")
    checked = _examined(result, seconds)
    if found := contradiction(checked):
        raise Contradicted(
            f"{result.quantity} is contradicted: {found}; please report this", checked
        )
    return checked
