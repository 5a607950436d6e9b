"""Grids of exact inputs, from `name=values` arguments."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from hiprec._errors import InputError, quoted
from hiprec._tables.axis import MAX_POINTS, Axis, read_axis, too_many
from hiprec._tables.model import Point

__all__ = ["Grid", "read_assignments", "read_axis"]

_MOST_LISTED = 10_000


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
        import random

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
        axes = {name: list(a) if len(a) <= _MOST_LISTED else a for name, a in self.axes.items()}
        return extend({}, list(axes)) if axes else iter([{}])
