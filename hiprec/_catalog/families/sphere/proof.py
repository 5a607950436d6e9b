"""The sphere's far field, coefficients and near field."""

from flint import acb, arb

from hiprec._catalog.certificates import Balls, Claim, proves
from hiprec._scattering.material import MATERIALS, VECTOR_COMPONENTS
from hiprec._witnesses.enclosures import sphere
from hiprec._witnesses.enclosures.balls import ball

_FORMULAS = ("refractive_index", "density_ratio", "speed_ratio", "theta", "phi")


def _sphere(claim: Claim) -> sphere.BallSphere:
    index, density, speed = (
        ball(claim.inputs[name]) if name in claim.inputs else None for name in _FORMULAS[:3]
    )
    material, ka = MATERIALS[claim.inputs["boundary"]], ball(claim.inputs["ka"])
    return sphere.BallSphere(material, ka, index if speed is None else 1 / speed, density)


@proves("sphere-scattering", formulas=("ka", *_FORMULAS))
def _far_field(claim: Claim) -> Balls:
    waves = sphere.PartialWaves(_sphere(claim))
    theta, (sine, cosine) = ball(claim.inputs["theta"]), ball(claim.inputs["phi"]).sin_cos()
    parts = sphere.far_field(waves, theta)
    balls = {"amplitude": parts[0]}
    if parts[1:]:
        parts = [parts[0] * cosine, parts[1] * sine]
        balls["amplitude"] = parts[0] * theta.cos() * cosine - parts[1] * sine
        balls["amplitude_theta"], balls["amplitude_phi"] = parts
    squares = (sum((each * each.conjugate()).real for each in parts), *sphere.powers(waves))
    names = ("sigma_over_pi_a2", "total_sigma_over_pi_a2", "extinction_over_pi_a2")
    balls |= {n: 4 * each / waves.sphere.x**2 for n, each in zip(names, squares, strict=True)}
    if "radius" in claim.inputs:
        sigma = balls["sigma_m2"] = (
            balls[names[0]] * arb.pi() * ball(claim.inputs["radius"].si) ** 2
        )
        balls["rcs_dbsm"], balls["ts_db"] = (
            10 * (sigma / a).log_base(10) for a in (1, 4 * arb.pi())
        )
    return balls


@proves("sphere-coefficient", formulas=("ka", *_FORMULAS))
def _coefficient(claim: Claim) -> Balls:
    body, count = _sphere(claim), claim.inputs["n"] + 1
    j, h = (sphere.radial(body.x, count, outgoing)[-1] for outgoing in (False, True))
    f, slope = (1, 0) if body.m is None else sphere.radial(body.m * body.x, count, False)[-1]
    return dict(zip("ab", sphere.coefficients(body, j, h, slope / f), strict=False))


@proves("sphere-field", formulas=_FORMULAS)
def _near_field(claim: Claim) -> Balls:
    point = claim.inputs
    is_inside, kr, theta = point["kr"] < point["ka"], ball(point["kr"]), ball(point["theta"])
    series = sphere.near_field(sphere.PartialWaves(_sphere(claim)), kr, theta, is_inside)
    wave = ((point["part"] == "total") - is_inside) * acb(0, -kr * theta.cos()).exp()
    if not series[1:]:
        return {"u": series[0] + wave}
    (s, c), (sine, cosine) = theta.sin_cos(), ball(point["phi"]).sin_cos()
    incident, azimuth = (s, c, -1, -s, -c, -1), (cosine, cosine, sine, sine, sine, cosine)
    rows = zip(VECTOR_COMPONENTS, series, incident, azimuth, strict=True)
    return {name: (value + share * wave) * factor for name, value, share, factor in rows}
