"""The formats by name, and saving a document in any of them."""

import importlib
import io
import os
import sys
from pathlib import Path
from typing import Any

from hiprec._errors import InputError, unknown_name
from hiprec._files.writing.document import Document
from hiprec._files.writing.files import check_writable, replacing, text_output
from hiprec._installation import require_extra
from hiprec._progress import during
lazy from hiprec._files.writing.two_way import TwoWay

FORMATS = ("text", "csv", "tsv", "json", "markdown", "latex", "html", "xlsx", "parquet")
# LaTeX as a whole document. It is asked for by `standalone`, and then passed on as a format.
STANDALONE = "standalone"
_TYPESET = ("latex", STANDALONE, "html")
_BINARY = ("xlsx", "parquet")
# A writer is imported only when it is used. Those not named here are in `for_programs`.
_MODULES = {name: name for name in ("text", "html", "markdown", "latex")} | {STANDALONE: "latex"}
_SUFFIXES = {f".{name}": name for name in FORMATS} | {
    ".md": "markdown",
    ".tex": "latex",
    ".htm": "html",
}
# Names that promise a format which is not written.
_FOREIGN = ".xls .xlsm .ods .docx .pdf .png .svg .npy .npz .mat .h5 .hdf5 .feather .gz .zip"


def _write(format_: str, document: Document, target: Any) -> None:
    if document.wide and format_ not in _TYPESET:
        document = TwoWay(document, document.wide).document()
    module = importlib.import_module(
        f"hiprec._files.writing.{_MODULES.get(format_, 'for_programs')}"
    )
    getattr(module, f"write_{format_}")(document, target)


def output_format(format_: str | None, path: Path | None, standalone: bool = False) -> str:
    """The format named, else that of the file's suffix, else text.

    Refuses, before any work is done, an output that could not be written.
    """
    suffix = path.suffix.lower() if path else ""
    if format_ is None and suffix in _FOREIGN.split():
        raise InputError(
            f"cannot write {path}: hiprec writes no {suffix} tables; end the name in .csv, .tsv, "
            ".xlsx, .parquet, .json, .html, .md, .tex or .txt"
        )
    chosen = format_ or _SUFFIXES.get(suffix, "text")
    if chosen not in (*FORMATS, STANDALONE):
        raise unknown_name("format", chosen, FORMATS)
    if standalone and chosen == "latex":
        chosen = STANDALONE
    elif standalone and chosen not in (STANDALONE, "html"):  # A page of HTML is always whole.
        raise InputError(
            f"--standalone makes LaTeX a whole document, but the format is {chosen}; say "
            "--format latex, or end the output's name in .tex"
        )
    if chosen == "parquet":
        require_extra("parquet", "a Parquet file")
    if path:
        check_writable(path)
    elif chosen in _BINARY:
        raise InputError(f"the format {chosen} is not text; name a file with --output")
    return chosen


@during("writing")
def save(
    document: Document, path: str | os.PathLike[str] | None, format_: str | None = None
) -> None:
    """Write a document to a file, whole or not at all, or for None to standard output."""
    path = None if path is None else Path(path)
    chosen = output_format(format_, path)
    if path and chosen in _BINARY:
        with replacing(path) as partial_path:
            _write(chosen, document, partial_path)
    else:
        with text_output(path) as stream:
            _write(chosen, document, stream)


@during("writing")
def as_text(document: Document, format_: str = "text") -> str:
    stream = io.StringIO()
    _write(format_, document, stream)
    return stream.getvalue()


def for_print(document: Document) -> str:
    """A document as text that standard output can take, with escapes for what it lacks."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return as_text(document).rstrip("\n").encode(encoding, "backslashreplace").decode(encoding)
