"""An audit as a document of one row for each printed number."""

from collections.abc import Iterator
from decimal import Decimal

from hiprec._audit.audit import Audit, Finding
from hiprec._audit.summary import summary_data, summary_lines
from hiprec._audit.verdicts import Judgement
from hiprec._files.reading.names import identifier
from hiprec._files.writing.document import Document
from hiprec._tables.model import Column
from hiprec._tables.records import cell_text

_LEGEND = (
    "error_units is printed minus reference, in units of the last printed place: correct is within "
    "half a unit (or the tolerance), last-place within two."
)
_BOUNDS = {"equal": "", "at-most": "an upper bound", "at-least": "a lower bound"}


def _beside_names(audit: Audit) -> list[str]:
    names = (each.name for entry in audit.subject.entries for each in entry.references[1:])
    return list(dict.fromkeys(names))


def report_columns(audit: Audit) -> list[Column]:
    tolerances = (audit.tolerance or entry.tolerance for entry in audit.subject.entries)
    columns = [
        Column("row", "the data row, from 1; for a single number, its place among them"),
        Column("column", "the printed column, or the single number's name"),
        Column("inputs", "the cells of the row that the reference depends on"),
        Column("printed", "the number as printed"),
        Column("reference", "the computed value"),
        Column("error_units", "printed minus reference, in units of the last printed place"),
        Column("relative_error", "printed minus reference, over the reference's size"),
    ]
    if any(each and each.binary for each in tolerances):
        columns.append(Column("error_ulps", "the error in ulps of the tolerance's binary format"))
    columns.append(Column("verdict", "correct, last-place, wrong, unreadable or undecided"))
    for name in _beside_names(audit):
        for word in ("reference", "error_units", "verdict"):
            columns.append(Column(f"{name}_{word}", f"the {word} for the further reference {name}"))
    note = Column("note", "a likely cause, or why there is no verdict")
    return [*columns, note, Column("raw", "the printed text before it was mended")]


def _shortened(cell: str) -> str:
    return cell if len(cell) <= 32 else f"{cell[:20]}...{cell[-8:]}"


def _inputs(finding: Finding) -> str:
    entry, scope = finding.cell.entry, finding.cell.scope
    sheet, positions = scope.subject.sheet, scope.subject.positions
    if not sheet or not scope.record or scope.record.problem:
        return ""
    names = (name for each in entry.references for name in each.columns if name not in entry.sweep)
    cells = ((at, scope.record.cells[at]) for at in sorted({positions[name] for name in names}))
    return " ".join(
        f"{identifier(sheet.label(at))}={_shortened(cell)}" for at, cell in cells if cell
    )


def _why_undecided(judgement: Judgement) -> str:
    if judgement.verdict != "undecided":
        return ""
    return judgement.computed.reason or "the reference could not be made fine enough"


def _notes(finding: Finding) -> Iterator[str]:
    cell, main = finding.cell, finding.judgements[0]
    if reason := finding.fault or cell.problem:
        yield f"{cell.where}: {reason}" if cell.where else reason
    else:
        yield _why_undecided(main)
    yield from (_BOUNDS[cell.entry.claim], finding.cause, main.computed.remark)
    if cell.entry.tolerance:
        yield f"tolerance {cell.entry.tolerance.text}"
    for reference, judgement in zip(cell.entry.references[1:], finding.judgements[1:], strict=True):
        if not finding.fault and (reason := _why_undecided(judgement)):
            yield f"{reference.name}: {reason}"


def _units_text(units: Decimal | None) -> str:
    return f"{units:f}" if units == 0 else cell_text(units)


def report_row(finding: Finding) -> dict[str, str]:
    cell, main = finding.cell, finding.judgements[0]
    row = {
        "row": str(cell.row),
        "column": cell.entry.name,
        "inputs": _inputs(finding),
        "printed": cell.text,
        "relative_error": cell_text(main.relative),
        "error_ulps": _units_text(main.ulps),
        "note": "; ".join(filter(None, _notes(finding))),
        "raw": cell.raw,
    }
    for reference, judgement in zip(cell.entry.references, finding.judgements, strict=True):
        prefix = reference.name and f"{reference.name}_"
        row[f"{prefix}reference"] = cell_text(judgement.computed.shown)
        row[f"{prefix}error_units"] = _units_text(judgement.units)
        row[f"{prefix}verdict"] = judgement.verdict
    return row


def closing_notes(audit: Audit) -> list[str]:
    subject = audit.subject
    source = [f"Source: {subject.citation}"] if subject.citation else []
    return [_LEGEND, *subject.notes, *source]


def audit_document(audit: Audit) -> Document:
    columns = report_columns(audit)
    rows = map(report_row, audit.findings)
    meanings = [f"{each.name}: {each.meaning}" for each in audit.subject.entries if each.meaning]
    return Document(
        title=audit.subject.title,
        columns=columns,
        rows=([row.get(column.name, "") for column in columns] for row in rows),
        notes=[*meanings, *closing_notes(audit)],
        preface=summary_lines(audit),
        metadata={
            "basis": "estimated",
            "citation": audit.subject.citation or None,
            "tolerance": audit.tolerance.text if audit.tolerance else None,
            "summary": summary_data(audit),
        },
        kind="hiprec-audit",
    )
