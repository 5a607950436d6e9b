"""Errors that run along a column: truncation, bias, and a constant factor or term."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from hiprec._audit.causes.slips import TRUNCATED, is_truncated
from hiprec._audit.model.findings import Discrepancy
from hiprec._context import LOCK, Real
from hiprec._digits.value import decades, rounded
from hiprec._exact.numerals import decimal_text

# An error this many times the column's usual one is a slip, and does not break a run.
_OUTLIER = 30
# A run of one sign must be this many times less likely than one that chance would give.
_ODDS = 16
_WIDE_RANGE = 1000
# A cause must fit this share of the numbers that it is tried on.
SHARE = 0.85
_FIT_NOISE = 1e-6


class Pattern(NamedTuple):
    """What is said of the column, and the cause that is noted on each number that shows it."""

    remark: str
    cause: str
    numbers: Sequence[Discrepancy]


def truncation(column: Sequence[Discrepancy]) -> list[Pattern]:
    """Nearly every number is cut off, and enough of them differ from the rounded value."""
    cut = [number for number in column if is_truncated(number)]
    telling = [number for number in cut if not number.is_correct]
    if len(telling) >= 3 and len(cut) >= 0.9 * len(column):
        return [Pattern(f"the numbers are {TRUNCATED}", TRUNCATED, telling)]
    return []


def _is_outlier(column: Sequence[Discrepancy], index: int) -> bool:
    nearby = sorted(abs(each.error) / each.unit for each in column[max(0, index - 4) : index + 5])
    number = column[index]
    is_something_else = number.is_gross and 4 * abs(number.error) > abs(number.reference)
    usual = max(1, nearby[len(nearby) // 2])
    return is_something_else or bool(abs(number.error) / number.unit > _OUTLIER * usual)


def _side(number: Discrepancy) -> str:
    return "high" if number.error > 0 else "low"


def _side_in_size(number: Discrepancy) -> str:
    return "too large in size" if number.error * number.reference > 0 else "too small in size"


def _amount(span: Sequence[Discrepancy]) -> str:
    """The range of the errors: absolute, or relative where the values differ widely in size."""
    scales = [abs(number.reference) for number in span]
    is_relative = min(scales) > 0 and max(scales) > _WIDE_RANGE * min(scales)
    sizes = [abs(n.error) / (abs(n.reference) if is_relative else 1) for n in span]
    least, most = (f"{rounded(size, 1):e}" for size in (min(sizes), max(sizes)))
    return (least if least == most else f"{least} to {most}") + " of their size" * is_relative


def _bias(side: str, run: Sequence[Discrepancy], shortest: int) -> Pattern | None:
    off = [number for number in run if not number.is_correct]
    if len(run) < shortest or len(off) < 4:
        return None
    first, last = off[0].cell.row, off[-1].cell.row
    span = [number for number in run if first <= number.cell.row <= last]
    if 2 * len(off) < len(span):
        return None
    within = f" of column {run[0].cell.series}" if run[0].cell.series else ""
    remark = f"a bias: rows {first} to {last}{within} are {side} by {_amount(span)}"
    return Pattern(remark, f"bias along the column ({side})", off)


def biases(column: Sequence[Discrepancy]) -> list[Pattern]:
    """Runs of rows that err to one side, too long for chance and mostly not correct."""
    usual = [
        number
        for index, number in enumerate(column)
        if number.is_sharp and (number.is_correct or not _is_outlier(column, index))
    ]
    # Neighbouring rows share their rounding errors, so a run must also be a good part of the whole.
    shortest = max(math.ceil(math.log2(_ODDS * max(len(usual), 1))) - 1, len(usual) // 4)
    readings = [
        [bias for side, run in groupby(usual, key) if (bias := _bias(side, list(run), shortest))]
        for key in (_side, _side_in_size)
    ]
    return max(readings, key=lambda found: sum(len(bias.numbers) for bias in found))


def many_gross(column: Sequence[Discrepancy]) -> list[Discrepancy]:
    """The gross errors, if they are enough to show a cause that they share."""
    with LOCK:
        gross = [number for number in column if number.is_gross]
    # A few slips are no convention, but a sign that touches only the odd orders may be one.
    if len(gross) < 2 or 10 * len(gross) < len(column):
        return []
    return [] if gross[0].cell.entry.sweep or sum(number.digits for number in gross) < 5 else gross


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
    is_clear = matching >= SHARE * len(column) and 20 * doubt < abs(constant)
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


def common_constant(column: Sequence[Discrepancy]) -> list[Pattern]:
    gross = many_gross(column)
    with LOCK:
        found = _constant(column, gross)
    return [Pattern(f"explained by {found}", found, gross)] if found else []
