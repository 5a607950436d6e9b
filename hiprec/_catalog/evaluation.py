"""Hands a quantity's kernel to the driver, for the outputs that are wanted at a point."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from hiprec._catalog import physical
from hiprec._catalog.bracketing import bracketed, close_point, point_beside
from hiprec._catalog.result import ConjugateOutput, Result, as_complex, conjugate
from hiprec._context import LOCK, Context
from hiprec._digits.driver import (
    MAX_DIGITS,
    Established,
    Values,
    establish,
    establish_truncated,
    starting_bits,
)
from hiprec._errors import AccuracyError

if TYPE_CHECKING:
    from hiprec._catalog.quantity import Quantity

Point = Mapping[str, Any]


def digit_limit(quantity: Quantity[Any], plain: Point) -> int:
    """The most digits that a quantity states it can reach at a point without formulas."""
    if quantity.most_digits is None:
        return MAX_DIGITS
    with LOCK:
        return min(quantity.most_digits(**plain), MAX_DIGITS)


class Evaluation[R: Result]:
    """Some outputs of a quantity, to be computed at any number of points."""

    def __init__(self, quantity: Quantity[R], wanted: Sequence[str]) -> None:
        self._quantity = quantity
        self._wanted = {name: quantity.outputs.get(name) or vars(Result)[name] for name in wanted}
        self._sources = {n: o.of for n, o in self._wanted.items() if isinstance(o, ConjugateOutput)}
        self._judged = wanted = list(dict.fromkeys(self._sources.get(n, n) for n in wanted))
        needed = frozenset(wanted).difference(physical.OUTPUTS)
        # The kernel's cross section, if the physical outputs are wanted of it.
        self._sigma = physical.cross_section_of(quantity.outputs) if set(wanted) - needed else None
        takes_outputs = "outputs" in inspect.signature(quantity.kernel).parameters
        needed |= {self._sigma} if self._sigma else set()
        self._choice = {"outputs": needed} if takes_outputs else {}

    def at(self, point: Point, digits: int) -> R:
        """The result at an exact point of the domain."""
        quantity = self._quantity
        own = quantity.own_inputs(point)
        plain, theory = close_point(own), quantity.approximation
        with LOCK:
            values, exact = self._establish(self._runner(point), own, plain, digits)
            in_range = theory.in_range(**plain) if theory else None
            labels = {name: label.word(**plain) for name, label in quantity.labels.items()}
        if self._sources:
            values |= {name: conjugate(values[source]) for name, source in self._sources.items()}
            values = {name: values[name] for name in self._wanted}
        for name, output in self._wanted.items():
            if output.is_complex or (output.complex_when and output.complex_when(**plain)):
                values[name] = as_complex(values[name])
        return quantity.result(
            quantity.name,
            {name: value for name, value in point.items() if value is not None},
            values,
            digits,
            "exact" if exact else "estimated",
            theory is not None,
            in_range,
            labels,
        )

    def _runner(self, point: Point) -> Callable[..., Values]:
        """`run(ctx, at, **size)`: the wanted values at a rational point, at or beside `point`."""
        kernel, body, sigma = self._quantity.kernel, self._quantity.body, self._sigma
        area = {"unit": physical.area_unit(body, sigma, point)} if body and sigma else {}

        def run(ctx: Context, at: Point, **size: int) -> Values:
            values = kernel(ctx, **at, **size, **self._choice)
            if sigma:
                unit = point_beside(ctx, area)["unit"]
                values = {**values, **physical.physical_values(ctx, values[sigma], unit)}
            return {name: values[name] for name in self._judged}

        return run

    def _establish(
        self, run: Callable[..., Values], own: Point, plain: Point, digits: int
    ) -> Established:
        quantity = self._quantity
        if digits > (most := digit_limit(quantity, plain)):
            raise AccuracyError(
                f"{digits} digits were asked for but {quantity.name} can reach only {most} here",
                most,
            )
        if plain is not own:
            run = bracketed(run, quantity.read)
        lost = quantity.lost_bits(**plain) if quantity.lost_bits else 0
        bits = starting_bits(digits, own.values(), lost)
        sizes = quantity.sizes(digits, **plain) if quantity.sizes else None
        if sizes is not None:
            return establish_truncated(lambda ctx, n: run(ctx, own, size=n), sizes, digits, bits)
        return establish(lambda ctx: run(ctx, own), digits, bits)
