"""Tells a file's format from its content."""

from collections.abc import Iterable
from typing import BinaryIO

from hiprec._files.reading.cells.binary import binary_cells
from hiprec._files.reading.cells.json_table import is_json, json_cells
from hiprec._files.reading.cells.latex import is_latex, latex_cells
from hiprec._files.reading.cells.own_text import is_own_text, own_text_cells
from hiprec._files.reading.cells.program import is_program, program_cells
from hiprec._files.reading.cells.rows import Cells, with_head
from hiprec._files.reading.cells.text import text_cells
from hiprec._files.reading.cells.workbook import workbook_cells
from hiprec._files.reading.options import MAX_PARSED_BYTES, ReadOptions
from hiprec._files.reading.source import detected_encoding, text_lines
from hiprec._numerics.errors import InputError


def file_cells(
    head: bytes, stream: BinaryIO, options: ReadOptions, warnings: list[str]
) -> Iterable[Cells]:
    """Each way to take the file as rows; `head` is its first bytes."""
    if cells := binary_cells(head, stream.read, options):
        return [cells]
    if head.startswith(b"PK\x03\x04"):
        return workbook_cells(stream.read(), options)
    encoding = options.encoding or detected_encoding(head)
    try:
        start = head.decode(encoding or "utf-8", "ignore")
    except UnicodeError:
        start = ""
    if is_json(start) and options.sheet is None:
        return [json_cells(text_lines(stream, encoding, warnings, MAX_PARSED_BYTES))]
    first, lines = with_head(text_lines(stream, encoding, warnings))
    if options.delimiter is None and is_program(first) and not is_latex(first):
        return [program_cells(lines, options)]
    if options.sheet is not None:
        raise InputError("--sheet chooses among a workbook's sheets or a file's arrays")
    if options.delimiter is None and is_latex(first):
        return [latex_cells(lines, options)]
    if is_own_text(first) and not (options.delimiter or options.header_line):
        return [own_text_cells(lines)]
    return text_cells(lines, options)
