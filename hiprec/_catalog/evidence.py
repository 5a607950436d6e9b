"""Sets a result beside a witness's values, in further cells. Callers hold the lock on mpmath."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result, rounded_text
from hiprec._catalog.witness import Testimony, find_witness
from hiprec._context import Complex, Real, context
from hiprec._digits.driver import Estimate
from hiprec._digits.rounding import ComplexDecimal, Rounded, round_value, to_binary
from hiprec._digits.value import RoundedValue
from hiprec._witnesses.measured import MOST_DIGITS, NoWitness

CONTEXT = context(4 * MOST_DIGITS)
# A witness estimates its error and does not bound it, so a contradiction needs this many times it.
_MARGIN = 10
_ERROR_DIGITS = 3


class Confirmation(NamedTuple):
    """`held` digits of the witness are `shown`; `confirmed` digits of the output agree with it.

    Both counts are None for an exact zero or a pole, which has no digits.
    """

    shown: Rounded
    held: int | None
    confirmed: int | None
    is_contradicted: bool


def _leading_place(value: Complex) -> int:
    return int(CONTEXT.floor(CONTEXT.log10(abs(value))))


def contract_error(value: Rounded, digits: int) -> Real:
    """What the accuracy contract allows a value of so many digits."""
    return to_binary(CONTEXT, RoundedValue(value, digits).error)


def _held(value: Complex, error: Real, most: int) -> tuple[Rounded, int]:
    """The digits that an error leaves, and their count; with none, a zero at the error's place."""
    if value and error:
        most = min(most, _leading_place(value) - _leading_place(error))
    for digits in range(most if value else 0, 0, -1):
        rounding = round_value(value, error, digits)
        if rounding.within_unit:
            return rounding.value, digits
    zero = Decimal(f"0e{_leading_place(abs(value) + error) + 1}" if value or error else 0)
    return (ComplexDecimal(zero, zero) if hasattr(value, "_mpc_") else zero), 0


def _compare(output: Rounded, digits: int, witness: Estimate) -> Confirmation:
    value, (seen, error) = to_binary(CONTEXT, output), map(CONTEXT.convert, witness)
    shown, held = _held(seen, error, MOST_DIGITS if error else digits)
    error += CONTEXT.ldexp(abs(seen), 4 - CONTEXT.prec)  # Longer values are rounded here.
    gap = abs(value - seen)
    unit = contract_error(output, digits)
    is_contradicted = gap > unit + _MARGIN * error
    if not value or CONTEXT.isinf(value):
        return Confirmation(shown, None, None, bool(is_contradicted))
    if gap > unit + error:  # Counting places would flatter 0.010 beside 0.002.
        agreeing = _leading_place(value / (gap + error))
    elif gap + error > unit:
        agreeing = _leading_place(value) - _leading_place(gap + error)
    else:
        agreeing = digits
    return Confirmation(shown, held, max(0, min(agreeing, digits, held)), bool(is_contradicted))


def _theory_error(
    output: Rounded, digits: int, witness: Estimate, decibels: bool
) -> Rounded | None:
    """How far an approximation is off: relative and signed, in modulus if complex, or in dB."""
    value, (seen, error) = to_binary(CONTEXT, output), map(CONTEXT.convert, witness)
    slack = error + contract_error(output, digits)
    if CONTEXT.isinf(value) or not (decibels or abs(seen) > 2 * error):
        return None
    if decibels:
        return _held(value - seen, slack, _ERROR_DIGITS)[0]
    off = value / seen - 1
    slack = (slack + abs(off) * error) / (abs(seen) - error)
    return _held(abs(off) if hasattr(off, "_mpc_") else off, slack, _ERROR_DIGITS)[0]


class EvidenceColumn(NamedTuple):
    name: str
    doc: str
    is_complex: bool = False


def evidence_columns(quantity: Quantity[Result], outputs: Sequence[str]) -> list[EvidenceColumn]:
    """The cells of `Result.evidence` for a result with these outputs, in their order."""
    specs = quantity.outputs_for(["frequency"])
    witness = find_witness(quantity.name)
    names = [name for name in outputs if not (witness and name in witness.ignores)]
    columns = [
        EvidenceColumn("witness", "the independent method, or why there is none"),
        *(
            EvidenceColumn(f"witness_{name}", f"{name} by the witness", specs[name].is_complex)
            for name in names
        ),
        EvidenceColumn("witness_digits", "the fewest digits that the witness holds of an output"),
        EvidenceColumn("confirmed_digits", "the fewest digits of an output that it confirms"),
    ]
    if quantity.approximation is None:
        return [*columns, EvidenceColumn("contradiction", "what the witness excludes, if anything")]
    for name in names:
        kind = "difference in dB" if specs[name].decibels else "relative error"
        columns.append(EvidenceColumn(f"error_{name}", f"the theory's {kind} in {name}"))
    return columns


def evidence_cells(
    quantity: Quantity[Result], result: Result, testimony: Testimony
) -> dict[str, Any]:
    cells: dict[str, Any] = {}
    specs, comparisons, excluded = quantity.outputs_for(result.inputs), [], []
    for name, output in result.decimals.items():
        if output is None or name not in testimony.values:
            continue
        seen = testimony.values[name]
        comparisons.append(comparison := _compare(output, result.digits, seen))
        cells[f"witness_{name}"] = comparison.shown
        if result.approximation:
            cells[f"error_{name}"] = _theory_error(
                output, result.digits, seen, specs[name].decibels
            )
        elif comparison.is_contradicted:
            excluded.append(f"{name} = {rounded_text(comparison.shown)}")
    if not comparisons:
        raise NoWitness(f"the {testimony.method} cannot give these outputs")
    caveat = f" ({testimony.caveat})" if testimony.caveat else ""
    counted = [each for each in comparisons if each.held is not None]
    evidence: dict[str, Any] = {
        **cells,
        "witness": testimony.method + caveat,
        "witness_digits": min((each.held or 0 for each in counted), default=0),
        "confirmed_digits": min((each.confirmed or 0 for each in counted), default=0),
    }
    if excluded and not caveat:
        evidence["contradiction"] = f"the witness finds {', '.join(excluded)}"
    return evidence


def with_evidence[R: Result](result: R, cells: Mapping[str, Any]) -> R:
    columns = evidence_columns(find_quantity(result.quantity), list(result.decimals))
    return replace(result, evidence={column.name: cells.get(column.name) for column in columns})
