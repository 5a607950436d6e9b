"""What a quantity returns: named outputs, their digits, and how they are known."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol, Self, overload
lazy from html import escape

import mpmath

from hiprec._catalog.inputs import Exact, input_text
from hiprec._catalog.subjects import declaring_modules, subject_of
from hiprec._digits.rounding import ComplexDecimal, Rounded, to_mpmath
from hiprec._errors import AccuracyError, unknown_name
from hiprec._exact.numerals import decimal_text
from hiprec._exact.points import Point
lazy from hiprec._digits.binary64 import Double

Basis = Literal["estimated", "certified", "exact"]


def rounded_text(value: Rounded) -> str:
    """A rounded value as text; a complex one as `a+bj`."""
    if isinstance(value, Decimal):
        return decimal_text(value)
    imag = decimal_text(value.imag)
    return f"{decimal_text(value.real)}{'' if imag.startswith('-') else '+'}{imag}j"


def _cell_text(value: object) -> str:
    return rounded_text(value) if isinstance(value, Rounded) else str(value)


class RealOutput:
    """Declares an output on a `Result` class; reads as an `mpf`, or None where it is absent.

    `complex_when` takes a point's inputs as keywords, and says whether the output is an `mpc`
    there. `power` marks a cross section, `decibels` ten times the logarithm of one, and `incoming`
    a wave that is outgoing for e^{+iωt}. `parts` names the outputs that, where they are real, are
    this one's real and imaginary parts; a name may follow a minus sign. An output that is
    `on_request` is computed only when it is named.
    """

    is_complex = False

    def __init__(
        self,
        doc: str,
        *,
        complex_when: Callable[..., bool] | None = None,
        power: bool = False,
        decibels: bool = False,
        incoming: bool = False,
        parts: tuple[str, str] | None = None,
        on_request: bool = False,
    ) -> None:
        self.doc = self.__doc__ = doc
        self.complex_when, self.parts, self.on_request = complex_when, parts, on_request
        self.power, self.decibels, self.incoming = power, decibels, incoming

    @property
    def remarks(self) -> str:
        """What a listing adds to `doc`."""
        return " (complex)" * self.is_complex + " (only if named in outputs)" * self.on_request

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, result: None, owner: type) -> Self: ...
    @overload
    def __get__(self, result: Result, owner: type) -> mpmath.mpf: ...
    def __get__(self, result: Result | None, owner: type) -> Any:
        if result is None:
            return self
        if self.name not in result.decimals:
            raise AttributeError(self.name)
        value = result.decimals[self.name]
        return None if value is None else to_mpmath(value, result.digits)


class ComplexOutput(RealOutput):
    """Declares an output that reads as an `mpc`."""

    is_complex = True


class ConjugateOutput(ComplexOutput):
    """Declares an output that, where all inputs are real, takes the digits of its conjugate."""

    def __init__(self, doc: str, of: str, **marks: Any) -> None:
        super().__init__(doc, **marks)
        self.of = of


class _Origin(Protocol):
    """What a result asks of its `Quantity`."""

    def double(self, result: Result, output: str) -> Double: ...
    def notes_on(self, point: Point, values: Mapping[str, Rounded | None]) -> list[str]: ...


@dataclass(frozen=True, repr=False)
class Result:
    """The outputs of one quantity at one point, each an attribute holding an `mpf` or `mpc`.

    Attributes:
        quantity: the name in the catalog.
        inputs: the exact inputs, defaults included.
        decimals: each output rounded to `digits` digits; the attributes are these in binary.
        digits: the significant digits that are correct.
        basis: `estimated` (by convergence), `certified` (by an enclosure) or `exact`.
        approximation: whether the quantity is an approximate theory; the digits are then those
            of its formula.
        in_range: for an approximation, whether the inputs lie in its stated range.
        labels: words that describe the point, such as the theory that was used there.
        evidence: what `cross_check` found. Labels and evidence are attributes too.
    """

    quantity: str
    inputs: Mapping[str, Exact]
    decimals: Mapping[str, Rounded | None]
    digits: int
    basis: Basis
    approximation: bool = False
    in_range: bool | None = None
    labels: Mapping[str, str] = field(default_factory=dict)
    evidence: Mapping[str, Any] = field(default_factory=dict)

    _outputs: ClassVar[dict[str, RealOutput]] = {}
    # The quantities that have been imported, by name.
    _quantities: ClassVar[dict[str, _Origin]] = {}

    # Only a point with physical inputs has these.
    sigma_m2 = RealOutput("the cross section σ in square metres", power=True)
    rcs_dbsm = RealOutput("the radar cross section, 10 log₁₀(σ/1 m²)", decibels=True)
    ts_db = RealOutput("the target strength, 10 log₁₀(σ/4π m²)", decibels=True)

    def __init_subclass__(cls) -> None:
        own = {name: value for name, value in vars(cls).items() if isinstance(value, RealOutput)}
        cls._outputs = {**cls._outputs, **own}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"labels": {}, "evidence": {}, **state})

    if not TYPE_CHECKING:  # So that a type checker still catches a misspelt output.

        def __getattr__(self, name):
            own = vars(self)
            if name in own.get("labels", ()):
                return own["labels"][name]
            if name in own.get("evidence", ()):
                value = own["evidence"][name]
                return to_mpmath(value, self.digits) if isinstance(value, Rounded) else value
            held = ", ".join(own.get("decimals", ()))
            way = f"; ask for it with outputs={name!r}" if name in self._outputs else ""
            raise AttributeError(f"this {type(self).__name__} has no {name}; it holds {held}{way}")

    def _origin(self) -> _Origin | None:
        """The result's quantity, which need not have been imported if it was unpickled or built."""
        if self.quantity not in self._quantities and self.quantity in subject_of():
            list(declaring_modules(subject_of()[self.quantity]))
        return self._quantities.get(self.quantity)

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences to read beside the numbers, such as that a theory jumps, and by how much."""
        origin = self._origin()
        return tuple(origin.notes_on(self.inputs, self.decimals)) if origin else ()

    def text(self, output: str) -> str:
        """One output as decimal text with exactly the digits established; a label as it is."""
        value = {**self.decimals, **self.labels, **self.evidence}[output]
        return "" if value is None else _cell_text(value)

    def to_double(self, output: str) -> float | complex:
        """The double nearest to an output's true value; NaN where the output is absent.

        More digits are computed if it takes them to decide that double.

        Raises:
            AccuracyError: if they cannot be had.
        """
        if not (origin := self._origin()):
            raise unknown_name("quantity", self.quantity, subject_of())
        if output not in self.decimals:
            raise unknown_name("output of this result", output, self.decimals)
        double = origin.double(self, output)
        if not double.is_nearest:
            raise AccuracyError(
                f"{self.quantity} cannot reach the digits that decide the double nearest to "
                f"{output} here; the attribute {output} holds the {self.digits} that are known",
                self.digits,
            )
        return double.value

    def __repr__(self) -> str:
        fields = [f"{name}={self.text(name) or None}" for name in self.decimals]
        fields += [f"digits={self.digits}", f"basis={self.basis!r}"]
        if self.approximation:
            fields += ["approximation=True", f"in_range={self.in_range}"]
        for name, value in {**self.labels, **self.evidence}.items():
            shown = rounded_text(value) if isinstance(value, Rounded) else repr(value)
            fields.append(f"{name}={shown}")
        if notes := self.notes:
            fields.append(f"notes={notes}")
        return f"{type(self).__name__}({', '.join(fields)})"

    def _repr_html_(self) -> str:
        point = ", ".join(f"{name} = {input_text(value)}" for name, value in self.inputs.items())
        cells = {**self.decimals, **self.labels, **self.evidence, "in_range": self.in_range}
        rows = "".join(
            f'<tr><th>{name}</th><td style="text-align:left;word-break:break-all"><code>'
            f"{escape(_cell_text(value))}"
            "</code></td></tr>"
            for name, value in cells.items()
            if value is not None
        )
        known = f"{self.digits} digits, {self.basis}" + ", of an approximation" * self.approximation
        notes = "".join(f"<p>{escape(note)}</p>" for note in self.notes)
        return f"<p>{self.quantity} at {escape(point)}: {known}</p><table>{rows}</table>{notes}"


def conjugate(value: Rounded | None) -> Rounded | None:
    if isinstance(value, ComplexDecimal) and value.imag:
        return ComplexDecimal(value.real, value.imag.copy_negate())
    return value


def as_complex(value: Rounded | None) -> Rounded | None:
    """Give a complex output that came out real its zero imaginary part."""
    if isinstance(value, Decimal):
        return ComplexDecimal(value, Decimal(0))
    return value
