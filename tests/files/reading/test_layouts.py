"""The forms of tables, in variants of the small files of `test_cases`. For @A, see `conftest`."""

import io

import numpy
import openpyxl
import pytest
from scipy import io as matlab
from scipy import special

import hiprec

NUMBERED = {"columns": {1: "order", 2: "x", 3: "j"}}
TWO_WAY = {"across": "order", "cells": "j"}
FORMS = {
    "second page": (
        "x  n=0\n0.5  @A\n1.5  @C\n\nx  n=1\n0.5  @B\n1.5  @D",
        {**TWO_WAY, "header_line": 1},
    ),
    "blank corner": (",0,1\n0.5,@A,@B\n1.5,@C,@D", {**TWO_WAY, "columns": {1: "x"}}),
    "no corner": ("0 1\n0.5 @A @B\n1.5 @C @D", {**TWO_WAY, "columns": {1: "x"}}),
    "number in the corner": (
        "2 0 1\n0.5 @A @B\n1.5 @C @D",
        {**TWO_WAY, "columns": {1: "x"}, "header_line": 1},
    ),
    "stub at the right": ("1,0,x\n-,-,-\n@B,@A,0.5\n@D,@C,1.5", TWO_WAY),
    "split corner": ("x\\n;0;1\n0.5;@A;@B\n1.5;@C;@D", TWO_WAY),
    "one label": ("x    n = 0    1\n0.5    @A    @B\n1.5    @C    @D", TWO_WAY),
    "ragged": ("x n=0 n=1\n2.5 @E\n0.5 @A @B\n1.5 @C", TWO_WAY),
    "nested blocks": (
        "0\n0.5\n@A 1\n1.5\n@C 1\n1\n0.5\n@B 1\n1.5\n@D 1",
        {"heading": ["order", "x"], "columns": {1: "j"}},
    ),
    "comment headings": (
        "# x = 0.5\n0 @A\n1 @B\n\n# x = 1.5\n0 @C\n1 @D",
        {"heading": "x", "columns": {1: "order", 2: "j"}},
    ),
    "skipped number": (
        "7 0.5 3\n0 @A\n1 @B\n8 1.5 3\n0 @C\n1 @D",
        {"heading": "_,x,_", "columns": {1: "order", 2: "j"}},
    ),
    "heading and two ways": (
        "x = 0.5\nk  n=0  n=1\n1  @A  @B\nx = 1.5\nk  n=0  n=1\n1  @C  @D",
        {**TWO_WAY, "heading": "x"},
    ),
    "ditto marks": ('x,order,j\n0.5,0,@A\n",1,@B\n1.5,0,@C\n〃,1,@D', {"fill_down": True}),
    "aligned blanks": (
        "0   0.5   @A\n    1.5   @C\n1   0.5   @B\n    1.5   @D",
        {**NUMBERED, "fill_down": True},
    ),
    "other columns below": ("x,order,j\n0.5,0,@A\n0.5,1,@B\n\nj,order,x\n@C,0,1.5\n@D,1,1.5", {}),
    "printed frame": (
        "   order    x  j\n0      0  0.5  @A\n1      1  0.5  @B\n2      0  1.5  @C\n"
        "3      1  1.5  @D",
        {},
    ),
    "c++": (
        "#define SC_(x) static_cast<T>(x)\n/* 1, 2, 3 */\n"
        "static const std::array<std::array<T, 3>, 4> "
        "data = {{\n{{ SC_(0.0), SC_(0.5), SC_(@A) }}, // {1, 2}\n{{ T(1), 0.5L,\n @BL }}, "
        "{{ 0, 1.5f, static_cast<T>(@C) }},\n{{ 1, (double) 1.5, @D }},\n}};",
        NUMBERED,
    ),
    "no inner braces": (
        "array<array<T, 3>, 4> t = {{\nK(0), K(.5), K(@A),\n1, .5, @B, 0, 1.5, @C, 1, 1.5, @D}};",
        NUMBERED,
    ),
    "bare rows": ("{0, 0.5, @A},\n{1, 0.5, @B},\n{0, 1.5, @C},\n{1, 1.5, @D},\n", NUMBERED),
    "c vectors": (
        "int n[N] = {0, 1, 0, 1};\ndouble x[] = {.5, .5,\n1.5, 1.5};\n"
        "double j[] = {@A, @B, @C, @D};",
        {},
    ),
    "fortran": (
        "real(dp), parameter :: t(3, 4) = reshape([ real(dp) :: & ! n, x, j\n"
        " 0.0_dp, 0.5_dp, @A_dp, &\n"
        " 1d0, 0.5d0, @Bd0, &\n 0., 1.5, @C, &\n 1., 1.5, @D], [3, 4])",
        NUMBERED,
    ),
    "fortran by columns": (
        "real :: t(4,3) = reshape((/ 0., 1., 0., 1., .5, .5, 1.5, 1.5, &\n"
        "@A, @B, @C, @D /), (/ 4, 3 /))",
        NUMBERED,
    ),
    "fortran 77": (
        "c     j, n\n      data n /0, 1, 0, 1/\n      data x /0.5D+00, 0.5D+00,\n"
        "     1  1.5D0, 1.5D0/\n"
        "      data j /\n     &  @A, @B, @C, @D /",
        {},
    ),
    "python": (
        "DATA = [\n  (0, 0.5, @A),\n  (1, 0.5, @B),\n  (0, 1.5, @C), (1, 1.5, @D),\n]",
        NUMBERED,
    ),
    "data statements": (
        "      DATA ORDER /0, 1, 0, 1/, X /2*0.5D0, 2*1.5D0/\n      DATA (J(I),I=1,3) /@A,\n"
        "     1@B, @C/\n      DATA J(4) / @D /",
        {},
    ),
    "boost expressions": (
        "std::array<std::array<T, 3>, 4> d = {{\n{{ SC_(0.0), SC_(1.0)/2, SC_(@A) }},\n"
        "#if LDBL_MAX_10_EXP > 326\n{{ 1, ldexp(T(1), -1), SC_(@B) }},\n#endif\n"
        "{{ 0, T(3) / 2, BOOST_MATH_BIG_CONSTANT(T, 113, @C) }},\n{{ 1, 1.5, @D }} }};",
        NUMBERED,
    ),
    "test macros": (
        "  TEST_SF(s, jl_e, (0, 0.5, &r), @A, T, OK);\nTEST_SF(s, yl_e, (0, 0.5, &r), 9, T, OK);"
        "\n  TEST_SF(s, jl_e, (1, 1.0/2.0, &r),\n @B, T, OK);\n/* TEST_SF(s, jl_e, (1, 2)); */"
        "\n  TEST_SF(s, jl_e, (0, 1.5, &r), @C, T, OK);\n"
        "  TEST_SF(s, jl_e, (1, 1.5, &r), @D, T, OK);",
        {**NUMBERED, "sheet": "jl_e"},
    ),
    "json by index": (
        '{"0": {"n": 0, "x": 0.5, "j": @A}, "1": {"n": 1, "x": 0.5, "j": @B}, '
        '"2": {"n": 0, "x": 1.5, "j": @C}, "b": {"n": 1, "x": 1.5, "j": @D}}',
        {},
    ),
    "json by column": (
        '{"n": {"0": 0, "1": 1, "2": 0, "3": 1}, "x": {"0": 0.5, "1": 0.5, "2": 1.5, "3": 1.5}, '
        '"j": {"3": @D, "0": @A, "1": @B, "2": @C}}',
        {},
    ),
    "printed frame with an index": (
        "             j\nx   n\n0.5 0  @A\n    1  @B\n1.5 0  @C\n    1  @D",
        {"fill_down": True},
    ),
    "printed pivot": ("n    0    1\nx\n0.5  @A  @B\n1.5  @C  @D", TWO_WAY),
    "r": ('"n" "x" "j"\n"1" 0 0.5 @A\n"2" 1 0.5 @B\n"3" 0 1.5 @C\n"4" 1 1.5 @D', {}),
    "merged over values": (
        "x,n = 0,,n = 1,\n,y,j,y,j\n0.5,9,@A,9,@B\n1.5,9,@C,9,@D",
        TWO_WAY,
    ),
    "merged over parts": ("n,x,h1,\n,,Re,Im\n0,0.5,@A\n1,0.5,@B\n0,1.5,@C\n1,1.5,@D", {}),
    "two runs of headers": ("x y0(x) y1(x) j0(x) j1(x)\n0.5 9 9 @A @B\n1.5 9 9 @C @D", TWO_WAY),
    "side by side": (
        "n,x,j,,n,x,j\n0,0.5,@A,,1,1.5,@D\n1,0.5,@B\n0,1.5,@C",
        {},
    ),
    "headings in words": (
        "Order 0\nx j\n0.5 @A\n1.5 @C\n\nOrder 1\nx j\n0.5 @B\n1.5 @D",
        {"heading": "order"},
    ),
    "headings with colons": ("# x: 0.5\nn,j\n0,@A\n1,@B\n# x: 1.5\n0,@C\n1,@D", {"heading": "x"}),
    "full fields": ("n x j k\n0 0.5 @A-1.5E-01\n1 0.5 @B 1.0\n0 1.5 @C-2.5\n1 1.5 @D 2.0", {}),
    "a sign in the header": ("n,x,-j\n0,0.5,-@A\n1,0.5,-@B\n0,1.5,-@C\n1,1.5,-@D", {}),
    "a modulus in the header": ("n,x,|j|\n0,0.5,@A\n1,-0.5,@B\n0,1.5,@C\n1,-1.5,@D", {}),
    "title to the right": (
        "            Values of j\nn x j\n0 0.5 @A\n1 0.5 @B\n0 1.5 @C\n1 1.5 @D",
        {},
    ),
    "numbered title": (
        "Table 4\nComputed 12 May 1964, run 7\n0.5\n0 @A\n1 @B\n1.5\n0 @C\n1 @D",
        {"heading": "x", "columns": {1: "order", 2: "j"}},
    ),
    "json rows": ("[[0, 0.5, @A], [1, 0.5, @B], [0, 1.5, @C], [1, 1.5, @D]]", NUMBERED),
    "booktabs": (
        "\\documentclass{article}\nSee 1 & 2.\n\\begin{tabular}{@{}l*{2}{r}@{}}\\toprule\n"
        "& \\multicolumn{2}{c}{Order} \\\\ \\cmidrule(lr){2-3}\n$x$ & $n=0$ & $n=1$ \\\\\\midrule\n"
        "0.5 & \\num{@A} & $\\phantom{-}@B$ \\\\[2pt] % 1 & 2 \\\\\n1.5 & \\textbf{@C} &\n"
        " @D\n\\end{tabular}",
        TWO_WAY,
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_its_four_numbers(audit, form):
    content, options = FORMS[form]
    result = audit(content, **options)
    assert (len(result), result.counts["correct"]) == (4, 4)
    assert audit(content.replace("@A", "0.95885188"), **options).counts["wrong"] == 1


def saved(save, *arguments, **keywords):
    save(file := io.BytesIO(), *arguments, **keywords)
    return file.getvalue()


ORDER, X = numpy.array([0, 1, 0, 1]), numpy.array([0.1, 0.1, 1.5, 1.5])
ARRAYS = {"order": ORDER, "x": X, "j": special.spherical_jn(ORDER, X)}
MATRIX = numpy.column_stack(list(ARRAYS.values()))


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (saved(numpy.save, MATRIX), NUMBERED),
        (saved(numpy.savez_compressed, **ARRAYS), {}),
        (saved(numpy.savez, a=MATRIX, b=2 * MATRIX), {**NUMBERED, "sheet": "a"}),
        (saved(matlab.savemat, ARRAYS), {}),
        (saved(matlab.savemat, {"results": ARRAYS}), {}),
        (saved(matlab.savemat, {"table": MATRIX, "count": 4}), NUMBERED),
    ],
    ids=["npy", "npz", "two arrays", "mat", "struct", "matrix"],
)
def test_arrays_in_files(audit, content, options):
    assert audit(content, tolerance=1e-14, **options).counts["correct"] == 4


def test_single_values_and_vectors_are_numbered_in_the_order_of_the_file(audit):
    content = saved(numpy.savez, a=2, b=X, c=special.spherical_jn(2, X))
    assert audit(content, tolerance=1e-14, **NUMBERED).counts["correct"] == 4


@pytest.mark.parametrize("remark", ["ref.", "float64", "SciPy 1.11", "8 digits", "DLMF 10.47.3"])
def test_a_remark_on_where_numbers_are_from_raises_no_question(audit, remark):
    result = audit(f"x,j ({remark})\n0.5,@A", order=0, strict=True)
    assert (result.exit_status, result.questions) == (0, [])


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("0,0.5,9.9\norder,x,j\n1,0.5,@B", {}, "line 1 looks like data.*--header-line 2"),
        ("9 0 1\n0.5 @A @B", {**TWO_WAY, "columns": {1: "x"}}, "--header-line 1"),
        ("x = 0.5\norder j\n0 @A\nx = 1.5\n0 @C", {"x": 0.5}, "line 4 says x = 1.5.*--heading x"),
        ("order,x,j\n0,0.5,@A", {"heading": "x"}, "no line holds just"),
        ("1\n0 0.5 @A", {"heading": "ordre", **NUMBERED}, "unknown input.*'ordre'"),
        ("double a[2][3] = {{0, 0.5, @A}", NUMBERED, "not closed"),
        ("T a[][3] = {{0, 1, 2}};\nT b[][3] = {{0, 1, 2}};", NUMBERED, "'a', 'b'.*--sheet"),
        (saved(numpy.save, numpy.array([{}]), allow_pickle=True), {}, "not a sound NumPy"),
        ("\\begin{tabular}{rrr@{.}l}\n0 & 1 & 0&8415 \\\\", NUMBERED, "splits numbers"),
        ("Order 0\nx j\n0.5 @A\nOrder 1\n0.5 @B", {"order": 0}, "line 4 says Order = 1"),
        ("x,a0,a1,b0,b1\n0.5,@A,@B,9,9", TWO_WAY, "'a0' and 'b0' may each hold j"),
        ("n,x,j (x 10^3)\n0,0.5,958.85", {}, r"is scaled.*'3=1000\*j'"),
        ("n,x (1e-3),j\n0,500,@A", {}, r"is scaled.*'x={\$2/1000}'"),
        ("      DATA X(2) /0.5/\n      DATA X(1) /1.5/", {}, "do not fill X in order"),
        ("n,-x,j\n1,0.5,-@B", {}, "needs x"),
        ("x,j,\n,first,second\n0.5,@A,@B", {"order": 1}, "no column .* is an output"),
        (b"PAR1 and no more", {}, "not a sound Parquet"),
        (b"MATLAB 7.3 MAT-file", {}, "save -v7"),
    ],
    ids=lambda value: repr(value)[:25],
)
def test_what_is_ambiguous_or_damaged_is_refused_with_the_way_out(audit, content, options, message):
    with pytest.raises(hiprec.InputError, match=message):
        audit(content, **options)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("x j\n0.1 (-2)3.3300\n0.2 6.6400\n0.3 9.9103", "no power of ten on lines 3, 4"),
        ("x j\n0.1 0.03330\n0.2 06640\n0.3 09910", "no leading digits or point on lines 3, 4"),
        ("x,j\n0.5,@B\n,@B", "x is empty on line 3; --fill-down"),
    ],
)
def test_what_a_table_may_have_left_off_is_stated(audit, content, said):
    result = audit(content, order=1, strict=True)
    assert said in " ".join(result.assumptions)
    assert (result.counts["wrong"], result.exit_status) == (0, 2)


@pytest.mark.parametrize("kind", [numpy.float64, numpy.float32, numpy.complex128])
def test_correctly_rounded_floats_are_correct_and_those_four_bits_off_are_not(kind):
    x = numpy.arange(1, 41) / 8
    name = "h1" if kind is numpy.complex128 else "j"
    values = hiprec.table("spherical-bessel", order=2, x=x, jobs=1).to_numpy(name).astype(kind)
    assert hiprec.audit({"x": x, name: values}, "spherical-bessel", order=2, jobs=1).ok
    values *= 1 + 16 * numpy.finfo(kind).eps
    off = hiprec.audit({"x": x, name: values}, "spherical-bessel", order=2, jobs=1)
    assert off.counts["correct"] < len(off) / 4


@pytest.mark.parametrize("title", ["for m = 1", "of order 1", "m: 1"])
def test_a_title_that_contradicts_a_default_is_refused(audit, title):
    content = f"Table 2, {title}\ndegree,x,p\n1,0.5,-0.8660"
    with pytest.raises(hiprec.InputError, match=r"line 1 says \w+ = 1.*give order=1"):
        audit(content, "ferrers-p")
    assert audit(content, "ferrers-p", order=1).ok


@pytest.mark.parametrize(
    "content",
    [
        "order,x,j\n0,0.5,@A\n1;0.5;9.9",
        "order,x,j\n0,0.5,@A\n1 0.5 9.9",
        "order,x,j\n0,0.5,@A\n1,0.5,9,9",
        "order x j\n0 0.5 @A\n1 0.5 9.9 did not converge at all",
        "0 0.5-9.9\n0 0.5 @A\n1 0.5 @B",
        "O 0.5 9.9\n0 0.5 @A\n1 0.5 @B",
        "0 0.5 failed\n0 0.5 @A\n1 0.5 @B",
        "T a[][3] = {{0, 0.5, @A}, {0, 0.5, SQRT(@A)}};",
    ],
)
def test_a_damaged_row_never_passes(audit, content):
    result = audit(content, **({} if "order" in content else NUMBERED))
    assert not result.ok
    assert len(result) - result.counts["correct"] == 1


def test_a_damaged_heading_spoils_only_its_block(audit):
    result = audit("order j\n0.5\n0 @A\n1.S\n0 @C\n2.5\n0 @E", heading="x")
    assert [row["verdict"] for row in result] == ["correct", "undecided", "correct"]


def test_descriptor_says_all_of_it(tmp_path):
    (tmp_path / "t.txt").write_text("0.5\n0 9.589 -1\n  9.589 -1\n1.5\n1 3.962 -1\n")
    (tmp_path / "t.toml").write_text("""format = 1
        title = "T"
        data = "t.txt"
        read = { heading = "x", fill_down = true, columns = { 1 = "n", "2,3" = "j" } }
        [[column]]
        name = "j"
        quantity = "spherical-bessel"
        inputs = { order = "{n}", x = "{x}" }
        value = "j"
        tolerance = ["1e-9", "abs:1e-4"]
    """)
    assert hiprec.audit(tmp_path / "t.toml").counts["correct"] == 3


def test_a_title_may_name_the_shape(audit):
    content = "# Oblate eigenvalues\nm,n,c,eigenvalue\n0,0,1,-0.348602"
    with pytest.raises(hiprec.InputError, match="give shape=oblate"):
        audit(content, "spheroidal-eigenvalue")
    assert audit("# Not prolate\n" + content, "spheroidal-eigenvalue", shape="oblate").ok


def test_a_ratio_in_a_header_is_spelled_out(audit):
    assert audit("ka,σ/(πa²)\n1,3.6376", "sphere-scattering", boundary="conductor").ok


def test_a_formula_that_was_never_calculated_does_not_pass(audit):
    book = openpyxl.Workbook()
    for row in (["x", "j"], [1, 0.84147], [2, "=SIN(2)"]):
        book.active.append(row)
    result = audit(saved(book.save), order=0)
    assert [row["verdict"] for row in result] == ["correct", "unreadable"]


def test_a_lowered_digit_is_not_a_plain_one(audit):
    assert audit("x,j\n3,0.0₁4704", order=0).counts["unreadable"] == 1
