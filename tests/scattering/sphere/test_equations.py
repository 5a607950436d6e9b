"""The sphere against the equations themselves, since its proof sums the same series as its value.

The other tests hold the field to the boundary conditions and to the far field. With the wave
equation on both sides of the surface, that leaves no other solution.
"""

from fractions import Fraction

import pytest

import hiprec
from tests.support import assert_close, number, oracle_context

ctx, STEP = oracle_context(40), Fraction(1, 10**8)
ANGLES = Fraction(1), Fraction(1, 2)


def differences(material, kr):
    """The field at a point, and a step to each side of it along r, θ and φ."""

    def at(axis, step):
        r, theta, phi = (x + step * (k == axis) for k, x in enumerate((kr, *ANGLES)))
        return hiprec.sphere_field(**material, ka=2, kr=r, theta=f"{theta}rad", phi=f"{phi}rad")

    return at(0, 0), [(at(axis, STEP), at(axis, -STEP)) for axis in range(3)]


@pytest.mark.parametrize(("kr", "permittivity"), [(1, (1.5 + 0.25j) ** 2), (3, 1)])
def test_a_dielectrics_field_obeys_maxwells_equations(kr, permittivity):
    here, sides = differences({"boundary": "dielectric", "refractive_index": "1.5+0.25j"}, kr)
    cos, sin = ctx.cos_sin(1)

    def value(name, result=here):
        return number(ctx, getattr(result, name))

    def slope(name, axis):
        return (value(name, sides[axis][0]) - value(name, sides[axis][1])) / number(ctx, 2 * STEP)

    for field, other, factor in (("e", "h", 1j), ("h", "e", -1j * permittivity)):
        r, theta, phi = (f"{field}_{axis}" for axis in ("r", "theta", "phi"))
        curl = {
            "r": slope(phi, 1) + (cos * value(phi) - slope(theta, 2)) / sin,
            "theta": slope(r, 2) / sin - value(phi) - kr * slope(phi, 0),
            "phi": value(theta) + kr * slope(theta, 0) - slope(r, 1),
        }
        for axis, each in curl.items():
            assert_close(each / kr, factor * value(f"{other}_{axis}"), 14)


@pytest.mark.parametrize(("kr", "speed"), [(1, 0.75), (3, 1)])
def test_a_fluids_field_obeys_helmholtzs_equation(kr, speed):
    here, sides = differences({"boundary": "fluid", "density_ratio": 2, "speed_ratio": "0.75"}, kr)
    u, step = number(ctx, here.u), number(ctx, STEP)
    pairs = [[number(ctx, each.u) for each in pair] for pair in sides[:2]]
    (by_r, by_rr), (by_theta, by_theta_theta) = (
        ((above - below) / (2 * step), (above - 2 * u + below) / step**2) for above, below in pairs
    )
    laplacian = by_rr + 2 * by_r / kr + (by_theta_theta + ctx.cot(1) * by_theta) / kr**2
    assert_close(laplacian, -u / speed**2, 12)


def test_the_cross_section_in_metres_is_that_of_the_amplitude():
    """σ = 4π|S|²/k², in decibels over 1 m² and, as a target strength, over 4π m²."""
    result = hiprec.sphere_scattering("hard", radius="3cm", frequency="20kHz", speed="1500m/s")
    sigma = 4 * ctx.pi * abs(number(ctx, result.amplitude) * 1500 / (40_000 * ctx.pi)) ** 2
    assert_close(result.sigma_m2, sigma, 28)
    assert_close(result.rcs_dbsm, 10 * ctx.log10(sigma), 28)
    assert_close(result.ts_db, 10 * ctx.log10(sigma / (4 * ctx.pi)), 28)
