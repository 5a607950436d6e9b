"""The cells that a witness adds to a result."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from hiprec._catalog.cross_checks._comparison import compare, theory_error
from hiprec._catalog.cross_checks._witness import Testimony
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result, rounded_text
from hiprec._witnesses.refusal import NoWitness

# Outputs that restate an input or belong to a theory, and so are no property of the field.
UNWITNESSED = ("ka", "xi", "first_order", "second_order", "tip_term", "phi_max_deg")


class EvidenceColumn(NamedTuple):
    name: str
    doc: str
    is_complex: bool = False


def evidence_columns(quantity: Quantity[Result], outputs: Sequence[str]) -> list[EvidenceColumn]:
    """The cells of `Result.evidence` for a result with these outputs, in their order."""
    specs = quantity.outputs_for(["frequency"])
    names = [name for name in outputs if name not in UNWITNESSED]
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
        if output is None or name in UNWITNESSED or name not in testimony.values:
            continue
        seen = testimony.values[name]
        comparisons.append(comparison := compare(output, result.digits, seen))
        cells[f"witness_{name}"] = comparison.shown
        if result.approximation:
            cells[f"error_{name}"] = theory_error(output, result.digits, seen, specs[name].decibels)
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
