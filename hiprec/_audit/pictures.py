"""The pictures of an audit: printed points over their curve, and every number's error."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal

from hiprec._audit.audit import Audit, Finding
from hiprec._audit.judging import compute_all
from hiprec._audit.model import Chart
from hiprec._audit.outcomes import Outcomes
from hiprec._audit.references import Request
from hiprec._audit.scope import Scope, evaluate
from hiprec._audit.summary import table_columns
from hiprec._numerics.context import LOCK
from hiprec._numerics.errors import InputError
from hiprec._numerics.formula import Formula
from hiprec._numerics.intervals import enclose, interval_context, is_complex, middle
from hiprec._tables.plots import Axes, Series

_CURVE_DIGITS = 4
# Errors beyond these are drawn at them: a log axis has no zero, and one slip must not flatten it.
_UNITS_RANGE = Decimal("0.01"), Decimal("1e12")
_RELATIVE_RANGE = Decimal("1e-6"), Decimal("1e30")  # In tolerances.

_Pairs = Iterable[tuple[float | None, Decimal | None]]


def _series(label: str, pairs: _Pairs, as_markers: bool) -> Series:
    placed = sorted(((x, y) for x, y in pairs if x is not None), key=lambda pair: pair[0])
    ys = [y if y is not None and y.is_finite() else None for _, y in placed]
    return Series(label, [x for x, _ in placed], ys, as_markers)


def _abscissa(formula: Formula, scope: Scope) -> float | None:
    with LOCK:
        iv = interval_context(_CURVE_DIGITS)
        try:
            value = enclose(iv, evaluate(iv, formula.root, scope.number))
        except InputError:
            return None
        x = math.nan if is_complex(value) else float(middle(value))
    return x if math.isfinite(x) else None


def _computed_curve(audit: Audit, chart: Chart, store: Outcomes) -> _Pairs:
    entry = chart.entries[0]
    scopes = list(Scope(audit.subject).over(chart.curve))
    requests = [Request(entry, entry.references[0], scope) for scope in scopes]
    found = compute_all(requests, [_CURVE_DIGITS] * len(scopes), store)
    return [(_abscissa(chart.x, at), each.shown) for at, each in zip(scopes, found, strict=True)]


def _chart_axes(audit: Audit, chart: Chart, store: Outcomes) -> Axes:
    curves: dict[str, list[tuple[float | None, Decimal | None]]] = {}
    besides: dict[str, list[tuple[float | None, Decimal | None]]] = {}
    points = []
    for column in (column for column in audit.columns if column.entry in chart.entries):
        entry, main = column.entry, column.entry.references[0]
        xs = [_abscissa(chart.x, finding.cell.scope) for finding in column.findings]
        printed = (f.cell.printed.value if f.cell.printed else None for f in column.findings)
        points.append(_series(f"printed: {entry.name}", zip(xs, printed, strict=True), True))
        for index, reference in enumerate(entry.references):
            shown = (finding.judgements[index].computed.shown for finding in column.findings)
            if reference is main:
                target = curves.setdefault(entry.name, [])
            else:
                target = besides.setdefault(reference.meaning or reference.name, [])
            target += zip(xs, shown, strict=True)
    if chart.curve:
        lines = [_series("reference", _computed_curve(audit, chart, store), False)]
    else:
        lines = [_series(f"reference: {name}", pairs, False) for name, pairs in curves.items()]
    points += [_series(label, pairs, True) for label, pairs in besides.items()]
    return Axes(chart.x_label, chart.y_label, lines + points, chart.x_scale, chart.y_scale)


def _error(audit: Audit, finding: Finding) -> Decimal | None:
    main, tolerance = finding.judgements[0], audit.tolerance
    error, (least, most) = main.units, _UNITS_RANGE
    if tolerance and tolerance.binary:
        error = main.ulps
    elif tolerance:
        allowed = Decimal(tolerance.amount.numerator) / tolerance.amount.denominator
        error, (least, most) = main.relative, (allowed * each for each in _RELATIVE_RANGE)
    return None if error is None else min(max(error.copy_abs(), least), most)


def _limits(audit: Audit) -> tuple[str, dict[str, Decimal]]:
    if tolerance := audit.tolerance:
        allowed = Decimal(tolerance.amount.numerator) / tolerance.amount.denominator
        return "|error| in ulps" if tolerance.binary else "|relative error|", {"tolerance": allowed}
    limits = {"half a unit": Decimal("0.5"), "two units": Decimal(2)}
    return "|error| in units of the last place", limits


def error_axes(audit: Audit) -> Axes:
    """Each number's error against its row, with the limits of the verdicts as lines."""
    groups: dict[str, Sequence[Finding]] = {c.entry.name: c.findings for c in table_columns(audit)}
    if singles := [finding for finding in audit.findings if not finding.cell.entry.column]:
        groups["single numbers"] = singles
    points = [
        _series(name, ((finding.cell.row, _error(audit, finding)) for finding in findings), True)
        for name, findings in groups.items()
    ]
    span = [0.5, max(finding.cell.row for finding in audit.findings) + 0.5]
    y_label, limits = _limits(audit)
    lines = [Series(name, span, [limit, limit]) for name, limit in limits.items()]
    return Axes("row", y_label, points + lines, "linear", "log")


def audit_axes(audit: Audit, store: Outcomes) -> list[Axes]:
    """The descriptor's plots, and below them the errors."""
    return [
        *(_chart_axes(audit, chart, store) for chart in audit.subject.charts),
        error_axes(audit),
    ]
