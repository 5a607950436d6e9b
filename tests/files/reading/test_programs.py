"""Arrays in the text of programs. For @A, see `conftest`."""

import re

import pytest

import hiprec
from hiprec._files.reading.code import languages

NUMBERED = {"columns": ["order", "x", "j"]}
# Each sets j at order 0 and 1, for x = 0.5 and 1.5.
FORMS = {
    "c with a minus in column 6": (
        ".c",
        "int n[] = {0, 1, 0, 1};\ndouble x[] = {.5, .5, 1.5, 1.5};\ndouble j[] = {@A,\n"
        "     - -@B, @C, @D};",
    ),
    "python with a line that begins with c": (
        ".py",
        "n = [0, 1, 0, 1]\nx = (0.5, 0.5, 1.5, 1.5)\nc = [@A, @B, @C, @D]",
        {"columns": {"c": "j"}},
    ),
    "a macro of the file's own": (
        ".c",
        "#define HALF(v) ((v) / 2.0)\n#define L_(v) v##L\n#define N 1\n"
        "double t[][3] = {{0, HALF(1), L_(@A)}, {N, .5, @B}, {0, HALF(3), @C}, {N, 1.5, @D}};",
        NUMBERED,
    ),
    "a macro from the user": (
        ".c",
        "double t[][3] = {{0, H(1), @A}, {1, X0, @B}, {0, 1.5, @C}, {1, 1.5, @D}};",
        {**NUMBERED, "define": {"H(v)": "v*0.5", "X0": 0.5}},
    ),
    "branches": (
        ".c",
        "double t[][3] = {\n#if 0 // old\n{0, .5, 9.9},\n#else\n{0, .5, @A},\n#endif\n#if 1\n"
        "{1, .5, @B},\n#else\n{1, .5, 9.9},\n#endif\n{0, 1.5, @C}, {1, 1.5, @D}};",
        {**NUMBERED, "skip_lines": "comments"},
    ),
    "designators": (
        ".c",
        "struct row t[] = {{.n = 0, .x = .5, .j = @A}, {.n = 1, .x = .5, .j = @B},\n"
        "{.n = 0, .x = 1.5, .j = @C}, {.n = 1, .x = 1.5, .j = @D}};",
    ),
    "braces with no sign": (
        ".cpp",
        "std::vector<int> n{0, 1, 0, 1};\nstd::array<double, 4> x{{0.5, 0.5, 1.5, 1.5}};\n"
        "const double j[]{@A, @B, @C, @D};",
    ),
    "blocks": (
        ".c",
        "double t[2][2][3] = {{{0, .5, @A}, {1, .5, @B}}, {{0, 1.5, @C}, {1, 1.5, @D}}};",
        NUMBERED,
    ),
    "constructors": (
        ".py",
        "CASES = [Case(0, .5, @A), Case(1, 1/2, @B),\n Case(0, 1.5, mpf('@C')), Case(1, 3/2, @D)]",
        NUMBERED,
    ),
    "a dict": (
        ".py",
        "d: dict[str, list] = {'n': [0, 1, 0, 1], 'x': [.5, .5, 1.5, 1.5],\n"
        " 'j': np.array([@A, @B, @C, @D], dtype=float)}",
    ),
    "a frame": (
        ".py",
        "f = pd.DataFrame([[0, .5, @A], [1, .5, @B], [0, 1.5, @C], [1, 1.5, @D]], columns=['n', "
        "'x', 'j'])",
    ),
    "numpy's reshape": (
        ".py",
        "t = np.array([0, .5, @A, 1, .5, @B, 0, 1.5, @C, 1, 1.5, @D]).reshape(-1, 3)",
        NUMBERED,
    ),
    "two functions": (
        ".py",
        "def test_a():\n    n = [0, 1]\n    x = [.5, .5]\n    j = [@A, @B]\n"
        "    check(n=n, x=x[0])\ndef test_b():\n    n = [0, 1]\n    x = [1.5, 1.5]\n"
        "    j = [@C, @D]\n",
        {"sheet": "test_*"},
    ),
    "an array of another length": (
        ".py",
        "tolerances = [1e-3, 1e-6]\nn = [0, 1, 0, 1]\nx = [.5, .5, 1.5, 1.5]\nj = [@A, @B, @C, @D]",
    ),
    "an order beside the vectors": (
        ".py",
        "order = 0\nx = [.5, 1.5]\nj = [@A, @C]\ndef f():\n  order = 1\n  x = [.5, 1.5]\n"
        "  j = [@B, @D]",
        {"sheet": "*", "heading": "order"},
    ),
    "matlab's signs": (
        ".m",
        "t = [0 1 - 0.5 @A; 1 +0.5 @B % 1 2\n 0, 1.5, @C\n 1 1.5 ...\n @D];",
        NUMBERED,
    ),
    "matlab's transpose": (".m", "t = [0 1 0 1; .5 .5 1.5 1.5; @A @B @C @D]';", NUMBERED),
    "numpy's transpose": (
        ".py",
        "t = np.array([[0, 1, 0, 1], [.5, .5, 1.5, 1.5], [@A, @B, @C, @D]]).T",
        NUMBERED,
    ),
    "matlab's reshape": (".m", "t = reshape([0 1 0 1 .5 .5 1.5 1.5 @A @B @C @D], 4, 3);", NUMBERED),
    "brackets under conditionals": (
        ".c",
        "double t[][3] = {{0, .5, @A}, {1, .5, @B}, {0, 1.5, @C}, {1, 1.5, @D}};\n"
        "#ifdef A\nint k = f(1,\n#else\nint k = f(2,\n#endif\n3);",
        NUMBERED,
    ),
    "a title over braces": (
        ".m",
        "(* j *)\n{{0, 0.5, @A}, {1, 0.5, @B},\n {0, 1.5, @C}, {1, 1.5, @D}}",
        NUMBERED,
    ),
    "a frame of a dict": (
        ".py",
        "f = pd.DataFrame({'n': [0, 1, 0, 1], 'x': [.5, .5, 1.5, 1.5], 'j': [@A, @B, @C, @D]})",
    ),
    "julia's typed lists": (
        ".jl",
        "n = Int[0, 1, 0, 1]\nx = Float64[0.5, 0.5, 1.5, 1.5]\nj = [@A, @B, @C, @D]",
    ),
    "r's dput": (
        ".R",
        "d <- structure(list(n = c(0, 1, 0, 1), x = c(.5, .5, 1.5, 1.5), j = c(@A, @B, @C, @D)), "
        "class = 'data.frame')",
    ),
    "java": (
        ".java",
        "double[][] t = new double[][] {{0, .5, @A}, {1, .5, @B}, {0, 1.5, @C}, {1, 1.5, @D}};",
        NUMBERED,
    ),
    "structs with ranges": (
        ".m",
        "r(1).n = 0:1;\nr(1).x = [.5 .5];\nr(1).j = [@A @B];\nr(2).n = [0 1];\n"
        "r(2).x = 1.5:1:2;\nr(2).j = [@C @D];",
        {"sheet": "*"},
    ),
    "the user's macro is a value": (
        ".py",
        "t = [[0, half(0.5+0.5), @A], [1, 2*a, @B], [0, 1.5, @C], [1, 1.5, @D]]",
        {**NUMBERED, "define": ["half(v)=v/2", "a=0.125+0.125"]},
    ),
    "matlab's factor": (
        ".m",
        "s.n = [0; 1; 0; 1];\ns.x = 1.0e-01 * [5 5 15 15];\ns.j = [@A @B @C @D].';",
    ),
    "r's frame": (
        ".R",
        "d <- data.frame(n = c(0L, 1L, 0L, 1L), x = c(.5, .5, 1.5, 1.5),\n  j = c(@A, @B, @C, @D))",
    ),
    "r's matrix": (
        ".R",
        "m <- matrix(c(0, .5, @A, 1, .5, @B, 0, 1.5, @C, 1, 1.5, @D), ncol = 3, byrow = TRUE)",
        NUMBERED,
    ),
    "r's matrix by columns": (
        ".R",
        "m = matrix(c(0, 1, 0, 1, .5, .5, 1.5, 1.5, @A, @B, @C, @D), 4, 3)",
        NUMBERED,
    ),
    "julia's tuples": (
        ".jl",
        'const t = [(0, 0.5, big"@A"),\n  (1, 5f-1, @B),\n  (0, 1.5, @C), (1, 1.5, @D)]',
        NUMBERED,
    ),
    "mathematica": (
        ".m",
        "(* j *)\nt = {{0, 1/2, @A123`8.}, {1, 5.*^-1, @B`}, \\\n {0, 3/2, @C}, {1, 15*10^-1, @D}}",
        NUMBERED,
    ),
    "blanks and card numbers": (
        ".f",
        "COMMENT\n"
        + "      DATA N / 0, 1, 0, 1 /, X / 2*.5, 2*1.5 0 D + 0 /".ljust(72)
        + "TAB00010\n      DATA J / @A, @B,\n     1@C, 0.3961\n     2 7297 /",
    ),
    "a line past column 72": (
        ".f",
        "      DATA N /0, 1, 0, 1/, X /0.5, 0.5, 1.5, 1.5/,          J /@A, @B, @C, @D/",
    ),
    "one list for several arrays": (
        ".f",
        "      REAL X(4), J(4)\n      INTEGER N(4)\n"
        "      DATA N, X, J /0, 1, 0, 1, 2*.5, 2*1.5,\n\t1 @A, @B, @C, @D/",
    ),
    "a loop over several": (
        ".f",
        "      DATA (N(I), X(I), J(I), I = 1, 4) /0, .5, @A, 1, .5, @B,\n"
        "     & 0, 1.5, @C, 1, 1.5, @D/",
    ),
    "a declared matrix": (
        ".f",
        "      DIMENSION T(3, 4)\n      DATA T /0, .5, @A, 1, .5, @B,\n"
        "     & 0, 1.5, @C, 1, 1.5, @D/",
        NUMBERED,
    ),
    "two loops": (
        ".f",
        "      DATA ((T(I,K), K = 1, 3), I = 1, 4) /0, .5, @A, 1, .5, @B,\n"
        "     & 0, 1.5, @C, 1, 1.5, @D/",
        NUMBERED,
    ),
    "fortran's order": (
        ".f90",
        "t = reshape([0._8, .5_8, @A_8, 1., .5, @B, 0., 1.5, @C, 1., 1.5, 0.3961&\n"
        "&7297], [4, 3], order=[2, 1])",
        NUMBERED,
    ),
    "printed tuples": ("", "(0, 0.5, @A)\n(1, 0.5, @B)\n(0, 1.5, @C)\n(1, 1.5, @D)", NUMBERED),
}


@pytest.mark.sampled(2)
@pytest.mark.parametrize("has_suffix", [True, False])
@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_its_four_numbers(audit, form, has_suffix):
    suffix, content, *given = FORMS[form]
    options = dict(*given, suffix=suffix * has_suffix)
    result = audit(content, **options)
    assert (result.ok, len(result)) == (True, 4), str(result)
    assert audit(content.replace("@C", "0.66499566"), **options).counts["wrong"] == 1


H1 = "0.958851", "1.755165"  # h1 of order 0 at 0.5 is the first less i times the second.


@pytest.mark.parametrize(
    ("suffix", "form"),
    [
        (".py", "t = [[0.5, complex({0}, -{1})]]"),
        (".py", "t = [[0.5, {0} - {1}j]]"),
        (".py", "t = [[0.5, -(-{0}+{1}j)]]"),
        (".py", "t = [[0.5, mpc('{0}', '-{1}')]]"),
        (".c", "double complex t[][2] = {{{{0.5, {0} - {1}*I}}}};"),
        (".cpp", "row t[] = {{{{0.5, std::complex<double>({0}, -{1})}}, {{0.5, {{{0}, -{1}}}}}}};"),
        (
            ".cpp",
            "double x[] = {{0.5, 0.5}};\n"
            "std::complex<double> h1[] = {{{{{0}, -{1}}}, {{{0}, -{1}}}}};",
        ),
        (".f90", "complex :: x(2) = [0.5, 0.5], h1(2) = [({0}, -{1}), cmplx({0}, -{1}, dp)]"),
        (".m", "x = [0.5 0.5];\nh1 = [{0}+{1}i {0} + {1}i]';"),
        (".jl", "t = [0.5 {0}-{1}im; 0.5 {0} - {1}im]"),
        (".wl", "t = {{{{0.5, {0} - {1} I}}, {{0.5, Complex[{0}, -{1}]}}}}"),
        (".txt", "[[0.5     +0.j       {0}-{1}j]\n [0.5     +0.j       {0}-{1}j]]"),
        (".json", "[[0.5, [{0}, -{1}]], [[0.5, 0], [{0}, -{1}]]]"),
    ],
)
def test_complex_numbers(audit, suffix, form):
    options = {"order": 0, "suffix": suffix, "columns": None if "h1" in form else ["x", "h1"]}
    assert audit(form.format(*H1), **options).ok
    off = audit(form.format(H1[0], "1.755265"), **options).counts
    assert off["wrong"] == off["correct"] > 0


@pytest.mark.parametrize(
    ("suffix", "element"),
    [
        *((".c", each) for each in ("SQR(0.5)", "1/2", "010", "0.5 0.1", "0.5_dp", "x0", "2^-1")),
        (".c", "-(1-4)/2"),
        (".py", "2**1**2"),
        *((".c", each) for each in ("static_cast<int>(0.5)", "(int) 0.5", "pow(0.5, 2)", "0.5.1")),
        *((".py", each) for each in ("0.5 if a else 1", "a[0]", "f(0.5)", "1//2", "0.5_")),
    ],
)
def test_an_element_that_is_not_understood_is_unreadable(audit, suffix, element):
    rows = (
        "t[] = {{0, %s, @A}, {1, 0.5, @B}};"
        if suffix == ".c"
        else "t = [[0, %s, @A], [1, 0.5, @B]]"
    )
    result = audit(rows % element, suffix=suffix, **NUMBERED)
    assert [row["verdict"] for row in result] == ["unreadable", "correct"]


@pytest.mark.parametrize(
    ("statements", "line"),
    [
        ("j = [@A, 9.9]\nj[1] = @C", 3),
        ("j = [@A, 9.9]\nj *= scale", 3),
        ("j = [@A, 9.9]\nj = fixed(j)", 3),
        ("j = 2 * np.array([@A, 9.9])", 2),
        ("j = np.log([@A, 9.9])", 2),
        ("j = np.array([@A, 9.9], dtype=int)", 2),
        ("j = [@A, 9.9], [1, 2]", 2),
        ("j = [@A, 9.9]\nj.reverse()", 3),
        ("j = [@A, 9.9]\nj **= 2", 3),
    ],
)
def test_an_array_that_is_worked_on_is_asked_about_and_never_wrong(audit, statements, line):
    result = audit(f"x = [0.5, 1.5]\n{statements}", order=0, suffix=".py")
    assert [row["verdict"] for row in result] == ["correct", "undecided"]
    assert f"line {line}" in result.questions[0]


def test_a_macro_around_every_number_is_taken_for_a_type_only_while_the_numbers_agree(audit):
    form = "T t[][3] = {{0, K(.5), K(%s)}, {1, K(.5), K(%s)}, {0, K(1.5), K(%s)}};"
    assert audit(form % ("@A", "@B", "@C"), **NUMBERED).ok
    assert audit(form % ("@A", "@B", "9.9"), **NUMBERED).counts["wrong"] == 1
    assert audit(form % ("9.9", "9.9", "9.9"), **NUMBERED).counts["undecided"] == 3


def test_a_single_value_that_contradicts_a_default_is_refused(audit):
    with pytest.raises(hiprec.InputError, match="give order=1"):
        audit("m = 1\nn = [1, 2]\nx = [0.5, 0.5]\np = [-0.8660, -1.2990]", "ferrers-p")


@pytest.mark.parametrize("macro", ["#define A A", "#define A (A + A)"])
def test_a_macro_without_end_is_unreadable(audit, macro):
    result = audit(macro + "\ndouble t[][3] = {{0, A, @A}, {1, 0.5, @B}};", **NUMBERED)
    assert [row["verdict"] for row in result] == ["unreadable", "correct"]


@pytest.mark.parametrize(
    "title",
    [
        "orders = [0, 1]",
        "orders = {0, 1}",
        "source = c(AS)",
        "  Data from NBS/AMS 55",
        "<div align=center>",
    ],
)
def test_a_title_does_not_make_a_table_a_program(audit, title):
    assert audit(f"{title}\norder x j\n0 0.5 @A\n1 0.5 @B").ok


@pytest.mark.parametrize(
    ("suffix", "content"),
    [
        (".jl", "x = [0.5, 1.5]\nj = [@A, @C]\npush!(j, 9.9)"),
        (".jl", "x = [0.5, 1.5]\nj = [@A, @C]\nj .*= 2"),
        (".f90", "real :: x(2) = [0.5, 1.5]\nreal :: j(2) = [@A, @C]\nJ(2) = 9.9"),
        (".py", "x = [0.5, 1.5]\nj = [@A,\n# 9.9,\n@C]"),
        (".py", "t = [{'x': 0.5, 'j': @A},\n{'x': 1.5, 'j': @C},\n# {'x': 1, 'j': 9.9},\n]"),
        (".c", 'double x[] = {0.5, 1.5};\ndouble j[] = {@A, @C,\n#include "more.inc"\n};'),
    ],
)
def test_what_a_third_line_does_to_an_array_is_asked_about(audit, suffix, content):
    assert "line 3" in audit(content, order=0, suffix=suffix).questions[0]
    assert audit(content, order=0, suffix=suffix, skip_lines=3).ok


@pytest.mark.parametrize(
    ("suffix", "content", "options"),
    [
        (".f90", "t = reshape([0., 1., 0., &\n.5, .5, 1.5, &\n@A, @B, @C], [3, 3])", NUMBERED),
        (
            ".py",
            "t = [[(0.5, @A), (1.5, @C)], [(2.5, @E), (0.5, @A)]]",
            {"columns": ["x", "j"], "order": 0},
        ),
        (".m", "a.x = [0.5 1.5];\nb.t = [2.5 0.5];\nb.j = [@E @A];", {"order": 0}),
        (
            ".py",
            "m = 1\nm += 1\nn = [2, 2]\nx = [0.5, 0.2]\np = [2.25, 2.88]",
            {"quantity": "ferrers-p"},
        ),
        (".json", '[{"x": [0.5, 1.5], "j": [@A, @C]}]', {"order": 0}),
        (".csv", "x,j\n,×10³\n0.5,958.85", {"order": 0}),
    ],
    ids=[
        "which way up",
        "pairs or rows",
        "two structs",
        "a value that changes",
        "records",
        "a factor",
    ],
)
def test_a_guess_that_the_numbers_do_not_bear_out_makes_none_wrong(audit, suffix, content, options):
    counts = audit(content, suffix=suffix, **options).counts
    assert counts["undecided"] and not counts["wrong"]


@pytest.mark.parametrize(
    "content",
    [
        "t = [[0, np.exp(0.5), np.exp(@A)], [0, 1.5, @C]]",
        "double t[][3] = {{0, NEG(0.5), NEG(@A)}, {0, 1.5, @C}};",
        "#if A\n#define X 0.5\n#else\n#define X 1.5\n#endif\n"
        "double t[][3] = {{0, X, @A}, {0, 1.5, @C}};",
    ],
)
def test_a_function_or_a_macro_of_two_meanings_is_not_dropped(audit, content):
    assert [row["verdict"] for row in audit(content, **NUMBERED)] == ["unreadable", "correct"]


def test_a_macro_around_only_some_numbers_is_asked_about(audit):
    result = audit("T t[][3] = {{0, K(0.5), K(@A)}, {0, 1.5, @C}};", **NUMBERED)
    assert result.counts["correct"] == 2 and "--define 'K(x)=x'" in result.questions[0]


def test_a_line_of_a_vector_cannot_be_skipped(audit):
    with pytest.raises(hiprec.InputError, match="would shift the elements of j"):
        audit("x = [0.5, 1.5]\nj = [@A,\n9.9]", order=0, skip_lines=3)


@pytest.mark.parametrize(
    "text", ["x = [0.05*10e0, 1.5]\nj = [@A, @C]", "x = [0.005*100e0, 1.5]\nj = [@A, @C]"]
)
def test_only_a_one_before_the_exponent_makes_a_power_of_ten(audit, text):
    assert [row["verdict"] for row in audit(text, suffix=".py", order=0)] == ["correct"] * 2


@pytest.mark.parametrize("name", ["FORTRAN", "C", "MATHEMATICA", "R", "MATLAB", "JULIA", "PRINTED"])
def test_each_telltale_finds_its_example_and_no_plain_table(name):
    telltales = getattr(languages, name).telltales
    found = [e for e, pattern in telltales.items() if re.search(pattern, e, re.M)]
    assert found and found == list(telltales)
    assert not any(re.search(each, "x,j\n0.5,0.9588\n", re.M) for each in telltales.values())
