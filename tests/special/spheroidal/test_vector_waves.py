"""M and N against differences of the scalar wave and of each other, in Cartesian coordinates."""

from fractions import Fraction

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import exact
from hiprec._exact.angle import Angle
from hiprec._special.spheroidal.mode import mode_of
from tests.special.spheroidal.strategies import fractions, inputs_of, modes
from tests.support import assert_close, number, oracle_context

CTX = oracle_context(60)
STEP = CTX.mpf("1e-13")


def coordinates(mode, at):
    """ξ, η and φ at a position in units of 1/k, from the distances to the foci or their circle."""
    c, (x, y, z) = number(CTX, mode.c), at
    if mode.sign > 0:
        xi = (CTX.norm([x, y, z + c]) + CTX.norm([x, y, z - c])) / (2 * c)
    else:
        rho = CTX.hypot(x, y)
        xi = CTX.sqrt(((CTX.hypot(rho + c, z) + CTX.hypot(rho - c, z)) / (2 * c)) ** 2 - 1)
    return xi, z / (c * xi), CTX.atan2(y, x)


def derivatives(function, at):
    """Row j holds the derivative of each component along the axis j."""

    def moved(j, step):
        return function([x + step * (k == j) for k, x in enumerate(at)])

    return [
        [(a - b) / (2 * STEP) for a, b in zip(moved(j, STEP), moved(j, -STEP), strict=True)]
        for j in range(3)
    ]


def cartesian(mode, at, **wave):
    """M and N as six components; the unit vectors are the coordinates' gradients."""
    xi, eta, phi = map(exact, coordinates(mode, at))
    point = hiprec.spheroidal_vector_wave(
        **inputs_of(mode), **wave, xi=xi, eta=eta, phi=Angle(radian_part=phi), digits=40
    )
    columns = zip(*derivatives(lambda x: coordinates(mode, x), at), strict=True)
    units = {
        name: [each / CTX.norm(column) for each in column]
        for name, column in zip(("xi", "eta", "phi"), columns, strict=True)
    }
    return [
        CTX.fdot((getattr(point, f"{field}_{name}"), unit[j]) for name, unit in units.items())
        for field in "mn"
        for j in range(3)
    ]


def assert_same_vector(found, expected):
    for a, b in zip(found, expected, strict=True):
        assert_close(a, b, 18, scale=CTX.norm(expected))


def check_maxwell(pilot, mode, at, kind, is_odd):
    at, is_odd = [number(CTX, x) for x in at], is_odd and mode.m > 0
    wave = {"pilot": pilot, "kind": kind, "parity": "odd" if is_odd else "even"}

    def psi(x):
        xi, eta, phi = coordinates(mode, x)
        r = hiprec.spheroidal_radial(**inputs_of(mode), xi=exact(xi), digits=40)
        s = hiprec.spheroidal_angular(**inputs_of(mode), eta=exact(eta), digits=40).s
        return [
            (CTX.sin if is_odd else CTX.cos)(mode.m * phi) * s * CTX.mpc(getattr(r, f"r{kind}"))
        ]

    here, g = cartesian(mode, at, **wave), [row[0] for row in derivatives(psi, at)]
    a = at if pilot == "r" else [int(pilot == each) for each in "xyz"]
    assert_same_vector(here[:3], [g[j - 2] * a[j - 1] - g[j - 1] * a[j - 2] for j in range(3)])
    both = derivatives(lambda x: cartesian(mode, x, **wave), at)
    for start, other in ((0, here[3:]), (3, here[:3])):
        d = [row[start : start + 3] for row in both]
        scale = CTX.norm([each for row in d for each in row])
        assert_close(d[0][0] + d[1][1] + d[2][2], 0, 18, scale=scale)
        for j in range(3):
            assert_close(d[j - 2][j - 1] - d[j - 1][j - 2], other[j], 18, scale=scale)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("pilot", "shape", "m", "kind", "is_odd"),
    [
        ("x", "prolate", 0, 1, False),
        ("x", "oblate", 1, 3, True),
        ("x", "prolate", 2, 2, False),
        ("y", "oblate", 0, 4, False),
        ("y", "prolate", 2, 1, True),
        ("y", "oblate", 1, 2, False),
        ("z", "oblate", 2, 3, True),
        ("r", "prolate", 1, 4, True),
        ("r", "oblate", 0, 1, False),
    ],
)
def test_curls_and_divergences(pilot, shape, m, kind, is_odd):
    """The certificate shares all of this algebra, so the cases take each of its branches."""
    check_maxwell(pilot, mode_of(shape, m, m + 1, Fraction(3, 2)), (0.7, -1.1, 1.3), kind, is_odd)


@pytest.mark.slow
@settings(phases=[Phase.generate])
@given(
    st.sampled_from("xyzr"),
    modes(3, 4, 5),
    st.tuples(fractions("0.3", 4), fractions(-4, "-0.3"), fractions("0.3", 4)),
    st.integers(1, 4),
    st.booleans(),
)
def test_curls_and_divergences_at_random(pilot, mode, at, kind, is_odd):
    check_maxwell(pilot, mode, at, kind, is_odd)


@pytest.mark.sampled(5)
@pytest.mark.parametrize("pilot", "xyzr")
@pytest.mark.parametrize(("m", "parity"), [(0, "even"), (1, "even"), (1, "odd"), (2, "even")])
@pytest.mark.parametrize(
    ("edge", "near"),
    [
        ({"xi": 2, "eta": -1}, {"xi": 2, "eta": Fraction(1, 10**50) - 1}),
        ({"xi": 0, "eta": "0.5"}, {"xi": "1e-30", "eta": "0.5"}),
        ({"xi": 1, "eta": 0}, {"xi": 1, "eta": "1e-30"}),
    ],
)
def test_the_axis_and_the_planes_of_symmetry_are_limits(pilot, m, parity, edge, near):
    wave = {"shape": "oblate", "pilot": pilot, "m": m, "n": 2, "c": 2, "parity": parity}
    limit, beside = (
        hiprec.spheroidal_vector_wave(**wave, **at, phi="30deg") for at in (edge, near)
    )
    for name in limit.decimals:
        assert_close(getattr(limit, name), getattr(beside, name), 20, scale=1)


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"xi": 1}, "focal line"),
        ({"xi": "0.5"}, "prolate"),
        ({"shape": "oblate", "xi": 0, "eta": 0}, "focal circle"),
        ({"parity": "odd"}, "m ≥ 1"),
        ({"c": 0}, "use c > 0"),
    ],
)
def test_bad_input_is_refused_with_the_reason(inputs, reason):
    with pytest.raises(hiprec.InputError, match=reason):
        hiprec.spheroidal_vector_wave(
            **{"pilot": "x", "m": 0, "n": 1, "c": 1, "xi": 2, "eta": 0.5} | inputs
        )
