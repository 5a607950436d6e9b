"""LaTeX: a fragment in plain ASCII that needs only the longtable package."""

import unicodedata
from collections.abc import Iterable
from typing import TextIO

from hiprec._files.writing.document import Document, is_number, panels_of, printable

_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"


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


def _character(character: str) -> str:
    if character in _TEXT or character.isascii():
        return _TEXT.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def _text(text: str) -> str:
    return "".join(map(_character, printable(text)))


def _cell(text: str) -> str:
    if not is_number(text):
        return _text(text)
    if text.endswith("inf"):
        return f"${text[:-3]}\\infty$"
    unit = {"deg": r"{}^\circ", "rad": r"\,\mathrm{rad}"}.get(text[-3:], "")
    mantissa, e, exponent = (text[:-3] if unit else text).lower().partition("e")
    power = f" \\times 10^{{{exponent.lstrip('+')}}}" if e else ""
    return f"${mantissa}{power}{unit}$"


def _paragraphs(lines: Iterable[str]) -> Iterable[str]:
    return (f"\n\\noindent {_text(line)}\n" for line in lines if line.strip())


def write_latex(document: Document, stream: TextIO) -> None:
    for number, (title, names, rows) in enumerate(panels_of(document)):
        if not number:
            stream.write("% Needs \\usepackage{longtable}.\n")
            stream.writelines(_paragraphs(document.preface))
        caption = _text(f"{document.title}: {title}" if title else document.title)
        stream.write(f"\n\\begin{{longtable}}{{{'l' * len(names)}}}\n\\caption{{{caption}}} \\\\\n")
        header = f"\\hline\n{' & '.join(map(_text, names))} \\\\\n\\hline\n"
        stream.write(f"{header}\\endfirsthead\n{header}\\endhead\n")
        stream.writelines(" & ".join(map(_cell, row)) + " \\\\\n" for row in rows)
        stream.write("\\hline\n\\end{longtable}\n")
    stream.writelines(_paragraphs(document.notes))
