"""A hard or soft body, which scatters each wave into itself: Appendix A, for every order."""

from hiprec._context import Complex, Context
from hiprec._scattering.material import HARD, Material
from hiprec._scattering.spherical_waves import outgoing_share
from hiprec._scattering.spheroid.basis import Trace, WaveBasis, Waves, trace
from hiprec._scattering.spheroid.geometry import Latitude, Spheroid
from hiprec._special.spheroidal.mode import Mode


def _share(ctx: Context, material: Material, at: Trace) -> Complex:
    regular, singular = (at.dr1, at.dr2) if material == HARD else (at.r1, at.r2)
    return outgoing_share(ctx, regular, singular)


def coefficient(ctx: Context, material: Material, body: Spheroid, m: int, n: int) -> Complex:
    """a_mn = R¹/R³ (soft) or R¹′/R³′ (hard) on the surface, (A-9)."""
    return _share(ctx, material, trace(ctx, Mode(body.sign, m, n, body.c), body.xi(ctx)))


class Impenetrable:
    """The response of one basis."""

    def __init__(self, basis: WaveBasis, material: Material) -> None:
        self.basis, surface = basis, basis.surface
        self._shares = surface.vector(
            -_share(surface.ctx, material, at) * at.scale for at in basis.traces
        )

    def scatter(self, source: Latitude, polarization: str | None) -> list[Waves]:
        basis = self.basis
        return [Waves(basis, basis.incident_factor, self._shares * basis.toward(source))]
