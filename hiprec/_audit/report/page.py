"""An audit as one self-contained HTML page, with no script."""

import re
from collections.abc import Iterator
from typing import TextIO

from gmpy2 import mpz

from hiprec._audit.model.findings import VERDICTS, Diagnosis, Finding, comparisons
from hiprec._audit.report.pictures import error_axes
from hiprec._audit.report.rows import brief_document, closing_notes, report_row, shown_columns
from hiprec._audit.report.summary import column_remarks, sentence, total_text
from hiprec._audit.report.svg import error_svg
from hiprec._context import LOCK
from hiprec._digits.intervals import decades
from hiprec._exact.numerals import units_of
from hiprec._files.writing.html import html_cell, html_fragment, html_page, html_table, html_text

_STYLE = """
.count { text-align: right }
.correct, .last-place, .wrong, .unreadable, .undecided { white-space: nowrap }
.last-place { background: #e69f0033 } .wrong { background: #d5300033 }
.unreadable, .undecided, .missing { background: #8883 }
mark { background: #c21f00; color: white; font-weight: bold }
svg { width: 100%; max-width: 60rem; font-size: 12px }
svg path { fill: none; stroke-width: 1.3 } svg .grid { stroke: #8883; stroke-width: 1 }
svg text { fill: currentColor }
#hide:checked ~ table .is-correct { display: none }
"""
_NUMERIC = ("printed", "reference", "difference", "error", "units", "ulps", "raw")
# The mantissa, after any exponent in the old tables' style.
_MANTISSA = re.compile(r"\D*?(?:\([^()]*\))?\D*?([\d.,](?:[\s_']?[\d.,])*+)(?!x[\da-fA-F.]+p)")


def _summary_rows(audit: Diagnosis) -> Iterator[str]:
    for column in audit.columns:
        counts = column.counts()
        cells = [
            html_cell(html_text(column.entry.name)),
            html_cell(html_text(column.entry.meaning)),
        ]
        cells += (
            html_cell(str(counts[verdict]), f"count {verdict}")
            if counts[verdict]
            else html_cell("")
            for verdict in VERDICTS
        )
        remarks = " ".join(column_remarks(column)) if column.entry.column else ""
        yield f"<tr>{''.join(cells)}{html_cell(html_text(remarks))}</tr>"


def _first_wrong_digit(finding: Finding) -> tuple[int, int] | None:
    """The span in the text of the first digit that differs from the rounded reference.

    Where no one digit is to blame (a sign, a power of ten, an infinity), it is the whole text.
    """
    cell, whole = finding.cell, (0, len(finding.cell.text))
    if finding.verdict not in ("wrong", "last-place") or not cell.printed:
        return None
    match = _MANTISSA.match(cell.text)
    with LOCK:
        numbers = comparisons([(cell, finding.judgements[0])])
        if not numbers or not match or cell.printed.binary_place is not None:
            return whole
        number = numbers[0]
        true = abs(number.reference) / number.unit
        if number.printed * number.reference < 0 or (true and decades(true) > len(cell.text)):
            return whole
        rounded = str(mpz(int(true.context.nint(true))))
    spots = [at for at in range(*match.span(1)) if cell.text[at].isdigit()]
    digits = str(mpz(abs(units_of(cell.printed.value)))).zfill(len(spots))
    if len(rounded) > len(spots) or len(digits) != len(spots):
        return whole
    pairs = zip(spots, digits, rounded.zfill(len(spots)), strict=True)
    return next(((at, at + 1) for at, printed, right in pairs if printed != right), whole)


def _marked(finding: Finding) -> str:
    text, span = finding.cell.text, _first_wrong_digit(finding)
    if span is None:
        return html_text(text)
    start, end = span
    return (
        f"{html_text(text[:start])}<mark>{html_text(text[start:end])}</mark>{html_text(text[end:])}"
    )


def _finding_row(finding: Finding, row: dict[str, str], names: list[str]) -> str:
    cells = []
    for name in names:
        text = row.get(name, "")
        kind = text if name.endswith("verdict") else "number" * name.endswith(_NUMERIC)
        cells.append(html_cell(_marked(finding) if name == "printed" else html_text(text), kind))
    return f'<tr class="is-{finding.verdict}">{"".join(cells)}</tr>'


def _lines(audit: Diagnosis) -> Iterator[str]:
    rows = [report_row(finding, audit.subject) for finding in audit.findings]
    names = [name for name in shown_columns(audit) if any(row.get(name) for row in rows)]
    yield f"<p>{html_text(total_text(audit))}</p>"
    yield from html_table(["column", "meaning", *VERDICTS, "remarks"], _summary_rows(audit))
    notes = [*map(sentence, audit.subject.ledger.warnings), *closing_notes(audit)]
    yield from (f"<p>{html_text(note)}</p>" for note in notes)
    yield f"<h2>Errors</h2>\n{error_svg(error_axes(audit))}"
    yield "<h2>Numbers</h2>\n<p>The first digit that differs from the reference is marked.</p>"
    yield '<input type="checkbox" id="hide"> <label for="hide">Hide the correct numbers</label>'
    pairs = zip(audit.findings, rows, strict=True)
    yield from html_table(names, (_finding_row(finding, row, names) for finding, row in pairs))


def write_page(audit: Diagnosis, stream: TextIO) -> None:
    stream.writelines(line + "\n" for line in html_page(audit.subject.title, _lines(audit), _STYLE))


def notebook_fragment(audit: Diagnosis) -> str:
    return html_fragment(brief_document(audit))
