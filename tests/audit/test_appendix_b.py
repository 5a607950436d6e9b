import csv
import math
import re

import pytest
from scipy import integrate, optimize, special

from hiprec._audit.audit import run_audit
from hiprec._audit.descriptor import published, read_descriptor
from hiprec._audit.outcomes import Outcomes
from hiprec._audit.report import report_row
from hiprec._files.reading.options import ReadOptions
from hiprec._tables.runner import Workers

THETA0 = math.radians(165)


@pytest.fixture(scope="module")
def audit():
    return run_audit(read_descriptor(published()["appendix-b"], ReadOptions()), Outcomes(Workers()))


@pytest.fixture(scope="module")
def cells(audit):
    return {(row["column"], int(row["row"])): row for row in map(report_row, audit.findings)}


def test_every_cell_has_a_verdict(cells):
    assert len(cells) == 408
    for cell in cells.values():
        is_number = re.fullmatch(r"-?\d+\.\d+", cell["printed"])
        assert cell["verdict"] in (
            ("correct", "last-place", "wrong") if is_number else ("unreadable",)
        )


def test_mending_changed_no_digit():
    with published()["appendix-b"].with_suffix(".csv").open(encoding="utf-8") as file:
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
        assert float(cells[column, n]["reference"]) == pytest.approx(value, rel=2e-6)


def test_causes(audit, cells):
    assert cells["mu", 19]["printed"] == "27.52280"
    assert cells["mu", 19]["note"] == "one digit changed (7 for 0)"
    assert cells["dp_mu", 3]["note"] == "belongs to row 2"
    assert audit.columns[0].remarks == []
    assert audit.columns[1].remarks == ["a bias: rows 2 to 30 are low by 2e-6 to 2e-5"]
