from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hiprec
from hiprec._context import context
from hiprec._errors import AccuracyError, InputError
from hiprec._exact.angle import from_degrees
from hiprec._scattering.infinite_cone import green, modes
from hiprec._scattering.infinite_cone.contour import Envelope
from hiprec._scattering.infinite_cone.field import add_up, by_name
from hiprec._scattering.infinite_cone.plan import plan_integral
from hiprec._scattering.infinite_cone.problem import Problem, incident_field
from hiprec._scattering.material import CONDUCTOR, VECTOR_COMPONENTS, material_of
from tests.support import assert_close, number, oracle_context

mp = oracle_context(40)
DIPOLES = [(kind, axis) for kind in ("electric", "magnetic") for axis in ("r", "theta", "phi")]
SOURCES = [("soft", None), ("hard", None), *DIPOLES]


def slow(value):
    return pytest.param(value, marks=pytest.mark.slow)


# One of each kind in the default run.
SOME_SOURCES = [
    each if each in (*SOURCES[:2], DIPOLES[1], DIPOLES[3]) else slow(each) for each in SOURCES
]


def problem_of(source, theta0, source_kr, incidence, kr, theta, phi):
    radii = [None if radius is None else Fraction(radius) for radius in (source_kr, kr)]
    theta0, incidence, theta, phi = map(from_degrees, (theta0, incidence, theta, phi))
    kind, axis = source
    source = (material_of(kind), None, None) if axis is None else (CONDUCTOR, kind, axis)
    return Problem(*source, theta0, radii[0], incidence, radii[1], theta, phi)


def total_by_integral(ctx, problem):
    plan = plan_integral(Envelope(problem, ctx.prec), ctx.prec)
    scattered = add_up(ctx, green.integral_terms(ctx, problem, plan))
    return [a + b for a, b in zip(scattered, incident_field(ctx, problem), strict=True)]


def field(source, theta0, source_kr, incidence, kr, theta, phi, digits=10, **more):
    kind, axis = source
    if axis is None:
        more |= {"boundary": kind}
    elif source_kr is None:
        more |= {"boundary": "conductor", "polarization": "e" if axis == "phi" else "h"}
    else:
        more |= {"boundary": "conductor", "dipole": kind, "moment": axis}
    angles = {"theta0": theta0, "incidence": incidence, "theta": theta, "phi": phi}
    more |= {name: f"{value}deg" for name, value in angles.items()}
    return hiprec.infinite_cone_field(kr=kr, source_kr=source_kr, digits=digits, **more)


def frame(theta, phi):
    c, s = mp.cospi(mp.mpf(theta) / 180), mp.sinpi(mp.mpf(theta) / 180)
    cp, sp = mp.cospi(mp.mpf(phi) / 180), mp.sinpi(mp.mpf(phi) / 180)
    rows = {"r": (s * cp, s * sp, c), "theta": (c * cp, c * sp, -s), "phi": (-sp, cp, 0)}
    return {name: mp.matrix(row) for name, row in rows.items()}


def curl(vector):
    """Of a Cartesian vector function, by central differences."""

    step = mp.mpf("1e-9")

    def result(x):
        shifts = [step * mp.eye(3)[:, i] for i in range(3)]
        d = [(vector(x + shift) - vector(x - shift)) / (2 * step) for shift in shifts]
        return mp.matrix([d[1][2] - d[2][1], d[2][0] - d[0][2], d[0][1] - d[1][0]])

    return result


def by_images(source, source_kr, incidence, kr, theta, phi, with_source=True):
    """The field over a plane, from the source's Hertz vector and that of its image."""
    kind, axis = source
    there, here, mirror = frame(incidence, 0), frame(theta, phi), mp.diag([1, 1, -1])
    sign, x = (-1 if kind in ("soft", "electric") else 1), number(mp, kr) * here["r"]

    def wave(x):
        if source_kr is None:
            return mp.expj(-mp.fdot(x, there["r"]))
        distance = mp.norm(x - number(mp, source_kr) * there["r"])
        return mp.expj(distance) / distance

    if axis is None:
        return {"u": with_source * wave(x) + sign * wave(mirror * x)}

    def hertz(x):
        return with_source * wave(x) * there[axis] + sign * wave(mirror * x) * mirror * there[axis]

    own, other = curl(curl(hertz))(x), curl(hertz)(x)
    e, h = (own, -1j * other) if kind == "electric" else (1j * other, own)
    return {f"{f}_{n}": mp.fdot(v, here[n]) for f, v in (("e", e), ("h", h)) for n in here}


def assert_same_field(result, expected, digits):
    for name, value in expected.items():
        if getattr(result, name):
            assert_close(getattr(result, name), value, digits)
        else:
            assert abs(value) < 1e-15


@pytest.mark.sampled(3)
@pytest.mark.parametrize("source", SOME_SOURCES)
@pytest.mark.parametrize(
    "place",
    [slow((2, 20, 2, 35, 50)), ("0.25", 0, 3, 90, 90), (5, 40, "0.5", 0, 25)],
    ids=["equal radii", "source on the axis", "point on the axis"],
)
def test_a_plane_gives_the_image_solution(source, place):
    assert_same_field(field(source, 90, *place), by_images(source, *place), 10)


@pytest.mark.sampled(6)
@pytest.mark.parametrize("source", [SOURCES[0], slow(SOURCES[1]), DIPOLES[1], slow(DIPOLES[2])])
@pytest.mark.parametrize(
    "place", [(None, 0, 2, 90, 30), (None, 25, "0.01", 90, 90), slow((None, 90, "0.01", 30, 40))]
)
@pytest.mark.parametrize("part", ["total", slow("scattered")])
def test_a_plane_reflects_a_plane_wave(source, place, part):
    expected = by_images(source, *place, with_source=part == "total")
    assert_same_field(field(source, 90, *place, part=part, digits=6), expected, 6)


@pytest.mark.slow
@given(
    st.sampled_from(SOURCES),
    st.sampled_from([(3, 90), (Fraction(1, 8), 0)]),
    st.sampled_from([0, 20, 90]),
    st.sampled_from([0, 90, 180, -90, 45]),
    st.sampled_from(["total", "scattered"]),
)
def test_exact_zeros_are_those_of_the_image_solution(source, at_source, theta, phi, part):
    place = *at_source, Fraction(1, 100), theta, phi
    if at_source[1] == theta == 90:
        return
    expected = by_images(source, *place, with_source=part == "total")
    assert_same_field(field(source, 90, *place, part=part, digits=6), expected, 6)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("source", SOME_SOURCES)
@pytest.mark.parametrize(
    "place", [(150, 4, 0, 1, 110, 35), slow((165, "0.01", 70, 2, 140, 35)), (179, 9, 100, 2, 0, 70)]
)
def test_the_series_and_the_integral_agree(source, place):
    ctx, problem = context(64), problem_of(source, *place)
    degree = Envelope(problem, ctx.prec).highest_degree()
    by_series = add_up(ctx, modes.series_terms(ctx, problem, degree))
    for value, expected in zip(total_by_integral(ctx, problem), by_series, strict=True):
        assert_close(value, expected, 15, expected or max(map(abs, by_series)))


@pytest.mark.sampled(2)
@pytest.mark.parametrize("source", [SOURCES[0], DIPOLES[1], *map(slow, [DIPOLES[0], *DIPOLES[2:]])])
def test_the_scattered_field_cancels_the_incident_one_on_the_cone(source):
    ctx, problem = context(64), problem_of(source, 155, 3, 40, 3, 155, 70)
    total = by_name(ctx, problem, total_by_integral(ctx, problem))
    incident = by_name(ctx, problem, incident_field(ctx, problem))
    for name in ("u",) if problem.is_scalar else ("e_r", "e_phi", "h_theta"):
        assert_close(total[name], 0, 16, max(map(abs, incident.values())))


def test_the_field_of_a_hard_cone_has_no_slope_on_it():
    on, near, less_near = (
        field(("hard", None), 155, 3, 0, "1/8", theta, 70, 18).u
        for theta in (155, 154.999, 154.998)
    )
    assert_close((less_near - on) / (near - on), 4, 5)


@pytest.mark.sampled(6)
@pytest.mark.parametrize("first", DIPOLES[:3])
@pytest.mark.parametrize("second", [("magnetic", "phi"), ("electric", "theta")])
def test_reciprocity(first, second):
    forward = field(first, 160, 3, 30, "1/8", 80, 50, 8)
    backward = getattr(field(second, 160, "1/8", 80, 3, 30, -50, 8), f"e_{first[1]}")
    assert_close(backward, forward.e_theta if second[0] == "electric" else -forward.h_phi, 7)


@pytest.mark.slow
def test_a_distant_dipole_makes_a_plane_wave():
    wave = field(("electric", "theta"), 165, None, 0, 1, 120, 30)
    distant = field(("electric", "theta"), 165, 100_000, 0, 1, 120, 30)
    for name in VECTOR_COMPONENTS:
        assert_close(getattr(distant, name) * 100_000 * mp.expj(-100_000), getattr(wave, name), 4)


@pytest.mark.parametrize(("boundary", "order"), [("soft", 0), ("hard", 1)])
def test_the_printed_series_summed_literally(boundary, order):
    """(2.57) with mpmath's own functions, roots and quadrature."""
    low = oracle_context(12)
    x0, x, kr = low.cospi(low.mpf(2) / 3), low.cospi(low.mpf(1) / 4), low.mpf(1) / 8
    total = 0
    for k in range(5):
        guess = 1.5 * (k + (0.25 if order else 0.75)) - 0.5
        nu = low.findroot(lambda n: low.legenp(n, order, x0), guess) if guess > 0 else 0
        norm = low.quad(lambda t, nu=nu: low.legendre(nu, t) ** 2, [x0, 1], method="gauss-legendre")
        j = low.sqrt(low.pi / (2 * kr)) * low.besselj(nu + 0.5, kr)
        total += 2 * low.expjpi(-nu / 2) * j * low.legendre(nu, x) / norm
    assert_close(field((boundary, None), 120, None, 0, "1/8", 45, 0).u, total, 9)


@pytest.mark.slow
def test_a_grazing_wave_along_the_surface_is_cancelled():
    place = ("electric", "phi"), 120, None, 120, "1/8", 30, 90
    assert not any(getattr(field(*place), name) for name in VECTOR_COMPONENTS)
    scattered = field(*place, part="scattered")
    assert scattered.e_phi == 0
    assert_close(scattered.e_r, -mp.expj(mp.sqrt(3) / 32) / 2, 10)


def test_the_scattered_field_is_finite_at_the_source():
    result = field(("soft", None), 90, 2, 0, 2, 0, 0, 25, part="scattered")
    assert_close(result.u, -mp.expj(4) / 4, 25)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"theta": "151deg"}, "theta = 151deg is inside the cone"),
        ({"incidence": "170deg"}, "incidence = 170deg is inside the cone"),
        ({"source_kr": 2, "phi": "10deg"}, "infinite at the source"),
        ({"kr": 501}, "at most 500"),
        ({"moment": "r"}, "need boundary=conductor and a source_kr"),
        ({"source_kr": 5, "polarization": "e"}, "polarization is for a plane wave"),
        ({"boundary": "hard", "polarization": "e"}, "no polarization"),
    ],
)
def test_bad_input(inputs, message):
    with pytest.raises(InputError, match=message):
        hiprec.infinite_cone_field(
            **{"boundary": "conductor", "theta0": "150deg", "kr": 2} | inputs
        )


def test_equal_radii_with_both_ends_on_the_cone_are_refused():
    with pytest.raises(AccuracyError, match="further from the cone"):
        field(("hard", None), 150, 2, 150, 2, 150, 90)
