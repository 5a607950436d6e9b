"""Proofs of the spheroidal functions."""

from hiprec._catalog.proofs._proof import Balls, Claim, proves
from hiprec._witnesses.enclosures.balls import ball
from hiprec._witnesses.enclosures.last_place import unit
from hiprec._witnesses.enclosures.spheroidal import count_below


@proves("spheroidal-eigenvalue")
def _eigenvalue(claim: Claim) -> Balls:
    inputs, printed = claim.inputs, claim.decimals["eigenvalue"]
    rank, parity = divmod(inputs["n"] - inputs["m"], 2)
    gamma = inputs["c"] ** 2 * (1 if inputs["shape"] == "prolate" else -1)
    step = unit(printed, claim.digits)
    low, high = ((ball(printed) + side * step).mid() for side in (-0.75, 0.75))
    below_low, below_high = (count_below(end, inputs["m"], parity, gamma) for end in (low, high))
    if below_low is None or below_high is None:
        return None
    if below_low <= rank < below_high:
        return {"eigenvalue": low.union(high)}
    return {"eigenvalue": ball(printed) + 2 * step}  # Counted, and it is not there.
