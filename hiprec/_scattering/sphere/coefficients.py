"""The strength of each partial wave, from the boundary conditions that it must meet.

In a layer a wave is a regular Bessel function J plus a multiple of a *second* one: y where the
wavenumber is real, and elsewhere the Hankel function that dies away outward. So no two terms grow
alike and cancel, however thick an absorbing layer is.

What lies within a surface *allows* some states there (`states.py`): one in a fluid or a dielectric,
and any mix of two in a solid. A wave just outside is such a mix if its reaction with each is 0.
That fixes its multiple of the second function, and so the states that are allowed one layer further
out. Going back inward gives the amplitude in every layer.

A whole run of degrees is solved at once, with floating vectors in the place of numbers.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from operator import add
from typing import NamedTuple

from hiprec._cache import cache_large
from hiprec._context import Complex, Context, raised, real
from hiprec._numerics.expansions import Pair
from hiprec._numerics.floating_vector import Entries, RealVector, squared_modulus
from hiprec._progress import steps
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
from hiprec._scattering.spherical_waves import resonance_bits, wave_count
from hiprec._special.bessel.sequences import runs_of, solutions

type _Vectors = Sequence[Sequence[Entries]]


class PartialWave(NamedTuple):
    """A partial wave of each degree in a run, for an incident one of unit strength.

    Outside it is jₙ − `scattered` hₙ. `absorbed` is the real part of `scattered` less its squared
    modulus, found without that cancellation. `inside` has, for each penetrable layer, the multiples
    of the regular and the second function; in a solid, those of the longitudinal wave.
    """

    scattered: Entries
    absorbed: Entries = 0
    inside: Sequence[tuple[Entries, Entries]] = ()


class Run(NamedTuple):
    """Consecutive degrees, also as the vector `n`; their scalar or electric and magnetic waves."""

    degrees: range
    n: RealVector
    waves: list[PartialWave]


class _Side(NamedTuple):
    """A material at one radius: its states for each kind of wave, and its Bessel functions."""

    states: list[StatesOf]
    functions: list[list[tuple[Pair, ...]]]  # Regular and second; by run; by wavenumber.

    def waves(self, kind: int, run: int, n: RealVector) -> list[list[State]]:
        return [self.states[kind](n, each[run]) for each in self.functions]


def _side(
    ctx: Context, material: Material, radius: Fraction, runs: list[range], is_core: bool = False
) -> _Side:
    if not material.is_penetrable:
        return _Side(states_on(ctx, material, radius), [[()] * len(runs)])
    functions = []
    for is_second in (False,) if is_core else (False, True):
        columns = (solutions(ctx, m * radius, runs, is_second) for m in material.indices)
        functions.append(list(zip(*columns, strict=True)))
    return _Side(states_in(ctx, material, radius), functions)


def _offered(allowed: list[State], width: int) -> tuple[list[State], _Vectors]:
    """The states that are *offered* to the material outside, which has `width` waves.

    They are the allowed ones, except where a solid meets a fluid or a void. There each one's mix
    of the allowed ones is given too.
    """
    if len(allowed) == width:
        return allowed, ()
    if width == 2:  # A solid outside may also slide, which moves nothing within.
        return [(*allowed[0], 0, 0), SLIP], [[1], [0]]
    # A fluid outside bears no shear stress, and takes the one mix that has none.
    if not allowed[0][2]:
        return [allowed[0][:2]], [[1, 0]]
    mix = allowed[1][2], -allowed[0][2]
    return [combination(mix, allowed)[:2]], [mix]


def _reflect(
    offered: list[State], regular: list[State], second: list[State]
) -> tuple[_Vectors, _Vectors]:
    """For each regular wave: its multiples of the second ones, and the offered mix that they make.

    The reaction of their sum with each offered state is 0: one equation, or two by Cramer's rule.
    """
    if len(offered) == 1:
        (state,), (j,), (h,) = offered, regular, second
        inverse = 1 / reaction(state, h)
        return [[reaction(j, state) * inverse]], [[reaction(j, h) * inverse]]
    (a, b), (c, d) = ([reaction(state, h) for h in second] for state in offered)
    scale = 1 / (a * d - b * c)
    rows = [d * scale, -b * scale], [-c * scale, a * scale]
    sources = ([reaction(j, state) for state in offered] for j in regular)
    reflected = [[u * first + v * last for u, v in rows] for first, last in sources]
    wronskians = map(reaction, regular, second)
    return reflected, [[w * u, w * v] for w, (u, v) in zip(wronskians, rows, strict=True)]


def _inflow(amplitudes: Sequence[Entries], states: list[State]) -> Entries:
    """The power that a mix of states carries inward, over r². Their common phase never enters."""
    if len(states) == 1 and len(states[0]) == 2:
        (amplitude,), ((force, motion),) = amplitudes, states
        flux = force.imag * motion.real - force.real * motion.imag
        return squared_modulus(amplitude) * flux
    total = 0
    for a, state in zip(amplitudes, states, strict=True):
        image = tuple([each.conjugate() for each in state])
        for b, other in zip(amplitudes, states, strict=True):
            total += (a.conjugate() * b * reaction(other, image)).imag
    return total / 2


class _Solutions(NamedTuple):
    """A layer's solutions: one for each regular wave, with all that this brings about within.

    For each, `allowed` has its state on the outer face, `reflected` its multiples of the second
    waves, and `passed` its multiples of the next layer's solutions. A core has only the first.
    """

    allowed: list[State]
    reflected: _Vectors = ()
    passed: _Vectors = ()

    def multiples(self, amplitudes: Sequence[Entries]) -> tuple[Entries, Entries]:
        """Of the regular and the second function, in the first wave of a mix of the solutions."""
        return amplitudes[0], combination(amplitudes, self.reflected)[0] if self.reflected else 0


def _shell(within: _Solutions, inner: list[list[State]], outer: list[list[State]]) -> _Solutions:
    """The layer around `within`, from its regular and second waves on each of its faces."""
    regular, second = inner
    offered, mixes = _offered(within.allowed, len(regular))
    reflected, passed = _reflect(offered, regular, second)
    regular, second = outer
    allowed: list[State] = [
        tuple(map(add, wave, combination(multiples, second)))
        for wave, multiples in zip(regular, reflected, strict=True)
    ]
    if mixes:
        passed = [combination(each, mixes) for each in passed]
    return _Solutions(allowed, reflected, passed)


class _Solver:
    """The waves of some degrees. `is_near` asks for the amplitudes inside too."""

    def __init__(self, ctx: Context, sphere: Sphere, runs: list[range], is_near: bool) -> None:
        self._ctx, self._runs, self._is_near = ctx, runs, is_near
        self._core = _side(ctx, *sphere.layers[-1], runs, is_core=True)
        self._faces = [
            [_side(ctx, layer.material, radius, runs) for radius in (inner.radius, layer.radius)]
            for layer, inner in steps(list(pairwise(sphere.layers)), "layer")
        ]
        self._outside = [solutions(ctx, sphere.ka, runs, each) for each in (False, True)]
        self._wronskian = ctx.mpc(0, real(ctx, 1 / sphere.ka**2))
        materials = [layer.material for layer in sphere.layers]
        # All the power that is absorbed flows into the outermost layer that absorbs.
        self._absorber = next((i for i, each in enumerate(materials) if each.is_lossy), None)
        # In how many layers, from the outside in, the amplitudes are needed.
        self._needed = sum(each.is_penetrable for each in materials) if is_near else 0
        if self._absorber is not None:
            self._needed = max(self._needed, self._absorber + 1)
            self._area = real(ctx, sphere.layers[self._absorber].radius ** 2)

    def run(self, index: int) -> Run:
        n = RealVector.of_integers(self._ctx, self._runs[index])
        j, y = (each[index] for each in self._outside)
        kinds = range(len(self._core.states))
        waves = [self._wave(self._layers(kind, index, n), j, y) for kind in kinds]
        return Run(self._runs[index], n, waves)

    def _layers(self, kind: int, run: int, n: RealVector) -> list[_Solutions]:
        """They are solved from the core outward, and listed from the outside in."""
        layers = [_Solutions(self._core.waves(kind, run, n)[0])]
        for faces in reversed(self._faces):
            layers.append(_shell(layers[-1], *(face.waves(kind, run, n) for face in faces)))
        return layers[::-1]

    def _wave(self, layers: list[_Solutions], j: Pair, y: Pair) -> PartialWave:
        """Outside, j − a h has no reaction with the one state that is offered to it."""
        (state,), mixes = _offered(layers[0].allowed, 1)
        with_j, with_y = reaction(state, j), reaction(state, y)
        over_h = 1 / (with_j + with_y * self._ctx.j)
        if not self._needed:
            return PartialWave(with_j * over_h)
        # So j − a h is a multiple of that state, which its reaction with h gives.
        strength = [over_h * self._wronskian]
        amplitudes = [combination(strength, mixes) if mixes else strength]
        for layer in layers[: self._needed - 1]:
            amplitudes.append(combination(amplitudes[-1], layer.passed))
        absorbed, at = 0, self._absorber
        if at is not None:
            absorbed = _inflow(amplitudes[at], layers[at].allowed) * self._area
        inside = list(map(_Solutions.multiples, layers, amplitudes)) if self._is_near else []
        return PartialWave(with_j * over_h, absorbed, inside)


def _lost_in_solids(sphere: Sphere, n: int) -> float:
    """A solid's two waves are alike to (κr/n)², for the shear index κ, so their mixes cancel."""
    radii = [layer.radius for layer in sphere.layers]
    sizes = (
        abs(complex(layer.material.shear_index)) * float(inner)
        for layer, inner in zip(sphere.layers, [*radii[1:], radii[-1]], strict=True)
        if layer.material.is_solid
    )
    return 4 * math.log2(n / min(sizes, default=n))


def _least_argument(sphere: Sphere) -> float:
    """A lower bound on the modulus of every Bessel function's argument."""
    materials = (layer.material for layer in sphere.layers if layer.material.is_penetrable)
    indices = (abs(complex(m)) for each in materials for m in each.indices)
    return min([1, *indices]) * float(sphere.layers[-1].radius)


def _solved(ctx: Context, sphere: Sphere, degrees: range, is_near: bool) -> list[Run]:
    fine = raised(ctx, _lost_in_solids(sphere, degrees.stop))
    runs = runs_of(fine, range(max(1, degrees.start), degrees.stop), _least_argument(sphere))
    if degrees.start == 0:  # A solid has no shear wave there, so it is a run by itself.
        runs.insert(0, range(1))
    solver = _Solver(fine, sphere, runs, is_near)
    return [solver.run(index) for index in steps(range(len(runs)), "run of degrees")]


def one_degree(ctx: Context, sphere: Sphere, n: int) -> list[Complex]:
    """The coefficient of the scalar wave of degree n, or of its electric and magnetic waves."""
    (run,) = _solved(ctx, sphere, range(n, n + 1), False)
    return [wave.scattered.numbers()[0] for wave in run.waves]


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
def all_degrees(ctx: Context, sphere: Sphere, is_near: bool) -> list[Run]:
    """The waves that matter at the context's precision, far away or near."""
    degrees = range(sphere.material.lowest_degree, _degree_count(ctx, sphere, is_near))
    return _solved(ctx, sphere, degrees, is_near)
