"""Bounds on what the high degrees add to a sphere's series, from the energy in its layers.

docs/theory/bounds.md, "The sphere", derives each inequality and names its terms.
"""

import math
from itertools import pairwise

import flint
from flint import acb, arb

from hiprec._scattering.sphere.body import Sphere
from hiprec._witnesses.enclosures.balls import Ball, Unprovable, ball, within
from hiprec._witnesses.enclosures.sphere_layers import Medium, spherical_j

_MOST_TERMS = 40_000
# The largest δ. It is below 1/|m|² for every index, so that a good conductor needs no more terms.
_TILT_BITS = 48


def term_count(x: float, shielding: float = 0) -> int:
    """Enough degrees for jₙ(x) to fall by half of the precision's bits, and `shielding` more."""
    count, bits = max(5, math.ceil(x) + 2), 0.0
    while bits < flint.ctx.prec / 2 + shielding and count <= _MOST_TERMS:
        bits += math.acosh(count / x) / math.log(2)
        count += 1
    return count


class _Region:
    """A penetrable layer, between the radii `inner` and `outer`."""

    def __init__(self, medium: Medium, outer: Ball, inner: Ball | None) -> None:
        self.medium, self.outer, self.is_solid = medium, outer, medium.material.is_solid
        self._span = arb(1) if inner is None else (outer / inner).log()
        self.square = medium.indices[0] ** 2
        self.weights = [acb(1 / medium.density)]
        if medium.material.is_electromagnetic:
            self.weights.append(1 / self.square)
        self.bulk = medium.lame + 2 * medium.rigidity / 3
        self.stiffness = (3 * self.bulk.real).min(2 * medium.rigidity.real)

    def _window(self, n: int) -> Ball:
        """ν: n times the length, in ln r, of the stretch on which an inequality is applied."""
        return (n * self._span).min(3)

    def is_definite(self, n: int, turn: Ball) -> bool:
        """Whether, from degree n on, its inertia takes away at most half of its energy."""
        if self.is_solid:
            inertia = 976 * (arb(9) / n).exp() * self.medium.density * self.outer**2
            return bool(self.stiffness * (n * self._window(n)) ** 2 > inertia)
        return all(
            abs((turn * w).real) * n * n > 2 * (turn * w * self.square).real * self.outer**2
            for w in self.weights
        )

    def hardness(self, n: int) -> Ball:
        """S: its energy is at least S r²|u_r|² (a solid) or S r²|p|² (a fluid), on either face."""
        nu, root, spread = self._window(n), arb(2).sqrt(), (arb(3) / n).exp()
        if self.is_solid:
            return self.stiffness * n * nu**3 / (448 * spread**3 * self.outer)
        return n * (nu / root).tanh() / (root * spread * self.medium.density * self.outer)

    def norm(self, turn: Ball) -> Ball:
        """∫ r²|f|² dr is at most this times its energy; f is a solid's mean pressure."""
        if self.is_solid:
            return 6 * abs(self.bulk) ** 2 / self.stiffness
        return self.outer**2 * sum(1 / abs((turn * w).real) for w in self.weights)


class Tail:
    """The degrees from `count` on. `far` bounds Σ (n + 1)³ (|aₙ| + |bₙ|) over them.

    `shielding` is the bits by which absorption weakens the field that is wanted. The bound knows
    nothing of that, and so must be as much smaller.
    """

    def __init__(self, sphere: Sphere, shielding: float) -> None:
        radii = [ball(layer.radius) for layer in sphere.layers]
        rows = zip(sphere.layers, radii, [*radii[1:], None], strict=True)
        self._x = radii[0]
        self._regions = [
            _Region(Medium.of(layer.material), outer, inner)
            for layer, outer, inner in rows
            if layer.material.is_penetrable
        ]
        self._has_plasma = any(not each.medium.material.index.real for each in self._regions)
        if self._has_plasma and sphere.layers[1:]:
            raise Unprovable("no bound covers a layer whose permittivity is real and negative")
        # γ, whose product with Green's identity has the energy as its real part.
        self._turn = acb(1) if sphere.has_solid else acb(self._tilt(), 1)
        self.count = term_count(float(self._x), shielding)
        while not (gap := self._gap(self.count)) > 0 and self.count < _MOST_TERMS:
            self.count = min(self.count + 1 + self.count // 8, _MOST_TERMS)
        if self.count > _MOST_TERMS or not gap > 0:
            raise Unprovable(f"the tail cannot be bounded before degree {_MOST_TERMS}")
        j = abs(spherical_j(acb(self._x), self.count))
        # At least Σ (n + 1)⁵ |jₙ|/g, of which every tail is a multiple.
        self._total = (self.count + 1) ** 5 * j / (1 - self._decay(self.count)) / gap
        # By the Wronskian, 1/|hₙ| = x |jₙ| |J − H|, and it falls with n.
        self.far = 10 * self._total * self._x * j * (4 * self.count + 1)

    def _tilt(self) -> Ball:
        """δ, so small that Re((δ + i)/ε) is positive in every metal that absorbs at all."""
        tilt = arb(2) ** -_TILT_BITS
        for region in self._regions:
            if region.medium.material.is_lossy and not region.square.real > 0:
                tilt = tilt.min(region.square.imag / abs(region.square) / 2)
        return tilt.mid()

    def _decay(self, n: int) -> Ball:
        """From this degree on, (n + 1)⁵ |jₙ(x)| falls at each step by this factor or more."""
        return self._x / (2 * n + 3 - self._x) * (arb(n + 2) / (n + 1)) ** 5

    def _gap(self, n: int) -> Ball:
        """g, with |f(x)| ≤ |jₙ|(4n + 1)/g from this degree on; 0 if that cannot be shown."""
        x, regions = self._x, self._regions
        shift = x * x / (2 * n - 1 - x)
        if not (self._decay(n) < 1 and all(each.is_definite(n, self._turn) for each in regions)):
            return arb(0)
        sides = [(False, (n - shift) / x), *((each.is_solid, each.hardness(n)) for each in regions)]
        for (is_solid, outer), (is_also_solid, inner) in pairwise(sides):
            if is_solid != is_also_solid and not outer * inner > 5:
                return arb(0)
        gap = self._turn.real / 10
        if self._has_plasma:  # Its energy is negative, so s itself is enclosed, over n.
            z = abs(regions[0].medium.indices[0]) * x
            inner = 1 + arb(0).union(arb(1) / n) + within(z * z / (2 * n + 3) / n)
            gap = gap.min((inner / regions[0].square + 1 + within(shift / n)).abs_lower())
        return gap

    def near(self, region: int, kr: Ball) -> Ball:
        """What they add to any component of the field at kr. The outside is region 0."""
        if not region:
            return 20 * (1 + 1 / self._x) * self._total
        layer = self._regions[region - 1]
        m = abs(layer.medium.indices[0])
        # The stretch has the length d = 1/((n + 1) rate), and 23 > 3.2 √48.
        rate = 1 / kr + m + 1 / (layer.outer - kr)
        largest = 23 * (self._x * layer.norm(self._turn) * rate).sqrt() * self._total / kr
        return 2 * (1 + 1 / m) ** 2 * (1 + m) * (1 + 4 * rate) * largest
