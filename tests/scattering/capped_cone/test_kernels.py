from fractions import Fraction

import pytest

from hiprec._context import context, real
from hiprec._exact.angle import from_degrees
from hiprec._scattering.capped_cone.compressed import CompressedModel
from hiprec._scattering.capped_cone.mode_sums import outgoing_shapes
from hiprec._scattering.capped_cone.resolution import Resolution
from hiprec._scattering.material import CONDUCTOR
from hiprec._special.cone import flux_ratios
from hiprec._special.cone.modes import find_mode
from hiprec._special.legendre.whole_degree import unit_legendre
from tests.support import assert_close, number, oracle_context

ctx, oracle = context(96), oracle_context(50)


def series(m, eigenvalue, degrees):
    """The value and the flux of tanᵐ(θ/2)·F(−ν, ν + 1; m + 1; sin²(θ/2))."""
    half = oracle.radians(number(oracle, Fraction(degrees))) / 2
    t, terms, k = oracle.sin(half) ** 2, [oracle.tan(half) ** m], 0
    while k < 20 or abs(terms[k]) > 1e-50:
        terms.append(terms[k] * t * (k * (k + 1) - eigenvalue) / ((k + 1) * (k + m + 1)))
        k += 1
    u = oracle.fsum(terms)
    return u, m * u + 2 * (1 - t) * oracle.fdot(range(k + 1), terms)


@pytest.mark.sampled(2)
@pytest.mark.parametrize("m", [0, 1, 6])
@pytest.mark.parametrize("degrees", [20, 125])
def test_flux_ratios_are_those_of_the_hypergeometric_series(m, degrees):
    end, h = from_degrees(degrees), oracle.mpf(10) ** -15
    conical = (flux_ratios.conical_ratio(ctx, m, end, tau) for tau in (2, 40, 200, 260))
    for degree, value, descent in (*flux_ratios.real_ratios(ctx, m, end, m + 2), *conical):
        sides = (series(m, number(oracle, degree.eigenvalue) + d, degrees) for d in (-h, h))
        below, above = (flux / u for u, flux in sides)
        assert_close(value, (below + above) / 2, 25, scale=1 + abs(below))
        assert_close(descent, (below - above) / (2 * h), 25)


@pytest.mark.parametrize("m", [0, 3])
def test_a_solution_is_continued_from_its_value_and_flux(m):
    ends, (u, flux) = (series(m, 30.5, degrees) for degrees in (125, 122))
    angles = from_degrees(125), from_degrees(122)
    profile = flux_ratios.continued_solution(ctx, m, *map(ctx.mpf, (30.5, *ends)), *angles)
    assert_close(profile.u, u, 26)
    assert_close(profile.slope, flux / oracle.sin(oracle.radians(122)), 26)


@pytest.mark.parametrize("m", [0, 1, 5])
def test_the_unit_functions_are_mpmaths(m):
    def expected(theta, n=m + 7):
        norm = oracle.factorial(n + m) / oracle.factorial(n - m) / (n + 0.5)
        return (-1) ** m * oracle.legenp(n, m, oracle.cos(theta)) / oracle.sqrt(norm)

    profile, theta = unit_legendre(ctx, m, from_degrees(50), m + 7)[-1], oracle.radians(50)
    assert_close(profile.u, expected(theta), 26)
    assert_close(profile.over_sine, m * expected(theta) / oracle.sin(theta), 26)
    assert_close(profile.slope, oracle.diff(expected, theta), 26)


@pytest.mark.parametrize("degree", ["265.25", "616.5", "1000.75"])
def test_an_outgoing_wave_decays_as_mpmaths_hankel_function(degree):
    """The power series alone would be far out at the first, where x is near ν."""
    at_b, at_r = outgoing_shapes(ctx, ctx.mpf(degree), Fraction(200), Fraction(260))

    def h(lower, x):
        return oracle.hankel1(number(oracle, degree) + 0.5 - lower, x) / oracle.sqrt(x)

    assert_close(at_r.z / at_b.z, h(0, 260) / h(0, 200), 26)
    assert_close(at_r.slope / at_r.z, h(1, 260) / h(0, 260) - number(oracle, degree) / 260, 26)


@pytest.mark.parametrize("order", [1, 4])
def test_the_low_modes_of_the_model_are_the_true_ones(order):
    theta0 = from_degrees(140)
    junction = CompressedModel(Resolution(CONDUCTOR, theta0, order, waves=12, size=36)).junction
    for n, degree in zip(junction.waves, junction.exterior.degrees, strict=False):
        assert_close(degree, n, 11)
    for channel, family in zip(junction.channels, junction.interior, strict=True):
        for index, degree in enumerate(family.degrees[:5], 1):
            true = find_mode(ctx, channel.side, order, theta0, index)
            assert_close(degree, real(ctx, true.degree), 11)
