"""Cases at a user's own points, computed when they are asked for."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from hiprec._catalog.definition import DIGITS
from hiprec._catalog.inputs import OutputNames
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._catalog.result import Result
from hiprec._errors import AccuracyError, InputError
from hiprec._exact.angle import Angle
from hiprec._exact.layers import mapped
from hiprec._exact.measure import Measure
from hiprec._golden.cases import CaseOrder, case_id, compute_case, map_requests, stored_digits
from hiprec._golden.model import StoredCase
from hiprec._run.arrays import is_array
from hiprec._run.runner import open_workers
from hiprec._tables.plans import quantity_grid
from hiprec.testing._calling import as_float, point_text
from hiprec.testing._cases import GoldenCase, golden_case
lazy from hiprec._files.reading.points import read_points


def _points(quantity: Quantity[Result], source: Any, inputs: Mapping[str, Any]) -> Iterator[Any]:
    if source is None:
        yield from map(quantity.read, quantity_grid(quantity, inputs))
        return
    if isinstance(source, Mapping) and not any(map(is_array, source.values())):
        source = [source]
    elif isinstance(source, Iterator):
        source = list(source)
    if isinstance(source, Sequence) and all(isinstance(each, Mapping) for each in source):
        yield from (quantity.read({**inputs, **point}) for point in source)
        return
    points = read_points(source, quantity, inputs)
    for question in points.sheet.ledger.questions:
        warnings.warn(question, RuntimeWarning, stacklevel=2)
    for point in points:
        if "error" in point:
            raise InputError(point["error"])
        yield point


def _computed(request: CaseOrder) -> StoredCase:
    try:
        return compute_case(request)
    except AccuracyError as error:
        message = f"at {point_text(request.inputs)}: {error}"
        raise AccuracyError(message, error.digits_reached) from None


def cases_at(
    quantity: str,
    points: Any = None,
    *,
    outputs: OutputNames | None = None,
    digits: int | None = None,
    tag: str = "own",
    jobs: int | None = 1,
    **inputs: Any,
) -> tuple[GoldenCase, ...]:
    """Cases at one's own points, like those of a golden set.

    Args:
        quantity: a name in the catalog.
        points: dicts of inputs, a DataFrame, a dict of columns or a file.
        outputs: the names of those to compute; by default all.
        digits: by default 50, or fewer where the quantity cannot reach them.
        tag: the cases' tag, by which a failure is broken down.
        jobs: worker processes; None means all cores, when the work is worth it.
        inputs: those that the points lack. Without `points`, a grid as in `hiprec.table`.

    >>> (case,) = cases_at("ferrers-p", [{"degree": 2, "x": 0.25}])
    >>> case.outputs["p"][0].binary64
    -0.40625
    """
    found, requests = find_quantity(quantity), []
    outputs = outputs if outputs is None or isinstance(outputs, str) else list(outputs)
    for point in _points(found, points, {k: v for k, v in inputs.items() if v is not None}):
        given = {name: value for name, value in point.items() if value is not None}
        count = stored_digits(found, given) if digits is None else DIGITS.read(digits)
        wanted = tuple(found.wanted(outputs, given))
        requests.append(
            CaseOrder(found.name, case_id(found, given), tag, given, count, wanted, False)
        )
    if not requests:
        raise InputError("no point was given, so nothing would be checked")
    with open_workers(jobs) as workers:
        stored = map_requests(_computed, requests, workers)
        return tuple(golden_case(found.name, case.inputs, case) for case in stored)


def _fits(quantity: Quantity[Result], points: Sequence[Any], outputs: Iterable[str]) -> bool:
    try:
        return all(quantity.wanted(outputs, quantity.read(point)) for point in points)
    except InputError:
        return False


def _only_fitting(points: Sequence[Any], outputs: Sequence[str]) -> Quantity[Result]:
    fitting = [each for each in all_quantities() if _fits(each, points, outputs)]
    if len(fitting) == 1:
        return fitting[0]
    which = " or ".join(each.name for each in fitting) or "no quantity"
    raise InputError(f"these points and outputs fit {which}; say which is meant with quantity=")


def _as_double(value: Any) -> Any:
    double = as_float(value)
    if isinstance(value, Angle):
        return Angle(radian_part=Fraction(double))
    if isinstance(value, Measure):
        return replace(value, value=value.value * Fraction(double) / value.si)
    return double


def _as_doubles(quantity: Quantity[Result], point: Mapping[str, Any]) -> dict[str, Any]:
    """The point that a function is in fact given, when it is given doubles."""
    exact = {k: v for k, v in quantity.read(point).items() if point.get(k) is not None}
    return {name: mapped(_as_double, value) for name, value in exact.items()}


def cases_of_points(
    points: Sequence[Any], outputs: Sequence[str], quantity: str | None, as_doubles: bool
) -> tuple[GoldenCase, ...]:
    if not all(isinstance(point, Mapping) for point in points):
        raise InputError("a case is a GoldenCase or a dict of inputs; `cases_at` takes tables")
    found = find_quantity(quantity) if quantity else _only_fitting(points, outputs)
    exact = [_as_doubles(found, point) for point in points] if as_doubles else points
    return cases_at(found.name, exact, outputs=outputs)
