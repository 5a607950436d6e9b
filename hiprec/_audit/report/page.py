"""An audit as one self-contained HTML page, with no script."""

from collections.abc import Iterator
from typing import TextIO

from hiprec._audit.causes.diagnosis import Diagnosis
from hiprec._audit.judging.findings import Finding
from hiprec._audit.judging.verdicts import VERDICTS
from hiprec._audit.report.account import sentence, warnings_of
from hiprec._audit.report.marking import first_wrong_digit
from hiprec._audit.report.pictures import error_axes
from hiprec._audit.report.rows import brief_document, closing_notes, report_row, shown_columns
from hiprec._audit.report.summary import column_remarks, total_text
from hiprec._audit.report.svg import error_svg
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


def _marked(finding: Finding) -> str:
    text, span = finding.cell.text, first_wrong_digit(finding)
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
    rows = [report_row(finding) for finding in audit.findings]
    names = [name for name in shown_columns(audit) if any(row.get(name) for row in rows)]
    yield f"<p>{html_text(total_text(audit))}</p>"
    yield from html_table(["column", "meaning", *VERDICTS, "remarks"], _summary_rows(audit))
    notes = [*map(sentence, warnings_of(audit.subject)), *closing_notes(audit)]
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
