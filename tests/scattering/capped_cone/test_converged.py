from fractions import Fraction

import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._catalog.registry import find_quantity
from hiprec._context import context
from hiprec._digits.driver import Estimate
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(60)
scatter = hiprec.capped_cone_scattering
angles = st.one_of(
    st.integers(900, 1799).map(lambda n: f"{n}/10deg"),
    st.sampled_from(["90deg", "90.000001deg", "135deg", "179.999deg"]),
)
wavenumbers = st.one_of(st.integers(1, 300).map(lambda n: Fraction(n, 10)), st.just("1e-9"))
boundaries = st.sampled_from(["conductor", "hard", "soft"])
directions = st.integers(0, 180).map(lambda n: f"{n}deg")


def examples(share):
    phases = Phase.explicit, Phase.generate  # A point is too costly to shrink.
    return settings(max_examples=settings().max_examples // share, phases=phases)


def relative(value, expected):
    return abs(complex(value) / complex(expected) - 1)


def extrapolated(values, counts):
    """The limit of values whose error runs in the powers 4/3, 2, 7/3, 8/3, ... of 1/count."""
    powers = [0, ctx.mpf(4) / 3, *(ctx.mpf(k) / 3 for k in range(6, 4 + len(counts)))]
    matrix = ctx.matrix([[ctx.mpf(count) ** -power for power in powers] for count in counts])
    return ctx.lu_solve(matrix, [number(ctx, value) for value in values])[0]


@pytest.mark.slow
def test_the_truncated_solutions_extrapolate_to_the_converged_one():
    point, counts = {"theta0": "120deg", "kb": 2}, range(18, 115, 6)
    truncated = [scatter(**point, n0=n0, digits=35).amplitude for n0 in counts]
    # The extrapolation sets the limit: its value moves by 1e-11 when n₀ runs on to 138.
    assert_close(scatter(**point, digits=14).amplitude, extrapolated(truncated, counts), 11)
    sets = [hiprec.capped_cone_coefficient(**point, n=3, n0=n0, digits=35) for n0 in counts]
    converged = hiprec.capped_cone_coefficient(**point, n=3, digits=14)
    for name in "abcd":
        limit = extrapolated([getattr(each, name) for each in sets], counts)
        assert_close(getattr(converged, name), limit, 10)


@pytest.mark.slow
def test_the_coefficients_are_near_the_truncated_ones():
    point = {"theta0": "120deg", "kb": 2, "n": 2, "digits": 5}
    converged = hiprec.capped_cone_coefficient(**point)
    truncated = hiprec.capped_cone_coefficient(**point, n0=30)
    for name in "abcd":
        assert relative(getattr(truncated, name), getattr(converged, name)) < 1e-2


@pytest.mark.sampled(2)
@pytest.mark.parametrize("derivative", [0, 1])
def test_a_resonance_of_the_closed_interior_is_no_special_point(derivative):
    """There a mode's admittance is infinite or zero, and its E or its H says nothing of it."""
    nu = hiprec.cone_mode(boundary="neumann", order=1, theta0="120deg", index=1).degree

    def riccati(x):
        return ctx.sqrt(x) * ctx.besselj(number(ctx, nu) + 0.5, x)

    kb = ctx.findroot(lambda x: ctx.diff(riccati, x, derivative), 2.6 if derivative else 4.3)
    at, beside = (
        hiprec.capped_cone_coefficient(theta0="120deg", kb=ctx.nstr(kb, places), n=1, digits=6)
        for places in (30, 8)
    )
    assert_close(at.a, beside.a, 6)


@examples(10)
@given(angles, st.integers(5, 100).map(lambda n: Fraction(n, 10)))
def test_optical_theorem(theta0, kb):
    result = scatter(theta0=theta0, kb=kb, theta="180deg", digits=6)
    scale = 4 / number(ctx, result.ka) ** 2
    extinction = scale * number(ctx, result.amplitude).imag
    assert_close(result.total_sigma_over_pi_a2, extinction, 5, scale * abs(result.amplitude))


@pytest.mark.slow
def test_the_fourth_power_law():
    small, smaller = (scatter(theta0="165deg", kb=kb, digits=8) for kb in ("1e-6", "1e-9"))
    assert_close(small.sigma_over_pi_a2, 10**12 * number(ctx, smaller.sigma_over_pi_a2), 8)


@pytest.mark.parametrize("kb", [pytest.param("1e-6", marks=pytest.mark.slow), 3])
def test_a_thin_cone_scatters_as_its_slices_do(kb):
    """A thin cylinder has polarizabilities of ±2 per volume, so S = (k³/π)∫e^{−2ikz} dV."""
    slope, length = ctx.radians(ctx.mpf("1e-4")), number(ctx, kb)
    expected = slope**2 * ctx.quad(lambda s: s * s * ctx.expj(2 * s), [0, length])
    assert relative(scatter(theta0="179.9999deg", kb=kb, digits=6).amplitude, expected) < 3e-5


def assert_conservative(name, sizes, longer, **given):
    quantity = find_quantity(name)
    point = quantity.read(given)
    reference = quantity.kernel(context(256), size=longer, **point)
    for size in sizes:
        values = quantity.kernel(context(256), size=size, **point)
        bounded = {output: each for output, each in values.items() if isinstance(each, Estimate)}
        assert bounded
        for output, (value, error) in bounded.items():
            assert abs(value - reference[output].value) <= error, (output, size)
        # A bound as large as its value would hold whatever was computed.
        assert any(error < abs(value) / 2 for value, error in bounded.values()), size


@pytest.mark.slow
@examples(5)
@example("conductor", "179.999999deg", "1e-6", "180deg")
@given(boundaries, angles, wavenumbers, directions)
def test_the_far_error_bound_holds_against_a_longer_run(boundary, theta0, kb, theta):
    point = {"boundary": boundary, "theta0": theta0, "kb": kb, "theta": theta, "phi": "30deg"}
    assert_conservative("capped-cone-scattering", (14, 26), 40, **point)


@pytest.mark.slow
@examples(4)
@given(boundaries, angles, st.sampled_from(["1e-9", "0.5", 3]), directions, st.sampled_from("he"))
def test_the_bound_holds_at_any_incidence(boundary, theta0, kb, incidence, polarization):
    point = {"boundary": boundary, "theta0": theta0, "kb": kb, "theta": "70deg", "phi": "30deg"}
    wave = {"incidence": incidence, "polarization": polarization}
    assert_conservative("capped-cone-scattering", (18,), 32, **point, **wave)


@pytest.mark.slow
@examples(6)
@given(boundaries, angles, wavenumbers, st.integers(0, 4), st.integers(1, 16))
def test_the_coefficients_error_bound_holds_against_a_longer_run(boundary, theta0, kb, m, rank):
    point = {"boundary": boundary, "theta0": theta0, "kb": kb, "incidence": "50deg"}
    assert_conservative("capped-cone-coefficient", (20,), 34, **point, m=m, n=m + rank)


@pytest.mark.slow
@examples(2)
@given(
    boundaries,
    angles,
    wavenumbers,
    directions,
    st.sampled_from(["0.001", "0.5", "0.999", "1.00001", "1000"]),
)
def test_the_fields_error_bound_holds_against_a_longer_run(boundary, theta0, kb, theta, share):
    if Fraction(share) < 1 and int(theta.removesuffix("deg")) > 90:
        # On a soft side the field is an exact zero, which has no error to bound.
        theta = "89deg" if boundary == "soft" else theta0
    point = {"kr": Fraction(kb) * Fraction(share), "theta": theta, "phi": "30deg"}
    assert_conservative(
        "capped-cone-field", (20,), 34, boundary=boundary, theta0=theta0, kb=kb, **point
    )


@pytest.mark.slow
def test_the_fields_error_bound_holds_very_near_the_rim():
    point = {"theta0": "150deg", "kb": 2, "kr": "1.999999999999", "theta": "150deg", "phi": "30deg"}
    assert_conservative("capped-cone-field", (14,), 22, **point)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("theta0", "kb", "digits", "more"),
    [
        *((f"{degrees}deg", 20, 10, 16) for degrees in (150, 120)),
        ("170.4deg", 60, 10, 16),
        ("165deg", 10, 20, 25),
    ],
)
def test_the_digits_hold_against_a_longer_run(theta0, kb, digits, more):
    result, longer = (scatter(theta0=theta0, kb=kb, digits=each) for each in (digits, more))
    for name in ("amplitude", "sigma_over_pi_a2", "total_sigma_over_pi_a2"):
        assert_close(getattr(result, name), getattr(longer, name), digits)


def test_zeros_of_symmetry_are_exact():
    result = scatter(theta0="120deg", kb=2, theta="90deg", digits=6)
    assert result.amplitude == result.amplitude_phi == 0 != result.amplitude_theta


def test_too_many_digits_are_refused_with_the_number_that_can_be_had():
    with pytest.raises(hiprec.AccuracyError, match=r"can reach only 3\d here") as refusal:
        scatter(theta0="165deg", kb=10, digits=50)
    assert refusal.value.digits_reached >= 30


@pytest.mark.parametrize(
    "given", [{"theta0": "180deg"}, {"theta0": "89deg"}, {"kb": 0}, {"kb": 201}]
)
def test_points_outside_the_domain_are_refused(given):
    with pytest.raises(hiprec.InputError, match=next(iter(given))):
        scatter(**{"theta0": "165deg", "kb": 1, **given})
