"""A quantity: the description that every tool works from, and its evaluation at a point."""

import inspect
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from hiprec._catalog import physical
from hiprec._catalog.bracketing import bracketed, close_point, holds_formula, point_beside
from hiprec._catalog.cases import Case as Case
from hiprec._catalog.inputs import Input, IntegerInput
from hiprec._catalog.result import RealOutput, Result, as_declared
from hiprec._numerics.context import LOCK, Context
from hiprec._numerics.driver import (
    MAX_DIGITS,
    Established,
    Values,
    establish,
    establish_truncated,
    starting_bits,
)
from hiprec._numerics.errors import AccuracyError, InputError, unknown_name

R = TypeVar("R", bound=Result, covariant=True)
Point = Mapping[str, Any]

DIGITS = IntegerInput("digits", "correct significant digits", 1, MAX_DIGITS)


class Approximation(NamedTuple):
    """Marks a quantity as an approximate theory."""

    theory: str
    stated_range: str
    in_range: Callable[..., bool]


class Label(NamedTuple):
    """A word that follows from a point's inputs, such as the theory that is used there."""

    doc: str
    word: Callable[..., str]


def check_names(
    owner: str, inputs: Iterable[Input], defaults: Collection[str], given: Mapping[str, Any]
) -> None:
    """Refuse an input that is unknown, or that is missing and has no default."""
    known = {spec.name: spec for spec in inputs}
    for name in given:
        if name not in known:
            raise unknown_name(f"input of {owner}", name, known)
    for name, spec in known.items():
        if given.get(name) is None and name not in defaults:
            raise InputError(f"{owner} needs {name} ({spec.doc}): {spec.domain}")


@dataclass(frozen=True, eq=False)
class Quantity(Generic[R]):
    """Something that can be computed under the accuracy contract; `declaration.quantity` makes one.

    Every callable takes all the exact `inputs` as keywords, with plain Fractions for formulas.

    Attributes:
        doc: the summary, the definition and an example that runs.
        defaults: of the inputs, as a user would write them (None if optional), and of `digits`.
        result: the class that declares the outputs.
        kernel: `kernel(ctx, **inputs)`, as the driver describes. With `sizes` it also gets
            `size`. If it has a parameter `outputs`, it gets the names wanted and may omit the rest.
        source: the publication and equation numbers.
        example: a cheap point, as on the command line.
        cases: the points of the golden set.
        check: raises `InputError` for a combination of inputs outside the domain.
        sizes: `sizes(digits, **inputs)`, the truncations to try, where they do not simply follow
            the precision; None from it means that they do at this point.
        most_digits: the most that can be had at a point, so that more is refused at once.
        lost_bits: the cancellation to expect, which spares the driver from finding it.
        shares: the inputs that decide the costly, cached part of the work; the runner keeps
            points that agree in them on one worker.
        positional: the inputs that Python may give by position, in that order.
        implicit: defaulted inputs that a table shows as a column only when they are given.
        body: how physical inputs stand in for its size.
    """

    name: str
    doc: str
    inputs: tuple[Input, ...]
    defaults: Mapping[str, Any]
    result: type[R]
    kernel: Callable[..., Values]
    source: str
    example: str
    cases: Sequence[Case]
    check: Callable[..., None] | None = None
    sizes: Callable[..., Iterable[int] | None] | None = None
    most_digits: Callable[..., int] | None = None
    lost_bits: Callable[..., int] | None = None
    approximation: Approximation | None = None
    labels: Mapping[str, Label] = field(default_factory=dict)
    shares: tuple[str, ...] = ()
    positional: tuple[str, ...] = ()
    implicit: tuple[str, ...] = ()
    body: physical.Body | None = None

    @property
    def summary(self) -> str:
        return self.doc.partition("\n")[0]

    @property
    def definition(self) -> str:
        """The docstring between its first line and its example."""
        return self.doc.partition("\n")[2].partition(">>>")[0].strip()

    @property
    def default_digits(self) -> int:
        return int(self.defaults["digits"])

    @property
    def outputs(self) -> Mapping[str, RealOutput]:
        return self.result._outputs

    @cached_property
    def physical_inputs(self) -> tuple[Input, ...]:
        if self.body is None:
            return ()
        distance = [physical.DISTANCE for spec in self.inputs if spec.name == "kr"]
        return (*physical.WAVE, *self.body.lengths, *distance)

    @property
    def accepted(self) -> tuple[Input, ...]:
        """The inputs, and the physical ones that may stand in for some of them."""
        return self.inputs + self.physical_inputs

    @cached_property
    def _takes_outputs(self) -> bool:
        return "outputs" in inspect.signature(self.kernel).parameters

    def _is_physical(self, names: Collection[str]) -> bool:
        return any(spec.name in names for spec in self.physical_inputs)

    def outputs_for(self, names: Collection[str]) -> Mapping[str, RealOutput]:
        """The outputs of a point that is given by the inputs of these names."""
        if self._is_physical(names) and physical.cross_section_of(self.outputs):
            return {**self.outputs, **{name: vars(Result)[name] for name in physical.OUTPUTS}}
        return self.outputs

    def wanted(self, outputs: str | Iterable[str] | None, names: Collection[str]) -> list[str]:
        """The outputs that are asked for (all, if none is) at a point given by these inputs."""
        known = self.outputs_for(names)
        asked = outputs.replace(",", " ").split() if isinstance(outputs, str) else outputs
        if asked is None or not (asked := list(asked)):
            return list(known)
        for name in asked:
            if name in known:
                continue
            if name in self.outputs_for(["frequency"]):
                raise InputError(f"{name} needs physical inputs, such as frequency=10GHz")
            raise unknown_name(f"output of {self.name}", str(name), known)
        return list(dict.fromkeys(asked))

    def is_complex(self, output: str, point: Point) -> bool:
        """Whether an output is complex at an exact point, which may leave out its defaults."""
        spec = self.outputs.get(output)
        if spec is None or spec.complex_when is None:
            return spec is not None and spec.is_complex
        return spec.complex_when(**self._exact(point))

    def check_names(self, names: Collection[str]) -> None:
        """Refuse a name that is no input, or the lack of one that is needed."""
        optional = {*self.defaults, *(spec.name for spec in self.physical_inputs)}
        if self.body and self._is_physical(names):
            optional |= {*self.body.replaces, *["kr"] * ("distance" in names)}
        check_names(self.name, self.accepted, optional, dict.fromkeys(names, True))

    def _exact(self, given: Point) -> dict[str, Any]:
        point = {}
        for spec in self.inputs:
            value = given.get(spec.name)
            value = self.defaults.get(spec.name) if value is None else value
            point[spec.name] = None if value is None else spec.read(value)
        return point

    def read(self, given: Point) -> dict[str, Any]:
        """The exact inputs of a point in the domain, None for an optional one left out.

        Physical inputs, if any are given, follow those that they determine.
        """
        names = [name for name, value in given.items() if value is not None]
        self.check_names(names + [n for n in given if n not in self._names])
        point = self._exact(given)
        if self._is_physical(names):
            point |= {
                s.name: s.read(given[s.name]) for s in self.physical_inputs if s.name in names
            }
            self._derive(point)
        if self.check:
            with LOCK:
                self.check(**self._plain(point))
        return point

    @cached_property
    def _names(self) -> dict[str, Input]:
        return {spec.name: spec for spec in self.accepted}

    def _derive(self, point: dict[str, Any]) -> None:
        assert self.body
        for name, value in physical.derived_inputs(self.body, point).items():
            if point.get(name) not in (None, value):
                raise InputError(f"give {name} or the physical inputs that decide it, not both")
            point[name] = self._names[name].read(value)

    def _own(self, point: Point) -> dict[str, Any]:
        """A point without its physical inputs."""
        return {spec.name: point[spec.name] for spec in self.inputs}

    def _plain(self, point: Point) -> dict[str, Any]:
        own = self._own(point)
        return close_point(own) if any(map(holds_formula, own.values())) else own

    def digit_limit(self, given: Point) -> int:
        """The most digits that the quantity states it can reach at a point."""
        return self._digit_limit(self._plain(self.read(given)))

    def _digit_limit(self, plain: Point) -> int:
        with LOCK:
            return min(self.most_digits(**plain), MAX_DIGITS) if self.most_digits else MAX_DIGITS

    def evaluate(self, *, digits: Any = None, outputs: Any = None, **given: Any) -> R:
        """The result at one point, with all its outputs or those named."""
        count = self.default_digits if digits is None else DIGITS.read(digits)
        point = self.read(given)
        plain, wanted = self._plain(point), self.wanted(outputs, point)
        with LOCK:
            values, exact = self._establish(point, plain, wanted, count)
            in_range = self.approximation.in_range(**plain) if self.approximation else None
            labels = {name: label.word(**plain) for name, label in self.labels.items()}

        def is_complex(name: str) -> bool:
            spec = self.outputs.get(name)
            when = spec and spec.complex_when
            return bool(when(**plain) if when else spec and spec.is_complex)

        return self.result(
            quantity=self.name,
            inputs={name: value for name, value in point.items() if value is not None},
            decimals={name: as_declared(is_complex(name), values[name]) for name in wanted},
            digits=count,
            basis="exact" if exact else "estimated",
            approximation=self.approximation is not None,
            in_range=in_range,
            labels=labels,
        )

    __call__ = evaluate

    def _runner(self, point: Point, wanted: Sequence[str]) -> Callable[..., Values]:
        """`run(ctx, at, **size)`: the wanted values at a rational point near `point`."""
        needed = frozenset(wanted).difference(physical.OUTPUTS)
        sigma = None if len(needed) == len(wanted) else physical.cross_section_of(self.outputs)
        if self.body and sigma:
            needed |= {sigma}
            area = {"unit": physical.area_unit(self.body, sigma, point)}
        choice = {"outputs": needed} if self._takes_outputs else {}

        def run(ctx: Context, at: Point, **size: int) -> Values:
            values = self.kernel(ctx, **at, **size, **choice)
            if sigma:
                unit = point_beside(ctx, area)["unit"]
                values = {**values, **physical.physical_values(ctx, values[sigma], unit)}
            return {name: values[name] for name in wanted}

        return run

    def _establish(self, point: Point, plain: Point, wanted: list[str], digits: int) -> Established:
        most = self._digit_limit(plain)
        if digits > most:
            raise AccuracyError(
                f"{digits} digits were asked for but {self.name} can reach only {most} here", most
            )
        own, run = self._own(point), self._runner(point, wanted)
        if any(map(holds_formula, own.values())):
            run = bracketed(run, self.read)
        bits = starting_bits(digits, own.values(), self.lost_bits(**plain) if self.lost_bits else 0)
        sizes = self.sizes(digits, **plain) if self.sizes else None
        if sizes is not None:
            return establish_truncated(lambda ctx, n: run(ctx, own, size=n), sizes, digits, bits)
        return establish(lambda ctx: run(ctx, own), digits, bits)
