"""Aligned text and Markdown."""

import itertools
import re
import textwrap
from collections.abc import Iterable
from typing import TextIO

from hiprec._files.writing.document import Document, is_number, panels_of, printable

# Aligning needs the rows at hand, so a longer table is set in pages, each under its header.
_PAGE_ROWS = 2000
_WIDTH = 100
_MARKDOWN_SYNTAX = re.compile(r"[\\`*\[\]<>|~&$#!@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.")
_MARKDOWN_BLOCK = re.compile(r"^(\d*)([-+=.)])(?=\s|[-=]|$)")


def _write_lines(lines: Iterable[str], stream: TextIO) -> None:
    stream.writelines(printable(line) + "\n" for line in lines)


def _wrapped(paragraphs: Iterable[str]) -> Iterable[str]:
    for paragraph in map(printable, paragraphs):
        yield from textwrap.wrap(
            paragraph,
            _WIDTH,
            subsequent_indent="  ",
            break_long_words=False,
            break_on_hyphens=False,
        ) or [""]


def write_text(document: Document, stream: TextIO) -> None:
    from tabulate import tabulate

    for number, (title, names, rows) in enumerate(panels_of(document)):
        if not number:
            _write_lines([document.title], stream)
            _write_lines(["", *_wrapped(document.preface)] if document.preface else [], stream)
        _write_lines(["", title] if title else [], stream)
        remaining = iter(rows)
        while page := [list(map(printable, r)) for r in itertools.islice(remaining, _PAGE_ROWS)]:
            is_numeric = [
                all(not c or is_number(c) for c in cells) for cells in zip(*page, strict=True)
            ]
            table = tabulate(
                page,
                list(map(printable, names)),
                disable_numparse=True,
                colalign=["decimal" if each else "left" for each in is_numeric],
            )
            stream.writelines(line.rstrip() + "\n" for line in ["", *table.split("\n")])
    _write_lines(["", *_wrapped(document.notes)] if document.notes else [], stream)


def _markdown(text: str) -> str:
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", printable(text))


def _paragraphs(lines: Iterable[str]) -> Iterable[str]:
    for line in filter(None, map(str.strip, lines)):
        yield "\n" + _MARKDOWN_BLOCK.sub(r"\1\\\2", _markdown(line)) + "\n"


def write_markdown(document: Document, stream: TextIO) -> None:
    for number, (title, names, rows) in enumerate(panels_of(document)):
        if not number:
            stream.write(f"## {_markdown(document.title)}\n")
            stream.writelines(_paragraphs(document.preface))
        stream.write(f"\n### {_markdown(title)}\n\n" if title else "\n")
        for row in itertools.chain([names, ["---"] * len(names)], rows):
            stream.write(f"| {' | '.join(map(_markdown, row))} |\n")
    stream.writelines(_paragraphs(document.notes))
