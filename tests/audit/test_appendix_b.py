import csv
import json
import math
import re

import pytest
from scipy import integrate, optimize, special

from hiprec._installation import reference_data
from tests.command import hiprec_command
from tests.support import approx

THETA0 = math.radians(165)


def audited(options=""):
    audit = json.loads(hiprec_command(f"audit appendix-b --format json --jobs 1 {options}").out)
    return audit["summary"], {(row["column"], int(row["row"])): row for row in audit["rows"]}


@pytest.fixture(scope="module")
def cells():
    return audited(" ".join(f"--where n={n}" for n in (1, 2, 3, 7, 19, 40)))[1]


def assert_verdicts(cells, count):
    assert len(cells) == count
    for cell in cells.values():
        is_number = re.fullmatch(r"-?\d+\.\d+", cell["printed"])
        assert cell["verdict"] in (
            ("correct", "last-place", "wrong") if is_number else ("unreadable",)
        )


def test_each_cell_of_some_rows_has_a_verdict(cells):
    assert_verdicts(cells, 48)


def test_mending_changed_no_digit():
    with (reference_data() / "published/appendix-b.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    mended = [(row[k[:-4]], raw) for row in rows for k, raw in row.items() if "_raw" in k and raw]
    assert mended
    for text, raw in mended:
        assert re.findall(r"[-\d]", text) == re.findall(r"[-\d]", raw)


def p(degree, theta=THETA0):
    return special.lpmv(1, degree, math.cos(theta))


def dp(degree):
    return special.lpmv(2, degree, math.cos(THETA0)) + p(degree) / math.tan(THETA0)


def norm(degree):
    return integrate.quad(lambda t: math.sin(t) * p(degree, t) ** 2, 0, THETA0, limit=200)[0]


@pytest.mark.parametrize("n", [1, 7, 19, 40])
def test_references_agree_with_scipy(cells, n):
    mu = optimize.brentq(p, 12 * n / 11 - 0.5, 12 * n / 11 + 0.1)
    nu = optimize.brentq(dp, mu - 0.8, mu)
    expected = {"mu": mu, "nu": nu, "b_mu": norm(mu), "b_nu": norm(nu)}
    expected |= {"p_n": p(n), "p_nu": p(nu), "dp_n": dp(n), "dp_mu": dp(mu)}
    for column, value in expected.items():
        assert float(cells[column, n]["reference"]) == approx(value, rel=2e-6)


def test_slips(cells):
    assert cells["mu", 19]["printed"] == "27.52280"
    assert cells["mu", 19]["note"] == "one digit changed (7 for 0)"
    assert cells["dp_mu", 3]["note"] == "belongs to row 2"


@pytest.mark.slow
def test_a_bias_and_the_authors_expansion_explain_whole_columns():
    summary, cells = audited()
    assert_verdicts(cells, 408)
    mu, nu = (" ".join(column["remarks"]) for column in summary[:2])
    assert "bias" not in mu and "bias: rows 2 to 30 are low by 2e-6 to 2e-5" in nu
    assert "three-term expansion" in cells["p_n", 14]["note"]
    assert len(summary) == 8
    for column in summary[2:]:
        (remark,) = (each for each in column["remarks"] if "three-term expansion" in each)
        explained, of, correct = map(
            int, re.search(r"(\d+) of the (\d+) numbers.*; (\d+) of them", remark).groups()
        )
        assert explained > 0.6 * of and explained > 2 * correct
