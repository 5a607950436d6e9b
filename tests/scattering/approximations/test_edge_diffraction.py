import pytest
from hypothesis import given
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, exact
from hiprec._exact.angle import Angle
from hiprec._scattering.approximations import edge_diffraction, wedge
from tests.support import assert_close, oracle_context

mp = oracle_context(60)


def gtd(half_angle, ka, incidence=0, polarization="e", **options):
    return hiprec.flat_cone_gtd(
        half_angle=f"{half_angle}deg",
        ka=ka,
        incidence=f"{incidence}deg",
        polarization=polarization,
        **options,
    )


def distance(value, expected):
    return abs(mp.convert(value) / expected - 1)


@given(st.integers(1, 89), st.integers(1, 1000), st.sampled_from("eh"))
def test_on_the_axis_both_polarizations_give_kellers_4_37(half_angle, ka, polarization):
    n = 1.5 + mp.mpf(half_angle) / 180
    first = -ka / (2 * n * mp.sinpi(2 / n))
    ratio = (mp.cospi(1 / n) - mp.cospi(3 / n)) / (mp.cospi(1 / n) - mp.cospi(1.5 / n)) ** 2
    ratio *= mp.sinpi(1 / n) / n * mp.expj(2 * ka - mp.pi / 4) / mp.sqrt(mp.pi * ka)
    assert_close(gtd(half_angle, ka, 0, polarization, terms=1).amplitude, first, 30)
    assert_close(gtd(half_angle, ka, 0, polarization).amplitude, first * (1 + ratio), 30)


@pytest.mark.parametrize("half_angle", [15, 90])
@pytest.mark.parametrize("polarization", "eh")
def test_the_matched_form_is_continuous_into_the_caustic(half_angle, polarization):
    beside = gtd(half_angle, 10, "1e-40", polarization)
    assert_close(beside.amplitude, gtd(half_angle, 10).amplitude, 30)


@pytest.mark.parametrize("polarization", "eh")
def test_matched_forms_tend_to_the_wide_angle_ones_as_one_over_ka(polarization):
    for ka in (10**3, 10**4, 10**6):
        matched, wide = (
            gtd(40, ka, 20, polarization, form=form) for form in ("matched", "wide-angle")
        )
        assert 0.01 < abs(matched.first_order - wide.first_order) * ka**0.5 < 3
        # M(x) is its leading term times 1 − i/2x².
        departure = distance(matched.second_order, wide.second_order)
        assert_close(departure, 2 / (ka * mp.sinpi(mp.mpf(1) / 9) ** 2), 3)


@pytest.mark.parametrize("x", ["0.3", "1.42", "7", "300"])
def test_the_matching_function_is_its_integral(x):
    x, turn = mp.mpf(x), mp.expjpi(0.25)
    path = [0, 1 / x, 10 / x, 100 / x, mp.inf]
    integral = mp.quad(lambda t: mp.exp(2j * x * turn * t - t**2), path)
    ctx = context(200)
    value = edge_diffraction.fresnel_matching(ctx, ctx.mpf(x))
    assert_close(value, 2 * integral / mp.sqrt(mp.pi), 45)


def test_the_disk_limit():
    ka, sine, cosine = 12, mp.sin(mp.radians(25)), mp.cos(mp.radians(25))
    xi, stretch = 2 * ka * sine, mp.sqrt(1 + sine**2)
    for polarization, sign in (("e", 1), ("h", -1)):
        ufimtsev = ka / 2 * mp.mpc(sign * mp.besselj(2, xi), mp.besselj(1, xi) / sine)
        assert_close(gtd(90, ka, 25, polarization).first_order, ufimtsev, 30)
        assert gtd(90, ka, 155, polarization).decimals == gtd(90, ka, 25, polarization).decimals
    h, e = (gtd(90, ka, 25, each, form="wide-angle").second_order for each in "he")
    assert_close(h, -mp.expj(2 * ka) / (mp.pi * sine * cosine), 30)  # (32)
    assert_close(e, 1j * cosine**2 * mp.expj(2 * ka * stretch) / (mp.pi * sine * stretch), 30)
    assert_close(gtd(90, ka, terms=1).amplitude, 0.5j * ka**2, 30)


def dot(u, v):
    return (u.T * v)[0]


def rim_point(azimuth):
    return mp.matrix([mp.cos(azimuth), mp.sin(azimuth), 0])


def diffract(gamma, azimuth, field, arriving, leaving):
    """−Δ·E/2π: what a unit length of the rim radiates, in the Cartesian axes of the cone."""
    out, up, half_angle = rim_point(azimuth), mp.matrix([0, 0, 1]), mp.pi / 4 - gamma / 2
    normal = out * mp.cos(half_angle) - up * mp.sin(half_angle)
    binormal = -out * mp.sin(half_angle) - up * mp.cos(half_angle)
    tangent = rim_point(azimuth + mp.pi / 2)
    axes = mp.matrix([list(tangent), list(normal), list(binormal)])

    def bearing(direction):
        return mp.atan2(dot(direction, binormal), dot(direction, normal)) + mp.pi / 2

    beta = mp.acos((axes * arriving)[0])
    half, beta, alpha, theta = (
        Angle(radian_part=exact(angle))
        for angle in (half_angle, beta, bearing(-arriving), bearing(leaving))
    )
    ctx = context(200)
    directions = (wedge.from_face(half, Angle(), each) for each in (alpha, theta))
    soft, hard = wedge.soft_and_hard(ctx, wedge.of_half_angle(half), *directions)
    matrix = mp.matrix(wedge.diffraction_matrix(ctx, soft, hard, beta, alpha, theta))
    return axes.T * matrix * axes * field / (-2 * mp.pi)


@pytest.mark.parametrize("polarization", "eh")
@pytest.mark.parametrize(("half_angle", "incidence"), [(15, 10), (50, 35)])
def test_the_published_second_order_is_twice_its_four_rays(half_angle, incidence, polarization):
    """Stationary phase over two points of the rim, with the matrix (A.13) at each."""
    ka, gamma, phi = 17, mp.radians(half_angle), mp.radians(incidence)
    source = mp.matrix([0, mp.sin(phi), mp.cos(phi)])
    field = mp.matrix([1, 0, 0] if polarization == "e" else [0, mp.cos(phi), -mp.sin(phi)])

    def path(first, second):
        ends = rim_point(first), rim_point(second)
        return mp.norm(ends[1] - ends[0]) - dot(source, ends[0] + ends[1])

    slip = mp.atan(mp.sin(phi))
    total = 0
    for pair in ((mp.pi / 2, -mp.pi / 2), (-slip, mp.pi + slip)):
        for ray in (pair, pair[::-1]):
            assert abs(mp.diff(path, ray, (1, 0))) + abs(mp.diff(path, ray, (0, 1))) < 1e-40
            mixed = mp.diff(path, ray, (1, 1))
            hessian = [[mp.diff(path, ray, (2, 0)), mixed], [mixed, mp.diff(path, ray, (0, 2))]]
            chord = rim_point(ray[1]) - rim_point(ray[0])
            across = chord / mp.norm(chord)
            once = diffract(gamma, ray[0], field, -source, across)
            # A wave along a face is its own reflection, so only half of it is incident.
            twice = diffract(gamma, ray[1], once / 2, across, source)
            width = mp.fprod(mp.sqrt(2j * mp.pi / each) for each in mp.eigsy(mp.matrix(hessian))[0])
            total += dot(field, twice) * width * mp.expj(ka * path(*ray)) / mp.norm(chord)
    e, h = (gtd(half_angle, ka, incidence, each, form="wide-angle").second_order for each in "eh")
    # The paper leaves the migrating rays out of H polarization, where they carry tan²Φ as much.
    assert_close(e if polarization == "e" else mp.tan(phi) ** 2 * -mp.convert(e) + h, 2 * total, 29)
    corrected = gtd(half_angle, ka, incidence, polarization, form="wide-angle", variant="corrected")
    assert_close(corrected.second_order, total, 29)


def test_the_corrected_second_order_keeps_a_disks_two_faces_and_outlasts_the_far_point():
    def second(*point, variant="corrected"):
        return mp.convert(gtd(*point, variant=variant).second_order)

    assert second(90, 12, 25) == second(90, 12, 25, variant="published")
    assert_close(second(15, 12, 0, "h"), second(15, 12, 0, "h", variant="published") / 2, 29)
    assert_close(second(15, 12, 30, "h"), second(15, 12, 30, "e") / -3, 29)
    assert not second(15, 12, 31, "h")


def test_rays_end_where_their_points_are_shadowed():
    assert gtd(15, 10, 15, "h").second_order
    past = gtd(15, 10, "15.00000000000000000000000000000000001", "h")
    assert past.text("second_order") == "0+0j"
    # One flash point alone gives a cross section proportional to ka.
    assert_close(
        gtd(15, 40, 20, "h").sigma_over_lambda2,
        4 * mp.convert(gtd(15, 10, 20, "h").sigma_over_lambda2),
        29,
    )
    assert gtd(15, 10, "30.58").second_order and not gtd(15, 10, "30.581").second_order
    assert gtd(30, 10, 45).second_order and not gtd(30, 10, "45." + "0" * 90 + "1").second_order
    assert not any(
        gtd(*point).second_order for point in ((15, 10, 170), (30, 10, 135), (90, 5, 90))
    )


@given(st.integers(1, 89))
def test_phi_max_puts_the_migrating_points_on_the_shadow_boundary(half_angle):
    gamma, phi = mp.radians(half_angle), mp.degree * mp.convert(gtd(half_angle, 1).phi_max_deg)
    below_x_axis = mp.acos(1 / mp.sqrt(1 + mp.sin(phi) ** 2))
    assert_close(mp.sin(below_x_axis), mp.tan(gamma) * mp.cot(phi), 27)


@pytest.mark.parametrize(
    ("half_angle", "incidence", "form"),
    [(15, "74.99", "side-lobes"), (60, "30.01", "side-lobes"), (15, "179.9", "disk")],
)
def test_beside_a_flash_the_rays_tend_to_physical_optics(half_angle, incidence, form):
    rays = [gtd(half_angle, 10**6, incidence, each, terms=1).amplitude for each in "eh"]
    optics = hiprec.flat_cone_physical_optics(
        half_angle=f"{half_angle}deg", ka=10**6, incidence=f"{incidence}deg", form=form
    )
    assert distance(sum(rays) / 2, optics.amplitude) < 0.01


@pytest.mark.parametrize("incidence", [0, 30, 60])
def test_the_tip_terms_are_the_echo_of_a_tapered_wire(incidence):
    """Each length carries a thin cylinder's static dipoles, and Hallén's current."""
    gamma, phi = mp.degree / 1000, mp.radians(incidence)
    sine, cosine = mp.sin(phi), mp.cos(phi)

    def along(density):
        return 1j * mp.quad(lambda t: density(1j * t) * mp.exp(-t * cosine), [0, 5, 50, mp.inf])

    area = along(lambda z: mp.pi * (gamma * z) ** 2 * mp.expj(z * cosine)) / (4 * mp.pi)
    wire = along(lambda z: mp.expj(z) - mp.expj(z * cosine)) / (2 * mp.ln(2 / gamma))
    lead = mp.expj(-2 * mp.cot(gamma) * cosine)
    for polarization, echo in (
        ("e", area * (2 + 2 * cosine**2 + sine**2)),
        ("h", area * (2 * cosine**2 + 2) + wire),
    ):
        cone = gtd("0.001", 1, incidence, polarization, tip="yes")
        assert distance(cone.tip_term, echo * lead) < 1e-10
        shares = map(mp.convert, (cone.first_order, cone.second_order, cone.tip_term))
        assert_close(cone.amplitude, sum(shares), 28)


def tip_error(half_angle, incidence, polarization):
    tip = hiprec.infinite_cone_scattering(
        boundary="conductor",
        theta0=f"{180 - half_angle}deg",
        incidence=f"{incidence}deg",
        polarization=polarization,
        digits=8,
    )
    at_tip = gtd(half_angle, "1e-12", incidence, polarization, tip="yes").tip_term
    return distance(at_tip, tip.amplitude)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("incidence", [30, 0, 50])
def test_the_e_tip_tends_to_the_exact_one_as_the_square_of_the_angle(incidence):
    coarse, fine = (tip_error(half_angle, incidence, "e") for half_angle in (2, 1))
    assert fine < 1e-3 and 3.5 < coarse / fine < 5


def test_the_h_tip_tends_to_the_exact_one_as_one_over_the_logarithm():
    for half_angle in (4, 1):
        assert 0.5 < tip_error(half_angle, 30, "h") * mp.ln(2 / mp.radians(half_angle)) < 0.75


@pytest.mark.parametrize(
    ("point", "options", "message"),
    [
        ((15, 10, 0), {"form": "wide-angle"}, "caustic"),
        ((90, 10, 180), {"form": "wide-angle"}, "caustic"),
        ((15, 10, 180), {}, "caustic"),
        ((15, 10, 75), {}, "specular"),
        ((60, 10, 30, "h"), {}, "specular"),
        ((90, 10, 90, "h"), {}, "edge-on"),
        ((15, 10, 90), {"tip": "yes"}, "below 90deg"),
        ((0, 10), {}, "half_angle"),
        ((15, 0), {}, "ka"),
    ],
)
def test_singular_points_are_refused(point, options, message):
    with pytest.raises(hiprec.InputError, match=message):
        gtd(*point, **options)


def test_an_input_too_long_to_work_with_is_refused():
    with pytest.raises(hiprec.AccuracyError, match="fewer digits"):
        gtd(15, 10, "0." + "3" * 2000)


def test_the_range_is_flagged():
    assert gtd(15, 10).approximation and gtd(15, 10).in_range and gtd(90, 10).in_range
    assert gtd(15, 40, 14, form="wide-angle").in_range
    outside = [
        gtd(15, 1),
        gtd(15, 10, 74),
        gtd(89, 10),
        gtd(15, 10, 1, form="wide-angle"),
        gtd(15, 10, 179),
        gtd(30, 10, tip="yes"),
    ]
    assert [each.in_range for each in outside] == [False] * 6
