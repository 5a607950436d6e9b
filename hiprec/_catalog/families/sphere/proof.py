"""The sphere's far field, coefficients and near field."""

from collections.abc import Callable
from itertools import pairwise

from flint import acb, arb

from hiprec._catalog.certificates import Claim, proves
from hiprec._catalog.families.sphere.optics import sphere_in_host
from hiprec._catalog.families.sphere.terms import SHARES, sphere_at
from hiprec._catalog.witness import Question, Testimony
from hiprec._digits.driver import starting_bits
from hiprec._exact.points import Point
from hiprec._scattering.material import VECTOR_COMPONENTS
from hiprec._witnesses.enclosures import sphere
from hiprec._witnesses.enclosures.balls import Ball, ball, within
from hiprec._witnesses.enclosures.converging import converged
from hiprec._witnesses.enclosures.sphere_layers import MatchedLayers

FORMULAS = (*SHARES, "kr", "theta", "phi", "scattering_angle", "medium_index")


def far_field(point: Point, is_bounded: bool) -> dict[str, Ball]:
    waves = sphere.PartialWaves(sphere_at(point), is_bounded)
    theta, (sine, cosine) = ball(point["theta"]), ball(point["phi"]).sin_cos()
    parts = sphere.far_field(waves, theta)
    balls = {"amplitude": parts[0]}
    if parts[1:]:
        parts = [parts[0] * cosine, parts[1] * sine]
        balls["amplitude"] = parts[0] * theta.cos() * cosine - parts[1] * sine
        balls["amplitude_theta"], balls["amplitude_phi"] = parts
    squares = (sum((each * each.conjugate()).real for each in parts), *sphere.powers(waves))
    names = ("sigma_over_pi_a2", "total_sigma_over_pi_a2", "extinction_over_pi_a2")
    balls |= {n: 4 * each / ball(point["ka"]) ** 2 for n, each in zip(names, squares, strict=True)}
    if "radius" in point:
        sigma = balls["sigma_m2"] = balls[names[0]] * arb.pi() * ball(point["radius"].si) ** 2
        balls["rcs_dbsm"], balls["ts_db"] = (
            10 * (sigma / a).log_base(10) for a in (1, 4 * arb.pi())
        )
    return balls


def coefficient(point: Point, is_bounded: bool) -> dict[str, Ball]:
    solution = MatchedLayers(sphere_at(point), point["n"] + 1)
    return dict(zip("ab", sphere.coefficients(solution, point["n"]), strict=False))


def near_field(point: Point, is_bounded: bool) -> dict[str, Ball]:
    body, theta = sphere_at(point), ball(point["theta"])
    lacking = (point["part"] == "total") - (point["kr"] < body.ka)
    shielding = 0 if lacking else sphere.shielding(body, point["kr"])
    series = sphere.near_field(sphere.PartialWaves(body, is_bounded, shielding), point["kr"], theta)
    wave = lacking * acb(0, -ball(point["kr"]) * theta.cos()).exp()
    if not series[1:]:
        return {"u": series[0] + wave}
    (s, c), (sine, cosine) = theta.sin_cos(), ball(point["phi"]).sin_cos()
    incident, azimuth = (s, c, -1, -s, -c, -1), (cosine, cosine, sine, sine, sine, cosine)
    rows = zip(VECTOR_COMPONENTS, series, incident, azimuth, strict=True)
    return {name: (value + share * wave) * factor for name, value, share, factor in rows}


def optics(point: Point, is_bounded: bool) -> dict[str, Ball]:
    """No coefficient exceeds 1, so the tail of a sum of their products is within twice theirs."""
    body = sphere_in_host(point)
    waves, scale = sphere.PartialWaves(body, is_bounded), 4 / ball(point["ka"]) ** 2
    e_plane, h_plane = sphere.far_field(waves, arb.pi() - ball(point["scattering_angle"]))
    back, (scattered, extinct) = sphere.far_field(waves, arb(0))[0], sphere.powers(waves)
    moment, rows = within(2 * waves.far_tail), pairwise([*waves.degrees[1:], [acb(0)] * 2])
    for n, ((a, b), (next_a, next_b)) in enumerate(rows, 1):
        moment += (a * next_a.conjugate() + b * next_b.conjugate()).real * n * (n + 2) / (n + 1)
        moment += (a * b.conjugate()).real * (2 * n + 1) / (n * (n + 1))
    powers = {"q_ext": extinct, "q_sca": scattered, "q_abs": extinct - scattered}
    powers["q_back"] = (back * back.conjugate()).real
    balls = {"s1": 1j * h_plane, "s2": 1j * e_plane}
    balls |= {} if body.is_transparent else {"asymmetry": moment / scattered}
    return balls | {name: scale * power for name, power in powers.items()}


# The balls of each quantity. Unless `is_bounded`, a series is merely cut.
ENCLOSURES = {
    "sphere-scattering": far_field,
    "sphere-coefficient": coefficient,
    "sphere-field": near_field,
    "sphere-optics": optics,
}


def solved_directly(
    question: Question, enclose: Callable[[Point, bool], dict[str, Ball]]
) -> Testimony:
    """A witness, which needs no bound on a tail: the series are cut at two lengths."""
    bits = 2 * starting_bits(question.digits, question.point.values())
    values = converged(
        lambda: enclose(question.point, False), question.digits, bits, question.seconds
    )
    return Testimony("boundary conditions", values)


@proves(*ENCLOSURES, formulas=FORMULAS)
def _enclose(claim: Claim) -> dict[str, Ball]:
    return ENCLOSURES[claim.quantity](claim.exact, True)
