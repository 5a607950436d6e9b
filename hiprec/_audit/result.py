"""What `hiprec.audit` returns."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import Any, NamedTuple

from hiprec._audit.error_table import AuditSummary, FilePath, as_path
from hiprec._audit.judging.norms import error_norms
from hiprec._audit.judging.references import chart_curves
from hiprec._audit.judging.store import Store
from hiprec._audit.model.findings import PASSING, VERDICTS, Diagnosis
from hiprec._audit.model.subject import Subject
from hiprec._audit.report.norms import norms_document
from hiprec._audit.report.page import write_page
from hiprec._audit.report.pictures import audit_axes
from hiprec._audit.report.rows import audit_document, brief_document
from hiprec._audit.report.summary import assumptions, line_roles, remarks, row_faults
from hiprec._errors import InputError
from hiprec._files.writing.document import Document
from hiprec._files.writing.files import is_stream, text_output
from hiprec._files.writing.for_programs import data_frame
from hiprec._files.writing.formats import for_print, output_format, save
from hiprec._files.writing.html import html_fragment
from hiprec._files.writing.plots import draw
from hiprec._progress import during
from hiprec._run.runner import Workers
from hiprec._tables.records import BAD_INPUT, DONE, NOT_REACHED

_BAD_VALUE = 1


def check_untaken(subject: Subject, *paths: Path | None) -> None:
    """Refuse to write over a file that the audit reads, or one file twice."""
    taken = {path.resolve() for path in subject.files}
    for path in (path for path in paths if path and not is_stream(path)):
        if path.resolve() in taken:
            raise InputError(f"cannot write {path}: this audit already reads or writes it")
        taken.add(path.resolve())


class Settings(NamedTuple):
    """The options of an audit that its result still needs."""

    is_strict: bool
    is_summary: bool
    least_digits: int
    jobs: int | None


class Audit:
    """The verdicts on a table's numbers. It is true if it is `ok`, and iterates over its rows."""

    __module__ = "hiprec"

    def __init__(self, diagnosis: Diagnosis, settings: Settings) -> None:
        self._diagnosis, self._subject, self._settings = diagnosis, diagnosis.subject, settings

    @property
    def counts(self) -> dict[str, int]:
        """How many numbers have each verdict."""
        found = Counter(finding.verdict for finding in self._diagnosis.findings)
        return {verdict: found[verdict] for verdict in VERDICTS}

    @property
    def ok(self) -> bool:
        """Whether there are numbers, all are correct or missing, and no question is open."""
        counts = self.counts
        is_passing = counts["correct"] > 0 and sum(counts[each] for each in PASSING) == len(self)
        return is_passing and not self.questions

    @property
    def exit_status(self) -> int:
        """That of the command: 0 unless the audit is strict or has a tolerance, and is not `ok`."""
        counts = self.counts
        if self.ok or not (self._settings.is_strict or self._subject.tolerances):
            return DONE
        if counts["wrong"] or counts["last-place"] or counts["unreadable"]:
            return _BAD_VALUE
        is_bad_input = self.faults or self.questions or not counts["undecided"]
        return BAD_INPUT if is_bad_input else NOT_REACHED

    @property
    def questions(self) -> list[str]:
        """Each part of the file that was not understood, with the option that settles it."""
        return self._subject.ledger.questions

    @property
    def faults(self) -> list[str]:
        """Each row whose inputs are bad, with its place in the file."""
        return row_faults(self._diagnosis)

    @property
    def assumptions(self) -> list[str]:
        """All that was assumed in reading the table: defaults, symbols, how inputs were read."""
        return assumptions(self._diagnosis)

    @property
    def remarks(self) -> list[str]:
        """For each column its counts, its worst error, and any cause with the option for it."""
        return remarks(self._diagnosis)

    @property
    def lines(self) -> dict[str, list[int]]:
        """The file's lines by role: `judged`, `header`, `units`, `heading`, or why skipped."""
        return line_roles(self._diagnosis)

    @cached_property
    @during("summing")
    def summary(self) -> AuditSummary:
        """The norms of the errors, as a table with a row for each output in each group."""
        audit, store = self._diagnosis, Store(Workers(self._settings.jobs))
        norms = audit.norms or error_norms(
            audit.subject, audit.findings, store, self._settings.least_digits
        )
        return AuditSummary(audit, norms, partial(check_untaken, audit.subject))

    @during("converting")
    def to_pandas(self) -> Any:
        """A DataFrame with a row for each number; `printed` and `reference` stay text."""
        document = audit_document(self._diagnosis)
        texts = ("column", "printed", "reference", "raw")
        return data_frame(document, [c.name for c in document.columns if c.name.endswith(texts)])

    @during("writing")
    def save(
        self, path: FilePath | None, format: str | None = None, *, standalone: bool = False
    ) -> None:
        """Write the report in a format, by default the suffix's; None is standard output.

        With `standalone`, LaTeX is a whole document.
        """
        check_untaken(self._subject, as_path(path))
        chosen = output_format(format, as_path(path), standalone)
        if chosen != "html" or self._settings.is_summary:
            save(self._shown(audit_document), path, chosen)
            return
        with text_output(as_path(path)) as stream:
            write_page(self._diagnosis, stream)

    @during("drawing")
    def plot(self, path: FilePath | None = None) -> Any:
        """A Matplotlib figure of the numbers and their errors, also written to `path` if given."""
        check_untaken(self._subject, as_path(path))
        curves = list(chart_curves(self._subject, Store(Workers(self._settings.jobs))))
        return draw(path, self._subject.title, audit_axes(self._diagnosis, curves))

    def __len__(self) -> int:
        return len(self._diagnosis.findings)

    def __bool__(self) -> bool:
        return self.ok

    def __iter__(self) -> Iterator[dict[str, str]]:
        document = audit_document(self._diagnosis)
        names = [column.name for column in document.columns]
        return (dict(zip(names, row, strict=True)) for row in document.rows)

    def _shown(self, rows: Callable[[Diagnosis], Document]) -> Document:
        audit = self._diagnosis
        return norms_document(audit, audit.norms) if self._settings.is_summary else rows(audit)

    @during("writing")
    def __str__(self) -> str:
        return for_print(self._shown(audit_document))

    @during("writing")
    def __repr__(self) -> str:
        return for_print(self._shown(brief_document))

    @during("writing")
    def _repr_html_(self) -> str:
        return html_fragment(self._shown(brief_document))
