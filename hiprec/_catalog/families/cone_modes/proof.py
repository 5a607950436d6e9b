"""Proofs of a cone's modes and of their overlaps."""

from fractions import Fraction

from hiprec._catalog.certificates import Balls, Claim, proves
from hiprec._exact.angle import Angle
from hiprec._special.legendre.exact_values import p_vanishes
from hiprec._witnesses.enclosures.balls import Unprovable, ball
from hiprec._witnesses.enclosures.cone_modes import AtCone, enclose_degree, enclose_mode


@proves("cone-mode")
def _cone_mode(claim: Claim) -> Balls:
    mode = enclose_mode(*(claim.inputs[name] for name in ("boundary", "order", "theta0", "index")))
    return None if mode is None else mode._asdict()


def _is_the_mode(free: Fraction, kind: str, mode: AtCone, m: int, theta0: Angle) -> bool:
    """A mode's ball holds no other degree that meets its condition."""
    meets = kind != "degree" and p_vanishes(free, Fraction(m), theta0, kind == "neumann")
    return meets and bool(abs(mode.degree.mid() - ball(free)) <= mode.degree.rad() / 2)


@proves("cone-overlap")
def _cone_overlap(claim: Claim) -> Balls:
    """Schultz et al. (1964), (1-10), (1-11), (1-17) and (1-28)."""
    m, theta0 = claim.inputs["order"], claim.inputs["theta0"]
    names = [(claim.inputs[f"{which}_kind"], claim.inputs[which]) for which in ("first", "second")]
    names.sort(key=lambda name: name[0] != "degree")
    if names[0] == names[1] == ("degree", Fraction(-1, 2)):
        raise Unprovable("the norm at the degree −1/2 is a limit, which Arb cannot reach")
    one, other = (
        enclose_degree(number, Fraction(0), m, theta0)
        if kind == "degree"
        else enclose_mode(kind, m, theta0, int(number))
        for kind, number in names
    )
    if one is None or other is None:
        return None
    a, b = (each.degree * (each.degree + 1) for each in (one, other))
    sine, is_free = ball(theta0).sin(), names[0][0] == "degree"
    if names[0] == names[1] or (
        is_free and _is_the_mode(names[0][1], names[1][0], other, m, theta0)
    ):
        scalar = one.norm
    else:
        scalar = sine * (one.p * other.dp_dtheta - other.p * one.dp_dtheta) / (a - b)
    gradient = sine * other.p * one.dp_dtheta + a * scalar
    return {"scalar": scalar, "gradient": gradient, "cross": one.p * other.p - (m == 0)}
