"""The pictures of an audit: printed points over their curve, and every number's error."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal

from hiprec._audit.causes.diagnosis import ColumnFindings, Diagnosis
from hiprec._audit.judging.findings import Finding
from hiprec._audit.judging.references import Request, column_value, compute_all, swept
from hiprec._audit.judging.store import Store
from hiprec._audit.report.abscissa import Abscissa, find_abscissa
from hiprec._audit.report.summary import table_columns
from hiprec._audit.subject.model import Chart
from hiprec._audit.subject.tolerance import Tolerance
from hiprec._context import LOCK
from hiprec._errors import InputError
from hiprec._exact.formula import Formula, evaluate
from hiprec._exact.intervals import enclose, interval_context, is_complex, middle
from hiprec._files.reading.columns.row_inputs import RowInputs
from hiprec._files.writing.plots import PLOT_PRECISION, Axes, Series

_CURVE_DIGITS = 4
_MOST_PANELS, _MOST_CURVES = 4, 8
# Errors beyond these are drawn at them: a log axis has no zero, and one slip must not flatten it.
_UNITS_RANGE = Decimal("0.01"), Decimal("1e12")
_RELATIVE_RANGE = Decimal("1e-6"), Decimal("1e30")  # In tolerances.
_UNITS_LABEL = "|error| in units of the last place"
_TOLERANCE_LABELS = {
    "ulps": "|error| in ulps",
    "relative": "|relative error|",
    "absolute": "|difference|",
    "decibels": "|difference| in dB",
}

_Pairs = Iterable[tuple[float | None, Decimal | None]]


def _series(label: str, pairs: _Pairs, as_markers: bool) -> Series:
    placed = sorted(((x, y) for x, y in pairs if x is not None), key=lambda pair: pair[0])
    ys = [y if y is not None and y.is_finite() else None for _, y in placed]
    return Series(label, [x for x, _ in placed], ys, as_markers)


def _chart_x(formula: Formula, inputs: RowInputs) -> float | None:
    with LOCK:
        iv = interval_context(_CURVE_DIGITS)
        try:
            value = enclose(
                iv, evaluate(iv, formula.root, lambda n: column_value(iv, inputs, n.name))
            )
        except InputError:
            return None
        x = math.nan if is_complex(value) else float(middle(value))
    return x if math.isfinite(x) else None


def _computed_curve(audit: Diagnosis, chart: Chart, store: Store) -> _Pairs:
    entry = chart.entries[0]
    rows = list(swept(RowInputs(audit.subject.binding), chart.curve))
    requests = [Request(entry, entry.references[0], row) for row in rows]
    found = compute_all(requests, [_CURVE_DIGITS] * len(rows), store)
    return [(_chart_x(chart.x, at), each.shown) for at, each in zip(rows, found, strict=True)]


def _chart_axes(audit: Diagnosis, chart: Chart, store: Store) -> Axes:
    curves: dict[str, list[tuple[float | None, Decimal | None]]] = {}
    besides: dict[str, list[tuple[float | None, Decimal | None]]] = {}
    points = []
    for column in (column for column in audit.columns if column.entry in chart.entries):
        entry, main = column.entry, column.entry.references[0]
        xs = [_chart_x(chart.x, finding.cell.inputs) for finding in column.findings]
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


def _value_axes(column: ColumnFindings, x: Abscissa) -> Axes:
    """A column's numbers over a curve of references for each value of the other inputs."""
    curves: dict[str, list[Finding]] = {}
    findings = [f for f in column.findings if x.of(f) is not None]
    for finding in findings:
        row, sheet = finding.cell.inputs, finding.cell.inputs.binding.sheet
        assert sheet
        names = (sheet.columns[row.binding.positions[name]].name for name in x.others)
        label = ", ".join(f"{a}={row.cell(b)}" for a, b in zip(names, x.others, strict=True))
        curves.setdefault(label or "reference", []).append(finding)
    are_many = len(curves) > _MOST_CURVES
    series = [
        _series(label, ((x.of(f), f.judgements[0].computed.shown) for f in found), are_many)
        for label, found in ({"reference": findings} if are_many else curves).items()
    ]
    for label, is_passing in (("printed", True), ("printed, not correct", False)):
        shown = [f for f in findings if f.cell.printed and (f.verdict == "correct") == is_passing]
        pairs = [(x.of(f), f.cell.printed.value) for f in shown if f.cell.printed]
        series += [_series(label, pairs, True)._replace(at_fault=not is_passing)] if pairs else []
    return Axes(x.label, column.entry.name, series)


def _allowed(tolerance: Tolerance) -> Decimal:
    return Decimal(tolerance.amount.numerator) / tolerance.amount.denominator


def _error(finding: Finding, tolerance: Tolerance | None) -> Decimal | None:
    main, level = finding.judgements[0], finding.cell.entry.references[0].level
    error, (least, most) = main.units, _UNITS_RANGE
    if tolerance and tolerance.binary:
        error = main.ulps
    elif tolerance:
        least, most = (_allowed(tolerance) * each for each in _RELATIVE_RANGE)
        error = main.difference if tolerance.kind in ("absolute", level) else main.relative
        if tolerance.kind == "decibels" != level and error is not None and main.computed.shown:
            ratio = PLOT_PRECISION.add(1, error.copy_negate() if main.computed.shown < 0 else error)
            error = (10 if level == "power" else 20) * PLOT_PRECISION.log10(ratio.copy_abs())
    return None if error is None else min(max(error.copy_abs(), least), most)


def error_axes(audit: Diagnosis) -> Axes:
    """Each number's error against the input that varies, with the verdicts' limits as lines."""
    x, tolerance = find_abscissa(audit), next(iter(audit.subject.tolerances), None)
    groups: dict[str, Sequence[Finding]] = {c.entry.name: c.findings for c in table_columns(audit)}
    if singles := [finding for finding in audit.findings if not finding.cell.entry.column]:
        groups["single numbers"] = singles
    points = [
        _series(name, ((x.of(finding), _error(finding, tolerance)) for finding in findings), True)
        for name, findings in groups.items()
    ]
    xs = [each for series in points for each in series.xs]
    span = [min(xs), max(xs)] if x.column else [0.5, max(xs) + 0.5]
    y_label, limits = _UNITS_LABEL, {"half a unit": Decimal("0.5"), "two units": Decimal(2)}
    if tolerance:
        y_label, limits = _TOLERANCE_LABELS[tolerance.kind], {"tolerance": _allowed(tolerance)}
    lines = [Series(name, span, [limit, limit]) for name, limit in limits.items()]
    return Axes(x.label, y_label, points + lines, "auto" if x.column else "linear", "log")


def audit_axes(audit: Diagnosis, store: Store) -> list[Axes]:
    """The descriptor's plots, or else the first columns' values; and below them the errors."""
    stack = [_chart_axes(audit, chart, store) for chart in audit.subject.charts]
    if not stack and (x := find_abscissa(audit)).column:
        stack = [_value_axes(column, x) for column in table_columns(audit)[:_MOST_PANELS]]
    return [*stack, error_axes(audit)]
