"""A table in a random layout, with one error planted anywhere, gives exactly that error."""

import json
import random

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

import hiprec
from tests.support import approx

XS, ORDERS = ("0.5", "1.25", "2.0", "3.5"), ("0", "1", "2", "3")
TITLES = ("Table 4", "Values of j for each order and x", "Computed 12 May 1964, run 7", "")


def value(order, x):
    return f"{special.spherical_jn(int(order), float(x)):.7f}"


SLIPS = {
    "wrong": [
        lambda text: f"{float(text) + 3e-4:.7f}",
        lambda text: f"{-float(text):.7f}",
        lambda text: "9.9999999",
        lambda text: "NaN",
    ],
    "unreadable": [lambda text: text[:4] + "O" + text[5:], lambda text: "*********"],
}


def long_layout(cells, draw):
    places = draw.sample(range(3), 3)
    rows = [[(*key, text)[at] for at in places] for key, text in cells.items()]
    names = draw.choice([("order", "x", "j"), ("n", "X", "J"), ("k", "arg", "value"), None])
    numbered = {places.index(at) + 1: name for at, name in enumerate(("order", "x", "j"))}
    options = {} if names and names[2] != "value" else {"columns": numbered}
    return names and [names[at] for at in places], rows, options


def two_way_layout(cells, draw):
    orders, xs = (list({key[at]: None for key in cells}) for at in (0, 1))
    label = draw.choice(["{}", "n={}", "n = {}", "j{}"])
    rows = [[x, *(cells[order, x] for order in orders)] for x in xs]
    return ["x", *map(label.format, orders)], rows, {"across": "order", "cells": "j"}


def block_layout(cells, draw):
    heading, rows = draw.choice(["{}", "x = {}"]), []
    for x in {key[1]: None for key in cells}:
        rows += [[heading.format(x)], *([n, text] for (n, at), text in cells.items() if at == x)]
    if draw.random() < 0.5:
        return ["order", "j"], rows, {"heading": "x"}
    return None, rows, {"heading": "x", "columns": {1: "order", 2: "j"}}


def ditto_layout(cells, draw):
    rows = [[order * (x == XS[0]), x, text] for (order, x), text in cells.items()]
    return ["order", "x", "j"], rows, {"fill_down": True}


def split_layout(cells, draw):
    rows = [[*key, text, "0"] for key, text in cells.items()]
    for row in (row for row in rows if row[2].startswith("0.0") and "O" not in row[2]):
        row[2:] = f"0.{row[2][3:]}", "-1"
    return None, rows, {"columns": {1: "order", 2: "x", "3,4": "j"}}


def labelled_layout(cells, draw):
    form = draw.choice(["{} = {}", "{}={}"])
    rows = [list(map(form.format, ("n", "x", "j"), (*key, text))) for key, text in cells.items()]
    return None, rows, {}


def delimited(lines, draw):
    delimiter = draw.choice([",", ", ", ";", "\t", " | "])
    mark = draw.choice(".,") if delimiter == ";" else "."
    return [delimiter.join(cells).replace(".", mark) for cells in lines]


def aligned(lines, draw):
    pad, gap = draw.choice([str.ljust, str.rjust]), " " * draw.randint(2, 4)
    return [gap.join(pad(cell, 14) for cell in cells).rstrip() for cells in lines]


def spaced(lines, draw):
    if any("" in cells for cells in lines):
        return aligned(lines, draw)
    return [draw.choice([" ", "\u00a0"]).join(cells) for cells in lines]


def latex(lines, draw):
    rows = (" & ".join(f"${cell}$" for cell in cells) + r" \\" for cells in lines)
    return [r"\begin{tabular}{rrr}", r"\hline", *rows, r"\end{tabular}"]


def as_text(path, lines, draw):
    body = draw.choice([delimited, aligned, spaced, latex])(lines, draw)
    for _ in range(draw.randint(0, 2)):
        body.insert(draw.randint(0, len(body)), draw.choice(["", "% checked", "% 1 2 3"]))
    text = [
        *draw.sample(TITLES, draw.randint(0, 2)),
        *body,
        *["Source: an old report"][: draw.randint(0, 1)],
    ]
    path.write_bytes(
        (draw.choice(["\n", "\r\n"]).join(text) + "\n").encode(draw.choice(["utf-8", "utf-16"]))
    )
    return len(text)


def as_workbook(path, lines, draw):
    book, titles = openpyxl.Workbook(), draw.sample(TITLES[:3], draw.randint(0, 2))
    for cells in [*([title] for title in titles), *lines]:
        book.active.append([cell or None for cell in cells])
    book.save(path)
    return len(titles) + len(lines)


def as_json(path, lines, draw):
    path.write_text(json.dumps(lines), encoding="utf-8")
    return len(lines)


LAYOUTS = [long_layout, two_way_layout, block_layout, ditto_layout, split_layout, labelled_layout]


@settings(max_examples=2 * settings().max_examples)
@given(
    st.sampled_from(LAYOUTS),
    st.sampled_from([as_text] * 8 + [as_workbook, as_json]),
    st.sampled_from([(verdict, slip) for verdict, slips in SLIPS.items() for slip in slips]),
    st.just(0) | st.integers(0, 15),
    st.integers(0, 10**9),
)
def test_exactly_the_planted_error_is_found(tmp_path_factory, layout, write, slip, place, seed):
    draw, (verdict, spoil) = random.Random(seed), slip
    keys = [(n, x) for n in ORDERS[: draw.randint(2, 4)] for x in XS[: 2 + seed % 3]]
    cells = {key: value(*key) for key in keys}
    order, x = keys[place % len(keys)]
    cells[order, x] = spoil(cells[order, x])
    header, rows, options = layout(cells, draw)
    path = tmp_path_factory.getbasetemp() / "planted"
    count = write(path, [header, *rows] if header else rows, draw)

    audit = hiprec.audit(path, "spherical-bessel", **options)

    (found,) = (row for row in audit if row["verdict"] != "correct")
    assert (found["verdict"], len(audit), audit.ok) == (verdict, len(keys), False)
    assert float(found["reference"]) == approx(float(value(order, x)), rel=1e-3)
    assert sorted(line for lines in audit.lines.values() for line in lines) == [
        *range(1, count + 1)
    ]
