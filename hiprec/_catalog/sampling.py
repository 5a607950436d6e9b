"""Random points of a quantity's domain, with the edges favoured.

All chance comes from `draw(n)`, an integer in [0, n), so a seeded generator or Hypothesis can drive
it. A lower integer means a plainer choice, which is the way that Hypothesis shrinks.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import Any

from hiprec._catalog.definition import Draw
from hiprec._catalog.inputs import (
    AngleInput,
    ChoiceInput,
    ComplexInput,
    Input,
    IntegerInput,
    RealInput,
)
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._context import magnitude
from hiprec._errors import InputError
from hiprec._exact.angle import Angle, from_degrees
from hiprec._exact.complex_rational import ComplexRational, exact_complex
from hiprec._exact.elementary import HALF
from hiprec._exact.layers import Layers, entries, listed, mapped
from hiprec._exact.points import Point

type _Draft = dict[str, Any]

_ATTEMPTS = 8
_UNBOUNDED = Fraction(2) ** 1000  # Stands for a bound that a domain does not have.
# How far into a stretch, and how near to an edge, in bits: short, a double's, and past any double.
_GRAINS = (4, 10, 53, 120)
_NEARNESS = (12, 60, 400)
# One point in this many has one input drawn from all of its domain, where it may cost minutes.
_FAR_ODDS = 4
_MOST_TYPICAL_PART = 30
# Where a quantity drafts some of its inputs itself, one point in this many is made without that.
_UNDRAFTED_ODDS = 4


def _as_number(value: Any) -> Fraction | None:
    """A value on its input's scale, which for an angle is degrees."""
    if isinstance(value, Angle):
        return None if value.radian_part else value.pi_part * 180
    return Fraction(value) if isinstance(value, int | Fraction) else None


def _stretch(spec: RealInput, is_far: bool) -> tuple[Fraction, Fraction]:
    ends = spec.bounds if is_far or not spec.typical else map(spec.convert, spec.typical)
    low, high = (
        Fraction(math.degrees(end))
        if isinstance(end, Angle) and end.radian_part
        else _as_number(end)
        for end in ends
    )
    return -_UNBOUNDED if low is None else low, _UNBOUNDED if high is None else high


def _typical_parts(spec: ComplexInput) -> Iterator[RealInput]:
    """Each part of a complex input, which is typically as large as a real value is."""
    size = min(max(abs(end) for end in _stretch(spec, False)), Fraction(_MOST_TYPICAL_PART)) + 1
    for part in spec.parts:
        low, high = _stretch(part, True)
        yield replace(part, typical=(str(max(low, -size)), str(min(high, size))))


@dataclass(frozen=True)
class Sampler:
    """Draws exact points that the quantity accepts.

    Attributes:
        whole_domain: whether to go beyond the typical ranges, and to start from the hard cases.
        doubles: whether every real input, and every angle in radians, is exactly a double.
        complex_points: whether an input that may be complex sometimes is.
        implicit: whether to draw the quantity's implicit inputs and to use its `draft`.
        short: whether every input has few digits; long ones force a high working precision.
        fixed: exact inputs that stay as they are; None keeps an optional one out.
    """

    quantity: Quantity[Result]
    draw: Draw
    whole_domain: bool = True
    doubles: bool = False
    fixed: Mapping[str, Any] = field(default_factory=dict)
    complex_points: bool = False
    implicit: bool = False
    short: bool = False

    def point(self) -> _Draft | None:
        """A point, less the inputs that it leaves out; None if none was found with `fixed`."""
        free = [s for s in self.quantity.inputs if s.name not in (*self.fixed, *self._left_out)]
        is_far = bool(free) and self.whole_domain and self._one_in(_FAR_ODDS)
        far = self._pick(free).name if is_far else None
        cases = [c.inputs for c in self.quantity.cases if self.whole_domain or c.tag == "ordinary"]
        ways: list[Callable[..., _Draft]] = [
            self._afresh,
            partial(self._from_a_case, [self.quantity.example, *cases]),
        ]
        ways = ways[:: -1 if self._one_in(2) else 1]
        draft = self.quantity.draft if self.implicit else None
        if draft and not self._one_in(_UNDRAFTED_ODDS):
            ways.insert(0, partial(self._from_a_draft, draft))
        last_resort: Callable[..., _Draft] = partial(self._from_a_case, [self.quantity.example])
        for way in [*ways, last_resort]:
            for _ in range(_ATTEMPTS):
                point = way(free, far)
                if self._is_valid(point):
                    return {name: value for name, value in point.items() if value is not None}
        return None

    @property
    def _left_out(self) -> list[str]:
        return [] if self.implicit else [n for n in self.quantity.implicit if n not in self.fixed]

    def _pick[T](self, options: Sequence[T]) -> T:
        return options[self.draw(len(options))]

    def _one_in(self, odds: int) -> bool:
        return self.draw(odds) == odds - 1

    def _is_valid(self, point: _Draft) -> bool:
        try:
            self.quantity.read(point)
        except Exception as error:
            # A point that breaks a quantity's check is worth handing on, to fail where it is seen.
            return not isinstance(error, InputError)
        return self.complex_points or not self._is_complex(point)

    def _is_complex(self, point: _Draft) -> bool:
        """Whether a drawn input is complex, or is real and has strayed onto a branch cut."""
        quantity = self.quantity
        for spec in quantity.inputs:
            value = None if spec.name in self.fixed else point.get(spec.name)
            if ComplexRational in map(type, entries(value)):
                return True
            if (
                isinstance(spec, ComplexInput)
                and isinstance(value, Fraction)
                and value < _stretch(spec, False)[0]
            ):
                varying = (name for name, each in quantity.outputs.items() if each.complex_when)
                if any(quantity.is_complex(name, point) for name in varying):
                    return True
        return False

    def _afresh(self, free: Sequence[Input], far: str | None) -> _Draft:
        point = dict(self.fixed)
        for spec in free:
            is_optional = self.quantity.defaults.get(spec.name, "") is None
            if not is_optional or self._one_in(2):
                point[spec.name] = self._value(spec, point, spec.name == far)
        return point

    def _from_a_draft(
        self, draft: Callable[[Draw], Point], free: Sequence[Input], far: str | None
    ) -> _Draft:
        point = {name: self._representable(value) for name, value in draft(self.draw).items()}
        rest = [spec for spec in free if spec.name not in point]
        return point | self._afresh(rest, far)

    def _from_a_case(self, cases: list[str], free: Sequence[Input], far: str | None) -> _Draft:
        """Change a known point an input at a time, to reach combinations that chance does not."""
        text = self._pick(cases)
        known = self.quantity.read(dict(each.split("=") for each in text.split()))
        point = {**self.quantity.own_inputs(known), **dict.fromkeys(self._left_out), **self.fixed}
        for spec in free:
            if point[spec.name] is None:
                continue
            point[spec.name] = self._representable(point[spec.name])
            if isinstance(point[spec.name], ComplexRational) and not self.complex_points:
                point[spec.name] = point[spec.name].real
            is_kept = self.whole_domain and spec.name != far and self._one_in(4)
            for _ in range(0 if is_kept else _ATTEMPTS):
                changed = point | {spec.name: self._value(spec, point, spec.name == far)}
                if self._is_valid(changed):
                    point = changed
                    break
        return point

    def _value(self, spec: Input, point: _Draft, is_far: bool) -> Any:
        """Of a list that the point already has, one entry is drawn anew."""
        if not (values := list(entries(point.get(spec.name))))[1:]:
            return self._entry(spec, point, is_far)
        values[self.draw(len(values))] = self._entry(spec, point, is_far)
        return listed(values)

    def _entry(self, spec: Input, point: _Draft, is_far: bool) -> Any:
        if isinstance(spec, ChoiceInput):
            return self._pick(spec.choices)
        assert isinstance(spec, RealInput)
        if isinstance(spec, ComplexInput) and self.complex_points and self._one_in(3):
            parts = (self._value(part, point, is_far) for part in _typical_parts(spec))
            return exact_complex(*parts)
        low, high = _stretch(spec, is_far)
        for _ in range(_ATTEMPTS):
            kind = self.draw(4)
            if kind < 2:
                number = self._any_size(low, high) if is_far else self._between(low, high)
            else:
                number = self._edge(spec, point, low, high)
                number += self._nudge(spec, number) if kind == 3 else 0
            value = self._exact(spec, number)
            is_near = low <= number <= high or (self.whole_domain and abs(number) <= abs(high))
            if is_near and spec.allows(value):
                return value
        return self._exact(spec, (low + high) / 2)

    def _between(self, low: Fraction, high: Fraction) -> Fraction:
        """Uniform, on a binary or a decimal lattice."""
        places = self._pick(_GRAINS[:2] if self.short else _GRAINS) - magnitude(high - low)
        step = (
            Fraction(10) ** -math.ceil(0.3 * places) if self._one_in(3) else Fraction(2) ** -places
        )
        first = math.ceil(low / step)
        return (first + self.draw(max(1, math.floor(high / step) - first + 1))) * step

    def _any_size(self, low: Fraction, high: Fraction) -> Fraction:
        """Uniform in the logarithm."""
        top = magnitude(max(abs(low), abs(high))) + 1
        span = top - magnitude(low) + 1 if low > 0 else max(top, 0) + self._pick((1, 12))
        scale = Fraction(2) ** (top - span + self.draw(span))
        sign = -1 if low < 0 and self._one_in(2) else 1
        return sign * self._between(scale, 2 * scale)

    def _edge(self, spec: RealInput, point: _Draft, low: Fraction, high: Fraction) -> Fraction:
        """An end, zero, a round value, or a value tied to an input that the point already has."""
        is_angle = isinstance(spec, AngleInput)
        step = self._pick((Fraction(90), Fraction(15)) if is_angle else (Fraction(1), HALF))
        edges = [Fraction(round(self._between(low, high) / step) * step)] * 2
        edges += [Fraction(0), low, high, _stretch(spec, True)[0]]
        edges += [_stretch(spec, True)[1]] * is_angle
        numbers = [_as_number(v) for v in point.values() if isinstance(v, Angle) == is_angle]
        if others := [number for number in numbers if number is not None]:
            other = self._pick(others)
            # Reflection and shadow boundaries; a degree at its order, a turning point.
            ties = (180 - other, 90 - other, 2 * other - 180) if is_angle else (-other, other + 1)
            edges += [other, other, self._pick(ties)]
        return self._pick(edges)

    def _nudge(self, spec: RealInput, number: Fraction) -> Fraction:
        sign = self._pick((1, -1))
        if isinstance(spec, IntegerInput):
            return Fraction(sign * (1 + self.draw(3)))
        scale = magnitude(number) if number else 0
        nearness = self._pick(_NEARNESS[:1] if self.short else _NEARNESS)
        return sign * Fraction(2) ** (scale - 1 - self.draw(nearness))

    def _exact(self, spec: RealInput, number: Fraction) -> Any:
        if isinstance(spec, IntegerInput):
            return round(number)
        if not isinstance(spec, AngleInput):
            return self._representable(number)
        angle = from_degrees(number)
        return _in_radians(angle) if self.doubles or (self._one_in(6) and not self.short) else angle

    def _representable(self, value: Any) -> Any:
        if isinstance(value, Layers):
            return mapped(self._representable, value)
        if self.doubles and isinstance(value, Angle):
            return _in_radians(value)
        if isinstance(value, ComplexRational):
            return exact_complex(*map(self._representable, (value.real, value.imag)))
        return Fraction(float(value)) if self.doubles and isinstance(value, Fraction) else value


def _in_radians(angle: Angle) -> Angle:
    return Angle(radian_part=Fraction(float(angle)))
