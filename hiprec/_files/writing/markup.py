"""LaTeX, as a fragment in plain ASCII that needs only the longtable package, and Markdown."""

import itertools
import re
import unicodedata
from collections.abc import Iterable
from typing import TextIO

from hiprec._files.writing.document import Document, is_number, panels_of, printable

_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
_MARKDOWN_SYNTAX = re.compile(r"[\\`*\[\]<>|~&$#!@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.")
_MARKDOWN_BLOCK = re.compile(r"^(\d*)([-+=.)])(?=\s|[-=]|$)")


def _greek_command(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return "\\" + (name.title() if letter.isupper() else name.lower())


_MATH = {
    **{letter: _greek_command(letter) for letter in _GREEK},
    **dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", (f"{{}}^{{{c}}}" for c in "0123456789-"), strict=True)),
    **dict(zip("₀₁₂₃₄₅₆₇₈₉", (f"{{}}_{c}" for c in "0123456789"), strict=True)),
    **{"°": r"{}^\circ", "−": "-", "±": r"\pm", "×": r"\times", "·": r"\cdot", "′": "'"},
    **{"≤": r"\le", "≥": r"\ge", "≈": r"\approx", "≠": r"\ne", "∞": r"\infty", "→": r"\to"},
    **{"√": r"\surd", "∂": r"\partial", "∫": r"\int", "≪": r"\ll", "≫": r"\gg", "∓": r"\mp"},
    **{"<": "<", ">": ">", "|": "|"},
}
_TEXT = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]*`"},  # These would be read as arguments of \\, or ligatures.
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
    **{"–": "--", "—": "---", "’": "'", "‘": "`", "“": "``", "”": "''", "…": r"\ldots{}"},
    **{c: f"${symbol}$" for c, symbol in _MATH.items()},
}
_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0308": '"'}


def _latex_character(character: str) -> str:
    if character in _TEXT or character.isascii():
        return _TEXT.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def _latex_text(text: str) -> str:
    return "".join(map(_latex_character, printable(text)))


def _latex_cell(text: str) -> str:
    if not is_number(text):
        return _latex_text(text)
    if text.endswith("inf"):
        return f"${text[:-3]}\\infty$"
    unit = {"deg": r"{}^\circ", "rad": r"\,\mathrm{rad}"}.get(text[-3:], "")
    mantissa, e, exponent = (text[:-3] if unit else text).lower().partition("e")
    power = f" \\times 10^{{{exponent.lstrip('+')}}}" if e else ""
    return f"${mantissa}{power}{unit}$"


def _latex_paragraphs(lines: Iterable[str]) -> Iterable[str]:
    return (f"\n\\noindent {_latex_text(line)}\n" for line in lines if line.strip())


def write_latex(document: Document, stream: TextIO) -> None:
    for number, (title, names, rows) in enumerate(panels_of(document)):
        if not number:
            stream.write("% Needs \\usepackage{longtable}.\n")
            stream.writelines(_latex_paragraphs(document.preface))
        caption = _latex_text(f"{document.title}: {title}" if title else document.title)
        stream.write(f"\n\\begin{{longtable}}{{{'l' * len(names)}}}\n\\caption{{{caption}}} \\\\\n")
        header = f"\\hline\n{' & '.join(map(_latex_text, names))} \\\\\n\\hline\n"
        stream.write(f"{header}\\endfirsthead\n{header}\\endhead\n")
        stream.writelines(" & ".join(map(_latex_cell, row)) + " \\\\\n" for row in rows)
        stream.write("\\hline\n\\end{longtable}\n")
    stream.writelines(_latex_paragraphs(document.notes))


def markdown_text(text: str) -> str:
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", printable(text))


def _markdown_paragraphs(lines: Iterable[str]) -> Iterable[str]:
    for line in filter(None, map(str.strip, lines)):
        yield "\n" + _MARKDOWN_BLOCK.sub(r"\1\\\2", markdown_text(line)) + "\n"


def write_markdown(document: Document, stream: TextIO) -> None:
    for number, (title, names, rows) in enumerate(panels_of(document)):
        if not number:
            stream.write(f"## {markdown_text(document.title)}\n")
            stream.writelines(_markdown_paragraphs(document.preface))
        stream.write(f"\n### {markdown_text(title)}\n\n" if title else "\n")
        for row in itertools.chain([names, ["---"] * len(names)], rows):
            stream.write(f"| {' | '.join(map(markdown_text, row))} |\n")
    stream.writelines(_markdown_paragraphs(document.notes))
