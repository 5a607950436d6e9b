from fractions import Fraction

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import hiprec
from tests.scattering import point_sources
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(60)
BOUNDARIES = ("conductor", "hard", "soft")
SCALAR = ("hard", "soft")
REPORT = {"c": 2, "axis_ratio": 10}
TOWARD = {"theta": "70deg", "phi": "25deg"}
few = settings(max_examples=settings().max_examples // 6, phases=[Phase.generate])
bodies = st.fixed_dictionaries(
    {
        "c": st.integers(1, 30).map(lambda n: Fraction(n, 10)),
        "axis_ratio": st.sampled_from(["1.5", "4", "10", "100"]),
    }
)
angles = st.integers(0, 180).map("{}deg".format)


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("c", "ratio", "count", "digits"),
    [(2, 10, 80, 5), (3, 2, 70, 28), slow(2, 10, 240, 18), slow(50, 3, 130, 26)],
)
def test_a_conductor_agrees_with_point_sources(c, ratio, count, digits):
    point = {"boundary": "conductor", "c": c, "axis_ratio": ratio, **TOWARD}
    far = hiprec.spheroid_scattering(**point)
    near = hiprec.spheroid_field(**point, kr=2 * c, part="scattered")
    for name, value in point_sources.conductor(c, ratio, 2 * c, 70, 25, count).items():
        assert_close(getattr(near if name.startswith("e_") else far, name), value, digits)


@pytest.mark.parametrize("boundary", SCALAR)
@pytest.mark.parametrize(
    ("c", "ratio", "incidence", "count", "orders", "digits"),
    [
        (2, 10, 0, 140, 1, 11),
        (2, 2, 40, 36, 14, 15),
        (50, 3, 0, 130, 1, 28),
        slow(12, 3, 125, 115, 24, 25),
    ],
)
def test_scalar_bodies_agree_with_point_sources(
    boundary, c, ratio, incidence, count, orders, digits
):
    point = {"boundary": boundary, "c": c, "axis_ratio": ratio, "incidence": f"{incidence}deg"}
    point |= {**TOWARD, "digits": digits + 1}
    amplitude, u = point_sources.scalar(boundary, c, ratio, incidence, 2 * c, 70, 25, count, orders)
    assert_close(hiprec.spheroid_scattering(**point).amplitude, amplitude, digits)
    assert_close(hiprec.spheroid_field(**point, kr=2 * c, part="scattered").u, u, digits)


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_the_sphere_limit(boundary):
    # To first order in a − b the backscatter is linear in it, so extrapolate to the sphere ka = 2.
    def amplitude(xi):
        ratio = Fraction(xi * xi + 1, xi * xi - 1)
        c = 2 * Fraction(2 * xi, xi * xi + 1)
        result = hiprec.spheroid_scattering(boundary=boundary, c=c, axis_ratio=ratio, **TOWARD)
        assert_close(result.ka, 2, 30)
        return number(ctx, result.amplitude)

    sphere = hiprec.sphere_scattering(boundary=boundary, ka=2, **TOWARD)
    assert_close((4 * amplitude(10_000) - amplitude(5000)) / 3, sphere.amplitude, 14)


@pytest.mark.parametrize("ratio", ["1.0001", "10", "100"])
def test_rayleigh_limits(ratio):
    c, q = ctx.mpf("1e-15"), ctx.mpf(ratio)
    xi = q / ctx.sqrt(q * q - 1)
    axial = (xi * xi - 1) * (xi * ctx.acoth(xi) - 1)  # The depolarizing factors.
    across, volume = (1 - axial) / 2, (c * xi) ** 3 / q**2 / 3  # k³V/4π

    def amplitude(boundary, incidence="0deg"):
        point = {"c": "1e-15", "axis_ratio": ratio, "incidence": incidence}
        return hiprec.spheroid_scattering(boundary=boundary, **point).amplitude

    assert_close(amplitude("conductor"), volume / (across * (1 - across)), 25)
    hard = 1 + 0.25 / (1 - axial) + 0.75 / (1 - across)
    assert_close(amplitude("hard", "60deg"), -volume * hard, 25)
    assert_close(amplitude("soft", "60deg").real, -c / ctx.acoth(xi), 25)


@few
@given(bodies)
def test_optical_theorem_for_a_conductor(body):
    result = hiprec.spheroid_scattering(boundary="conductor", **body, theta="180deg", digits=25)
    forward = 4 * ctx.pi * result.amplitude.imag / result.ka / result.ka
    assert_close(result.total_sigma_over_a2, forward, 17)


@pytest.mark.parametrize("boundary", ["hard", slow("soft")])
def test_optical_theorem_and_the_mean_over_directions(boundary):
    point = {"boundary": boundary, "c": "0.5", "axis_ratio": 3, "incidence": "50deg", "digits": 14}
    forward = hiprec.spheroid_scattering(**point, theta="130deg", phi="180deg")
    total = forward.total_sigma_over_a2
    assert_close(total, 4 * ctx.pi * forward.amplitude.imag / forward.ka / forward.ka, 11)
    mean = ctx.zero
    for eta, weight in zip(*ctx.gauss_quadrature(7), strict=True):
        theta = f"{ctx.nstr(ctx.acos(eta), 18)}rad"
        for phi in ("22.5deg", "67.5deg", "112.5deg", "157.5deg"):
            mean += weight * hiprec.spheroid_scattering(**point, theta=theta, phi=phi).sigma_over_a2
    assert_close(total, mean / 8, 11)


@few
@given(st.sampled_from(SCALAR), bodies, angles, angles, angles)
def test_reciprocity(boundary, body, one, other, phi):
    point = {"boundary": boundary, **body, "phi": phi, "digits": 20}
    there = hiprec.spheroid_scattering(**point, incidence=one, theta=other)
    back = hiprec.spheroid_scattering(**point, incidence=other, theta=one)
    assert_close(there.amplitude, back.amplitude, 20)


def surface(body, theta):
    """kr of the surface at θ (in degrees), and the normal's r and θ components."""
    q, theta = ctx.mpf(body["axis_ratio"]), ctx.radians(theta)
    cos, sin = ctx.cos_sin(theta)
    form = cos**2 + (q * sin) ** 2
    kr = number(ctx, body["c"]) * q / ctx.sqrt((q * q - 1) * form)
    return kr, *(
        each / ctx.hypot(form, (q * q - 1) * sin * cos) for each in (form, (q * q - 1) * sin * cos)
    )


@few
@given(bodies, st.integers(0, 180))
def test_a_conductor_has_no_tangential_e_and_no_normal_h(body, theta):
    point = {"boundary": "conductor", **body, "theta": f"{theta}deg", "phi": "30deg"}
    field = hiprec.spheroid_field(**point, part="scattered")
    kr, n_r, n_theta = surface(body, theta)
    cos, sin = ctx.cos_sin(ctx.radians(theta))
    wave, size = ctx.expj(-kr * cos), 1 + abs(field.e_r)
    incident = (n_r * cos - n_theta * sin) * wave * ctx.sqrt(3) / 2
    assert_close(ctx.fdot((n_r, -n_theta), (field.e_theta, field.e_r)), -incident, 29, scale=size)
    assert_close(field.e_phi, wave / 2, 29)
    incident = -(n_r * sin + n_theta * cos) * wave / 2
    assert_close(ctx.fdot((n_r, n_theta), (field.h_r, field.h_theta)), -incident, 29, scale=size)


@pytest.mark.slow
@few
@given(bodies, st.integers(0, 180), st.integers(1, 179))
def test_scalar_boundary_conditions(body, incidence, theta):
    point = {**body, "incidence": f"{incidence}deg", "phi": "40deg", "digits": 14}
    kr, n_r, n_theta = surface(body, theta)

    def u(boundary, gap):
        """At a distance along the normal, in units of the least radius of curvature."""
        step = gap * kr / ctx.mpf(body["axis_ratio"]) ** 2
        place = {"kr": ctx.nstr(kr + step * n_r, 20)}
        place["theta"] = f"{ctx.nstr(ctx.radians(theta) + step * n_theta / kr, 20)}rad"
        return number(ctx, hiprec.spheroid_field(boundary=boundary, **point, **place).u)

    assert_close(u("hard", 2e-7), u("hard", 1e-7), 12, scale=1)
    assert_close(u("soft", 2e-7), 2 * u("soft", 1e-7), 6)


def test_the_magnetic_field_is_the_curl_of_the_electric():
    step = Fraction(1, 10**9)

    def field(dr=0, dtheta=0):
        place = {"kr": 2 + dr, "theta": f"{1 + dtheta}rad", "phi": "45deg"}
        return hiprec.spheroid_field(boundary="conductor", **REPORT, **place)

    def slope(name, along):
        after, before = (getattr(field(**{along: side}), name) for side in (step, -step))
        return (number(ctx, after) - before) * 10**9 / 2

    here, sine = field(), ctx.sin(1)  # At φ = 45°, ∂/∂φ of E_r and E_θ changes their sign.
    curl_r = slope("e_phi", "dtheta") + ctx.cot(1) * here.e_phi + here.e_theta / sine
    curl_theta = -here.e_r / sine - here.e_phi - 2 * slope("e_phi", "dr")
    curl_phi = 2 * slope("e_theta", "dr") + here.e_theta - slope("e_r", "dtheta")
    for value, curl in ((here.h_r, curl_r), (here.h_theta, curl_theta), (here.h_phi, curl_phi)):
        assert_close(value, curl / 2j, 15)


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_fixed_truncations_converge(boundary):
    def sigma(terms):
        return hiprec.spheroid_scattering(boundary=boundary, **REPORT, terms=terms).sigma_over_a2

    assert abs(sigma(3) / sigma(None) - 1) > 0.1
    assert_close(sigma(28), sigma(None), 30)


def test_three_terms_solve_the_reports_own_equations():
    """(102) to (109) as printed, with e^{+jωt}, from the public functions."""
    xi = 10 / ctx.sqrt(99)
    root, common = ctx.sqrt(xi**2 - 1), {"c": 2, "normalization": "stratton-morse"}

    def radial(m, l, kind):
        r = hiprec.spheroidal_radial(m=m, n=m + l, c=2, xi=ctx.nstr(xi, 40))
        return [
            ctx.mpc(a, b if kind == 4 else 0).conjugate() for a, b in ((r.r1, r.r2), (r.dr1, r.dr2))
        ]

    def tip(l):
        return number(ctx, hiprec.spheroidal_angular(m=0, n=l, eta=1, **common).s)

    matrix, side = ctx.zeros(6), ctx.zeros(6, 1)
    for l in range(20):
        (r1, dr1), (r4, dr4), (s4, ds4) = radial(0, l, 1), radial(0, l, 4), radial(1, l, 4)
        norm = hiprec.spheroidal_integrals(l=l, big_l=l, **common).i1
        incident = ctx.j / (2 * xi) * 2 * ctx.j**l * tip(l) / norm
        for row in range(3):
            i = hiprec.spheroidal_integrals(l=l, big_l=row, **common)
            side[row] += incident * root * dr1 * i.i1
            side[row + 3] += incident * (root**2 * dr1 * i.i3 + xi * r1 * i.i4)
            if l < 3:
                matrix[row, l], matrix[row, l + 3] = root * dr4 * i.i1, -s4 * i.i2
                matrix[row + 3, l] = root**2 * dr4 * i.i3 + xi * r4 * i.i4
                matrix[row + 3, l + 3] = root * (s4 * i.i6 - xi * ds4 * i.i5)
    solution = ctx.lu_solve(matrix, side)
    point = {"boundary": "conductor", **REPORT, "terms": 3}
    sigma = 4 * ctx.pi * abs(ctx.fsum(ctx.j**l * solution[l] * tip(l) for l in range(3))) ** 2
    assert_close(hiprec.spheroid_scattering(**point).sigma_over_a2, sigma, 26)
    ours = hiprec.spheroid_coefficient(**point, n=2, normalization="stratton-morse")
    assert_close(ours.alpha, -2 * xi * ctx.conj(solution[2]), 26)
    assert_close(ours.beta, -2 * xi * ctx.conj(solution[4]), 26)


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_coefficients_sum_to_the_backscatter(boundary):
    body, total = {"boundary": boundary, "c": 1, "axis_ratio": 5, "digits": 20}, ctx.zero
    for n in range(12):
        each = hiprec.spheroid_coefficient(**body, n=n, normalization="unit")
        s = number(ctx, hiprec.spheroidal_angular(m=0, n=n, c=1, eta=1, normalization="unit").s)
        total += (
            -((-ctx.j) ** n) * s * each.alpha if each.a is None else 2j * (-1) ** n * s**2 * each.a
        )
    assert_close(total, hiprec.spheroid_scattering(**body).amplitude, 18)


@pytest.mark.slow
def test_a_weak_coefficient_has_all_its_digits():
    point = {"boundary": "conductor", **REPORT, "n": 30, "digits": 20}
    converged, cut = (hiprec.spheroid_coefficient(**point, terms=each) for each in (None, 50))
    assert_close(converged.alpha, cut.alpha, 20)
    assert_close(converged.beta, cut.beta, 20)
    with pytest.raises(hiprec.AccuracyError, match="can reach only 0"):
        hiprec.spheroid_coefficient(**{**point, "n": 500})


@pytest.mark.parametrize(("kr", "theta"), [(5, "0deg"), (3, "90deg"), (None, "33deg")])
def test_a_point_exactly_on_the_surface_is_recognized(kr, theta):
    point = {"c": 4, "axis_ratio": "5/3", "kr": kr, "theta": theta, "phi": "10deg", "digits": 5}
    assert hiprec.spheroid_field(boundary="soft", **point).u == 0
    field = hiprec.spheroid_field(boundary="conductor", **point)
    assert (field.e_phi, field.e_theta == 0) == (0, kr is not None)


def test_physical_optics_is_the_integral_over_the_lit_half():
    b, a = 2 / ctx.sqrt(99), 20 / ctx.sqrt(99)
    integral = ctx.quad(lambda z: 2 * ctx.pi * z * (b / a) ** 2 * ctx.expj(-2 * z), [0, a])
    result = hiprec.spheroid_physical_optics(**REPORT)
    assert_close(result.amplitude, ctx.j * integral / (2 * ctx.pi), 30)
    assert (result.approximation, result.in_range) == (True, False)


@pytest.mark.parametrize(("boundary", "incidence"), [("soft", "0deg"), slow("hard", "50deg")])
def test_a_large_body_approaches_the_optical_values(boundary, incidence):
    point = {
        "boundary": boundary,
        "c": 30,
        "axis_ratio": "1.5",
        "incidence": incidence,
        "digits": 4,
    }
    exact = hiprec.spheroid_scattering(**point).amplitude
    for theory in (hiprec.spheroid_geometrical_optics, hiprec.spheroid_physical_optics):
        assert theory(**point).in_range
        assert abs(theory(**point).amplitude / exact - 1) < 0.12


@pytest.mark.parametrize(
    ("function", "point", "reason"),
    [
        ("scattering", {"boundary": "conductor", "incidence": "1deg", "terms": 3}, "nose-on"),
        ("scattering", {"c": 60, "axis_ratio": "1.0001"}, "ka of at most 4000"),
        ("scattering", {"boundary": "conductor", "c": 50, "axis_ratio": "1.001"}, "at most 400$"),
        ("scattering", {"boundary": "conductor", "c": 151}, "c of at most"),
        ("scattering", {"c": 50, "axis_ratio": "1.05", "incidence": "1deg"}, "kb of at most"),
        ("coefficient", {"m": 2, "n": 1}, "at least m"),
        ("field", {"kr": 2}, "inside the spheroid"),
        ("field", {"kr": "0.2", "theta": "1.5rad"}, "inside the spheroid"),
    ],
)
def test_points_outside_the_domain_are_refused(function, point, reason):
    with pytest.raises(hiprec.InputError, match=reason):
        getattr(hiprec, f"spheroid_{function}")(**{"boundary": "hard", **REPORT, **point})


def test_an_input_too_fine_for_the_cap_on_precision_is_refused_at_once():
    with pytest.raises(hiprec.AccuracyError, match="bits of working precision"):
        hiprec.spheroid_scattering(boundary="hard", **REPORT, incidence="1e-4000deg")
