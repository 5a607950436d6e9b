"""A quantity over arrays of inputs, which broadcast as NumPy's do."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import partial
from typing import Any
lazy from html import escape

import mpmath
lazy import numpy
lazy from numpy.typing import NDArray

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._errors import HiprecError, InputError, warn
from hiprec._exact.measure import Measure
from hiprec._exact.points import Point, resolution
from hiprec._progress import during, with_progress
from hiprec._run.runner import Workers, evaluate_all, local_workers, on_cores, shared_work
lazy from hiprec._digits.binary64 import Double

_MOST_SHOWN = 10
_SINGLE = frozenset({int, float, str, Fraction, type(None)})
# In bits after the point. At mpmath's default precision the step of `diff` is 2^−63.
_FINER_THAN_A_DOUBLE = 60


def is_array(value: Any) -> bool:
    """Whether an input holds many values. A NumPy scalar holds one."""
    if type(value) in _SINGLE:
        return False
    if isinstance(value, list | tuple | range):
        return True
    return hasattr(value, "__array__") and hasattr(type(value), "__len__")


def as_objects(value: Any) -> NDArray[Any]:
    """An array of Python objects, none of which has been rounded."""
    if numpy.ma.is_masked(value):
        raise InputError("an array has masked elements; leave those points out")
    return numpy.asarray(value, dtype=object)


@contextmanager
def _at_index(index: tuple[int, ...]) -> Iterator[None]:
    """Name the element in an error."""
    try:
        yield
    except HiprecError as error:
        error.args = (f"at index {index}: {error.args[0]}",)
        raise


class ResultArray:
    """The results of one quantity over arrays of inputs.

    Each output is an attribute that holds an object array of `mpf` or `mpc`, and so are `basis`
    and `in_range`. Indexing gives a `Result`, or a smaller `ResultArray`.

    >>> import hiprec
    >>> values = hiprec.ferrers_p(degree=[[1], [2]], x=["0.1", "0.5"], outputs="p")
    >>> values.shape, values[1, 1].text("p")[:6]
    ((2, 2), '-0.125')
    >>> values.to_numpy("p").tolist()
    [[0.1, 0.5], [-0.485, -0.125]]
    """

    __module__ = "hiprec"

    def __init__(self, quantity: str, outputs: list[str], results: NDArray[Any]) -> None:
        self.quantity, self.outputs, self._results = quantity, tuple(outputs), results

    @property
    def shape(self) -> tuple[int, ...]:
        return self._results.shape

    def __len__(self) -> int:
        return len(self._results)

    def __getitem__(self, index: Any) -> Any:
        part = self._results[index]
        return (
            part if isinstance(part, Result) else ResultArray(self.quantity, [*self.outputs], part)
        )

    def __iter__(self) -> Iterator[Any]:
        return map(self.__getitem__, range(len(self)))

    def _each(self, function: Any) -> NDArray[Any]:
        values = numpy.empty(self.shape, dtype=object)
        for index, result in numpy.ndenumerate(self._results):
            values[index] = function(result)
        return values

    def __getattr__(self, name: str) -> NDArray[Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._each(lambda result: getattr(result, name))

    def text(self, output: str) -> NDArray[Any]:
        """One output as decimal text with exactly the digits established."""
        return self._each(lambda result: result.text(output))

    @during("converting")
    def to_numpy(self, output: str) -> NDArray[Any]:
        """One output as the doubles nearest to its true values; NaN where it is absent.

        A costly quantity keeps the digits that were asked for, with a warning.
        """
        double = partial(find_quantity(self.quantity).double, output=output, effort=False)
        return numpy.reshape(many_doubles(output, map(double, self._results.flat)), self.shape)

    @property
    def notes(self) -> tuple[str, ...]:
        """What the results say of their points, such as that a theory jumps; each thing once."""
        points = (result.inputs for result in self._results.flat)
        return tuple(find_quantity(self.quantity).notes_at(points))

    def __repr__(self) -> str:
        notes = f", notes={notes}" if (notes := self.notes) else ""
        return f"ResultArray({self.quantity!r}, shape={self.shape}, outputs={self.outputs}{notes})"

    def _repr_html_(self) -> str:
        shown = list(zip(numpy.ndindex(self.shape), range(_MOST_SHOWN), strict=False))
        lines = [["index", *self.outputs]]
        lines += [[str(at), *map(self[at].text, self.outputs)] for at, _ in shown]
        rows = "".join(f"<tr><td>{'</td><td>'.join(line)}</td></tr>" for line in lines)
        count = f"{len(shown)} of {self._results.size} points"
        notes = "".join(f"<p>{escape(note)}</p>" for note in self.notes)
        return f"<p>{self.quantity}, shape {self.shape}: {count}</p><table>{rows}</table>{notes}"


def map_results(function: Callable[[Result], Result], array: ResultArray) -> ResultArray:
    results = numpy.empty(array.shape, dtype=object)
    for index in with_progress(numpy.ndindex(array.shape), results.size):
        with _at_index(index):
            results[index] = function(array[index])
    return ResultArray(array.quantity, [*array.outputs], results)


def _warn_of_finer_caller(results: Iterable[Result], given: Iterable[Any]) -> None:
    """`mpmath.diff` and its like raise the precision, and count on a call to follow it.

    Their sign is a precision above the default digits, with an input finer than a double.
    """
    working = mpmath.mp.dps
    for value in given:
        if type(value) not in _SINGLE:
            working = max(working, getattr(getattr(value, "context", None), "dps", 0))
    for result in results:
        if working <= result.digits:
            return
        numbers = (x.value if isinstance(x, Measure) else x for x in result.inputs.values())
        if any(resolution(x) > _FINER_THAN_A_DOUBLE for x in numbers):
            warn(
                f"mpmath is working to more than the {result.digits} digits that "
                f"{result.quantity} gives by default; pass digits, or use hiprec.function, which "
                "follows mpmath's precision"
            )
            return


def evaluate_broadcast(
    quantity: Quantity[Result],
    /,
    *,
    digits: Any = None,
    outputs: Any = None,
    jobs: Any = 1,
    **given: Any,
) -> Any:
    """A `Result`, or a `ResultArray` if any input is an array."""
    values, evaluate = given.values(), quantity.evaluate
    if not _SINGLE.issuperset(map(type, values)) and any(map(is_array, values)):
        return _evaluate_arrays(quantity, digits, outputs, local_workers(jobs, None), given)
    if type(jobs) is not int or jobs != 1:
        evaluate = on_cores(local_workers(jobs, None), evaluate)
    result = evaluate(digits=digits, outputs=outputs, **given)
    if digits is None:
        _warn_of_finer_caller([result], values)
    return result


type _Element = tuple[tuple[int, ...], Point]


def _evaluate_element(name: str, digits: Any, outputs: list[str], element: _Element) -> Result:
    with _at_index(element[0]):
        return find_quantity(name).evaluate(digits=digits, outputs=outputs, **element[1])


@during("computing")
def _evaluate_arrays(
    quantity: Quantity[Result], digits: Any, outputs: Any, workers: Workers, given: dict[str, Any]
) -> Any:
    names = [name for name, value in given.items() if is_array(value)]
    present = [name for name, value in given.items() if value is not None]
    quantity.check_names(present)
    wanted, arrays = quantity.wanted(outputs, present), [as_objects(given[name]) for name in names]
    try:
        columns = numpy.broadcast_arrays(*arrays)
    except ValueError:
        shapes = ", ".join(f"{n} {each.shape}" for n, each in zip(names, arrays, strict=True))
        raise InputError(f"the arrays do not broadcast together: {shapes}") from None
    results = numpy.empty(columns[0].shape, dtype=object)

    def element(index: tuple[int, ...]) -> _Element:
        point = given | {name: column[index] for name, column in zip(names, columns, strict=True)}
        if workers.jobs == 1:
            return index, point
        with _at_index(index):  # Inputs are made exact here, since pickling may round an mpf.
            return index, quantity.read(point)

    def shared(each: _Element) -> Hashable:
        key = shared_work(quantity.name, each[1])
        # An element that has not been read may be no number, and need not be hashable.
        return str(key) if workers.jobs == 1 else key

    found = evaluate_all(
        partial(_evaluate_element, quantity.name, digits, wanted),
        list(map(element, numpy.ndindex(results.shape))),
        workers,
        shared,
    )
    results.flat[:] = numpy.fromiter(found, dtype=object)
    if digits is None:
        _warn_of_finer_caller(results.flat, given.values())
    return ResultArray(quantity.name, wanted, results) if results.ndim else results[()]


def many_doubles(name: str, doubles: Iterable[Double]) -> list[float | complex]:
    """The values of an output at many points, with one warning if any may not be the nearest."""
    found = list(doubles)
    if count := sum(not each.is_nearest for each in found):
        warn(
            f"{count} of {len(found)} doubles of {name} hold only the digits that were asked for, "
            "since more are costly or out of reach"
        )
    return [each.value for each in found]
