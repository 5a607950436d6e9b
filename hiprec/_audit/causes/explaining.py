"""Finds the convention, or the constant, that explains a whole column."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from hiprec._audit.causes.conventions import Convention, conventions_for
from hiprec._audit.causes.patterns import Pattern
from hiprec._audit.judging.references import Request, compute_all
from hiprec._audit.judging.store import Store
from hiprec._audit.model.findings import Discrepancy
from hiprec._context import LOCK, Real, context
from hiprec._digits.intervals import decades, rounded
from hiprec._errors import InputError
from hiprec._exact.intervals import is_bounded, middle
from hiprec._exact.numerals import decimal_text

_DIGITS = 8
_SAMPLE = 16
_FIRST_LOOK = 3
_SHARE = 0.85
_FIT_NOISE = 1e-6


def _spread(numbers: Sequence[Discrepancy], count: int) -> list[Discrepancy]:
    size = min(count, len(numbers))
    return [numbers[(2 * i + 1) * len(numbers) // (2 * size)] for i in range(size)]


def _values(
    convention: Convention, numbers: Sequence[Discrepancy], store: Store
) -> Iterator[Real | None]:
    """What each number would be under the convention."""
    entry = numbers[0].cell.entry
    reference = replace(entry.references[0], value=convention.value or entry.references[0].value)
    values: list[Real | None] = [number.reference for number in numbers]
    if convention.adjust or convention.value:
        requests = [Request(entry, reference, n.cell.inputs, convention.adjust) for n in numbers]
        digits = [min(_DIGITS, number.digits + 2) for number in numbers]
        found = (each.value for each in compute_all(requests, digits, store))
        values = [middle(v) if v is not None and is_bounded(v) else None for v in found]
    call = reference.used_calls.get("")
    for number, value in zip(numbers, values, strict=True):
        if convention.factor and value is not None:
            with LOCK:
                try:
                    inputs = number.cell.inputs.point(call.quantity, call.inputs) if call else {}
                    value = value * convention.factor(context(128), inputs)
                except InputError, ArithmeticError:
                    value = None
        yield value


def fitting(convention: Convention, numbers: Sequence[Discrepancy], store: Store) -> int:
    """How many of the numbers would be right under the convention."""
    pairs = zip(numbers, _values(convention, numbers, store), strict=True) if numbers else ()
    return sum(value is not None and number.fits(value) for number, value in pairs)


def _holds(
    convention: Convention, gross: Sequence[Discrepancy], rest: Sequence[Discrepancy], store: Store
) -> bool:
    """Whether it mends the gross errors without spoiling the other rows, on samples of each."""
    first = _spread(gross, _FIRST_LOOK)
    if 2 * fitting(convention, first, store) < len(first):
        return False
    samples = _spread(gross, _SAMPLE), _spread(rest, _SAMPLE)
    return all(fitting(convention, each, store) >= _SHARE * len(each) for each in samples)


def _constant_text(value: Real, error: Real) -> str:
    """A fitted constant by name if it has one, otherwise to the digits that the fit supports."""
    ctx = value.context
    named = {"": ctx.one, "π": +ctx.pi, "√2": ctx.sqrt(2), "√π": ctx.sqrt(ctx.pi)}
    candidates = {
        f"{k if k > 1 or not n else ''}{n}": k * v for n, v in named.items() for k in (1, 2, 4)
    }
    candidates |= {f"1/({name})": 1 / v for name, v in candidates.items() if not name.isdigit()}
    candidates |= {"1/2": ctx.mpf(0.5), "1/4": ctx.mpf(0.25)}
    candidates |= {"π/180": ctx.pi / 180, "180/π": 180 / ctx.pi}
    candidates[f"10^{round(decades(value))}"] = ctx.mpf(10) ** round(decades(value))
    if 100 * error < abs(value):
        for name, candidate in candidates.items():
            if abs(abs(value) - candidate) <= error:
                return "−" * (value < 0) + name
    return decimal_text(rounded(value, max(1, int(decades(value / error)))))


def _fitted(
    column: Sequence[Discrepancy],
    finest: Sequence[Discrepancy],
    slope: Callable[[Discrepancy], Real],
) -> tuple[Real, Real] | None:
    """The c, with its uncertainty, for which each error is c times `slope`, if there is one."""
    best = sorted(finest, key=lambda n: n.error / slope(n))[len(finest) // 2]
    constant = best.error / slope(best)
    doubt = max(best.unit, _FIT_NOISE * abs(best.printed)) / abs(slope(best))
    matching = sum(
        abs(n.error - constant * slope(n)) < n.unit + doubt * abs(slope(n)) for n in column
    )
    is_clear = matching >= _SHARE * len(column) and 20 * doubt < abs(constant)
    return (constant, doubt) if is_clear else None


def _constant(column: Sequence[Discrepancy], gross: Sequence[Discrepancy]) -> str | None:
    """A factor or a term that is common to the column."""
    telling = [number for number in gross if number.printed and number.reference]
    if len({number.reference for number in telling}) < 2 or sum(n.digits for n in telling) < 9:
        return None
    finest = sorted(telling, key=lambda number: -number.digits)[:5]
    if (fit := _fitted(column, finest, lambda number: number.reference)) and (factor := 1 + fit[0]):
        return f"a constant factor: these are {_constant_text(factor, fit[1])} times the reference"
    if fit := _fitted(column, finest, lambda number: 1):
        return f"a constant term: these are the reference plus {_constant_text(*fit)}"
    return None


def _many_gross(column: Sequence[Discrepancy]) -> list[Discrepancy]:
    """The gross errors, if they are enough to show a cause that they share."""
    with LOCK:
        gross = [number for number in column if number.is_gross]
    # A few slips are no convention, but a sign that touches only the odd orders may be one.
    if len(gross) < 2 or 10 * len(gross) < len(column):
        return []
    return [] if gross[0].cell.entry.sweep or sum(number.digits for number in gross) < 5 else gross


def other_convention(column: Sequence[Discrepancy], store: Store) -> list[Pattern]:
    """The convention under which a column with many gross errors would be right."""
    gross = _many_gross(column)
    others = set(column).difference(gross)
    rest = [number for number in column if number in others]
    for each in conventions_for(gross[0].cell.entry.references[0]) if gross else ():
        if _holds(each, gross, rest, store):
            return [Pattern(f"explained by {each.description}", each.description, gross)]
    return []


def common_constant(column: Sequence[Discrepancy]) -> list[Pattern]:
    gross = _many_gross(column)
    with LOCK:
        found = _constant(column, gross)
    return [Pattern(f"explained by {found}", found, gross)] if found else []
