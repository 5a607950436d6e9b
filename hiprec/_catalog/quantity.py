"""A quantity: hands its kernel to the driver, for the outputs that are wanted at a point."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from hiprec._cache import cache_small
from hiprec._catalog import physical
from hiprec._catalog.definition import DIGITS, Definition
from hiprec._catalog.notes import Note, lost_parts, lost_parts_in_general, merged
from hiprec._catalog.pilot import FEWEST_DIGITS, piloted_seconds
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
from hiprec._digits.rounding import Rounded
from hiprec._errors import AccuracyError, InputError
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.points import Point, close_point
from hiprec._progress import expect, is_heard, phase
lazy from hiprec._catalog.bracketing import bracketed, point_beside
lazy from hiprec._digits.binary64 import FURTHER_DIGITS, Double, double_of

# These digits decide all but a few doubles in a thousand.
_NEARLY_ENOUGH = 20


class Quantity[R: Result](Definition[R]):
    """Something that is computed under the accuracy contract; `declaration.quantity` makes one."""

    def _digit_limit(self, close: Point) -> int:
        if self.most_digits is None:
            return MAX_DIGITS
        with LOCK:
            return min(self.most_digits(**close), MAX_DIGITS)

    def digit_limit(self, given: Point) -> int:
        """The most digits that the quantity states it can reach at a point."""
        return self._digit_limit(close_point(self.own_inputs(self.read(given))))

    def evaluate(self, *, digits: Any = None, outputs: Any = None, **given: Any) -> R:
        """The result at one point, with all its outputs or those named."""
        count = self.default_digits if digits is None else DIGITS.read(digits)
        return self.result_at(self.read(given), count, outputs)

    __call__ = evaluate

    def result_at(self, point: Point, digits: int, outputs: Any) -> R:
        """The same at a point that `read` has returned."""
        asked = outputs if outputs is None or isinstance(outputs, str) else tuple(outputs)
        is_real = ComplexRational not in map(type, point.values())
        return _evaluation(self, asked, tuple(point), is_real).at(point, digits)

    def double(self, result: Result, output: str, effort: bool = True) -> Double:
        """The double of an output, computed again with more digits if it takes them.

        Without `effort`, a costly quantity is not computed again.
        """

        def value_at(digits: int) -> Any:
            return self.evaluate(digits=digits, outputs=[output], **result.inputs).decimals[output]

        def further() -> Iterator[int]:
            if effort or not self.is_costly:
                most = self.digit_limit(result.inputs)
                yield from dict.fromkeys(min(n, most) for n in (_NEARLY_ENOUGH, *FURTHER_DIGITS))

        return double_of(result.decimals[output], result.digits, value_at, further())

    def notes_at(self, points: Iterable[Point]) -> list[str]:
        """What the notes say at these points, which may leave out defaults or be refused."""

        def plain_points() -> Iterator[Point]:
            for given in points:
                with suppress(InputError):
                    yield close_point(self.own_inputs(self.read(given)))

        return merged(self._all_notes, plain_points()) if self._all_notes else []

    @property
    def _all_notes(self) -> list[Note]:
        return [*(spec.note for spec in self.inputs if spec.note), *self.notes]

    def notes_by_topic(self, point: Point) -> dict[str, str]:
        """What the notes say at a point, each under words that are the same at every point."""
        plain = [close_point(self.own_inputs(self.read(point)))]
        return {n.in_general or text: text for n in self._all_notes for text in merged([n], plain)}

    def notes_on(self, point: Point, values: Mapping[str, Rounded | None]) -> list[str]:
        """The notes of one result: on its point, and on parts of its values that are lost."""
        holders = {}
        with suppress(InputError):
            exact = self.read(point)
            for name, output in self.outputs.items():
                sources = (part.lstrip("−") for part in output.parts or ())
                if output.parts and not any(self.is_complex(each, exact) for each in sources):
                    holders[name] = output.parts
        return self.notes_at([point]) + lost_parts(values, holders)

    def lost_part_note(self, names: Iterable[str]) -> str:
        """What `notes_on` says of lost parts, for a table in which these outputs have some."""
        holders = {name: parts for name in names if (parts := self.outputs[name].parts)}
        return lost_parts_in_general(holders)


class _Evaluation[R: Result]:
    """Some outputs of a quantity, to be computed at any number of points."""

    def __init__(self, quantity: Quantity[R], wanted: Sequence[str], is_real: bool) -> None:
        self._quantity = quantity
        self._wanted = {name: quantity.outputs.get(name) or vars(Result)[name] for name in wanted}
        self._sources = {
            n: o.of for n, o in self._wanted.items() if is_real and isinstance(o, ConjugateOutput)
        }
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
        with phase("computing"), LOCK:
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
        if not self._wanted:  # Only labels were asked for.
            return Established({}, False)
        if digits > (most := quantity._digit_limit(plain)):
            raise AccuracyError(
                f"{digits} digits were asked for but {quantity.name} can reach only {most} here",
                most,
            )
        if quantity.seconds:
            expect(quantity.name, quantity.seconds(digits, self._wanted, **plain))
        if plain is not own:
            run = bracketed(run, quantity.read)
        lost = quantity.lost_bits(**plain) if quantity.lost_bits else 0
        bits = starting_bits(digits, own.values(), lost)
        sizes = quantity.sizes(digits, **plain) if quantity.sizes else None
        if sizes is not None:
            return establish_truncated(lambda ctx, n: run(ctx, own, size=n), sizes, digits, bits)
        if digits >= FEWEST_DIGITS and not quantity.seconds and is_heard():
            bits_for = partial(starting_bits, inputs=own.values(), lost_bits=lost)
            expect(quantity.name, piloted_seconds(lambda ctx: run(ctx, own), digits, bits_for))
        return establish(lambda ctx: run(ctx, own), digits, bits)


@cache_small
def _evaluation[R: Result](
    quantity: Quantity[R], outputs: Any, names: tuple[str, ...], is_real: bool
) -> _Evaluation[R]:
    return _Evaluation(quantity, quantity.wanted(outputs, names), is_real)
