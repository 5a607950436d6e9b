import math

import pytest
from scipy.special import spherical_jn, spherical_yn

import hiprec
from tests.support import approx


def maclennan(radius, frequency, water, speed, density, longitudinal, shear):
    """The target strength by the phase shifts of MacLennan (1981), in doubles."""

    def bessel(n, z):
        j, slope = spherical_jn(n, z), spherical_jn(n, z, True)
        return j, z * slope, (n * (n + 1) - z * z) * j - 2 * z * slope

    q, q1, q2 = (2 * math.pi * frequency * radius / c for c in (speed, longitudinal, shear))
    alpha = 2 * density / water * (shear / speed) ** 2
    beta, total = density / water * (longitudinal / speed) ** 2 - alpha, 0
    for n in range(int(q) + 20):
        (j, dj, _), (j1, dj1, ddj1), (j2, dj2, ddj2) = (bessel(n, z) for z in (q, q1, q2))
        a1, a2 = 2 * n * (n + 1) * (dj1 - j1), (n * n + n - 2) * j2 + ddj2
        b1 = q * q * (a2 * dj1 - a1 * j2)
        b2 = a2 * (beta * q1 * q1 * j1 - alpha * ddj1) - a1 * alpha * (j2 - dj2)
        regular = b2 * dj - b1 * j
        singular = b2 * q * spherical_yn(n, q, True) - b1 * spherical_yn(n, q)
        total += (-1) ** n * (2 * n + 1) * regular / (regular + 1j * singular)
    return 20 * math.log10(radius * abs(total) / q)


@pytest.mark.parametrize(
    ("material", "diameter", "constants"),
    [("tungsten-carbide", 38.1, (14900, 6853, 4171)), ("copper", 60, (8947, 4760, 2288.5))],
)
def test_against_maclennans_series_in_the_water_that_is_given(material, diameter, constants):
    sphere = {"material": material, "diameter_mm": str(diameter), "frequency_khz": "38,120"}
    table = hiprec.regenerate(
        "calibration-spheres", **sphere, water_density=1000, water_speed=1450, digits=12
    )
    expected = [maclennan(diameter / 2000, f, 1000, 1450, *constants) for f in (38e3, 120e3)]
    assert table.to_numpy("ts_db").tolist() == approx(expected, 1e-10)


def test_the_default_water_gives_the_value_of_a_direct_solution_and_it_is_proved():
    sphere = {"diameter_mm": "38.1", "frequency_khz": 38}
    table = hiprec.regenerate("calibration-spheres", **sphere, digits=14, certify=True)
    assert table.text("ts_db") == ["-42.390659542518"]


def test_a_density_in_other_units_is_refused():
    with pytest.raises(hiprec.InputError, match="water_density"):
        hiprec.regenerate("calibration-spheres", water_density="1.03")
