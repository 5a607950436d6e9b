"""An audit as one self-contained HTML page, with no script."""

from collections.abc import Iterable, Iterator
from html import escape
from typing import TextIO

from hiprec._audit.audit import Audit, Finding
from hiprec._audit.marking import first_wrong_digit
from hiprec._audit.pictures import error_axes
from hiprec._audit.report import closing_notes, report_columns, report_row
from hiprec._audit.summary import column_remarks, total_text
from hiprec._audit.svg import error_svg
from hiprec._audit.verdicts import VERDICTS
from hiprec._files.writing.document import printable
from hiprec._version import __version__

_STYLE = """
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
body { max-width: 80rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.4rem } h2 { font-size: 1.15rem; margin-top: 2rem }
table { border-collapse: collapse }
th, td { padding: .2rem .6rem; text-align: left; vertical-align: top }
td { border-top: 1px solid #8884 }
th { white-space: nowrap; position: sticky; top: 0; background: Canvas; box-shadow: 0 1px #888 }
.number { font-family: ui-monospace, monospace; font-size: .9rem; white-space: nowrap }
.count { text-align: right }
.correct, .last-place, .wrong, .unreadable, .undecided { white-space: nowrap }
.last-place { background: #e69f0033 } .wrong { background: #d5300033 }
.unreadable, .undecided { background: #8883 }
mark { background: #c21f00; color: white; font-weight: bold }
svg { width: 100%; max-width: 60rem; font-size: 12px }
svg path { fill: none; stroke-width: 1.3 } svg .grid { stroke: #8883; stroke-width: 1 }
svg text { fill: currentColor }
#hide:checked ~ table .is-correct { display: none }
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_NUMERIC = ("printed", "reference", "error", "units", "ulps", "raw")


def _text(text: str) -> str:
    return escape(printable(text))


def _cell(content: str, kind: str = "") -> str:
    return f'<td class="{kind}">{content}</td>' if kind else f"<td>{content}</td>"


def _table(names: Iterable[str], rows: Iterable[str]) -> Iterator[str]:
    header = "".join(f'<th scope="col">{_text(name)}</th>' for name in names)
    yield f"<table><thead><tr>{header}</tr></thead><tbody>"
    yield from rows
    yield "</tbody></table>"


def _summary_rows(audit: Audit) -> Iterator[str]:
    for column in audit.columns:
        counts = column.counts()
        cells = [_cell(_text(column.entry.name)), _cell(_text(column.entry.meaning))]
        cells += (
            _cell(str(counts[verdict]), f"count {verdict}") if counts[verdict] else _cell("")
            for verdict in VERDICTS
        )
        remarks = " ".join(column_remarks(column)) if column.entry.column else ""
        yield f"<tr>{''.join(cells)}{_cell(_text(remarks))}</tr>"


def _marked(finding: Finding) -> str:
    text, span = finding.cell.text, first_wrong_digit(finding)
    if span is None:
        return _text(text)
    start, end = span
    return f"{_text(text[:start])}<mark>{_text(text[start:end])}</mark>{_text(text[end:])}"


def _finding_row(finding: Finding, row: dict[str, str], names: list[str]) -> str:
    cells = []
    for name in names:
        text = row.get(name, "")
        kind = text if name.endswith("verdict") else "number" * name.endswith(_NUMERIC)
        cells.append(_cell(_marked(finding) if name == "printed" else _text(text), kind))
    return f'<tr class="is-{finding.verdict}">{"".join(cells)}</tr>'


def _lines(audit: Audit) -> Iterator[str]:
    title = _text(audit.subject.title)
    rows = [report_row(finding) for finding in audit.findings]
    names = [c.name for c in report_columns(audit) if any(row.get(c.name) for row in rows)]
    yield '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    yield f"<title>{title}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>"
    yield f"<p>{_text(total_text(audit))}</p>"
    yield from _table(["column", "meaning", *VERDICTS, "remarks"], _summary_rows(audit))
    yield from (f"<p>{_text(note)}</p>" for note in closing_notes(audit))
    yield f"<h2>Errors</h2>\n{error_svg(error_axes(audit))}"
    yield "<h2>Numbers</h2>\n<p>The first digit that differs from the reference is marked.</p>"
    yield '<input type="checkbox" id="hide"> <label for="hide">Hide the correct numbers</label>'
    pairs = zip(audit.findings, rows, strict=True)
    yield from _table(names, (_finding_row(finding, row, names) for finding, row in pairs))
    yield f"<p>Made by hiprec {__version__}.</p>\n</body>\n</html>"


def write_page(audit: Audit, stream: TextIO) -> None:
    stream.writelines(line + "\n" for line in _lines(audit))
