"""Lines that fit the terminal. Rich measures and folds them; it loads only when one needs it."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, TextIO

lazy from rich.cells import cell_len
lazy from rich.console import Console
lazy from rich.text import Text

from hiprec._files.writing.document import printable

_USUAL_WIDTH, _LEAST_WIDTH = 100, 20
# Latin and Greek letters, punctuation, superscripts and mathematical signs.
_ONE_COLUMN_EACH = re.compile("[ -˿Α-ω‐-‧‰-⁞⁰-ₜ℀-⋿]*")


def is_named_file(stream: TextIO) -> bool:
    return stream not in (sys.stdout, sys.stderr) and hasattr(stream, "name")


def terminal_width(stream: TextIO) -> int:
    """`COLUMNS`; else the width of the stream's terminal; else 100."""
    setting = os.environ.get("COLUMNS", "")
    try:
        width = int(setting) if setting.isdecimal() else 0
        width = width or os.get_terminal_size(stream.fileno()).columns
    except OSError, ValueError:
        width = 0
    return max(width or _USUAL_WIDTH, _LEAST_WIDTH)


def text_width(text: str) -> int:
    if text.isascii() or _ONE_COLUMN_EACH.fullmatch(text):
        return len(text)
    return cell_len(text)


@cache
def _console() -> Any:
    return Console()


def folded(text: str, width: int) -> list[str]:
    """Printable text as lines of at most `width`, broken between words where it can be."""
    if text_width(text) <= width:
        return [text]
    return [line.plain.rstrip() for line in Text(text).wrap(_console(), width, overflow="fold")]


def hanging(label: str, text: str, width: int) -> Iterator[str]:
    """Text after a label, its further lines indented to match."""
    indent = text_width(label)
    if indent > width // 2:
        yield from folded(label.rstrip(), width)
        label, indent = "  ", 2
    for number, line in enumerate(folded(text, width - indent)):
        yield (" " * indent if number else label) + line


def paragraphs(texts: Iterable[str], width: int) -> Iterator[str]:
    """Each text wrapped, its further lines indented."""
    for text in map(printable, texts):
        first, *rest = [text] if text_width(text) <= width else folded(text, width - 2)
        yield from (first, *("  " + line for line in rest))
