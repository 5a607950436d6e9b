from fractions import Fraction

import flint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import context
from hiprec._scattering.spherical_waves import angular_runs
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(70)
BOUNDARIES = ("conductor", "hard", "soft")
fewer = settings(max_examples=settings().max_examples // 2)
sizes = st.integers(1, 2000).map(lambda n: Fraction(n, 100))
polar = st.integers(1, 179)


def arb_backscatter(boundary, ka, count):
    """S at θ = 0 from Arb's cylinder functions, with no recurrence."""
    with flint.ctx.workprec(1200):
        x, total = flint.arb(flint.fmpq(ka.numerator, ka.denominator)), flint.acb(0)
        orders = [flint.arb(2 * n - 1) / 2 for n in range(count + 1)]
        h = [flint.acb(x.bessel_j(order), x.bessel_y(order)) for order in orders]
        for n in range(boundary == "conductor", count):
            value, slope = h[n + 1], h[n] - (n + (boundary != "conductor")) * h[n + 1] / x
            soft, hard = value.real / value, slope.real / slope
            term = {"soft": soft, "hard": hard, "conductor": (soft - hard) / 2}[boundary]
            total += (-1) ** n * (2 * n + 1) * term
        return ctx.j * ctx.mpc(*(p.str(60, radius=False) for p in (total.real, total.imag)))


@pytest.mark.parametrize("boundary", BOUNDARIES)
@pytest.mark.parametrize(("ka", "count"), [("1e-6", 10), ("1", 40), ("100.3", 200)])
def test_backscatter_agrees_with_arb(boundary, ka, count):
    result = hiprec.sphere_scattering(boundary=boundary, ka=ka, digits=50)
    expected = arb_backscatter(boundary, Fraction(ka), count)
    assert_close(result.amplitude, expected, 50)
    assert_close(result.sigma_over_pi_a2, 4 * abs(expected / ctx.mpf(ka)) ** 2, 50)


@pytest.mark.parametrize(
    ("boundary", "back", "total", "power"),
    [
        ("conductor", 9, Fraction(10, 3), 4),
        ("hard", Fraction(25, 9), Fraction(7, 9), 4),
        ("soft", 4, 4, 0),
    ],
)
def test_rayleigh_limits(boundary, back, total, power):
    ka = Fraction(1, 10**20)
    result = hiprec.sphere_scattering(boundary=boundary, ka=ka)
    assert_close(result.sigma_over_pi_a2, back * ka**power, 30)
    assert_close(result.total_sigma_over_pi_a2, total * ka**power, 30)


@pytest.mark.slow
def test_a_large_conductor_follows_the_specular_expansion():
    result = hiprec.sphere_scattering(boundary="conductor", ka=10_000, digits=15)
    assert_close(result.amplitude, -5000 * ctx.expj(-20_000) * (1 - ctx.j / 20_000), 11)


@given(st.sampled_from(BOUNDARIES), sizes)
def test_optical_theorem(boundary, ka):
    result = hiprec.sphere_scattering(boundary=boundary, ka=ka, theta="180deg", digits=40)
    assert_close(result.total_sigma_over_pi_a2, number(ctx, 4 / ka**2) * result.amplitude.imag, 30)


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_total_cross_section_is_the_mean_over_directions(boundary):
    def sigma(eta):
        theta = f"{ctx.nstr(ctx.acos(eta), 30)}rad"
        point = {"boundary": boundary, "ka": 2, "theta": theta, "phi": "45deg"}
        return hiprec.sphere_scattering(**point, digits=25).sigma_over_pi_a2

    mean = (
        ctx.fsum(weight * sigma(eta) for eta, weight in zip(*ctx.gauss_quadrature(20), strict=True))
        / 2
    )
    assert_close(hiprec.sphere_scattering(boundary=boundary, ka=2).total_sigma_over_pi_a2, mean, 22)


@fewer
@given(sizes, polar, st.integers(1, 89))
def test_the_scattered_wave_cancels_the_incident_on_a_conductor(ka, theta, phi):
    angles = {"theta": f"{theta}deg", "phi": f"{phi}deg"}
    kr = ka + Fraction(1, 10**45)  # On the surface itself the series is not summed.
    field = hiprec.sphere_field(boundary="conductor", ka=ka, kr=kr, part="scattered", **angles)
    theta, phi = ctx.radians(theta), ctx.radians(phi)
    wave = ctx.expj(-number(ctx, ka) * ctx.cos(theta))
    assert_close(field.e_theta, -wave * ctx.cos(theta) * ctx.cos(phi), 29, scale=1)
    assert_close(field.e_phi, wave * ctx.sin(phi), 29)
    assert_close(field.h_r, wave * ctx.sin(theta) * ctx.sin(phi), 29)


@fewer
@given(sizes, polar)
def test_scalar_boundary_conditions(ka, theta):
    def u(boundary, gap):
        point = {"ka": ka, "kr": ka + gap, "theta": f"{theta}deg"}
        return number(ctx, hiprec.sphere_field(boundary=boundary, **point, digits=45).u)

    gap = Fraction(1, 10**20)
    assert_close(u("hard", gap), u("hard", 0), 36)
    assert_close(u("soft", 2 * gap), 2 * u("soft", gap), 18)


def test_the_magnetic_field_is_the_curl_of_the_electric():
    step = Fraction(1, 10**15)

    def field(dr=0, dtheta=0, dphi=0):
        angles = {"theta": f"{1 + dtheta}rad", "phi": f"{2 + dphi}rad"}
        return hiprec.sphere_field(boundary="conductor", ka=2, kr=3 + dr, **angles, digits=45)

    def slope(name, along):
        after, before = (getattr(field(**{along: side}), name) for side in (step, -step))
        return (number(ctx, after) - before) * 10**15 / 2

    here, sine = field(), ctx.sin(1)
    curl_r = slope("e_phi", "dtheta") + ctx.cot(1) * here.e_phi - slope("e_theta", "dphi") / sine
    curl_theta = slope("e_r", "dphi") / sine - here.e_phi - 3 * slope("e_phi", "dr")
    curl_phi = 3 * slope("e_theta", "dr") + here.e_theta - slope("e_r", "dtheta")
    for value, curl in ((here.h_r, curl_r), (here.h_theta, curl_theta), (here.h_phi, curl_phi)):
        assert_close(value, curl / 3j, 27)


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_the_field_tends_to_the_far_field(boundary):
    point = {"boundary": boundary, "ka": 3, "theta": "50deg", "phi": "20deg"}
    field = hiprec.sphere_field(**point, kr=10**12, part="scattered")
    far, wave = hiprec.sphere_scattering(**point), ctx.expj(10**12) / 10**12
    if boundary == "conductor":
        assert_close(field.e_theta, wave * far.amplitude_theta, 11)
        assert_close(field.e_phi, wave * far.amplitude_phi, 11)
    else:
        assert_close(field.u, wave * far.amplitude, 11)


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_coefficients_sum_to_the_backscatter(boundary):
    total = ctx.zero
    for n in range(boundary == "conductor", 25):
        each = hiprec.sphere_coefficient(boundary=boundary, ka=2, n=n, digits=35)
        term = each.a if each.b is None else (number(ctx, each.b) - each.a) / 2
        total += ctx.mpc(0, (-1) ** n * (2 * n + 1)) * term
    assert_close(total, arb_backscatter(boundary, Fraction(2), 40), 32)


@pytest.mark.parametrize("part", ["total", "scattered"])
@pytest.mark.parametrize("kr", [2, 3])
@pytest.mark.parametrize("theta", ["0deg", "90deg", "180deg"])
def test_zeros_of_symmetry_are_exact(part, kr, theta):
    field = hiprec.sphere_field(boundary="conductor", ka=2, kr=kr, theta=theta, part=part)
    assert (field.e_phi, field.h_r, field.h_theta, field.u) == (0, 0, 0, None)
    assert (field.e_r == 0) == (theta != "90deg")


def test_odd_angular_functions_keep_their_digits_beside_the_equator():
    x = context(96).mpf("1e-50")
    ((p, pi, tau),) = angular_runs(context(96), x, [range(2, 4)])
    assert_close(p.numbers()[1], -3 * x / 2, 25)
    assert_close(pi.numbers()[0], 3 * x, 25)
    assert_close(tau.numbers()[1], -33 * x / 2, 25)


def test_points_outside_the_domain_are_refused():
    with pytest.raises(hiprec.InputError, match="inside the sphere"):
        hiprec.sphere_field(boundary="hard", ka=2, kr=1)
    with pytest.raises(hiprec.InputError, match="n from 1"):
        hiprec.sphere_coefficient(boundary="conductor", ka=2, n=0)
