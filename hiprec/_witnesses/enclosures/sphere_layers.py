"""A layered sphere's boundary conditions, written out at each interface and solved in balls.

A wave at a surface is the list (σ_rr, u_r, σ_rθ, u_θ) of its stresses and displacements, without
their angular factors. A fluid has no u_θ to match. For light the first two are tangential fields.
"""

from operator import mul
from typing import NamedTuple

from flint import acb, acb_mat, arb

from hiprec._scattering.material import CONDUCTOR, HARD, Material
from hiprec._scattering.sphere.body import Sphere
from hiprec._witnesses.enclosures.balls import Ball, ball

type _Wave = list[Ball]


def spherical_j(z: Ball, n: int) -> Ball:
    return (arb.pi() / (2 * z)).sqrt() * z.bessel_j(arb(n) + 0.5)


def _powers(base: Ball, count: int) -> list[Ball]:
    """Each from its two halves, since a running product would widen a complex ball at each step."""
    powers = [acb(1), base]
    for n in range(2, count):
        powers.append(powers[n // 2] * powers[n - n // 2])
    return powers[:count]


def radial(z: Ball, count: int, outgoing: bool) -> list[tuple[Ball, Ball]]:
    """f and z f′ for the orders below `count`, where f is jₙ(z) or hₙ(z) (DLMF 10.51).

    The recurrences are those of zⁿhₙ and jₙ/zⁿ. Their leading factor is real, where a complex one
    would turn a rectangular ball, and widen it, at every step.
    """
    z = acb(z)
    square = z * z
    if outgoing:
        first = -1j * (1j * z).exp() / z
        f = [first, first * (1 - 1j * z)]
        for n in range(1, count):
            f.append((2 * n + 1) * f[n] - square * f[n - 1])
    else:
        f = [spherical_j(z, n) / z**n for n in (count, count - 1)]
        for n in range(count - 1, 0, -1):
            f.append((2 * n + 1) * f[-1] - square * f[-2])
        f.reverse()
    f = list(map(mul, f, _powers(1 / z if outgoing else z, len(f))))
    return [(f[n], n * f[n] - z * f[n + 1]) for n in range(count)]


class Medium(NamedTuple):
    """A material's numbers as balls: its wavenumbers, its density, and Lamé's λ and μ."""

    material: Material
    indices: list[Ball]
    density: Ball
    lame: Ball
    rigidity: Ball

    @classmethod
    def of(cls, material: Material) -> Medium:
        indices, density = [acb(ball(each)) for each in material.indices], ball(material.density)
        rigidity = density / indices[1] ** 2 if material.is_solid else acb(0)
        return cls(material, indices, density, density / indices[0] ** 2 - 2 * rigidity, rigidity)

    def _stressed(self, n: int, r: Ball, u: Ball, du: Ball, v: Ball, dv: Ball) -> _Wave:
        """Hooke's law for u_r = u Pₙ and u_θ = v dPₙ/dθ, with `du` and `dv` their r-derivatives."""
        swelling = du + (2 * u - n * (n + 1) * v) / r
        normal = self.lame * swelling + 2 * self.rigidity * du
        return [each / self.density for each in (normal, u, self.rigidity * (dv + (u - v) / r), v)]

    def waves(self, kind: int, n: int, r: Ball, radials: list[tuple[Ball, Ball]]) -> list[_Wave]:
        """Its waves of degree n, from f and r f′ at each wavenumber. For light, kind 0 is TM."""
        (f, slope), m, degree = radials[0], self.indices[0], n * (n + 1)
        if self.material.is_electromagnetic:
            return [[f, (f + slope) / (1 if kind else m * m), 0]]
        if not self.material.is_solid:
            return [[-f, slope / (r * self.density), 0]]
        curve = ((degree - (m * r) ** 2) * f - 2 * slope) / r**2
        longitudinal = self._stressed(n, r, slope / r, curve, f / r, (slope - f) / r**2)
        if not n:
            return [[*longitudinal[:2], 0]]
        (f, slope), m = radials[1], self.indices[1]
        dv = ((degree - 1 - (m * r) ** 2) * f - slope) / r**2
        u, du = degree * f / r, degree * (slope - f) / r**2
        return [longitudinal, self._stressed(n, r, u, du, (f + slope) / r, dv)]


class _Face:
    """A medium at one radius, with its regular waves and perhaps its outgoing ones."""

    def __init__(self, medium: Medium, r: Ball, count: int, outgoing: bool) -> None:
        self._medium, self._r = medium, r
        self._radials = [radial(m * r, count, outgoing) for m in medium.indices]

    def waves(self, kind: int, n: int) -> list[_Wave]:
        return self._medium.waves(kind, n, self._r, [each[n] for each in self._radials])


def _on_core(core: Material, kind: int, is_under_solid: bool) -> list[_Wave]:
    """An impenetrable core leaves free the stress or the displacement, H or E."""
    if core == HARD and is_under_solid:
        return [[1, 0, 0, 0], [0, 0, 1, 0]]
    return [[1, 0, 0] if core == HARD or (core == CONDUCTOR and not kind) else [0, 1, 0]]


def _matched(inner: list[_Wave], regular: list[_Wave], outgoing: list[_Wave]) -> Ball:
    """A column for each regular wave: the multiples of the inner waves and of the outgoing ones."""
    rows = range(len(inner) + len(outgoing))
    matrix = acb_mat([[w[i] for w in inner] + [-w[i] for w in outgoing] for i in rows])
    return matrix.solve(acb_mat([[w[i] for w in regular] for i in rows]), nonstop=True)


class MatchedLayers:
    """The degrees below `count`. Regions are counted from the outside, which is region 0."""

    def __init__(self, sphere: Sphere, count: int) -> None:
        outside = Material("outside", sphere.material.is_electromagnetic)
        self.media = [Medium.of(each) for each in (outside, *(x.material for x in sphere.layers))]
        self.kinds = range(1 + outside.is_electromagnetic)
        radii = [ball(layer.radius) for layer in sphere.layers]

        def faces(medium: Medium, r: Ball) -> list[_Face]:
            return [_Face(medium, r, count, outgoing) for outgoing in (False, True)]

        # The two sides of each interface but the last, which has the core within it.
        self._above = [faces(*each) for each in zip(self.media, radii, strict=False)]
        self._below = [faces(*each) for each in zip(self.media[1:-1], radii, strict=False)]
        core = self.media[-1]
        self._core = _Face(core, radii[-1], count, False) if core.material.is_penetrable else None

    def amplitudes(self, kind: int, n: int, region: int = 0) -> tuple[Ball, Ball]:
        """The multiples of jₙ and hₙ in a region; in a solid, those of the longitudinal wave."""
        (above, core), solved = (each.material for each in self.media[-2:]), []
        if self._core:
            inner = self._core.waves(kind, n)
        else:
            inner = _on_core(core, kind, above.is_solid and n > 0)
        for depth in reversed(range(len(self._above))):
            regular, outgoing = (face.waves(kind, n) for face in self._above[depth])
            rows = _matched(inner, regular, outgoing).tolist()
            passed, reflected = acb_mat(rows[: len(inner)]), acb_mat(rows[len(inner) :])
            solved.append((passed, reflected))
            if depth:
                j, h = (acb_mat(face.waves(kind, n)) for face in self._below[depth - 1])
                inner = (j + reflected.transpose() * h).tolist()
        column = acb_mat([[1]])
        for _ in range(region):
            column = solved.pop()[0] * column
        return column[0, 0], (solved[-1][1] * column)[0, 0] if solved else acb(0)
