"""The expansions of the spherical Bessel functions j_ν(z) and h_ν(z) = j + iy, for Re z ≥ 0."""

from fractions import Fraction

from hiprec._context import Complex, Context, raised
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._exact.elementary import HALF, cospi, expjpi, is_integer, power, size_of
from hiprec._numerics.expansions import Summand
from hiprec._numerics.gamma import digamma, rgamma
from hiprec._numerics.hypergeometric import Hypergeometric


def regular(ctx: Context, nu: ExactNumber, z: ExactNumber, weight: Complex = 1) -> Summand:
    """weight·j_ν by its power series (DLMF 10.2.2); ν + 1/2 is not a negative integer."""
    half, c = number(ctx, z) / 2, nu + 3 * HALF
    return Summand(
        Hypergeometric((), c, number(ctx, -z * z / Fraction(4))),
        lambda: ctx.sqrt(ctx.pi) / 2 * weight * rgamma(ctx, c) * power(ctx, half, nu),
        number(ctx, nu) / (2 * half),
        1 / half,
    )


def outgoing_about_zero(ctx: Context, nu: Fraction, z: ExactNumber) -> list[Summand]:
    """h_ν by power series (DLMF 10.4.7), or with n = ν + 1/2 an integer by DLMF 10.8.1."""
    if not is_integer(nu + HALF):
        secant = 1 / cospi(ctx, nu)
        return [
            regular(ctx, nu, z, expjpi(ctx, -nu) * secant),
            regular(ctx, -nu - 1, z, -ctx.j * secant),
        ]
    n, half = int(nu + HALF), number(ctx, z) / 2
    first, last = regular(ctx, -nu - 1, z), regular(ctx, nu, z, ctx.j / ctx.pi)
    last = last._replace(
        series=last.series._replace(is_logarithmic=True),
        log=lambda: 2 * ctx.log(half) + ctx.euler - digamma(ctx, n + 1) - ctx.j * ctx.pi,
    )
    first = first._replace(
        series=first.series._replace(length=n),
        factor=lambda: power(ctx, half, -nu - 1) / (2j * ctx.sqrt(ctx.pi) * rgamma(ctx, n)),
    )
    return [first, last] if n else [last]


def wave(ctx: Context, nu: ExactNumber, z: ExactNumber, sign: int, weight: Complex = 1) -> Summand:
    """weight·(j_ν ± iy_ν) by Hankel's expansion (DLMF 10.17.5, 10.17.6), finite at a whole ν."""
    inverse, turn = 1 / number(ctx, z), ctx.mpc(0, sign)

    def factor() -> Complex:
        phase = ctx.expj(number(raised(ctx, size_of(z).bit_length()), sign * z))
        return phase * expjpi(ctx, (nu + 1) * Fraction(-sign, 2)) * (inverse * weight)

    series = Hypergeometric((-nu, nu + 1), None, -turn * inverse / 2, is_asymptotic=True)
    return Summand(series, factor, turn - inverse, -inverse)
