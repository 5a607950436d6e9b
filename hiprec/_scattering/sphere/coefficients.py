"""The strength of each partial wave, from the boundary condition that it must meet."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from hiprec._context import Complex, Context, Real, raised, real
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._scattering.partial_waves import outgoing_share, wave_count
from hiprec._special.bessel.functions import spherical_j, spherical_y
from hiprec._special.bessel.sequences import derivatives, j_sequence, y_sequence


class Sphere(NamedTuple):
    """A sphere of radius a. A penetrable one has the wavenumber `refraction`·k inside."""

    boundary: str
    ka: Fraction
    refraction: ExactNumber | None = None
    density_ratio: Fraction | None = None

    @property
    def is_electromagnetic(self) -> bool:
        return self.boundary in ("conductor", "dielectric")

    @property
    def is_transparent(self) -> bool:
        """Whether it is made of what surrounds it."""
        return self.refraction == 1 and self.density_ratio in (None, 1)


class Wave(NamedTuple):
    """One partial wave, for an incident one of unit strength.

    Outside it is jₙ − `scattered` hₙ, and inside `interior` jₙ. `absorbed` is the real part of
    `scattered` less its squared modulus, found without that cancellation.
    """

    scattered: Complex
    interior: Complex = 0
    absorbed: Real = 0


# The scalar wave of one degree, or its electric and magnetic waves.
Degree = tuple[Wave, ...]
Pair = tuple[Complex, Complex]


def _conditions(ctx: Context, sphere: Sphere, x: Real, inner: Pair) -> list[tuple[Complex, ...]]:
    """For each wave (w, s, c): outside w f′ + s f = 0 at x = ka, and inside f = c jₙ.

    Here f is the radial factor of the total field, c is for w f′ + s f of hₙ equal to i/x², and
    `inner` is jₙ and jₙ′ at the inner wavenumber.
    """
    if sphere.refraction is None:
        return {
            "soft": [(0, 1, 0)],
            "hard": [(1, 0, 0)],
            "conductor": [(x, 1, 0), (0, 1, 0)],
        }[sphere.boundary]
    m, (j, dj) = number(ctx, sphere.refraction), inner
    if sphere.density_ratio:  # The pressure and the normal velocity are continuous.
        g = real(ctx, sphere.density_ratio)
        return [(g * j, -m * dj, g)]
    # The tangential E and H are continuous: one goes as f, the other as (xf)′.
    return [(m * m * x * j, (m * m - 1) * j - m * x * dj, m * x), (j, -m * dj, 1)]


def _degree(ctx: Context, sphere: Sphere, x: Real, j: Pair, y: Pair, inner: Pair) -> Degree:
    waves = []
    for w, s, c in _conditions(ctx, sphere, x, inner):
        regular, singular = w * j[1] + s * j[0], w * y[1] + s * y[0]
        if sphere.refraction is None:
            waves.append(Wave(outgoing_share(ctx, regular, singular)))
            continue
        outgoing = regular + ctx.j * singular
        # By the Wronskian jy′ − yj′ = 1/x².
        absorbed = ctx.im(s / w) * abs(w / (x * outgoing)) ** 2 if sphere.refraction.imag else 0
        waves.append(Wave(regular / outgoing, ctx.j * c / (x * x * outgoing), absorbed))
    return tuple(waves)


def one_degree(ctx: Context, sphere: Sphere, n: int) -> Degree:
    """The waves of degree n."""
    order, ka = Fraction(n), sphere.ka
    inner = spherical_j(ctx, order, sphere.refraction * ka) if sphere.refraction else (0, 0)
    j, y = spherical_j(ctx, order, ka), spherical_y(ctx, order, ka)
    return _degree(ctx, sphere, real(ctx, ka), j, y, inner)


def with_slopes(
    sequence: Callable[..., list[Complex]], ctx: Context, z: ExactNumber, count: int
) -> Iterator[Pair]:
    """A spherical Bessel function and its derivative, for the orders below `count`."""
    values = sequence(ctx, z, count + 1)
    return zip(values[:count], derivatives(values, z), strict=False)


def _count(ctx: Context, sphere: Sphere, near: bool) -> int:
    """The degrees that matter.

    A penetrable sphere has sharp resonances far beyond n = ka. Inputs of b bits can be tuned to
    within about 2^−b of one, which magnifies its wave by 2^b.
    """
    tuned = (
        [sphere.ka, sphere.refraction.real, sphere.density_ratio or 1] if sphere.refraction else []
    )
    bits = sum(each.numerator.bit_length() + each.denominator.bit_length() for each in tuned)
    return wave_count(raised(ctx, bits), float(sphere.ka), near)


@lru_cache(maxsize=4)
def all_degrees(ctx: Context, sphere: Sphere, near: bool) -> list[Degree]:
    """The waves that matter at the context's precision, far away or `near`, from degree 0."""
    ka, count = sphere.ka, _count(ctx, sphere, near)
    j, y = (with_slopes(kind, ctx, ka, count) for kind in (j_sequence, y_sequence))
    inner = (
        with_slopes(j_sequence, ctx, sphere.refraction * ka, count) if sphere.refraction else None
    )
    x = real(ctx, ka)
    return [
        _degree(ctx, sphere, x, *row) for row in zip(j, y, inner or [(0, 0)] * count, strict=True)
    ]
