"""Spherical waves: their radial factors, their fields, and how many of them matter.

With x = kr, a scalar wave is z(x) Y(θ, φ), where z is a spherical Bessel function of degree ν and Y
a surface harmonic. The vector waves are M = ∇ × (r zY) and N = ∇ × M/k (Stratton, section 7.11).
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from gmpy2 import mpz

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real, real
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._numerics.floating_vector import ComplexVector, RealVector
from hiprec._scattering.material import Material
from hiprec._special.bessel.functions import spherical_j, spherical_y
from hiprec._special.bessel.high_order import decay
from hiprec._special.bessel.sequences import runs_of, solutions
from hiprec._special.legendre.whole_degree import Profile

# Components along r, θ and φ.
type Triple = tuple[Complex, Complex, Complex]


class Radial(NamedTuple):
    """A radial factor z(x), with z/x and (xz)′/x."""

    z: Complex
    over_x: Complex
    slope: Complex

    @classmethod
    def of(cls, x: Complex, z: Complex, derivative: Complex) -> Radial:
        over_x = z / x
        return cls(z, over_x, over_x + derivative)

    def times(self, factor: Complex) -> Radial:
        return Radial(factor * self.z, factor * self.over_x, factor * self.slope)


def radial_runs(ctx: Context, x: ExactNumber, runs: list[range], is_outgoing: bool) -> list[Radial]:
    """z = jₙ or hₙ = jₙ + iyₙ, whose real part is accurate in itself, as vectors over each run."""
    pairs = solutions(ctx, x, runs, False)
    if is_outgoing:
        both = zip(pairs, solutions(ctx, x, runs, True), strict=True)
        pairs = [(ComplexVector(j, y), ComplexVector(dj, dy)) for (j, dj), (y, dy) in both]
    return [Radial.of(number(ctx, x), *pair) for pair in pairs]


def radials(ctx: Context, x: Fraction, degrees: range, is_outgoing: bool) -> list[Radial]:
    """The same as numbers, for each degree."""
    runs = radial_runs(ctx, x, runs_of(ctx, degrees, float(x)), is_outgoing)
    columns = ([vector.numbers() for vector in run] for run in runs)
    return [Radial(*row) for each in columns for row in zip(*each, strict=True)]


@cache_sized
def radial_of_degree(ctx: Context, degree: Fraction, x: Fraction, is_outgoing: bool) -> Radial:
    """z = j_ν or h_ν, for any real degree ν."""
    pair = spherical_j(ctx, degree, x)
    if is_outgoing:
        return Radial.of(real(ctx, x), *map(ctx.mpc, pair, spherical_y(ctx, degree, x)))
    return Radial.of(real(ctx, x), *pair)


def angular_runs(ctx: Context, x: Real, runs: list[range]) -> Iterator[tuple[RealVector, ...]]:
    """Pₙ(x), πₙ = Pₙ′(x) and τₙ = d(πₙ sin θ)/dθ at x = cos θ, as vectors over each run of n."""
    bits = ctx.prec + 32 - (ctx.mag(x) if x else 0)  # Every other one is as small as x.
    at, one = mpz(x.to_fixed(bits)), mpz(1) << bits
    p, pi = [one, at], [mpz(0), one]
    for n in range(1, runs[-1][-1]):  # DLMF 14.10.3
        pi.append(pi[n - 1] + (2 * n + 1) * p[n])
        p.append(((2 * n + 1) * (at * p[n] >> bits) - n * p[n - 1]) // (n + 1))
    for run in runs:
        tau = [n * (n + 1) * p[n] - (at * pi[n] >> bits) for n in run]
        columns = p[run.start : run.stop], pi[run.start : run.stop], tau
        yield tuple(RealVector(ctx, each, -bits) for each in columns)


def m_and_n(radial: Radial, angular: Triple) -> tuple[Triple, Triple]:
    """M and N. `angular` holds ν(ν + 1)Y, ∂Y/∂θ and ∂Y/(sin θ ∂φ)."""
    (z, over_x, slope), (outward, along_theta, along_phi) = radial, angular
    m = 0, z * along_phi, -z * along_theta
    return m, (over_x * outward, slope * along_theta, slope * along_phi)


def vector_wave(ctx: Context, is_te: bool, radial: Radial, profile: Profile) -> list[Complex]:
    """E and Z₀H of a TE wave, M and −iN with Y = U sin mφ, or a TM one, N and −iM with U cos mφ.

    `profile` is that of U, with U itself times ν(ν + 1). The factors in φ are left out.
    """
    outward, pi, tau = profile
    m, n = m_and_n(radial, (outward, tau, pi if is_te else -pi))
    (e, curl), minus_i = (m, n) if is_te else (n, m), -ctx.j
    return [*e, *(each and minus_i * each for each in curl)]


def minus_i_power(ctx: Context, n: int) -> Complex:
    """(−i)ⁿ."""
    return ctx.mpc(*((1, 0), (0, -1), (-1, 0), (0, 1))[n % 4])


def outgoing_share(ctx: Context, regular: Complex, singular: Complex) -> Complex:
    """regular/(regular + i singular); if they are real, with each part accurate in itself."""
    if hasattr(regular, "_mpc_") or hasattr(singular, "_mpc_"):
        return regular / (regular + ctx.j * singular)
    factor = regular / (regular * regular + singular * singular)
    return ctx.mpc(factor * regular, -factor * singular)


def resonance_bits(ctx: Context, material: Material, ka: float, *sizes: Fraction) -> int:
    """The bits by which a wave that seems negligible may be magnified, in a body of radius a.

    A penetrable body traps waves of degree above ka, in very sharp resonances. Exact inputs of b
    bits in all, `sizes` among them, can be tuned to within 2^−b of one, which magnifies its wave
    by 2^b. The driver's precision resolves the inputs, so b need not exceed it.
    """
    if not material.is_penetrable:
        return 0
    index, inputs = material.index, (*sizes, *material.numbers)
    tuned = sum(each.numerator.bit_length() + each.denominator.bit_length() for each in inputs)
    # Only a surface wave, as on a metal or a solid, is trapped at a degree above ka inside.
    if not index.imag and not material.is_solid:  # And none passes full strength.
        tuned = min(tuned, int(2 * decay(ka * float(index.real) + 1, ka) / math.log(2)))
    return min(tuned, ctx.prec)


def wave_count(ctx: Context, ka: float, near: bool) -> int:
    """How many degrees from 0 matter, at the context's precision, for a body of radius a.

    Beyond n = ka the terms fall as jₙ(ka) beside the body (`near`) and as its square far away.
    The margin covers the powers of n that multiply a term, and the powers of ka by which the
    leading terms of a small body are themselves small.
    """
    wanted = ctx.prec * math.log(2) + 4 * abs(math.log(ka)) + 8
    n = math.ceil(ka) + 2
    while (1 if near else 2) * decay(n, ka) < wanted:
        n += 1
    return n + 1
