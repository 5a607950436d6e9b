"""Checks a result against a witness: another method, which never supplies a value."""

from hiprec._catalog import physical
from hiprec._catalog.allowance import USUAL_SECONDS
from hiprec._catalog.certificates import can_certify
from hiprec._catalog.evidence import CONTEXT, evidence_cells, with_evidence
from hiprec._catalog.evidence import evidence_columns as evidence_columns
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import checks_beside, find_quantity
from hiprec._catalog.result import Result
from hiprec._catalog.witness import Excuse, Question, Testimony, Witness, find_witness
from hiprec._context import LOCK
from hiprec._digits.driver import Estimate, Values
from hiprec._errors import HiprecError, InputError, quoted
from hiprec._exact.points import rational_point, resolving_bits
from hiprec._progress import during
from hiprec._witnesses.measured import MOST_DIGITS
from hiprec._witnesses.measured import NoWitness as NoWitness

_SPARE_BITS = 128


class Contradicted(HiprecError, ArithmeticError):
    """A witness excludes digits that were computed; `result` holds both values."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


def has_witness(name: str) -> bool:
    return find_witness(name) is not None


def check_cross_checkable(name: str) -> Witness:
    """The witness of a quantity; one that no witness serves at any point is refused."""
    name = find_quantity(name).name
    if witness := find_witness(name):
        return witness
    proof = "use --certify" if can_certify(name) else "see --certify and the `certify` extra"
    reasons = {each.quantity: each.reason for each in checks_beside(name, "witness", Excuse)}
    reason = reasons.get(name, f"special functions are proved instead; {proof}")
    raise NoWitness(f"{name} has no witness: {reason}")


def _rational(point: Values, digits: int) -> Values:
    """The point with its formulas rounded, far more finely than a witness of `digits` can tell."""
    bits = _SPARE_BITS + 4 * min(digits, MOST_DIGITS) + resolving_bits(point.values())
    return rational_point(point, bits, True)


def _testimony(
    quantity: Quantity[Result], result: Result, digits: int, seconds: float
) -> Testimony:
    witness = check_cross_checkable(quantity.name)
    given = {spec.name: result.inputs.get(spec.name) for spec in quantity.inputs}
    wanted = [name for name, value in result.decimals.items() if value is not None]
    if not set(wanted).difference(witness.ignores):
        raise NoWitness("none of these outputs is a property of the field")
    question = Question(_rational(quantity.own_inputs(given), digits), wanted, digits, seconds)
    testimony = witness.testify(question)
    # If the error is as large as every value, the method may not have converged at all.
    if not any(abs(value) > 100 * error for value, error in testimony.values.values()):
        testimony = testimony._replace(caveat="which can hardly tell this field from zero")
    values = {name: v for name, v in testimony.values.items() if name not in witness.ignores}
    testimony = testimony._replace(values=values)
    sigma = physical.cross_section_of(quantity.outputs)
    if not (quantity.body and sigma and set(physical.OUTPUTS).intersection(wanted)):
        return testimony
    unit = physical.area_unit(quantity.body, sigma, result.inputs)
    area = _rational({"unit": unit}, digits)["unit"]
    with LOCK:
        more = physical.physical_values(CONTEXT, testimony.values[sigma], area)
    # Where σ cannot be told from zero, it has no level in decibels.
    more = {name: value for name, value in more.items() if isinstance(value, Estimate)}
    return testimony._replace(values={**testimony.values, **more})


@during("cross-checking")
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


def witnessed[R: Result](result: R, seconds: float = USUAL_SECONDS) -> R:
    """As `cross_check`, but a contradiction or the lack of a witness is only a cell."""
    try:
        return _examined(result, seconds)
    except NoWitness as refusal:
        cells = {"witness": f"none: {refusal}", "witness_digits": 0, "confirmed_digits": 0}
        return with_evidence(result, cells)


def cross_check[R: Result](result: R, *, seconds: float = USUAL_SECONDS) -> R:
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
