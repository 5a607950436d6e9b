"""The null-field equations of a spheroid, truncated (Waterman 1965, 1971). Lengths are times k.

A field has two kinds of trace on the surface, which are continuous across it: e = u and
h = (∂u/∂n)/density, or e = (E_t, E_φ) and h = −Z₀(H_φ, H_t), with t along the profile. For two
fields of one wavenumber, ⟨1, 2⟩ = ∮ (h₁·e₂ − e₁·h₂) dA is the same on every surface around the
body. So if the total field has the incident coefficients a and the scattered ones p,

    ⟨outgoing wave, total⟩ = ia,        ⟨regular wave, total⟩ = −ip.

The total field's traces are written as those of regular waves of the inner wavenumber, with the
coefficients c, less the trace that vanishes on an impenetrable body. The first equation gives c,
and the second p. Each order splits into two blocks, by the symmetry about the equator.
"""

from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from flint import acb, acb_mat, arb, arb_mat

from hiprec._scattering.material import HARD, Material
from hiprec._witnesses.enclosures.balls import Ball, ball
from hiprec._witnesses.measured import Array
from hiprec._witnesses.null_field.waves import (
    AngularFactors,
    RadialFactors,
    bessel_first,
    bessel_second,
    harmonics,
    vector_waves,
)


class SpheroidalBody(NamedTuple):
    """The squares of the semi-axes along the axis and across it, and the material."""

    axial_squared: Fraction
    equatorial_squared: Fraction
    material: Material


class NullFieldSizes(NamedTuple):
    """The highest degree, the nodes on half the profile, and the working precision."""

    top: int
    nodes: int
    bits: int


class _Surface(NamedTuple):
    """Points (r, θ) of the profile, the outward normal along r and θ, and weights for ∮ dA."""

    r: Array
    sin: Array
    cos: Array
    normal_r: Array
    normal_theta: Array
    weights: Array


def normal(body: SpheroidalBody, sin: Ball, cos: Ball) -> tuple[Ball, Ball]:
    """The outward unit normal along r and θ, where the surface has the polar angle θ."""
    axial, equatorial = ball(body.axial_squared), ball(body.equatorial_squared)
    along_r = sin * sin * axial + cos * cos * equatorial
    along_theta = sin * cos * (axial - equatorial)
    size = np.sqrt(along_r * along_r + along_theta * along_theta)
    return along_r / size, along_theta / size


def _surface(body: SpheroidalBody, count: int) -> _Surface:
    """Gauss's rule in a variable u in which the outgoing waves have no pole.

    If prolate, cos θ is proportional to sin u and 1/r to cos u; if oblate, to sinh u and cosh u.
    """
    axial, equatorial = (ball(each).sqrt() for each in body[:2])
    if body.axial_squared > body.equatorial_squared:
        end, odd, even = (equatorial / axial).acos(), np.sin, np.cos
    else:
        end, odd, even = (equatorial / axial).acosh(), np.sinh, np.cosh
    nodes, weights = np.array([arb.legendre_p_root(2 * count, i, True) for i in range(count)]).T
    cos, nearness = odd(nodes * end) / odd(end), even(nodes * end)
    r, sin = (1 / nearness) * equatorial, np.sqrt(1 - cos * cos)
    along_r, along_theta = normal(body, sin, cos)
    areas = r * r / along_r * nearness * (4 * arb.pi() * end / odd(end))  # On both halves.
    return _Surface(r, sin, cos, along_r, along_theta, weights * areas)


def entry_bytes(bits: int) -> int:
    """About the memory of one complex ball."""
    return 130 + bits // 4


def _matrix(entries: Array) -> Ball:
    kind = acb_mat if isinstance(entries.flat[0], acb) else arb_mat
    return kind(*entries.shape, entries.ravel().tolist()).mid()


def _array(matrix: Ball) -> Array:
    return np.array(matrix.mid().entries()).reshape(matrix.nrows(), -1)


class NullField:
    """One truncation. Its methods need Arb's precision to be `sizes.bits`.

    A vector of coefficients of one order has an entry for each of its `degrees`; if it is
    electromagnetic, for the electric waves and then again for the magnetic ones.
    """

    def __init__(self, body: SpheroidalBody, sizes: NullFieldSizes) -> None:
        self.body, self.sizes, self.material = body, sizes, body.material
        self._blocks: dict[tuple[int, int], tuple[Ball, Ball]] = {}

    def bytes_held(self) -> int:
        entries = sum(2 * block.nrows() ** 2 for block, _ in self._blocks.values())
        return (entries + 9 * self.sizes.top * self.sizes.nodes) * entry_bytes(self.sizes.bits)

    def degrees(self, m: int) -> range:
        return range(max(m, self.material.lowest_degree), self.sizes.top + 1)

    def parities(self, m: int) -> Array:
        """The block that each wave belongs to."""
        parity = np.array(self.degrees(m)) % 2
        return np.append(parity, 1 - parity) if self.material.is_electromagnetic else parity

    @cached_property
    def _surface(self) -> _Surface:
        return _surface(self.body, self.sizes.nodes)

    @cached_property
    def _radial(self) -> tuple[RadialFactors, RadialFactors, RadialFactors]:
        """j and y outside, and j inside."""
        r, top, index = self._surface.r, self.sizes.top, self.material.index
        regular = bessel_first(r, top)
        inner = regular if index == 1 else bessel_first(r * ball(index), top)
        return regular, bessel_second(r, top), inner

    def _traces(self, z: RadialFactors, angular: AngularFactors) -> tuple[Array, Array]:
        """e and h, with a row for each wave; h lacks the factor of the medium."""
        n_r, n_theta = self._surface.normal_r, self._surface.normal_theta
        if not self.material.is_electromagnetic:
            turning = z.over_x * angular.s * angular.tau
            return z.value * angular.y, z.slope * angular.y * n_r + turning * n_theta
        electric, magnetic = vector_waves(z, angular)
        e = electric[1] * n_r - electric[0] * n_theta, electric[2]
        m = magnetic[1] * n_r, magnetic[2]
        return np.block([[*e], [*m]]), np.block([[-m[1], -m[0]], [e[1], e[0]]])

    def _integrate(self, m: int) -> None:
        """The matrices ⟨outgoing, inner⟩ and ⟨regular, inner⟩ of both blocks of an order."""
        material, surface, degrees = self.material, self._surface, self.degrees(m)
        angular = harmonics(m, degrees, surface.sin, surface.cos)
        first, second = (self._traces(z.of(degrees), angular) for z in self._radial[:2])
        e, h = first if material.index == 1 else self._traces(self._radial[2].of(degrees), angular)
        weights = np.tile(surface.weights, 1 + material.is_electromagnetic)
        medium = -ball(material.index) / ball(material.density)
        if material.is_penetrable:
            inner = np.hstack([e * weights, h * (weights * medium)])
            tests = [np.hstack(each[::-1]) for each in (first, second)]
        elif material == HARD:
            inner, tests = e * weights, [first[1], second[1]]
        else:
            inner, tests = h * -weights, [first[0], second[0]]
        for parity in (0, 1):
            if (rows := self.parities(m) == parity).any():
                columns = _matrix(inner[rows].T)
                j, y = (acb_mat(_matrix(each[rows]) * columns) for each in tests)
                self._blocks[m, parity] = (j + y * acb(1j)).mid(), j.mid()

    def solve(self, m: int, incident: Array) -> tuple[Array, Array]:
        """The coefficients c and p of order m, for each column of incident ones."""
        inner, scattered = np.zeros((2, *incident.shape), object)
        for parity in set(self.parities(m).tolist()):
            if (m, parity) not in self._blocks:
                self._integrate(m)
            (outgoing, regular), rows = self._blocks[m, parity], self.parities(m) == parity
            sides = acb_mat(_matrix(incident[rows] * acb(1)))
            solution = outgoing.solve(sides, algorithm="approx").mid()
            inner[rows], scattered[rows] = _array(solution) * acb(1j), -_array(regular * solution)
        return inner, scattered
