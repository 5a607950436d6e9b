"""The sphere's series in balls, with a bound on its tail (docs/theory/bounds.md, "The sphere")."""

import math
from fractions import Fraction
from functools import cached_property

from flint import acb, arb

from hiprec._scattering.sphere.body import Sphere
from hiprec._witnesses.enclosures.balls import Ball, ball, within
from hiprec._witnesses.enclosures.sphere_layers import MatchedLayers, radial
from hiprec._witnesses.enclosures.sphere_tail import Tail, term_count


def angular(theta: Ball, count: int) -> list[tuple[Ball, Ball, Ball]]:
    """Pₙ, and πₙ and τₙ over n(n + 1), which are at most 1, 1/2 and 1/2."""
    x = theta.cos()
    p, pi = [arb(1), x], [arb(0), arb(1)]
    for n in range(1, count):
        p.append(((2 * n + 1) * x * p[n] - n * p[n - 1]) / (n + 1))
        pi.append(x * pi[n] + (n + 1) * p[n])
    scaled = [each / max(1, n * (n + 1)) for n, each in enumerate(pi)]
    return [(p[n], scaled[n], p[n] - x * scaled[n]) for n in range(count)]


class PartialWaves:
    """The coefficients of the degrees below `count`, and bounds on what the others add.

    Unless `is_bounded`, the others are left out, and the balls prove nothing of the whole series.
    """

    def __init__(self, sphere: Sphere, is_bounded: bool = True, shielding: float = 0) -> None:
        self.sphere, self.tail = sphere, Tail(sphere, shielding) if is_bounded else None
        self.count = self.tail.count if self.tail else term_count(float(sphere.ka))
        self.far_tail = self.tail.far if self.tail else arb(0)
        self.solution = MatchedLayers(sphere, self.count)

    @cached_property
    def degrees(self) -> list[list[Ball]]:
        return [coefficients(self.solution, n) for n in range(self.count)]


def coefficients(solution: MatchedLayers, n: int) -> list[Ball]:
    """aₙ, and bₙ if there is one."""
    return [-solution.amplitudes(kind, n)[1] for kind in solution.kinds]


def _widened(total: Ball, tail: Ball) -> Ball:
    return total + acb(within(tail), within(tail))


def far_field(waves: PartialWaves, theta: Ball) -> list[Ball]:
    """S, or its components along θ and φ without their factors cos φ and sin φ."""
    is_scalar = len(waves.degrees[0]) == 1
    sums = [acb(0)] * len(waves.degrees[0])
    for n, (c, (p, pi, tau)) in enumerate(
        zip(waves.degrees, angular(theta, waves.count), strict=True)
    ):
        if is_scalar or n:
            terms = [c[0] * p] if is_scalar else [c[1] * pi - c[0] * tau, c[0] * pi - c[1] * tau]
            sums = [s + (-1) ** n * (2 * n + 1) * t for s, t in zip(sums, terms, strict=True)]
    return [_widened(1j * each, waves.far_tail) for each in sums]


def powers(waves: PartialWaves) -> tuple[Ball, Ball]:
    """Σ (2n + 1)|aₙ|² and Σ (2n + 1) Re aₙ, with the mean over aₙ and bₙ."""
    kinds, tail = len(waves.degrees[0]), waves.far_tail
    terms = [(2 * n + 1, a) for n, each in enumerate(waves.degrees) for a in each if n >= kinds - 1]
    scattered = sum((weight * (a * a.conjugate()).real for weight, a in terms), arb(0))
    extinct = sum((weight * a.real for weight, a in terms), arb(0))
    return scattered / kinds + within(tail * tail), extinct / kinds + within(tail)


def shielding(sphere: Sphere, kr: Fraction) -> float:
    """About the bits by which the layers above a point absorb the wave."""
    radii = [max(float(each), float(kr)) for each in (*(x.radius for x in sphere.layers), kr)]
    rows = zip(sphere.layers, radii, radii[1:], strict=False)
    return sum(float(x.material.index.imag) * (a - b) for x, a, b in rows) / math.log(2)


def near_field(waves: PartialWaves, kr: Fraction, theta: Ball) -> list[Ball]:
    """The scattered field, or inside the total one: u, or E and Z₀H without their factors in φ."""
    solution, region = waves.solution, waves.sphere.depth(kr)
    medium, is_scalar = solution.media[region], len(solution.kinds) == 1
    m, sums, sine = medium.indices[0], [acb(0)] * (1 if is_scalar else 6), theta.sin()
    z = m * ball(kr)
    regular, outgoing = (radial(z, waves.count, each) for each in (False, True))
    for n, (p, pi, tau) in list(enumerate(angular(theta, waves.count)))[not is_scalar :]:
        factors = []
        for kind in solution.kinds:
            of_j, of_h = solution.amplitudes(kind, n, region)
            pairs = zip(regular[n], outgoing[n], strict=True)
            f, slope = (bool(region) * of_j * j + of_h * h for j, h in pairs)
            factors.append((f, 1j * n * (n + 1) * f / z * pi * sine, 1j * (f + slope) / z))
        if is_scalar:  # The mean pressure is −(λ + 2μ/3) div u, which in a fluid is f itself.
            terms = [factors[0][0] * p * (1 - 4 * medium.rigidity * m * m / (3 * medium.density))]
        else:
            (a, a_r, a_t), (b, b_r, b_t) = factors
            terms = [a_r / m, a_t * tau / m + b * pi, -a_t * pi / m - b * tau]
            terms += [-m * b_r, -m * b_t * tau - a * pi, -m * b_t * pi - a * tau]
        weight = (1, -1j, -1, 1j)[n % 4] * acb(2 * n + 1)
        sums = [s + weight * t for s, t in zip(sums, terms, strict=True)]
    tail = waves.tail.near(region, ball(kr)) if waves.tail else arb(0)
    return [_widened(each, tail) for each in sums]
