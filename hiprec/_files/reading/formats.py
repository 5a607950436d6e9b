"""Tells a text file's format from its content."""

import re
from collections.abc import Callable, Iterable
from itertools import islice

from hiprec._errors import InputError
from hiprec._files.reading.cells.html import html_cells, is_html
from hiprec._files.reading.cells.json_table import is_json, json_cells
from hiprec._files.reading.cells.latex import is_latex, latex_cells
from hiprec._files.reading.cells.own_text import is_own_text, own_text_rows
from hiprec._files.reading.cells.rows import HEAD_ROWS, Cells
from hiprec._files.reading.cells.text import text_cells
from hiprec._files.reading.code.languages import language_of
from hiprec._files.reading.code.program import program_cells
from hiprec._files.reading.names import Known
from hiprec._files.reading.options import MAX_COLUMNS, ReadOptions
from hiprec._files.reading.source import Text

# Where one JSON object or list follows another.
_NEXT_RECORD = re.compile(r"\}\s*,?\s*\{|\],\s*\[")


def text_file_cells(
    text: Text,
    suffix: str,
    options: ReadOptions,
    known: Known,
    limit: Callable[[int], None],
    warn: Callable[[str], None],
) -> Iterable[Cells]:
    """Each way to take the text as rows. The `suffix` only tells one language from another.

    `limit` is told about how many rows there are, before the slow work of reading them.
    """

    def say_unused(kind: str, *keywords: str) -> None:
        for keyword in (each for each in keywords if getattr(options, each)):
            warn(f"it is {kind}, so --{keyword.replace('_', '-')} does not apply")

    head = list(islice(text, HEAD_ROWS + (options.header_line or 0)))
    start, is_free = "\n".join(line[:1000] for line in head), options.delimiter is None
    page = text.whole("HTML file") if is_free and is_html(start) else ""
    if table_count := (lowered := page.lower()).count("<table"):
        limit(lowered.count("<tr") - table_count)
        say_unused("HTML", "define", "no_comments")
        return html_cells(page, options)
    if is_json(start):
        document = text.whole("JSON file")
        # An object may list its columns too.
        limit(
            len(_NEXT_RECORD.findall(document)) + (-MAX_COLUMNS if '"columns"' in document else 1)
        )
        if tables := json_cells(document, options, known):
            say_unused("JSON", "define", "no_comments", "delimiter")
            return tables
    length = text.count_rows() // (options.lines_per_row or 1)
    if is_own_text(head) and is_free and not (options.header_line or options.sheet):
        say_unused("a table of hiprec's", "define", "no_comments")
        return [Cells(own_text_rows(text))]  # Its rows may take several lines each.
    limit(length)
    if is_free and not is_latex(head) and (language := language_of(start, suffix, text)):
        say_unused("a program", "no_comments")
        return program_cells(text.whole("program"), language, options, known)
    if options.sheet is not None or options.define:
        raise InputError("--sheet and --define apply to a workbook's sheets or a file's arrays")
    if is_free and is_latex(head):
        say_unused("LaTeX", "no_comments")
        return [latex_cells(text.whole("LaTeX file"))]
    return (cells._replace(length=length) for cells in text_cells(text, head, options))
