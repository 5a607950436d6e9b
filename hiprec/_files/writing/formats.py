"""The formats by name."""

from collections.abc import Callable
from typing import TextIO

from hiprec._files.writing.document import Document
from hiprec._files.writing.for_programs import write_csv, write_json
from hiprec._files.writing.for_readers import write_markdown, write_text
from hiprec._files.writing.latex import write_latex

WRITERS: dict[str, Callable[[Document, TextIO], None]] = {
    "text": write_text,
    "csv": write_csv,
    "json": write_json,
    "markdown": write_markdown,
    "latex": write_latex,
}
