"""A quantity over arrays of inputs, which broadcast as NumPy's do."""

from collections.abc import Iterator
from typing import Any

lazy from numpy.typing import NDArray

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import HiprecError, InputError
from hiprec._run.progress_bar import point_progress, with_progress

_MOST_SHOWN = 10


def is_array(value: Any) -> bool:
    """Whether an input holds many values. A NumPy scalar holds one."""
    if isinstance(value, list | tuple | range):
        return True
    return hasattr(value, "__array__") and hasattr(type(value), "__len__")


def as_objects(value: Any) -> NDArray[Any]:
    """An array of Python objects, none of which has been rounded."""
    import numpy

    if numpy.ma.is_masked(value):
        raise InputError("an array has masked elements; leave those points out")
    return numpy.asarray(value, dtype=object)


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
        import numpy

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

    def to_numpy(self, output: str) -> NDArray[Any]:
        """One output as the doubles nearest to its true values; NaN where it is absent."""
        import numpy

        return numpy.array(self._each(lambda result: result.to_double(output)).tolist())

    def __repr__(self) -> str:
        return f"ResultArray({self.quantity!r}, shape={self.shape}, outputs={self.outputs})"

    def _repr_html_(self) -> str:
        import numpy

        shown = list(zip(numpy.ndindex(self.shape), range(_MOST_SHOWN), strict=False))
        lines = [["index", *self.outputs]]
        lines += [[str(at), *map(self[at].text, self.outputs)] for at, _ in shown]
        rows = "".join(f"<tr><td>{'</td><td>'.join(line)}</td></tr>" for line in lines)
        count = f"{len(shown)} of {self._results.size} points"
        return f"<p>{self.quantity}, shape {self.shape}: {count}</p><table>{rows}</table>"


def evaluate_broadcast(
    quantity: Quantity[Result], /, *, digits: Any = None, outputs: Any = None, **given: Any
) -> Any:
    """A `Result`, or a `ResultArray` if any input is an array."""
    names = [name for name, value in given.items() if is_array(value)]
    if not names:
        with point_progress():
            return quantity.evaluate(digits=digits, outputs=outputs, **given)
    import numpy

    present = [name for name, value in given.items() if value is not None]
    quantity.check_names(present)
    wanted, arrays = quantity.wanted(outputs, present), [as_objects(given[name]) for name in names]
    try:
        columns = numpy.broadcast_arrays(*arrays)
    except ValueError:
        shapes = ", ".join(f"{n} {each.shape}" for n, each in zip(names, arrays, strict=True))
        raise InputError(f"the arrays do not broadcast together: {shapes}") from None
    results = numpy.empty(columns[0].shape, dtype=object)
    # The inputs that decide the cached work vary slowest.
    slow = {
        axis
        for name, column in zip(names, columns, strict=True)
        for axis, stride in enumerate(column.strides)
        if name in quantity.shares and stride
    }
    order = sorted(slow)
    indices = sorted(numpy.ndindex(results.shape), key=lambda at: [at[axis] for axis in order])

    def at(index: tuple[int, ...]) -> Result:
        point = given | {name: column[index] for name, column in zip(names, columns, strict=True)}
        try:
            return quantity.evaluate(digits=digits, outputs=wanted, **point)
        except HiprecError as error:
            error.args = (f"at index {index}: {error}",)
            raise

    for index, result in zip(indices, with_progress(map(at, indices), len(indices)), strict=True):
        results[index] = result
    return ResultArray(quantity.name, wanted, results) if results.ndim else results[()]
