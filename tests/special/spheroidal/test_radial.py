import math
from fractions import Fraction

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, real
from hiprec._special.spheroidal.angular import angular
from hiprec._special.spheroidal.estimates import Allowance
from hiprec._special.spheroidal.expansion import eigenvalue
from hiprec._special.spheroidal.mode import SHAPES, mode_of
from hiprec._special.spheroidal.radial import _wronskian_loss, radial
from hiprec._special.spheroidal.radial_series import bessel_series, legendre_series
from tests.special.spheroidal.ode_oracle import radial_by_steps
from tests.special.spheroidal.strategies import (
    beyond_the_focus,
    fractions,
    inputs_of,
    modes,
    shapes,
)
from tests.support import assert_close, oracle_context

CTX = context(128)
few = settings(max_examples=settings().max_examples // 3)
distances = st.one_of(fractions("0.001", 4), st.integers(-30, 6).map(Fraction(10).__pow__))


def assert_matches_taylor_steps(mode, xi, digits=30, extra_bits=0):
    point = hiprec.spheroidal_radial(**inputs_of(mode), xi=xi, digits=digits)
    expected = radial_by_steps(mode, xi, 4 * digits + extra_bits)
    for value, each in zip((point.r1, point.dr1, point.r2, point.dr2), expected, strict=True):
        assert_close(value, each, digits)


@few
@given(modes(), distances)
def test_against_taylor_steps(mode, distance):
    assert_matches_taylor_steps(mode, beyond_the_focus(mode, distance), extra_bits=100)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("point", "xi", "options"),
    [
        (("prolate", 1, 1, 30), "1.1", {}),
        (("prolate", 0, 120, 2), "1." + "0" * 29 + "1", {}),
        (("prolate", 100, 110, 50), "1.01", {}),
        (("prolate", 0, 0, 200), "1.0001", {}),
        (("prolate", 100, 600, 1000), "1e6", {}),
        (("prolate", 2, 5, Fraction(1, 10**12)), "1.5", {}),
        (("oblate", 2, 5, Fraction(1, 10**12)), "30", {}),
        (("oblate", 0, 0, 100), "0", {"extra_bits": 300}),
        (("oblate", 1, 2, 100), "0", {"extra_bits": 300}),
        (("oblate", 3, 8, 5), "1e-70", {}),
        (("prolate", 1, 3, 20), "1.005", {"digits": 100}),
        pytest.param(("prolate", 1, 3, 20), "1.005", {"digits": 500}, marks=pytest.mark.slow),
        (("oblate", 1, 3, 20), "250", {"digits": 300}),
    ],
)
def test_the_hard_places(point, xi, options):
    assert_matches_taylor_steps(mode_of(*point), Fraction(xi), **options)


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("distance", ["1e-30", "0.9", "2.1"])
@pytest.mark.parametrize(("m", "index", "c"), [(0, 0, 1000), (100, 500, 1000), (100, 500, 1)])
def test_the_corners_of_the_range(shape, distance, m, index, c):
    mode = mode_of(shape, m, m + index, c)
    assert_matches_taylor_steps(mode, beyond_the_focus(mode, distance), extra_bits=100)


@given(modes(), fractions("1.9", 3))
def test_the_legendre_and_bessel_series_agree(mode, xi):
    near, _ = legendre_series(context(512), mode, xi, Allowance(0, 5.3, 0, 0))
    far, _ = bessel_series(context(256), mode, xi)
    for first, second in zip(near, far, strict=True):
        assert_close(first.value.value / first.divisor, second.value.value / second.divisor, 50)
        assert_close(first.slope.value / first.divisor, second.slope.value / second.divisor, 50)


@given(modes(30, 100, 100), distances)
def test_the_wronskian(mode, distance):
    xi = beyond_the_focus(mode, distance)
    r1, dr1, r2, dr2 = radial(CTX, mode, xi)
    assert_close(r1 * dr2 - dr1 * r2, 1 / (mode.c * (xi * xi - mode.sign)), 35)


@given(modes(), fractions("0.01", 4))
def test_the_differential_equation(mode, distance):
    ctx, h, xi = context(256), Fraction(1, 10**25), beyond_the_focus(mode, distance)
    below, here, above = (radial(ctx, mode, xi + k * h) for k in (-1, 0, 1))
    x, delta = real(ctx, xi), real(ctx, xi * xi - mode.sign)
    q = eigenvalue(ctx, mode) - (real(ctx, mode.c) * x) ** 2 + mode.sign * mode.m**2 / delta
    for value, slope in ((0, 1), (2, 3)):
        second = (above[slope] - below[slope]) / real(ctx, 2 * h)
        residual = delta * second + 2 * x * here[slope] - q * here[value]
        assert_close(residual, 0, 35, scale=abs(here[value]) + abs(here[slope]))


@settings(max_examples=settings().max_examples // 20)
@example("oblate", Fraction(9, 10), Fraction(1, 2), Fraction(3, 10), Fraction(-3, 5))
@given(shapes, fractions("0.1", 1), fractions(0, "1.5"), fractions(-1, 1), fractions(-1, 1))
def test_the_plane_wave_expansion(shape, c, distance, eta, cos_rho):
    """The 1950 report's (31), at φ = 1."""
    ctx, total = context(64), 0
    for m in range(17):
        for n in range(m, 20):
            mode = mode_of(shape, m, n, c)
            xi = beyond_the_focus(mode, distance)
            term = 2 * (2 - (m == 0)) * 1j ** (n % 4) * ctx.cos(m) * radial(ctx, mode, xi).r1
            total += term * math.prod(angular(ctx, mode, x, "unit").s for x in (eta, cos_rho))
    across = ctx.sqrt(real(ctx, (xi * xi - mode.sign) * (1 - eta * eta) * (1 - cos_rho**2)))
    assert_close(total, ctx.expj((across * ctx.cos(1) + xi * eta * cos_rho) * c), 12)


@given(modes())
def test_far_away_r3_is_an_outgoing_wave(mode):
    ctx, xi = oracle_context(60), 10**15
    point = hiprec.spheroidal_radial(**inputs_of(mode), xi=xi)
    x = real(ctx, mode.c * xi)
    wave = ctx.expj(x - (mode.n + 1) * ctx.pi / 2) / x
    assert_close(point.r3, wave, 10)
    assert_close(point.dr3, wave * 1j * real(ctx, mode.c), 10)
    assert_close(point.r4, wave.conjugate(), 10)
    assert_close(point.dr4, wave.conjugate() * -1j * real(ctx, mode.c), 10)


@given(shapes, st.integers(0, 4), st.integers(0, 10))
def test_small_c_at_fixed_c_xi_gives_spherical_bessel_functions(shape, m, index):
    ctx, n = oracle_context(40), m + index
    point = hiprec.spheroidal_radial(shape=shape, m=m, n=n, c="3e-15", xi="1e15")
    assert_close(point.r1, ctx.sqrt(ctx.pi / 6) * ctx.besselj(n + 0.5, 3), 27)
    assert_close(point.r2, ctx.sqrt(ctx.pi / 6) * ctx.bessely(n + 0.5, 3), 27)


@pytest.mark.parametrize("multiple", [1, 2, 7])
def test_an_elementary_case(multiple):
    """For m = 1 and c = nπ/2, λ = c² and R₃ is a plain wave over √(ξ² − 1)."""
    ctx = context(256)
    c, xi = multiple * ctx.pi / 2, ctx.mpf("1.37")
    r1, _, r2, _ = radial(ctx, mode_of("prolate", 1, multiple, c), xi)
    wave = ctx.expj(c * xi - (multiple + 1) * ctx.pi / 2) / (c * ctx.sqrt(xi * xi - 1))
    assert_close(ctx.mpc(r1, r2), wave, 70)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("xi", ["2", "2.001"])
def test_c_below_the_range_of_doubles_gives_legendre_functions(shape, xi):
    ctx = oracle_context(50)
    c, x = ctx.mpf("1e-400"), ctx.mpf(xi)
    q = x * ctx.acoth(x) - 1 if shape == "prolate" else 1 - x * ctx.acot(x)
    point = hiprec.spheroidal_radial(shape=shape, m=0, n=1, c="1e-400", xi=xi)
    assert_close(point.r1, c * x / 3, 30)
    assert_close(point.r2, -3 * q / c**2, 30)


def assert_are_limits(limits, values):
    for limit, value in zip(limits, values, strict=True):
        if math.isinf(limit):
            assert value * math.copysign(1, limit) > 5
        else:
            assert_close(limit, value, 30, scale=1)


@pytest.mark.parametrize("index", range(4))
@pytest.mark.parametrize("m", range(4))
def test_the_prolate_focal_line_is_the_limit_from_outside(m, index):
    mode = mode_of("prolate", m, m + index, 6)
    assert_are_limits(radial(CTX, mode, 1), radial(CTX, mode, 1 + Fraction(1, 10**80)))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("m", "n"), [(0, 0), (0, 1), (1, 1), (2, 5)])
def test_c_zero_is_the_limit_of_small_c(shape, m, n):
    limits, values = (radial(CTX, mode_of(shape, m, n, c), 3) for c in (0, Fraction(1, 10**40)))
    assert_are_limits(limits, values)


def test_infinite_r2_leaves_no_complex_kinds():
    point = hiprec.spheroidal_radial(m=0, n=0, c=2, xi=1)
    assert (point.text("r2"), point.r3, point.dr4) == ("-inf", None, None)


def test_oblate_parity_zeros_are_exact():
    assert hiprec.spheroidal_radial(shape="oblate", m=2, n=3, c=5, xi=0).r1 == 0
    assert hiprec.spheroidal_radial(shape="oblate", m=2, n=4, c=5, xi=0).dr1 == 0


@given(modes(20, 40, 100), st.one_of(st.just(0), distances))
def test_r1_alone_is_the_same_though_its_series_is_another(mode, distance):
    point = {**inputs_of(mode), "xi": beyond_the_focus(mode, distance)}
    alone = hiprec.spheroidal_radial(**point, outputs=["r1", "dr1"])
    assert alone.decimals.items() <= hiprec.spheroidal_radial(**point).decimals.items()


def test_a_small_fault_shows_in_the_wronskian():
    ctx, mode, xi = context(256), mode_of("prolate", 1, 4, 5), Fraction(5, 4)
    pair, _ = legendre_series(ctx, mode, xi, Allowance(0, 3, 0, 0))
    assert _wronskian_loss(ctx, mode, xi, pair) < 16
    pair[1].value.value *= 1 + ctx.ldexp(1, -100)
    assert _wronskian_loss(ctx, mode, xi, pair) > 130
