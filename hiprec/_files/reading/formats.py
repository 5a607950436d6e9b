"""Tells a text file's format from its content."""

from collections.abc import Iterable
from itertools import islice

from hiprec._files.reading.cells.html import html_cells, is_html
from hiprec._files.reading.cells.json_table import is_json, json_cells
from hiprec._files.reading.cells.latex import is_latex, latex_cells
from hiprec._files.reading.cells.own_text import is_own_text, own_text_rows
from hiprec._files.reading.cells.rows import HEAD_ROWS, Cells, check_length
from hiprec._files.reading.cells.text import text_cells
from hiprec._files.reading.code.languages import language_of
from hiprec._files.reading.code.program import program_cells
from hiprec._files.reading.names import Known
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.source import Text
from hiprec._numerics.errors import InputError


def text_file_cells(text: Text, suffix: str, options: ReadOptions, known: Known) -> Iterable[Cells]:
    """Each way to take the text as rows. The `suffix` only tells one language from another."""
    head = list(islice(text, HEAD_ROWS + (options.header_line or 0)))
    start = "\n".join(line[:1000] for line in head)
    is_free = options.delimiter is None
    if is_free and is_html(start):
        return html_cells(text.whole("HTML file"), options)
    if is_json(start) and (tables := json_cells(text.whole("JSON file"), options, known)):
        return tables
    length = text.count_rows() // (options.lines_per_row or 1)
    if is_own_text(head) and is_free and not (options.header_line or options.sheet):
        return [Cells(own_text_rows(text))]  # Its rows may take several lines each.
    check_length(length)
    if is_free and not is_latex(head) and (language := language_of(start, suffix, text)):
        return program_cells(text.whole("program"), language, options, known)
    if options.sheet is not None or options.define:
        raise InputError("--sheet and --define apply to a workbook's sheets or a file's arrays")
    if is_free and is_latex(head):
        return [latex_cells(text.whole("LaTeX file"))]
    return (cells._replace(length=length) for cells in text_cells(text, head, options))
