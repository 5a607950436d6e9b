"""HTML: self-contained pages with no script, and fragments for notebooks."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import TextIO

from hiprec._files.writing.document import Document, is_number, panels_of, printable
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
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def html_text(text: str) -> str:
    return escape(printable(text))


def html_cell(content: str, kind: str = "") -> str:
    """A cell of the CSS class `kind`; its content is HTML already."""
    return f'<td class="{kind}">{content}</td>' if kind else f"<td>{content}</td>"


def html_table(names: Iterable[str], rows: Iterable[str]) -> Iterator[str]:
    """The lines of a table; each row is a whole `<tr>` element."""
    header = "".join(f'<th scope="col">{html_text(name)}</th>' for name in names)
    yield f"<table><thead><tr>{header}</tr></thead><tbody>"
    yield from rows
    yield "</tbody></table>"


def html_page(title: str, body: Iterable[str], style: str = "") -> Iterator[str]:
    """The lines of a page with this heading and body; `style` adds to the common CSS."""
    title = html_text(title)
    yield '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    yield f"<title>{title}</title>\n<style>{_STYLE}{style}</style>\n</head>\n<body>"
    yield f"<h1>{title}</h1>"
    yield from body
    yield f"<p>Made by hiprec {__version__}.</p>\n</body>\n</html>"


def _row(cells: Sequence[str]) -> str:
    shown = (html_cell(html_text(cell), "number" * is_number(cell)) for cell in cells)
    return f"<tr>{''.join(shown)}</tr>"


def _paragraphs(lines: Iterable[str]) -> Iterator[str]:
    return (f"<p>{html_text(line)}</p>" for line in lines if line.strip())


def _body(document: Document) -> Iterator[str]:
    yield from _paragraphs(document.preface)
    for title, names, rows in panels_of(document):
        if title:
            yield f"<h2>{html_text(title)}</h2>"
        yield from html_table(names, map(_row, rows))
    yield from _paragraphs(document.notes)


def write_html(document: Document, stream: TextIO) -> None:
    stream.writelines(line + "\n" for line in html_page(document.title, _body(document)))


def html_fragment(document: Document) -> str:
    """A document for `_repr_html_`. The classes keep a notebook from typesetting dollar signs."""
    lines = (f"<p><strong>{html_text(document.title)}</strong></p>", *_body(document))
    return '<div class="tex2jax_ignore mathjax_ignore">\n' + "\n".join(lines) + "\n</div>"
