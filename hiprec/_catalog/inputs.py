"""Typed inputs with their domains."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Protocol

from hiprec._catalog.notes import Note
from hiprec._errors import InputError, quoted
from hiprec._exact.angle import Angle
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.layers import Layers, entries, listed
from hiprec._exact.literals import angle_text, number_text, to_angle, to_complex, to_number
from hiprec._exact.measure import Measure, to_measure


class _BinaryNumber(Protocol):
    @property
    def _mpf_(self) -> Any: ...


class _BinaryComplex(Protocol):
    @property
    def _mpc_(self) -> Any: ...


class _SymbolicNumber(Protocol):
    def as_coeff_Mul(self) -> Any: ...


NumberLike = str | int | float | Fraction | Decimal | _BinaryNumber | _SymbolicNumber
ComplexLike = NumberLike | complex | _BinaryComplex
AngleLike = str | Angle | _SymbolicNumber
OutputNames = str | Iterable[str]
type Exact = Fraction | int | ComplexRational | Angle | Measure | Layers | str


def input_text(value: Exact) -> str:
    """An exact input as text that reads back as the same value."""
    if isinstance(value, str | Measure):
        return str(value)
    if isinstance(value, Layers):
        return ";".join(map(input_text, value.values))
    return angle_text(value) if isinstance(value, Angle) else number_text(value)


@dataclass(frozen=True)
class Input:
    """A named input. Its default, if any, is that of the function that takes it.

    `beyond` tells one who gives a value outside the domain where to turn. `check` and `note` are
    as a quantity's, and serve every quantity that has this input. One that `is_listed` takes an
    entry for each of several layers too, and is then a `Layers`.
    """

    name: str
    doc: str
    beyond: str = field(default="", kw_only=True)
    check: Callable[..., None] | None = field(default=None, kw_only=True)
    note: Note | None = field(default=None, kw_only=True)
    is_listed: bool = field(default=False, kw_only=True)

    python_type = "str"

    @property
    def _domain(self) -> str:
        raise NotImplementedError

    def _convert(self, value: Any) -> Any:
        raise NotImplementedError

    def _allows(self, value: Any) -> bool:
        raise NotImplementedError

    @property
    def domain(self) -> str:
        """What is allowed, in words."""
        return self._domain + "; or several, with semicolons" * self.is_listed

    def convert(self, value: Any) -> Any:
        """The exact value, whether or not it lies in the domain."""
        if not self.is_listed:
            return self._convert(value)
        is_many = isinstance(value, str | list | tuple) or getattr(value, "ndim", 0) == 1
        given = entries(Layers(value) if is_many and not isinstance(value, Alias) else value)
        if not given or any(isinstance(each, str) and not each.strip() for each in given):
            raise InputError("an entry is empty")
        return listed(map(self._convert, given))

    def allows(self, value: Any) -> bool:
        return all(map(self._allows, entries(value))) if self.is_listed else self._allows(value)

    def read(self, value: Any) -> Any:
        """The exact value, or an error that names this input and what is allowed."""
        try:
            converted = self.convert(value)
        except InputError as error:
            raise InputError(f"{self.name}: {error}; allowed: {self.domain}") from None
        if not self.allows(converted):
            shown = input_text(converted) if isinstance(value, Angle | ComplexRational) else value
            subject = f"{self.name} = {quoted(shown)}"
            if isinstance(converted, Layers):
                at = [*map(self._allows, converted.values)].index(False)
                entry = quoted(input_text(converted.values[at]))
                subject = f"entry {at + 1} of {self.name}, {entry},"
            way = f" ({self.beyond})" if self.beyond else ""
            raise InputError(f"{subject} is not allowed; use {self.domain}{way}")
        return converted


class Alias(str):
    """A choice that was given by another name, `written`. It is equal to the plain choice."""

    written: str


@dataclass(frozen=True)
class ChoiceInput(Input):
    """One of a few words, in either case. `aliases` are other names for some of them."""

    choices: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)

    @property
    def _domain(self) -> str:
        return "one of " + ", ".join([*self.choices, *self.aliases])

    def _convert(self, value: Any) -> str:
        if isinstance(value, Alias):
            return value
        if not isinstance(value, str):
            raise InputError(f"{quoted(value)} is not a word")
        word = value.strip().lower()
        for written, choice in self.aliases.items():
            if word == written.lower():
                alias = Alias(choice)
                alias.written = written
                return alias
        return word

    def _allows(self, value: str) -> bool:
        return value in self.choices


@dataclass(frozen=True)
class RealInput(Input):
    """An exact rational between bounds, which are written as a user would write them.

    `ends` says which bounds belong to the domain: "[]", "(]", "[)" or "()". `typical` is the
    stretch where most use lies and a point is cheap; random sampling concentrates there.
    """

    low: str | int | None = None
    high: str | int | None = None
    ends: str = "[]"
    typical: tuple[str | int, str | int] | None = None

    noun = "a number"
    python_type = "NumberLike"

    @property
    def _domain(self) -> str:
        if self.low is None and self.high is None:
            return self.noun
        low = "(-inf" if self.low is None else f"{self.ends[0]}{self.low}"
        high = "inf)" if self.high is None else f"{self.high}{self.ends[1]}"
        return f"{self.noun} in {low}, {high}"

    def _convert(self, value: Any) -> Any:
        return to_number(value)

    @cached_property
    def bounds(self) -> tuple[Any, Any]:
        """The exact bounds, None where there is none."""
        low, high = (None if end is None else self.convert(end) for end in (self.low, self.high))
        return low, high

    def _allows(self, value: Any) -> bool:
        low, high = self.bounds
        if low is not None and (value <= low if self.ends[0] == "(" else value < low):
            return False
        return high is None or (value <= high if self.ends[1] == "]" else value < high)


class IntegerInput(RealInput):
    """An integer between bounds."""

    noun = "an integer"

    def _convert(self, value: Any) -> int:
        if type(value) is int and value.bit_length() < 64:
            return value
        number = to_number(value)
        if number.denominator != 1:
            raise InputError(f"{quoted(value)} is not an integer")
        return number.numerator


class AngleInput(RealInput):
    """An exact angle between bounds."""

    noun = "an angle"
    python_type = "AngleLike"

    def _convert(self, value: Any) -> Angle:
        return to_angle(value)


@dataclass(frozen=True)
class ComplexInput(RealInput):
    """A real number between bounds, which is a Fraction, or a `ComplexRational`.

    A number that is not real has its own bounds, both ends included, on each part.
    """

    real_part: tuple[str | int | None, str | int | None] = (None, None)
    imag_part: tuple[str | int | None, str | int | None] = (None, None)

    python_type = "ComplexLike"

    @cached_property
    def parts(self) -> tuple[RealInput, RealInput]:
        return RealInput("Re", "", *self.real_part), RealInput("Im", "", *self.imag_part)

    @property
    def _domain(self) -> str:
        limits = " and ".join(
            part.domain.replace(part.noun, part.name)
            for part in self.parts
            if part.noun != part.domain
        )
        return f"{super()._domain}, or a complex one" + (limits and f" with {limits}")

    def _convert(self, value: Any) -> Fraction | ComplexRational:
        return to_complex(value)

    def _allows(self, value: Any) -> bool:
        if isinstance(value, ComplexRational):
            return self.parts[0].allows(value.real) and self.parts[1].allows(value.imag)
        return super()._allows(value)


@dataclass(frozen=True)
class PhysicalInput(Input):
    """A positive frequency, length or speed, which carries one of `units`."""

    units: Mapping[str, Fraction] = field(hash=False)

    @property
    def _domain(self) -> str:
        return "a positive number with its unit: " + ", ".join(self.units)

    def _convert(self, value: Any) -> Measure:
        return to_measure(value, self.units)

    def _allows(self, value: Measure) -> bool:
        return value.value > 0
