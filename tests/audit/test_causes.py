"""The tables here come from SciPy, with faults put in on purpose."""

import math
import random

import pytest
from scipy import special

DEGREES = [(n, m) for n in range(2, 7) for m in range(3)]


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def legendre(value):
    return table("degree,order,x,p", ((n, m, 0.3, f"{value(n, m):.8e}") for n, m in DEGREES))


def remarks(audit_file, *arguments):
    return " ".join(audit_file(*arguments, "--format", "text").out.partition("\n  row")[0].split())


@pytest.mark.parametrize(
    ("printed", "verdict", "note"),
    [
        ("0.8414710", "correct", ""),
        ("0.8414709", "last-place", "truncated instead of rounded"),
        ("0.8414711", "last-place", ""),
        ("0.8474710", "wrong", "one digit changed (7 for 1)"),
        ("0.8474709", "wrong", "one digit changed (7 for 1)"),
        ("0.8414716", "wrong", "one digit changed (6 for 0)"),
        ("7.8414710", "wrong", "one digit changed (7 for 0)"),
        ("0.8417410", "wrong", "two digits transposed (74 for 47)"),
        ("0.4814710", "wrong", "two digits transposed (48 for 84)"),
        ("-0.8414710", "wrong", "wrong sign"),
        ("0.008414710", "wrong", "wrong power of ten (10^-2 times the reference)"),
        ("0.8432567", "wrong", ""),
    ],
)
def test_slips_in_the_sine_of_one(audit_file, printed, verdict, note):
    (row,) = audit_file(f"x,j\n1,{printed}", "spherical-bessel", "order=0").rows()
    assert (row["verdict"], row["note"]) == (verdict, note)


def sines(spoil):
    rows = ((k / 20, spoil(k, math.sin(k / 20) / (k / 20))) for k in range(1, 41))
    return table("x,j", rows), "spherical-bessel", "order=0"


def test_truncated_column(audit_file):
    found = remarks(audit_file, *sines(lambda k, value: f"{value:.12f}"[:8]))
    assert "The numbers are truncated instead of rounded." in found


def test_bias_survives_a_slip_within_it(audit_file):
    arguments = sines(lambda k, value: f"{value - 3e-6 * (10 < k <= 30) + 2e-2 * (k == 20):.6f}")
    assert "A bias: rows 11 to 30 are low by 3e-6" in remarks(audit_file, *arguments)
    assert "bias" not in audit_file(*arguments).rows()[19]["note"]


def test_noise_is_seldom_given_a_cause(audit_file):
    noise, rows = random.Random(1), []
    for _ in range(10):
        rows += audit_file(
            *sines(lambda k, value: f"{value + noise.uniform(-4e-9, 4e-9):.10f}")
        ).rows()
    assert sum(row["verdict"] == "wrong" for row in rows) > 350
    assert sum(bool(row["note"]) for row in rows) < 20


def test_wrong_throughout_is_seldom_given_a_cause(audit_file):
    noise = random.Random(2)
    result = audit_file(*sines(lambda k, value: f"{value + noise.uniform(-0.2, 0.2):.4f}"))
    assert sum(map(bool, result.column("note"))) <= 2


def test_a_slip_in_every_row_is_still_named(audit_file):
    result = audit_file(*sines(lambda k, value: f"{value:.7f}".replace("0.", f"{k % 9 + 1}.")))
    assert {note.partition(" (")[0] for note in result.column("note")} == {"one digit changed"}


def test_value_in_the_wrong_row(audit_file):
    result = audit_file(*sines(lambda k, v: f"{math.sin(1.85) / 1.85 if k == 36 else v:.6f}"))
    assert result.rows()[35]["note"] == "belongs to row 37"


def ferrers(n, m):
    return special.lpmv(m, n, 0.3)


def schmidt(n, m):
    ratio = math.factorial(n - m) / math.factorial(n + m)
    return (-1) ** m * math.sqrt((2 if m else 1) * ratio) * ferrers(n, m)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("value", "said"),
    [
        (lambda n, m: (-1) ** m * ferrers(n, m), "the other Condon-Shortley sign"),
        (
            lambda n, m: special.sph_harm_y(n, m, math.acos(0.3), 0).real,
            "normalization=spherical-harmonic;",
        ),
        (
            lambda n, m: (-1) ** m * special.assoc_legendre_p(n, m, 0.3, norm=True).item(),
            "normalization=unit, with the other Condon-Shortley sign",
        ),
        (lambda n, m: schmidt(n, m), "normalization=schmidt;"),
        (lambda n, m: math.sqrt(2 * n + 1) * schmidt(n, m), "normalization=geodesy;"),
        (
            lambda n, m: ferrers(n + 1, m),
            "an index shifted by one: these are the values at degree + 1",
        ),
        (lambda n, m: ferrers(n, -m), "the opposite sign of the order"),
        (lambda n, m: special.assoc_legendre_p(n, m, 0.3, diff_n=1)[1], "these are dp_dx"),
        (lambda n, m: 4 * math.pi * ferrers(n, m), "a constant factor: these are 4π times"),
        (lambda n, m: -1.2345 * ferrers(n, m), "these are −1.2345"),
        (lambda n, m: ferrers(n, m) + 0.25, "a constant term"),
    ],
)
def test_conventions_of_legendre_functions(audit_file, value, said):
    assert said in remarks(audit_file, legendre(value), "ferrers-p")


def test_plain_functions_where_normalized_ones_were_declared(audit_file):
    found = remarks(audit_file, legendre(ferrers), "ferrers-p", "normalization=geodesy")
    assert "normalization=dlmf;" in found


@pytest.mark.parametrize(
    ("indices", "said"),
    [
        (
            [1, 2, 3, 3, 4, 5],
            ["A root was repeated after row 3: rows 4 to 6 are right for index − 1"],
        ),
        (
            [1, 3, 4, 6, 7],
            [
                "skipped after row 1: rows 2 to 3",
                "after row 3: rows 4 to 5 are right for index + 2",
            ],
        ),
        ([2, 3, 4, 5], ["an index shifted by one"]),
        ([1, 3, 3, 4, 5], []),
    ],
)
def test_misnumbered_roots(audit_file, indices, said):
    rows = ((row, f"{2 * index - 1:.5f}") for row, index in enumerate(indices, 1))
    plane = "cone-mode", "boundary=dirichlet", "order=0", "theta0=90deg"
    found = remarks(audit_file, table("index,degree", rows), *plane)
    assert all(each in found for each in said)
    assert ("root was" in found) == any("row" in each for each in said)


def test_unrelated_numbers_fit_no_convention(audit_file):
    found = remarks(audit_file, legendre(lambda n, m: math.cos(n + 7 * m)), "ferrers-p")
    assert "15 wrong" in found
    assert "Explained" not in found


def test_l_for_n(audit_file):
    rows = ((m, l, f"{special.pro_cv(m, l + m, 2):.7f}") for m in range(3) for l in range(2, 5))
    found = remarks(audit_file, table("m,n,eigenvalue", rows), "spheroidal-eigenvalue", "c=2")
    assert "l = n − m given for n" in found


def test_other_choice(audit_file):
    rows = ((n, f"{special.obl_cv(0, n, 2):.7f}") for n in range(4))
    found = remarks(audit_file, table("n,eigenvalue", rows), "spheroidal-eigenvalue", "c=2", "m=0")
    assert "values at shape=oblate" in found


def test_conjugation(audit_file):
    def amplitude(ka):
        orders = range(30)
        j, y = special.spherical_jn(orders, ka), special.spherical_yn(orders, ka)
        terms = j / (j + 1j * y)
        return 1j * sum((-1) ** n * (2 * n + 1) * terms[n] for n in orders)

    rows = ((ka, f"{amplitude(ka).conjugate():.8f}") for ka in (0.5, 1, 2, 3))
    found = remarks(audit_file, table("ka,amplitude", rows), "sphere-scattering", "boundary=soft")
    assert "amplitude_re: 4 correct." in found
    assert "amplitude_im: 4 wrong. Explained by complex conjugation" in found
