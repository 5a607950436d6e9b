"""Grids of exact inputs, from arguments such as `x=1,2,5`, `n=1..51`, `ka=1..1000:x10`."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, overload
lazy import random

from hiprec._catalog.inputs import Input, PhysicalInput, RealInput
from hiprec._errors import InputError, quoted
from hiprec._exact.angle import Angle, over_pi
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.literals import to_number
from hiprec._exact.measure import Measure
from hiprec._exact.points import Point

MAX_POINTS = 10_000_000
_MAX_GEOMETRIC_POINTS = 1000
_COMMA_OUTSIDE_BRACES = re.compile(r",(?![^{]*\})")


def too_many(what: str, most: int = MAX_POINTS) -> InputError:
    return InputError(f"{what} has more than the {most:,} points allowed")


class Axis(Sequence[Any]):
    """The values of one input, as runs (first, step, count) that take no memory."""

    def __init__(self, runs: list[tuple[Any, Any, int]]) -> None:
        self._runs = runs
        self._length = sum(count for _, _, count in runs)

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[Any]:
        for first, step, count in self._runs:
            yield first
            yield from (first + step * k for k in range(1, count))

    @overload
    def __getitem__(self, index: int) -> Any: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Any]: ...
    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[k] for k in range(self._length)[index]]
        index = range(self._length)[index]
        for first, step, count in self._runs:
            if index < count:
                return first + step * index if index else first
            index -= count

    def landmarks(self) -> Iterator[Any]:
        """The values at the ends of each run, and those beside −1, 0 and 1."""
        for first, step, count in self._runs:
            spots = [0, count - 1]
            if count > 1 and type(first) is Fraction and type(step) is Fraction:
                spots += [(mark - first) // step for mark in (-1, 0, 1)]
            indices = sorted({spot + offset for spot in spots for offset in (-1, 0, 1, 2)})
            yield from (first + step * k if k else first for k in indices if 0 <= k < count)


def _steps_between(spec: Input, first: Any, last: Any, step: Any) -> Any:
    if isinstance(step, Measure):
        return (last - first).si / step.si
    if not isinstance(step, Angle):
        return (last - first) / (Fraction(step) if isinstance(step, int) else step)
    if first.pi_part * step.radian_part != first.radian_part * step.pi_part:
        raise InputError(f"{spec.name}: give the start and the step of a range in one unit")
    return (over_pi(last) - over_pi(first)) / over_pi(step)


def _geometric(spec: Input, text: str, first: Any, last: Any, factor: Fraction) -> list[Any]:
    is_complex = isinstance(first, ComplexRational) or isinstance(last, ComplexRational)
    if is_complex or not first * 0 < first <= last or factor <= 1:
        raise InputError(
            f"{spec.name}: {quoted(text)} needs positive, rising ends and a factor above 1"
        )
    values: list[Any] = []
    while (value := first * factor ** len(values) if values else first) <= last:
        values.append(spec.read(value))
        if len(values) > _MAX_GEOMETRIC_POINTS:
            raise too_many(f"{spec.name}: the range {quoted(text)}", _MAX_GEOMETRIC_POINTS)
    return values


def _runs(spec: Input, text: str) -> list[tuple[Any, Any, int]]:
    start, dots, rest = text.partition("..")
    if not dots or not isinstance(spec, RealInput | PhysicalInput):
        return [(spec.read(text), None, 1)]
    if spec.is_listed and ";" in text:
        raise InputError(
            f"{spec.name}: a range cannot hold several layers; give each sphere's list, with "
            "commas between them"
        )
    stop, colon, stride = rest.partition(":")
    if stop.startswith("."):
        raise InputError(f"{spec.name}: {quoted(text)} is ambiguous; write FIRST..LAST:STEP")
    first, last = spec.read(start), spec.read(stop)
    if isinstance(first, Angle) and not colon:
        raise InputError(f"{spec.name}: a range of angles needs a step, as in 90deg..175deg:5deg")
    if isinstance(first, Measure) and not colon:
        raise InputError(f"{spec.name}: the range needs a step, as in {text}:1{first.unit}")
    is_geometric = stride.strip().startswith("x")
    try:
        step: Any = (
            to_number(stride.strip()[1:]) if is_geometric else spec.convert(stride if colon else 1)
        )
    except InputError as error:
        raise InputError(f"{spec.name}: the step of {quoted(text)}: {error}") from None
    if is_geometric:
        return [(value, None, 1) for value in _geometric(spec, text, first, last, step)]
    steps = _steps_between(spec, first, last, step) if step else -1
    if isinstance(steps, ComplexRational) or steps < 0:
        raise InputError(f"{spec.name}: the step of {quoted(text)} does not lead to its end")
    if steps >= MAX_POINTS:
        raise too_many(f"{spec.name}: the range {quoted(text)}")
    return [(first, step, math.floor(steps) + 1)]


def _all_runs(spec: Input, values: Any) -> Iterator[tuple[Any, Any, int]]:
    if isinstance(values, str):
        for part in _COMMA_OUTSIDE_BRACES.split(values):
            yield from _runs(spec, part)
    elif isinstance(values, range) and values:
        yield from _runs(spec, f"{values[0]}..{values[-1]}:{values.step}")
    elif getattr(values, "ndim", None) == 0:
        yield spec.read(values[()]), None, 1
    elif isinstance(values, Iterable) and not isinstance(values, bytes):
        for value in itertools.islice(values, MAX_POINTS + 1):
            yield from _all_runs(spec, value)
    else:
        yield spec.read(values), None, 1


def read_axis(spec: Input, values: Any) -> Axis:
    """The values, all within the domain, of text with lists and ranges, or of Python's own."""
    axis = Axis(list(_all_runs(spec, values)))
    if not axis:
        raise InputError(f"{spec.name} is given no values")
    return axis


_MOST_HELD = 10_000


def read_assignments(arguments: Iterable[str]) -> dict[str, str]:
    """The `name=value` arguments of a command, in order."""
    assignments: dict[str, str] = {}
    for argument in arguments:
        name, equals, value = argument.partition("=")
        name = name.strip().replace("-", "_")
        if not equals or not name:
            raise InputError(f"{quoted(argument)} is not of the form name=value")
        if name in assignments:
            raise InputError(f"{quoted(name)} is given twice")
        assignments[name] = value
    return assignments


def _kind(value: Any) -> Any:
    """What a domain or a branch cut can tell of a value: where it lies, and if it is whole."""
    if isinstance(value, Fraction | int):
        parity = value.numerator % 2 if value.denominator == 1 else min(value.denominator, 3)
        return parity, value < -1, value < 0, value > 0, value > 1, abs(value) == 1
    return value if isinstance(value, str) else type(value)


def _one_of_each_kind(axis: Sequence[Any]) -> list[Any]:
    values = axis.landmarks() if isinstance(axis, Axis) else axis
    return [*{_kind(value): value for value in values}.values(), axis[0]]


class Grid:
    """Every combination of the axes' values; the last axis varies fastest."""

    def __init__(self, axes: Mapping[str, Sequence[Any]]) -> None:
        self.axes = dict(axes)
        self._length = math.prod(map(len, self.axes.values()))
        if self._length > MAX_POINTS:
            raise too_many(f"the grid over {', '.join(self.axes)}")

    def __len__(self) -> int:
        return self._length

    def sample(self, most: int) -> Iterator[Point]:
        """Every point of a small grid; of a large one each kind of point, then some at random."""
        if self._length <= most:
            yield from self
            return
        for values in itertools.product(*map(_one_of_each_kind, self.axes.values())):
            yield dict(zip(self.axes, values, strict=True))
        draw = random.Random(0)
        for _ in range(most):
            yield {name: draw.choice(axis) for name, axis in self.axes.items()}

    def __iter__(self) -> Iterator[Point]:
        # itertools.product would hold every axis in memory.
        def extend(point: dict[str, Any], names: list[str]) -> Iterator[Point]:
            name, *rest = names
            for value in axes[name]:
                if rest:
                    yield from extend({**point, name: value}, rest)
                else:
                    yield {**point, name: value}

        # A short axis is worked out once, not at each pass over it.
        axes = {name: list(a) if len(a) <= _MOST_HELD else a for name, a in self.axes.items()}
        return extend({}, list(axes)) if axes else iter([{}])
