"""The modes of the compressed model of one order: Galerkin's method in θ, with r left exact.

The low modes are the true ones to the tolerance. The rest are sparse, with degrees that grow
geometrically, and each stands for a whole band of true modes. See "Compression" in
docs/theory/capped-cone.md.
"""

from fractions import Fraction
from weakref import WeakValueDictionary

from hiprec._context import Real, real
from hiprec._exact.angle import STRAIGHT
from hiprec._numerics.herglotz import Interpolant, poles, zeros
from hiprec._scattering.capped_cone.channels import CHANNELS
from hiprec._scattering.capped_cone.modes import Junction, ModeEnd
from hiprec._scattering.capped_cone.resolution import Resolution
from hiprec._scattering.capped_cone.sector import Sector


class CompressedModel:
    """The aperture and the cap as two sectors, the cap measured from θ = π, and their modes.

    The `*_scales` turn the sectors' `profiles` into the modes.
    """

    def __init__(self, resolution: Resolution) -> None:
        material, theta0, order, waves = resolution[:4]
        self.resolution = resolution
        self.aperture, self.cap = Sector(theta0, resolution), Sector(STRAIGHT - theta0, resolution)
        self.interior_scales: dict[str, list[Real]] = {}
        self.aperture_scales: list[Real] = []
        self.cap_scales: list[Real] = []
        interior = {each.side: self._interior(each.side) for each in CHANNELS[material]}
        exterior = [self._exterior(z) for z in self._zeros(self.aperture.ratio, self.cap.ratio)]
        self.junction = Junction(
            self.aperture.ctx, material, order, interior, exterior, waves, resolution.accuracy // 2
        )

    def _zeros(self, *ratios: Interpolant) -> list[Fraction]:
        """At order 0 the first zero is Λ = 0, a constant, which makes no vector mode."""
        material, _, order = self.resolution[:3]
        positive = zeros(ratios, self.resolution.accuracy, skipped=order == 0)
        return (
            [Fraction(0), *positive] if order == 0 and not material.is_electromagnetic else positive
        )

    def _interior(self, side: str) -> list[ModeEnd]:
        """Neumann modes lie at the zeros of the aperture's g, and Dirichlet modes at its poles."""
        g, is_neumann = self.aperture.ratio, side == "neumann"
        roots = self._zeros(g) if is_neumann else poles(g, self.resolution.accuracy)
        solutions = [self.aperture.solution(z) for z in roots]
        self.interior_scales[side] = [each.scale for each in solutions]
        return [
            ModeEnd(
                real(self.aperture.ctx, z), each.value * is_neumann, each.flux * (not is_neumann)
            )
            for z, each in zip(roots, solutions, strict=True)
        ]

    def _exterior(self, z: Fraction) -> ModeEnd:
        """The two sectors' solutions, joined with equal values and opposite fluxes."""
        eigenvalue, near, far = (
            real(self.aperture.ctx, z),
            self.aperture.solution(z),
            self.cap.solution(z),
        )
        by_value = eigenvalue * far.value**2 >= far.flux**2
        multiple = near.value / far.value if by_value else -near.flux / far.flux
        share = 1 / self.aperture.ctx.hypot(1, multiple)
        self.aperture_scales.append(share * near.scale)
        self.cap_scales.append(share * multiple * far.scale)
        return ModeEnd(eigenvalue, share * near.value, share * near.flux)


_in_use: WeakValueDictionary[Resolution, CompressedModel] = WeakValueDictionary()


def model(resolution: Resolution) -> CompressedModel:
    """The model. It serves every kb whose waves it resolves, as long as any cache holds it."""
    found = _in_use.get(resolution) or CompressedModel(resolution)
    _in_use[resolution] = found
    return found
