"""A hard or soft body, which scatters each wave into itself: Appendix A, for every order."""

from hiprec._context import Complex, Context
from hiprec._numerics.fixed_matrix import ComplexVector, fixed
from hiprec._scattering.partial_waves import outgoing_share
from hiprec._scattering.spheroid.geometry import Latitude, Spheroid
from hiprec._scattering.spheroid.ladder import Ladder, Surface, Trace, trace
from hiprec._scattering.spheroid.waves import Waves
from hiprec._special.spheroidal.mode import Mode


def _share(ctx: Context, boundary: str, at: Trace) -> Complex:
    regular, singular = (at.dr1, at.dr2) if boundary == "hard" else (at.r1, at.r2)
    return outgoing_share(ctx, regular, singular)


def coefficient(ctx: Context, boundary: str, body: Spheroid, m: int, n: int) -> Complex:
    """a_mn = R¹/R³ (soft) or R¹′/R³′ (hard) on the surface, (A-9)."""
    return _share(ctx, boundary, trace(ctx, Mode(body.sign, m, n, body.c), body.xi(ctx)))


class Impenetrable:
    """The response of one ladder, up to the degree `limit`."""

    def __init__(self, surface: Surface, boundary: str, m: int, parity: int, limit: int) -> None:
        self.ladder = Ladder(surface, surface.modes(m, parity, limit))
        shares = [
            (-_share(surface.ctx, boundary, each), surface.bits + each.size)
            for each in self.ladder.traces
        ]
        self._shares = ComplexVector(
            [fixed(share.real, bits) for share, bits in shares],
            [fixed(share.imag, bits) for share, bits in shares],
        )

    def scatter(self, source: Latitude, polarization: str) -> list[Waves]:
        ladder, bits = self.ladder, self.ladder.surface.bits
        incident = ladder.at(source.eta, source.sine**ladder.order)
        parts = (
            [x * y >> bits for x, y in zip(part, incident, strict=True)] for part in self._shares
        )
        return [Waves(ladder, ladder.phase * (4 if ladder.order else 2), ComplexVector(*parts))]
