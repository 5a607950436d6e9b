"""The definition of a quantity: its inputs, its outputs, its kernel and its golden points."""

import itertools
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from hiprec._cache import cache_small
from hiprec._catalog import physical
from hiprec._catalog.inputs import Input, IntegerInput
from hiprec._catalog.notes import Note
from hiprec._catalog.result import RealOutput, Result
from hiprec._context import LOCK
from hiprec._digits.driver import MAX_DIGITS, Values
from hiprec._errors import InputError, unknown_name
from hiprec._exact.layers import Layers
from hiprec._exact.points import Point, close_point, holds_formula

# `draw(n)` gives a random integer in [0, n).
type Draw = Callable[[int], int]


class Case(NamedTuple):
    """A point of the golden set: why it is there, and its inputs as on the command line."""

    tag: str
    inputs: str


class ListedCases(Sequence[Case]):
    """The cases in a subject's `points/NAME.txt`, read when they are first needed.

    A line is a tag, which says why its points are there, and inputs as on the command line. Values
    parted by commas give every combination. A # starts a comment.
    """

    def __init__(self, path: Path) -> None:
        self._path = path

    @cached_property
    def _cases(self) -> list[Case]:
        cases = []
        for line in self._path.read_text(encoding="utf-8").splitlines():
            if words := line.partition("#")[0].split():
                pairs = (word.split("=") for word in words[1:])
                axes = [[f"{name}={each}" for each in text.split(",")] for name, text in pairs]
                cases += [Case(words[0], " ".join(point)) for point in itertools.product(*axes)]
        return cases

    def __getitem__(self, index: Any) -> Any:
        return self._cases[index]

    def __len__(self) -> int:
        return len(self._cases)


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
class Definition[R: Result]:
    """The description of a quantity that every tool works from.

    Every callable takes all the exact `inputs` as keywords; all but `before_rounding` get plain
    Fractions for formulas.

    Attributes:
        doc: the summary, the definition and an example that runs.
        defaults: of the inputs, as a user would write them (None if optional), and of `digits`.
        result: the class that declares the outputs.
        kernel: `kernel(ctx, **inputs)`, as the driver describes. With `sizes` it also gets
            `size`. If it has a parameter `outputs`, it gets the names wanted and may omit the rest.
        source: the publication and equation numbers.
        example: a cheap point, as on the command line.
        cases: the points of the golden set.
        before_rounding: at a point with formulas, other values for some inputs, which say what
            rounding the formulas would hide, such as that the point lies on a curved surface.
        check: raises `InputError` for a combination of inputs outside the domain.
        sizes: `sizes(digits, **inputs)`, the truncations to try, where they do not simply follow
            the precision; None from it means that they do at this point.
        most_digits: the most that can be had at a point, so that more is refused at once.
        lost_bits: the cancellation to expect, which spares the driver from finding it.
        seconds: `seconds(digits, outputs, **inputs)`, roughly the time of a point on one core, so
            that a long wait is announced. Every point asks, so it must be quick.
        notes: what a result says beside its numbers, such as that the theory jumps.
        is_costly: whether each further digit takes much longer, so that no tool asks for more of
            its own accord.
        shares: the inputs that decide the costly, cached part of the work; the runner keeps
            points that agree in them on one worker.
        positional: the inputs that Python may give by position, in that order.
        implicit: defaulted inputs that a table shows as a column only when they are given.
        follows: for an optional input, the input whose value it takes when it is left out.
        symbols: for some inputs and outputs, the other headers that files give them.
        draft: `draft(draw)`, random values for those inputs that must fit together, as the lists of
            a body's layers must; None leaves one out.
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
    before_rounding: Callable[..., Point] | None = None
    check: Callable[..., None] | None = None
    sizes: Callable[..., Iterable[int] | None] | None = None
    most_digits: Callable[..., int] | None = None
    lost_bits: Callable[..., int] | None = None
    seconds: Callable[..., float] | None = None
    approximation: Approximation | None = None
    labels: Mapping[str, Label] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    is_costly: bool = False
    shares: tuple[str, ...] = ()
    positional: tuple[str, ...] = ()
    implicit: tuple[str, ...] = ()
    follows: Mapping[str, str] = field(default_factory=dict)
    symbols: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    draft: Callable[[Draw], Point] | None = None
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

    def _is_physical(self, names: Collection[str]) -> bool:
        return any(spec.name in names for spec in self.physical_inputs)

    def outputs_for(self, names: Collection[str]) -> Mapping[str, RealOutput]:
        """The outputs of a point that is given by the inputs of these names."""
        if self._is_physical(names) and physical.cross_section_of(self.outputs):
            return {**self.outputs, **{name: vars(Result)[name] for name in physical.OUTPUTS}}
        return self.outputs

    def wanted(self, outputs: str | Iterable[str] | None, names: Collection[str]) -> list[str]:
        """The outputs that are asked for at a point given by these inputs.

        If none is, they are all but those `on_request`.
        A label may be asked for too. It is left off the list, since every result has its labels.
        """
        known = self.outputs_for(names)
        asked = outputs.replace(",", " ").split() if isinstance(outputs, str) else outputs
        if asked is None or not (asked := list(asked)):
            return [name for name, output in known.items() if not output.on_request]
        for name in asked:
            if name in known or name in self.labels:
                continue
            if name in self.outputs_for(["frequency"]):
                raise InputError(f"{name} needs physical inputs, such as frequency=10GHz")
            raise unknown_name(f"output of {self.name}", str(name), [*known, *self.labels])
        return [name for name in dict.fromkeys(asked) if name in known]

    def is_complex(self, output: str, point: Point) -> bool:
        """Whether an output is complex at an exact point, which may leave out its defaults."""
        spec = self.outputs.get(output)
        if spec is None or spec.complex_when is None:
            return spec is not None and spec.is_complex
        return spec.complex_when(**close_point(self.own_inputs(self._exact(point))))

    def check_names(self, names: Collection[str]) -> None:
        """Refuse a name that is no input, or the lack of one that is needed."""
        optional = {*self.defaults, *(spec.name for spec in self.physical_inputs)}
        if self.body and self._is_physical(names):
            optional |= {*self.body.replaces, *["kr"] * ("distance" in names)}
        check_names(self.name, self.accepted, optional, dict.fromkeys(names, True))

    @cached_property
    def _exact_defaults(self) -> dict[str, Any]:
        written = ((spec, self.defaults.get(spec.name)) for spec in self.inputs)
        return {spec.name: None if value is None else spec.read(value) for spec, value in written}

    @cached_property
    def _specs(self) -> dict[str, Input]:
        return {spec.name: spec for spec in self.accepted}

    def _check_single(self, spec: Input, value: Any) -> None:
        """Other programs list every layer in one input, so one who does that is told our way."""
        is_list = isinstance(value, Layers) or (isinstance(value, str) and ";" in value)
        if not is_list or spec.is_listed:
            return
        if lists := ", ".join(each.name for each in self.accepted if each.is_listed):
            raise InputError(
                f"{spec.name} takes one value, not a list; the layers within the outermost "
                f"are listed in {lists}"
            )

    def _exact(self, given: Point) -> dict[str, Any]:
        point = dict(self._exact_defaults)
        for name, value in given.items():
            if value is not None:
                self._check_single(self._specs[name], value)
                point[name] = self._specs[name].read(value)
        for name, leader in self.follows.items():
            if point[name] is None:
                point[name] = point[leader]
        return point

    def read(self, given: Point) -> dict[str, Any]:
        """The exact inputs of a point in the domain, None for an optional one left out.

        Physical inputs, if any are given, follow those that they determine.
        """
        _check_names(
            self, tuple([n for n, v in given.items() if v is not None or n not in self._specs])
        )
        point = self._exact(given)
        if self.body and len(point) > len(self.inputs):
            for name, value in physical.derived_inputs(self.body, point).items():
                if point.get(name) not in (None, value):
                    raise InputError(f"give {name} or the physical inputs that decide it, not both")
                point[name] = self._specs[name].read(value)
        for check in self._checks:
            with LOCK:
                check(**close_point(self.own_inputs(point)))
        return point

    @cached_property
    def _checks(self) -> list[Callable[..., None]]:
        return [check for check in (self.check, *(spec.check for spec in self.inputs)) if check]

    def own_inputs(self, point: Point) -> Point:
        """An exact point without its physical inputs, and with what `before_rounding` changes."""
        if len(point) != len(self.inputs):
            point = {spec.name: point.get(spec.name) for spec in self.inputs}
        if self.before_rounding and any(map(holds_formula, point.values())):
            return {**point, **self.before_rounding(**point)}
        return point


# The rows of a table share their names, so what follows from the names alone is kept.
_check_names = cache_small(Definition.check_names)
