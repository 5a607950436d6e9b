"""A real factor between an output's numbers and their references: by name, or else as a number."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from statistics import median
from typing import NamedTuple

from hiprec._audit.causes.fits import Fit, Pairing, fit, is_promising
from hiprec._audit.causes.patterns import SHARE
from hiprec._audit.causes.wording import Wording, bracketed
from hiprec._audit.model.calls import Call
from hiprec._catalog.physical import LIGHT_SPEED
from hiprec._errors import InputError
from hiprec._exact.formula import evaluate
from hiprec._exact.intervals import enclose, interval_context, middle
from hiprec._files.numbers import RowInputs

# Names and formulas: those that solvers commonly differ by, and those that only a close fit shows.
_COMMON = {"4π": "4*pi", "2π": "2*pi", "π": "pi", "2": "2", "4": "4"}
_RARE = {
    **{"√(4π)": "sqrt(4*pi)", "√(2π)": "sqrt(2*pi)", "√π": "sqrt(pi)", "√2": "sqrt(2)"},
    **{"(4π)²": "(4*pi)^2", "π²": "pi^2", "180/π": "180/pi"},
}
# How closely a factor fits, as the usual relative error that is left.
_FAIR, _CLOSE, _VERY_CLOSE, _SHARP = 0.015, 0.005, 1e-4, 1e-6
# How near it is to 1, as the ratio of the larger to the smaller.
_NEAR, _VERY_NEAR = 1.9, 1.3
# A factor without a name needs references that vary this many times more than its errors.
_VARIATION = 10


class Factor(NamedTuple):
    """A product of formulas `over` that of others, and its value in each row that is tried."""

    name: str
    times: tuple[str, ...]
    over: tuple[str, ...]
    values: Sequence[float]
    is_rare: bool = False
    is_negative: bool = False

    @property
    def most_residual(self) -> float:
        """How closely it must fit. Any inaccurate solver shows some factor near 1."""
        ratio = math.exp(median(abs(math.log(abs(each))) for each in self.values))
        if ratio < _VERY_NEAR and (self.times or self.over):
            return _VERY_CLOSE if len(set(self.values)) == 1 else _CLOSE
        if self.is_rare:
            return _CLOSE
        return _FAIR if ratio < _NEAR and (self.times or self.over) else math.inf

    def on(self, formula: str, in_decibels: bool) -> str:
        """A formula times this factor."""
        top = [*self.times, *([] if in_decibels else [bracketed(formula)])]
        below = (bracketed(each, "+-*/") for each in self.over)
        text = "-" * self.is_negative + "/".join(["*".join(top) or "1", *below])
        return f"{formula}+db({text})" if in_decibels else text

    def inverse(self) -> Factor:
        is_whole = len(self.name) == 1 or self.name.endswith((")", "²"))
        name = f"1/{self.name}" if is_whole else f"1/({self.name})"
        values = [1 / each for each in self.values]
        return Factor(name, self.over, self.times, values, self.is_rare)

    def negative(self) -> Factor:
        values = [-each for each in self.values]
        return self._replace(name=f"−{self.name}", values=values, is_negative=True)


def _sizes(call: Call, wording: Wording) -> Iterator[tuple[str, str]]:
    """The wavenumber k, in 1/m, if the file gives it; and the body's size ka, kb or c."""
    frequency, wavelength = wording.operand("frequency"), wording.operand("wavelength")
    if wavelength or frequency:
        speed = wording.operand("speed") or LIGHT_SPEED.si
        k = f"2*pi/{wavelength}" if wavelength else f"2*pi*{frequency}/{speed}"
        yield "k", k
        if radius := wording.operand("semi_major") or wording.operand("radius"):
            yield "ka", f"{k}*{radius}"
    for name in call.quantity.body.replaces[:1] if call.quantity.body else ():
        if size := wording.operand(name):
            yield name, size


def _valued(name: str, text: str, wording: Wording, rows: Sequence[RowInputs]) -> Iterator[Factor]:
    """A factor and its inverse; none if the rows do not give it."""
    iv, root = interval_context(20), wording.parsed(text).root

    def value(row: RowInputs) -> float:
        return float(middle(enclose(iv, evaluate(iv, root, lambda n: row.operand(iv, n.name)))))

    try:
        values = list(map(value, rows)) if "{" in text else [value(rows[0])] * len(rows)
    except InputError:
        return
    if all(1e-100 < each < 1e100 for each in values):
        factor = Factor(name, (text,), (), values, name in _RARE)
        yield from (factor, factor.inverse())


def named_factors(call: Call | None, wording: Wording, rows: Sequence[RowInputs]) -> list[Factor]:
    """The positive factors that have a name, the likeliest first."""
    powers: dict[str, str] = {}
    for name, text in _sizes(call, wording) if call else ():
        square = f"({name})²" if name[1:] else f"{name}²"
        powers |= {name: text, square: f"{bracketed(text, '+-*/')}^2"}
    sizes, common, rare = (
        [each for pair in names.items() for each in _valued(*pair, wording, rows)]
        for names in (powers, _COMMON, _RARE)
    )
    both = [
        Factor(
            f"{a.name} × {b.name}",
            a.times + b.times,
            a.over + b.over,
            [x * y for x, y in zip(a.values, b.values, strict=True)],
            is_rare=len(set(b.values)) == 1,
        )
        for a, b in product(common, sizes)
    ]
    return [*sizes, *common, *rare, *both]


def _measured(pairings: Sequence[Pairing], is_signed: bool) -> Factor | None:
    """The usual ratio, with no more digits than its scatter supports."""
    telling = [t for t in pairings if t.is_gross and t.reference and t.value]
    ratios = [t.value / t.reference for t in telling if t.reference]
    if not ratios or not 1e-300 < (size := median(map(abs, ratios))) < 1e300:
        return None
    scatter = median(abs(abs(each) / size - 1) for each in ratios)
    doubt = max(scatter / 2, min(t.last_place for t in telling) / 2, 1e-15)
    texts = (f"{size:.{digits}g}" for digits in range(1, 18))
    text = next(each for each in texts if abs(float(each) / size - 1) <= doubt)
    power = round(math.log10(size))
    name = f"10^{power}" if float(text) == 10.0**power and power else f"{float(text):.15g}"
    times = () if float(text) == 1 else (f"{float(text):.15g}",)
    factor = Factor(name, times, (), [float(text)] * len(pairings))
    return factor.negative() if is_signed and median(r.real for r in ratios) < 0 else factor


class FactorSearch(NamedTuple):
    """The factors to try on an output.

    Attributes:
        is_signed: whether a factor may be negative.
        variation: the usual distance between two of its references.
    """

    named: Sequence[Factor]
    is_signed: bool
    variation: float

    def _all(self) -> Iterator[Factor]:
        yield from self.named
        if self.is_signed:
            yield Factor("1", (), (), [1.0] * len(self.named[0].values)).negative()
            yield from (each.negative() for each in self.named)

    def is_promising(self, pairings: Sequence[Pairing], places: Sequence[int]) -> bool:
        """Whether any factor may fit, from the pairings at these places among the rows."""
        measured = _measured(pairings, self.is_signed)
        choices = [[each.values[at] for at in places] for each in self._all()]
        return any(
            is_promising(pairings, f) for f in [*choices, *([measured.values] if measured else [])]
        )

    def best(
        self, pairings: Sequence[Pairing], may_be_near_one: bool
    ) -> tuple[list[Factor], Fit] | None:
        """The factor that fits, and after it any other name that fits as well."""
        measured = _measured(pairings, self.is_signed)
        free = fit(pairings, measured.values) if measured else None
        slack = median(t.slack for t in pairings)
        found = []
        for factor in self._all():
            if not (own := fit(pairings, factor.values)):
                continue
            is_as_good = free is None or own.residual <= max(slack, 2 * free.residual)
            if is_as_good and own.residual <= factor.most_residual:
                found.append((factor, own))
        if found:
            least = min(own.residual for _, own in found)
            found = [pair for pair in found if pair[1].residual <= 1.5 * least + _SHARP / 1000]
            rivals = [factor for factor, _ in found[1:] if not factor.is_rare]
            return [found[0][0], *rivals], found[0][1]
        if measured and free and self.variation > _VARIATION * free.residual:
            is_far = abs(math.log(abs(measured.values[0]))) > math.log(_NEAR)
            sharp = sum(p.after(measured.values[0]) <= max(_SHARP, p.last_place) for p in pairings)
            is_sharp = sharp >= SHARE * len(pairings) and free.evidence > 2 * len(pairings)
            if is_far or (may_be_near_one and is_sharp):
                return [measured], free
        return None
