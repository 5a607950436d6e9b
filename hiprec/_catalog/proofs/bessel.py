"""The proof of the spherical Bessel functions."""

from hiprec._catalog.proofs._proof import Balls, Claim, proves
from hiprec._special.bessel import all_forms
from hiprec._witnesses.enclosures.balls import Unprovable, ball, complex_ball
from hiprec._witnesses.enclosures.bessel import enclose_bessel


@proves("spherical-bessel")
def _bessel(claim: Claim) -> Balls:
    order, x = claim.inputs["order"], claim.inputs["x"]
    if not x:
        raise Unprovable("at an end point the outputs are limits, which Arb cannot reach")
    return all_forms(complex_ball, order, ball(x), *enclose_bessel(order, abs(x)))
