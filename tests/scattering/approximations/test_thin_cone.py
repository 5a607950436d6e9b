import pytest

import hiprec
from tests.support import assert_close, oracle_context

mp = oracle_context(20)
OBLIQUE = {"incidence": "30deg", "theta": "50deg", "phi": "40deg"}


def thin(theta0, kr, **angles):
    return mp.convert(hiprec.infinite_cone_thin_field(theta0=theta0, kr=kr, **angles).u)


def test_the_line_of_sources_is_the_printed_integral_over_conical_functions():
    kr, theta1, theta, phi = 2, mp.radians(15), mp.radians(25), mp.radians(40)

    def conical(x, angle):
        """P and P¹ of degree ix − 1/2."""
        z, up, down = mp.sin(angle / 2) ** 2, mp.mpc(0.5, x), mp.mpc(0.5, -x)
        slope = (x * x + 0.25) / 2 * mp.sin(angle) * mp.hyp2f1(up + 1, down + 1, 2, z)
        return mp.hyp2f1(up, down, 1, z).real, slope.real

    def even_part(x):
        (p, p1), (q, q1) = conical(x, theta), conical(x, theta1)
        # H of order −ix is exp(−πx) times that of order ix.
        weight = x * mp.exp(mp.pi * x / 2) * (1 - mp.exp(-2 * mp.pi * x)) / mp.cosh(mp.pi * x) ** 2
        return (
            weight * mp.hankel1(1j * x, kr) * ((0.25 + x * x) * p * q / 2 + mp.cos(phi) * p1 * q1)
        )

    integral = mp.fsum(even_part(mp.mpf(step) / 8) for step in range(1, 100)) / 8
    printed = -((mp.pi * mp.radians(5) / 2) ** 2) / mp.sqrt(2 * mp.pi * kr) * mp.expjpi(-0.25)
    found = thin("175deg", kr, incidence="15deg", theta="25deg", phi="40deg")
    assert_close(found, printed * integral, 7)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("kr", "angles"),
    [
        (3, OBLIQUE),
        ("0.01", {}),
        pytest.param(2, {"incidence": "110deg", "theta": "40deg"}, marks=pytest.mark.slow),
    ],
)
def test_it_is_the_leading_term_of_the_exact_field(kr, angles):
    exact = hiprec.infinite_cone_field(
        boundary="hard", theta0="179.99deg", kr=kr, part="scattered", digits=8, **angles
    )
    assert_close(thin("179.99deg", kr, **angles), exact.u, 4)


def test_far_away_it_is_3_15():
    tip = hiprec.infinite_cone_thin(boundary="hard", theta0="175deg", **OBLIQUE)
    assert_close(thin("175deg", 10**11, **OBLIQUE) * 10**11 * mp.expj(-(10**11)), tip.amplitude, 9)


@pytest.mark.parametrize(
    ("angles", "message"),
    [
        ({"theta": "176deg"}, "inside the cone"),
        ({"theta": "80deg", "incidence": "100deg"}, "diverge"),
    ],
)
def test_directions_without_a_formula_are_refused(angles, message):
    with pytest.raises(hiprec.InputError, match=message):
        thin("175deg", 1, **angles)
