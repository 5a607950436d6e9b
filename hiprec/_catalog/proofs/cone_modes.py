"""The proof of a cone's modes."""

from hiprec._catalog.proofs._proof import Balls, Claim, proves
from hiprec._witnesses.enclosures.cone_modes import enclose_mode


@proves("cone-mode")
def _cone_mode(claim: Claim) -> Balls:
    balls = enclose_mode(*(claim.inputs[name] for name in ("boundary", "order", "theta0", "index")))
    return (
        None
        if balls is None
        else dict(zip(("degree", "norm", "p", "dp_dtheta"), balls, strict=True))
    )
