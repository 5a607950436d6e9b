"""The sphere's series in balls, with a bound on its tail (docs/theory/bounds.md, "The sphere")."""

import math
from typing import NamedTuple

import flint
from flint import acb, arb

from hiprec._scattering.material import CONDUCTOR, HARD, Material
from hiprec._witnesses.enclosures.balls import Ball, Unprovable, within

_MOST_TERMS = 40_000


class BallSphere(NamedTuple):
    """x = ka. The numbers of the material are the balls m and g, its index and its density."""

    material: Material
    x: Ball
    m: Ball | None = None
    g: Ball | None = None

    def impedances(self, inner: Ball, one: Ball = 1) -> list[Ball | None]:
        """x f′/f of each total wave at the surface (None where f = 0), given z j′(z)/j(z) inside.

        Scaling `inner` and `one` by a factor scales the result by it.
        """
        if self.m is None:
            if self.material == CONDUCTOR:
                return [-one, None]
            return [0 if self.material == HARD else None]
        return [inner / self.g] if self.g is not None else [(one + inner) / self.m**2 - one, inner]


def radial(z: Ball, count: int, outgoing: bool) -> list[tuple[Ball, Ball]]:
    """f and z f′ for the orders below `count`, where f is jₙ(z) or hₙ(z) (DLMF 10.51)."""
    z = acb(z)
    if outgoing:
        first = -1j * (1j * z).exp() / z
        f = [first, first * (1 / z - 1j)]
        for n in range(1, count):
            f.append((2 * n + 1) / z * f[n] - f[n - 1])
    else:
        f = [(arb.pi() / (2 * z)).sqrt() * z.bessel_j(arb(n) + 0.5) for n in (count, count - 1)]
        for n in range(count - 1, 0, -1):
            f.append((2 * n + 1) / z * f[-1] - f[-2])
        f.reverse()
    return [(f[n], n * f[n] - z * f[n + 1]) for n in range(count)]


def angular(theta: Ball, count: int) -> list[tuple[Ball, Ball, Ball]]:
    """Pₙ, and πₙ and τₙ over n(n + 1), which are at most 1, 1/2 and 1/2."""
    x = theta.cos()
    p, pi = [arb(1), x], [arb(0), arb(1)]
    for n in range(1, count):
        p.append(((2 * n + 1) * x * p[n] - n * p[n - 1]) / (n + 1))
        pi.append(x * pi[n] + (n + 1) * p[n])
    scaled = [each / max(1, n * (n + 1)) for n, each in enumerate(pi)]
    return [(p[n], scaled[n], p[n] - x * scaled[n]) for n in range(count)]


def term_count(sphere: BallSphere) -> int:
    """Enough degrees for the tail's bound to hold, and to be small at the present precision."""
    x = float(sphere.x)
    count, bits = math.ceil(x) + 2, 0.0
    while bits < flint.ctx.prec / 2:
        bits += math.acosh(count / x) / math.log(2)
        count += 1
    count = max(count, 0 if sphere.m is None else math.ceil(2 * x * float(abs(sphere.m))) + 2)
    if count > _MOST_TERMS:
        raise Unprovable(f"the tail is bounded only past degree {count}, which is too far")
    return count


def coefficients(
    sphere: BallSphere, j: tuple[Ball, ...], h: tuple[Ball, ...], inner: Ball
) -> list[Ball]:
    """aₙ, and bₙ if there is one."""
    return [
        j[0] / h[0] if s is None else (j[1] - s * j[0]) / (h[1] - s * h[0])
        for s in sphere.impedances(inner)
    ]


def _tail(sphere: BallSphere, count: int, j: Ball) -> tuple[Ball, Ball]:
    """F and T: from degree `count` on, |aₙ| ≤ F |jₙ/hₙ|, and Σ (n + 1)³ |jₙ| ≤ T."""
    x, z = sphere.x, 0 if sphere.m is None else abs(sphere.m) * sphere.x
    j_ratio, h_ratio = x / (2 * count + 3 - x), x / (2 * count - 1 - x)
    decay = j_ratio * (arb(count + 2) / (count + 1)) ** 3
    if not (x + 2 < count and z + 2 <= count and decay < 1):
        return arb.nan(), arb.nan()
    # Each logarithmic derivative over n, for every n at once.
    one = arb(0).union(arb(1) / count)
    of_j, of_h = 1 + within(x * j_ratio / count), -1 - one + within(x * h_ratio / count)
    spread = within(z * z / (2 * count + 3 - z) / arb(count))
    most = arb(1)
    for s in sphere.impedances(acb(1 + spread, spread), one):
        if s is not None:
            most += acb(of_j - s).abs_upper() / acb(of_h - s).abs_lower()
    return most, (count + 1) ** 3 * abs(j) / (1 - decay)


class PartialWaves:
    """The coefficients of the degrees below `count`, and bounds on what the others add."""

    def __init__(self, sphere: BallSphere) -> None:
        self.sphere, self.count = sphere, term_count(sphere)
        x, m, top = sphere.x, sphere.m, self.count + 1
        self.j, self.h = radial(x, top, False), radial(x, top, True)
        self.inner = [(1, 0)] * top if m is None else radial(m * x, top, False)
        rows = zip(self.j[:-1], self.h, self.inner, strict=False)
        self.degrees = [coefficients(sphere, j, h, slope / f) for j, h, (f, slope) in rows]
        factor, total = _tail(sphere, self.count, self.j[-1][0])
        size = arb(1) if m is None else abs(m)
        self.far_tail = 2 * factor * total / abs(self.h[-1][0])
        self.near_tail = (
            2 * (1 + factor) * total * (1 + size) * (1 + 1 / size) * (1 + (1 + 1 / size) / x)
        )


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


def near_field(waves: PartialWaves, kr: Ball, theta: Ball, is_inside: bool) -> list[Ball]:
    """The scattered field, or inside the total one: u, or E and Z₀H without their factors in φ."""
    m: Ball = waves.sphere.m if is_inside else 1
    is_scalar, z = len(waves.degrees[0]) == 1, m * kr
    rows = zip(radial(z, waves.count, not is_inside), angular(theta, waves.count), strict=True)
    sums, sine = [acb(0)] * (1 if is_scalar else 6), theta.sin()
    for n, ((f, slope), (p, pi, tau)) in enumerate(rows):
        strengths = [
            (waves.j[n][0] - a * waves.h[n][0]) / waves.inner[n][0] if is_inside else -a
            for a in waves.degrees[n]
        ]
        if is_scalar:
            terms = [strengths[0] * f * p]
        elif n:
            a, b = strengths[0] / m, strengths[1]
            along, across = 1j * n * (n + 1) * f / z * pi * sine, 1j * (f + slope) / z
            terms = [a * along, a * across * tau + b * f * pi, -a * across * pi - b * f * tau]
            terms += [
                -m * t
                for t in (b * along, b * across * tau + a * f * pi, b * across * pi + a * f * tau)
            ]
        else:
            continue
        weight = (1, -1j, -1, 1j)[n % 4] * acb(2 * n + 1)
        sums = [s + weight * t for s, t in zip(sums, terms, strict=True)]
    return [_widened(each, waves.near_tail) for each in sums]
