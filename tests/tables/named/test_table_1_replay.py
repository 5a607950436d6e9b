"""The replay of Table 1, against the report's equations written out in doubles."""

import csv
import math
from functools import cache

import numpy as np
import pytest
from scipy import special

import hiprec
from hiprec._installation import reference_data
from hiprec._tables.plans import build_named_table, find_named_table
from tests.support import approx

COLUMNS = ("mu", "nu", "b_mu", "b_nu", "p_n", "p_nu", "dp_n", "dp_mu")
SINE = math.sin(math.radians(165))


def published(name):
    with (reference_data() / "published" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


READINGS = published("appendix-b-readings")
REPLAY = build_named_table(find_named_table("table-1-replay"), {})


def as_read(changes=()):
    cells = {
        (name, int(row["n"])): row[name] for row in published("appendix-b") for name in COLUMNS
    }
    cells |= {(row["column"], int(row["n"])): row["reading"] for row in READINGS} | dict(changes)
    return {name: np.array([float(cells[name, n]) for n in range(1, 52)]) for name in COLUMNS}


def bessel(degree, x):
    return math.sqrt(math.pi / (2 * x)) * special.jv(degree + 0.5, x)


def sigma(constants, point, j=bessel):
    """(31) to (34) and (37), in the report's e^{+iωt}."""
    x, n0, s0 = float(point["kb"]), point["n0"], point["s0"]
    mu, nu, b_mu, b_nu, _, p_nu, _, dp_mu = (constants[name][:n0, None] for name in COLUMNS)
    n, p, dp = np.arange(1.0, s0 + 1), constants["p_n"][:s0], constants["dp_n"][:s0]
    big_n, big_mu, big_nu = n * (n + 1), mu * (mu + 1), nu * (nu + 1)

    def h(degree, x):
        return j(degree, x) - 1j * math.sqrt(math.pi / (2 * x)) * special.yv(degree + 0.5, x)

    def slope(z, degree):
        return z(degree - 1, x) - degree * z(degree, x) / x

    # Each interior mode's share of E on r = b, for a unit of each exterior mode's H.
    te = p_nu**2 / b_nu * j(nu, x) / slope(j, nu)
    te = te * np.hstack([SINE * dp / (big_nu - big_n), -p / big_nu])
    tm = SINE * dp_mu**2 / (big_mu * b_mu) * slope(j, mu) / j(mu, x)
    tm = tm * np.hstack([np.zeros((n0, s0)), big_n * p / (big_n - big_mu)])
    share = (2 * n + 1) / (2 * big_n**2)
    to_c = (share * SINE * dp * big_nu / (big_nu - big_n)).T @ te
    to_d = np.outer(share * p, te.sum(0)) + (share * p * big_n * SINE / (big_n - big_mu)).T @ tm
    kept = np.r_[:n0, s0 : s0 + n0]
    gain, gamma = np.vstack([to_c, to_d])[kept], 1j**n * (2 * n + 1) / big_n
    incident_e = np.r_[gamma * j(n, x), -1j * gamma * slope(j, n)][kept]
    incident_h = np.r_[gamma * slope(j, n), -1j * gamma * j(n, x)]
    out_e, out_h = np.r_[h(n, x), slope(h, n)][kept], np.r_[slope(h, n), h(n, x)][kept]
    matrix = np.eye(2 * n0) - gain[:, kept] * out_h / out_e
    c, d = np.split(np.linalg.solve(matrix, gain @ incident_h - incident_e) / out_e, 2)
    return abs(((1j**n * big_n)[:n0] * (c - 1j * d)).sum() / (x * SINE)) ** 2


def misfits(constants, **options):
    """In percent, for the 60 printed values."""
    return np.array(
        [
            100 * (sigma(constants, each, **options) / float(each["printed"]) - 1)
            for each in REPLAY.points
        ]
    )


@cache
def exact(column, n):
    if column.endswith("_n"):
        value = hiprec.ferrers_p(degree=n, order=1, theta="165deg", digits=12)
    else:
        boundary = "dirichlet" if column.endswith("mu") else "neumann"
        value = hiprec.cone_mode(boundary=boundary, order=1, theta0="165deg", index=n, digits=12)
    output = {"b": "norm", "p": "p", "dp": "dp_dtheta"}.get(column.split("_")[0], "degree")
    return float(getattr(value, output))


@pytest.mark.parametrize("index", [0, 21, 39])
def test_a_row_solves_the_printed_equations_with_the_printed_constants(index):
    point = list(REPLAY.points)[index]
    row = REPLAY.row(point, 10)
    assert float(row["replayed"]) == approx(sigma(as_read(), point), rel=1e-7)
    for name in ("replayed", "exact_constants"):
        misfit = float(row[name] / point["printed"] - 1)
        assert float(row[f"{name}_misfit"]) == approx(misfit, rel=0.1)


def test_the_printed_constants_give_table_1_up_to_kb_16_5():
    found = abs(misfits(as_read()))
    assert len(found) == 60
    assert found[:3].max() < 0.015 and found[:55].max() < 3.2
    assert found[55:].min() > 7 and found[55:].max() < 42


@pytest.mark.slow
def test_the_whole_table():
    rows = [REPLAY.row(point, 6) for point in REPLAY.points]
    assert sum(abs(row["replayed_misfit"] or 0) < 0.035 for row in rows) == 55
    assert 0.49 < max(abs(row["exact_constants_misfit"] or 0) for row in rows[:55]) < 0.5


def test_every_reading_changes_its_cell_and_is_nearer_the_truth_than_five_percent():
    scan = published("appendix-b")
    assert len({(row["column"], row["n"]) for row in READINGS}) == len(READINGS)
    for row in READINGS:
        column, n = row["column"], int(row["n"])
        assert row["reading"] != scan[n - 1][column] and row["ground"]
        assert float(row["reading"]) == approx(exact(column, n), rel=0.05)


def test_how_much_each_guess_matters():
    worst = {}
    for row in READINGS:
        if row["kind"] == "guessed":
            cell = row["column"], int(row["n"])
            worst[cell] = round(abs(misfits(as_read({cell: exact(*cell)}))[:55]).max())
    assert worst == {
        **{("p_nu", 4): 4, ("p_nu", 6): 3, ("p_nu", 7): 3, ("dp_n", 7): 20},
        **{("dp_mu", 7): 31, ("dp_mu", 9): 25, ("dp_mu", 11): 11, ("dp_mu", 12): 9},
    }


def test_the_list_of_readings_measures_the_effect_of_a_cell():
    table = build_named_table(find_named_table("appendix-b-readings"), {"kb": "11.5"})
    (point,) = (each for each in table.points if (each["column"], each["n"]) == ("dp_mu", 7))
    problem = {"kb": 11.5, "n0": 45, "s0": 50}
    effect = sigma(as_read({("dp_mu", 7): exact("dp_mu", 7)}), problem) / sigma(as_read(), problem)
    assert float(table.row(point, 8)["effect"]) == approx(effect - 1, rel=1e-3)
    assert (point["scanned"], point["kind"]) == ("-20.91", "guessed")


def chopped(value):
    """As held by the IBM 7090, in 27 bits."""
    mantissa, exponent = np.frexp(value)
    return np.ldexp(np.trunc(np.ldexp(mantissa, 27)), exponent - 27)


def bessel_in_27_bits(degree, x):
    term = total = np.ones_like(degree)
    for k in range(1, 60):
        term = chopped(-chopped(term * chopped(x * x / 4)) / chopped(k * (degree + 0.5 + k)))
        total = chopped(total + term)
    return total * math.sqrt(math.pi) / 2 * (x / 2) ** degree / special.gamma(degree + 1.5)


def test_the_bessel_series_in_single_precision_fails_where_the_replay_does():
    constants, noise = as_read(), {}
    for point in list(REPLAY.points)[46:]:
        ratio = sigma(constants, point, bessel_in_27_bits) / sigma(constants, point)
        noise[point["kb"]] = abs(ratio - 1)
    assert max(size for kb, size in noise.items() if kb <= 15.5) < 0.01
    assert min(size for kb, size in noise.items() if kb >= 19) > 0.3
