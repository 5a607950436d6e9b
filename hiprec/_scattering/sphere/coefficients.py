"""The strength of each partial wave, from the boundary conditions that it must meet.

In a layer a wave is a regular Bessel function J plus a multiple of a *second* one: y where the
wavenumber is real, and elsewhere the Hankel function that dies away outward. So no two terms grow
alike and cancel, however thick an absorbing layer is.

What lies within a surface *allows* some states there (`states.py`): one in a fluid or a dielectric,
and any mix of two in a solid. A wave just outside is such a mix if its reaction with each is 0.
That fixes its multiple of the second function, and so the states that are allowed one layer further
out. Going back inward gives the amplitude in every layer.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from operator import add
from typing import NamedTuple

from hiprec._cache import cache_large
from hiprec._context import Complex, Context, Real, raised, real
from hiprec._numerics.expansions import Pair
from hiprec._scattering.material import Material
from hiprec._scattering.sphere.body import Sphere
from hiprec._scattering.sphere.states import (
    SLIP,
    State,
    StatesOf,
    combination,
    reaction,
    states_in,
    states_on,
)
from hiprec._scattering.spherical_waves import outgoing_share, resonance_bits, wave_count
from hiprec._special.bessel.sequences import solutions

type _Vectors = Sequence[Sequence[Complex]]


class PartialWave(NamedTuple):
    """One partial wave, for an incident one of unit strength.

    Outside it is jₙ − `scattered` hₙ. `absorbed` is the real part of `scattered` less its squared
    modulus, found without that cancellation. `inside` has, for each penetrable layer, the multiples
    of the regular and the second function; in a solid, those of the longitudinal wave.
    """

    scattered: Complex
    absorbed: Real = 0
    inside: Sequence[tuple[Complex, Complex]] = ()


class _Side(NamedTuple):
    """A material at one radius: its states for each kind of wave, and its Bessel functions."""

    states: list[StatesOf]
    functions: list[list[tuple[Pair, ...]]]  # Regular and second; by degree; by wavenumber.
    lowest: int

    def waves(self, kind: int, n: int) -> list[list[State]]:
        return [self.states[kind](n, each[n - self.lowest]) for each in self.functions]


def _side(
    ctx: Context, material: Material, radius: Fraction, degrees: range, is_core: bool = False
) -> _Side:
    if not material.is_penetrable:
        return _Side(states_on(ctx, material, radius), [[()] * len(degrees)], degrees.start)
    functions = []
    for is_second in (False,) if is_core else (False, True):
        columns = (solutions(ctx, m * radius, degrees, is_second) for m in material.indices)
        functions.append(list(zip(*columns, strict=True)))
    return _Side(states_in(ctx, material, radius), functions, degrees.start)


def _offered(allowed: list[State], width: int) -> tuple[list[State], _Vectors]:
    """The allowed states as a material of `width` waves meets them, and what mixes those are."""
    if len(allowed) == width:
        return allowed, ()
    if width == 2:
        return [(*allowed[0], 0, 0), SLIP], [[1], [0]]
    if not allowed[0][2]:  # A fluid bears no shear stress.
        return [allowed[0][:2]], [[1, 0]]
    mix = allowed[1][2], -allowed[0][2]
    return [combination(mix, allowed)[:2]], [mix]


def _reflect(
    allowed: list[State], regular: list[State], second: list[State]
) -> tuple[_Vectors, _Vectors]:
    """For each regular wave: the second ones that go with it, and the mix that they make."""
    if len(allowed) == 1:
        (state,), (j,), (h,) = allowed, regular, second
        inverse = 1 / reaction(state, h)
        return [[reaction(j, state) * inverse]], [[reaction(j, h) * inverse]]
    (a, b), (c, d) = ([reaction(state, h) for h in second] for state in allowed)
    scale = 1 / (a * d - b * c)
    rows = [d * scale, -b * scale], [-c * scale, a * scale]
    sources = ([reaction(j, state) for state in allowed] for j in regular)
    reflected = [[u * first + v * last for u, v in rows] for first, last in sources]
    wronskians = map(reaction, regular, second)
    return reflected, [[w * u, w * v] for w, (u, v) in zip(wronskians, rows, strict=True)]


def _inflow(amplitudes: Sequence[Complex], states: list[State]) -> Real:
    """The power that a mix of states carries inward, over r². Their common phase never enters."""
    total = 0
    for a, state in zip(amplitudes, states, strict=True):
        image = tuple([each.conjugate() for each in state])
        for b, other in zip(amplitudes, states, strict=True):
            total += (a.conjugate() * b * reaction(other, image)).imag
    return total / 2


class _Step(NamedTuple):
    """A layer: the states that it allows on its outer face, and what each of them is made of.

    For each, `reflected` has its second waves, and `passed` its mix of the states that were offered
    on the inner face. `mixes` has those as mixes of what the next layer allows, if they differ.
    """

    allowed: list[State]
    reflected: _Vectors = ()
    passed: _Vectors = ()
    mixes: _Vectors = ()


class _Solver:
    """The waves of some degrees. `is_near` asks for the amplitudes inside too."""

    def __init__(self, ctx: Context, sphere: Sphere, degrees: range, is_near: bool) -> None:
        self._ctx, self._degrees = ctx, degrees
        self._core = _side(ctx, *sphere.layers[-1], degrees, is_core=True)
        self._shells = [
            [_side(ctx, layer.material, radius, degrees) for radius in (inner.radius, layer.radius)]
            for layer, inner in pairwise(sphere.layers)
        ][::-1]
        self._outside = [solutions(ctx, sphere.ka, degrees, each) for each in (False, True)]
        self._wronskian = ctx.mpc(0, real(ctx, 1 / sphere.ka**2))
        lossy = (depth for depth, layer in enumerate(sphere.layers) if layer.material.is_lossy)
        # All the power that is absorbed flows into the outermost layer that absorbs.
        self._lossy = next(lossy, -1)
        self._area = real(ctx, sphere.layers[self._lossy].radius ** 2)
        penetrable = sum(layer.material.is_penetrable for layer in sphere.layers)
        self._is_near, self._deepest = is_near, penetrable - 1 if is_near else self._lossy

    def waves(self) -> list[list[PartialWave]]:
        kinds = range(len(self._core.states))
        rows = zip(self._degrees, *self._outside, strict=True)
        return [[self._wave(kind, n, j, y) for kind in kinds] for n, j, y in rows]

    def _wave(self, kind: int, n: int, j: Pair, y: Pair) -> PartialWave:
        """Outward from the core, and then back in as far as anything is wanted."""
        (allowed,) = self._core.waves(kind, n)
        steps = [_Step(allowed)]
        for inner, outer in self._shells:
            regular, second = inner.waves(kind, n)
            offered, mixes = _offered(allowed, len(regular))
            reflected, passed = _reflect(offered, regular, second)
            regular, second = outer.waves(kind, n)
            allowed = [
                tuple(map(add, wave, combination(each, second)))
                for wave, each in zip(regular, reflected, strict=True)
            ]
            steps.append(_Step(allowed, reflected, passed, mixes))
        (state,), mixes = _offered(allowed, 1)
        with_j, with_y = reaction(state, j), reaction(state, y)
        if self._deepest < 0:
            return PartialWave(outgoing_share(self._ctx, with_j, with_y))
        with_h = with_j + self._ctx.j * with_y
        amplitudes: Sequence[Complex] = [self._wronskian / with_h]
        absorbed, inside = 0, []
        for depth in range(self._deepest + 1):
            amplitudes = combination(amplitudes, mixes) if mixes else amplitudes
            allowed, reflected, passed, mixes = steps.pop()
            if depth == self._lossy:
                absorbed = self._area * _inflow(amplitudes, allowed)
            if self._is_near:
                multiple = combination(amplitudes, reflected)[0] if reflected else 0
                inside.append((amplitudes[0], multiple))
            amplitudes = combination(amplitudes, passed) if passed else amplitudes
        return PartialWave(with_j / with_h, absorbed, inside)


def _solved(ctx: Context, sphere: Sphere, degrees: range, is_near: bool) -> list[list[PartialWave]]:
    """A solid's two waves are alike to (κr/n)², for the shear index κ, so their mixes cancel."""
    radii = [layer.radius for layer in sphere.layers]
    least = (
        abs(complex(layer.material.shear_index)) * float(inner)
        for layer, inner in zip(sphere.layers, [*radii[1:], radii[-1]], strict=True)
        if layer.material.is_solid
    )
    lost = 4 * math.log2(degrees.stop / min(least, default=degrees.stop))
    return _Solver(raised(ctx, lost), sphere, degrees, is_near).waves()


def one_degree(ctx: Context, sphere: Sphere, n: int) -> list[PartialWave]:
    """The scalar wave of degree n, or its electric and magnetic waves."""
    return _solved(ctx, sphere, range(n, n + 1), False)[0]


def _length(number: Fraction) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length()


def _degree_count(ctx: Context, sphere: Sphere, is_near: bool) -> int:
    """How many degrees matter. Any number in any layer may be tuned to a resonance of another."""
    sizes = [sphere.ka]
    if sphere.layers[1:]:
        sizes.append(max((layer.radius / sphere.ka for layer in sphere.layers), key=_length))
        numbers = (Fraction(each) for layer in sphere.layers for each in layer.material.numbers)
        sizes.append(max(numbers, key=_length))
    bits = max(resonance_bits(ctx, x.material, float(sphere.ka), *sizes) for x in sphere.layers)
    return wave_count(raised(ctx, bits), float(sphere.ka), is_near)


@cache_large
def all_degrees(ctx: Context, sphere: Sphere, is_near: bool) -> list[list[PartialWave]]:
    """The waves that matter at the context's precision, far away or near, from degree 0."""
    return _solved(ctx, sphere, range(_degree_count(ctx, sphere, is_near)), is_near)
