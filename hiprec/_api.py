"""The public functions that work on any quantity."""

import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sized
from fractions import Fraction
from functools import partial
from typing import Any, cast
lazy from concurrent.futures import Executor

lazy import numpy

from hiprec._catalog.allowance import USUAL_SECONDS, read_seconds
from hiprec._catalog.definition import DIGITS
from hiprec._catalog.inputs import OutputNames
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._catalog.result import Result
from hiprec._errors import HiprecError, InputError, warn
from hiprec._exact.angle import Angle, from_degrees
from hiprec._exact.literals import to_angle, to_number
from hiprec._progress import with_progress
from hiprec._run.arrays import ResultArray, as_objects, evaluate_broadcast, is_array, map_results
from hiprec._run.runner import local_workers, ordered_map, shared_work
lazy from hiprec._run.proofs import Prover


def quantities() -> list[str]:
    """The names in the catalog.

    >>> "cone-mode" in quantities()
    True
    """
    return [quantity.name for quantity in all_quantities()]


def degrees(value: Any) -> Any:
    """A number of degrees as an exact `Angle`; an array of them as an array of angles.

    >>> degrees(90) == radians("{pi/2}")
    True
    """
    return _angles(value, from_degrees)


def radians(value: Any) -> Any:
    """A number of radians as an exact `Angle`; an array of them as an array of angles."""
    return _angles(value, partial(Angle, Fraction(0)))


def _angles(value: Any, angle: Callable[[Fraction], Angle]) -> Any:
    if not is_array(value):
        return to_angle(angle(to_number(value)))
    return numpy.frompyfunc(partial(_angles, angle=angle), 1, 1)(as_objects(value))


def evaluate(
    quantity: str,
    /,
    *,
    digits: int | None = None,
    outputs: OutputNames | None = None,
    jobs: int | None = 1,
    **inputs: Any,
) -> Result:
    """Evaluate the quantity of this name, as its own function does.

    >>> evaluate("legendre-q", degree=0, x=2, digits=10).text("q")
    '0.5493061443'
    """
    found = find_quantity(quantity)
    return evaluate_broadcast(found, digits=digits, outputs=outputs, jobs=jobs, **inputs)


def _attempt(
    quantity: str, options: Mapping[str, Any], point: Mapping[str, Any] | HiprecError
) -> Result | HiprecError:
    try:
        return (
            point
            if isinstance(point, HiprecError)
            else find_quantity(quantity).evaluate(**options, **point)
        )
    except HiprecError as error:
        return error


def evaluate_many(
    quantity: str,
    points: Iterable[Mapping[str, Any]],
    *,
    digits: int | None = None,
    outputs: OutputNames | None = None,
    jobs: int | None = 1,
    executor: Executor | None = None,
) -> Iterator[Result | HiprecError]:
    """Evaluate a quantity at many points, in order; a point that fails yields its error.

    The work goes to `executor` (any `concurrent.futures.Executor`) if there is one, otherwise to
    `jobs` processes; None means all cores, when the work is worth it.

    >>> points = [{"degree": 0, "x": 2}, {"degree": -1, "x": 2}]
    >>> [type(each).__name__ for each in evaluate_many("legendre-q", points)]
    ['LegendreQ', 'InputError']
    """
    found = find_quantity(quantity)
    digits = None if digits is None else DIGITS.read(digits)
    outputs = outputs if outputs is None or isinstance(outputs, str) else list(outputs)
    workers = local_workers(jobs, executor)

    # Inputs are made exact here, since pickling may round an mpf.
    def exact(point: Mapping[str, Any]) -> Mapping[str, Any] | HiprecError:
        try:
            return found.read(point)
        except HiprecError as error:
            return error

    def shared(point: Mapping[str, Any] | HiprecError) -> Hashable:
        return None if isinstance(point, HiprecError) else shared_work(found.name, point)

    count = len(points) if isinstance(points, Sized) else sys.maxsize
    results = ordered_map(
        partial(_attempt, found.name, {"digits": digits, "outputs": outputs}),
        map(exact, points),
        count,
        workers,
        shared,
    )
    return with_progress(results, count)


def certify[R: Result | ResultArray](result: R, *, seconds: float = USUAL_SECONDS) -> R:
    """Prove a result's digits by ball arithmetic, and return it with basis `certified`.

    Of a `ResultArray`, every result is proved. Raises InputError for a quantity that has no proof,
    and AccuracyError if this one fails.

    Args:
        seconds: the CPU time allowed each proof. After that the result comes back `estimated`,
            with a warning, and its attribute `unproved` says why.

    >>> certify(evaluate("legendre-q", degree=0, x=2)).basis
    'certified'
    """
    if not isinstance(result, Result | ResultArray):
        raise InputError(
            f"certify takes a Result or a ResultArray, not {type(result).__name__}; "
            "for a table use hiprec.table(..., certify=True)"
        )
    prover = Prover(read_seconds("seconds", seconds))
    proved = map_results(prover, result) if isinstance(result, ResultArray) else prover(result)
    if prover.lapse:
        which = "some digits" if isinstance(result, ResultArray) else "the digits"
        warn(f"{which} are only estimated: {prover.lapse}; a larger `seconds` allows more time")
    return cast("R", proved)
