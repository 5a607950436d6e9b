import cmath
import math

import pytest
from scipy import special

import hiprec
from hiprec._exact.angle import from_degrees
from hiprec._tables.named.infinite_cone_figures import FIGURE_6, FIGURE_7, FIGURE_9
from tests.command import hiprec_command
from tests.support import approx


@pytest.mark.parametrize("figure", [FIGURE_6, FIGURE_7, FIGURE_9])
def test_each_theory_meets_the_exact_curve_at_its_own_end(figure):
    table = figure.build(theta0=[from_degrees(93), from_degrees(177)])
    wide, thin = (table.row(point, 10) for point in table.points)
    assert set(wide) == {column.name for column in table.columns} - {"theta0"}
    assert "wide_second" not in thin
    assert abs(wide["wide_error"]) < 0.02 < abs(wide["thin_error"])
    assert abs(thin["thin_error"]) < 0.1 < abs(thin["wide_error"])
    for row, name in ((wide, "wide"), (thin, "thin")):
        error = row[f"{name}_error"]
        assert float(error) == approx(float(row[name] / row["exact"] - 1), rel=1e-4)
        assert abs(row.get(f"{name}_second_error", 0)) < abs(error) / 10


def test_figure_5_is_the_fresnel_integral_beside_its_limit():
    rows = hiprec_command("regenerate kleinman-senior-figure-5 xi=0.5,2,4 --format csv").rows()
    for row in rows:
        xi = float(row["xi"])
        factor = 1 - math.sqrt(math.pi) * (1 - 1j) * xi * special.wofz((1 + 1j) * xi)
        found = cmath.rect(float(row["uniform"]), math.radians(float(row["uniform_phase_deg"])))
        assert found == approx(factor, rel=1e-9)
    assert float(rows[2]["distant"]) == approx(float(rows[2]["uniform"]), rel=0.003)
    assert float(rows[2]["distant_phase_deg"]) - float(rows[2]["uniform_phase_deg"]) < 3


def test_figure_5_takes_a_formula():
    texts = [
        hiprec.regenerate("kleinman-senior-figure-5", xi=xi, digits=20).text("uniform")
        for xi in ("{sqrt(2)}", "1.414213562373095048801688724209698")
    ]
    assert texts[0] == texts[1] and len(texts[0][0]) == 22
