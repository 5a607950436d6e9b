"""True values in any layout pass a strict audit, and with one thing spoiled they do not."""

import re
from decimal import Decimal

import pytest
from hypothesis import Phase, given, seed, settings
from hypothesis import strategies as st
from scipy import special

import hiprec
from tests.files.reading.layouts import LAYOUTS

NAMES = ["order", "x", "j", "y"]
MARKS = [
    *("{}*", "{}'", "{}²", "{}†", "{}̄", "-{}", "{}/2", "2*{}", "{}/π", "1/{}", "{} (%)", "{} (dB)"),
    *("{} (×10³)", "{} x 10^-3", "10³ {}", "{} (scaled)", "{} (mm)", "{}(2x)"),
]
SIGNS = ["#", "%", "!", "//", "C", "*", "?", "]", '"', "-"]


@st.composite
def true_rows(draw):
    """SciPy's values, to places at which its own error does not show."""
    points = st.tuples(st.integers(1, 4), st.integers(6, 79).map(lambda k: k / 8))
    form = draw(st.sampled_from([".6f", ".9f", ".5e", ".8e"]))
    return [
        [
            str(n),
            str(x),
            *(format(f(n, x), form) for f in (special.spherical_jn, special.spherical_yn)),
        ]
        for n, x in draw(st.lists(points, min_size=3, max_size=6, unique=True))
    ]


def spoiled_number(text, draw):
    kind = draw(st.sampled_from(["digit", "sign", "factor"]))
    if kind == "sign":
        return text[1:] if text.startswith("-") else f"-{text}"
    if kind == "factor":
        return str(Decimal(text) * draw(st.sampled_from([2, 10, 1000]))).lower()
    at = re.search("[1-9]", text).start()
    return text[:at] + draw(st.sampled_from(sorted(set("123456789") - {text[at]}))) + text[at + 1 :]


def spoiled_line(text, draw):
    """A letter is kept, since a column under another name is rightly ignored."""
    lines = text.split("\n")
    at = draw(st.sampled_from([at for at, line in enumerate(lines) if re.search("[0-9]", line)]))
    is_named = lines[at][0].isalpha()
    sign = draw(st.sampled_from(SIGNS[:4] if is_named else SIGNS))
    lines[at] = sign + lines[at][0 if is_named else draw(st.integers(0, 1)) :]
    return "\n".join(lines)


def strict_audit(layout, content, folder, has_suffix):
    if isinstance(content, str | bytes):
        path = folder / f"hunt{layout.suffix * has_suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        content = path
    options = layout.options | ({"columns": NAMES} if layout.names == "none" else {})
    return hiprec.audit(content, "spherical-bessel", strict=True, **options)


def hunt(name, data, folder):
    layout, rows, draw = LAYOUTS[name], data.draw(true_rows()), data.draw
    content, has_suffix, count = layout.write(NAMES, rows), draw(st.booleans()), 2 * len(rows)
    true = strict_audit(layout, content, folder, has_suffix)
    assert (true.exit_status, true.counts["correct"], len(true)) == (0, count, count), str(true)

    kinds = ["number", *["header"] * (layout.names == "text"), *["line"] * isinstance(content, str)]
    kind, names, column = draw(st.sampled_from(kinds)), list(NAMES), draw(st.integers(2, 3))
    if kind == "number":
        row = draw(st.sampled_from(rows))
        row[column] = spoiled_number(row[column], draw)
    elif kind == "header":
        column -= draw(st.sampled_from([0, 0, 2]))
        names[column] = draw(st.sampled_from(MARKS)).format(names[column])
    content = spoiled_line(content, draw) if kind == "line" else layout.write(names, rows)
    try:
        spoiled = strict_audit(layout, content, folder, has_suffix)
    except hiprec.InputError:
        assert kind != "number", content
        return
    if kind == "number":
        assert (spoiled.exit_status, spoiled.counts["correct"]) == (1, count - 1), content
    else:
        # A sign before a line may fall on its label or its markup, and so spoil no number.
        is_harmless = kind == "line" and spoiled.counts["correct"] == count
        assert spoiled.exit_status or is_harmless, content
        # No number that was left as it was is called wrong, unless its header now says another.
        is_applied = any(sign in names[column] for sign in ("-", "%")) and column > 1
        most_wrong = 2 if kind == "line" else len(rows) * is_applied
        assert spoiled.counts["wrong"] <= most_wrong, content


@pytest.mark.sampled(2)
@pytest.mark.parametrize("name", LAYOUTS)
@settings(max_examples=settings().max_examples // 6)
@given(data=st.data())
def test_only_the_unspoiled_file_passes(name, data, tmp_path_factory):
    hunt(name, data, tmp_path_factory.getbasetemp())


@pytest.mark.slow
@pytest.mark.parametrize("name", LAYOUTS)
@seed(1964)
@settings(max_examples=200, phases=[Phase.generate])
@given(data=st.data())
def test_only_the_unspoiled_file_passes_in_thousands(name, data, tmp_path_factory):
    hunt(name, data, tmp_path_factory.getbasetemp())
