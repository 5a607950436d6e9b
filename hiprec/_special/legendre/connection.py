"""Each function as a R + b S, at whichever of x and −x has a real part that is not negative.

R and S are those of `solutions`, at the order m = |μ|. One is small where the other is large, so
the sum does not cancel. Each coefficient is a product that is exactly 0 where it vanishes, since a
rounding error in it would bring in a solution that may be far larger than the function.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from hiprec._context import Context, context
from hiprec._exact.complex_rational import ExactNumber
from hiprec._exact.elementary import HALF, cospi, expjpi, sinpi
from hiprec._numerics.expansions import Pair, cancelling_sum
from hiprec._numerics.gamma import rgamma, rising
from hiprec._special.legendre.argument import Where, nearer_pole, rate_of_change, side_of, sizes
lazy from hiprec._special.legendre.solutions import Equation, recessive_solution, regular_solution


class Setting(NamedTuple):
    """A function's degree and order, the degree ν of S (the same or −degree − 1), and the point.

    `side` is the sign of Im x. `turn` is that too if R and S are taken at −x, and otherwise 0.
    """

    degree: ExactNumber
    mu: Fraction
    nu: ExactNumber
    side: int
    turn: int


type Kind = Callable[[Context, Setting], Pair]


def principal_degree(degree: ExactNumber) -> ExactNumber:
    """Of ν and −ν − 1, which have the same P, the one whose real part is at least −1/2."""
    return degree if 2 * degree.real.numerator >= -degree.real.denominator else -degree - 1


def legendre_first(ctx: Context, at: Setting) -> Pair:
    """Legendre's P (DLMF 14.9.15, 14.24.1)."""
    nu, m = at.nu, abs(at.mu)
    a = expjpi(ctx, at.turn * nu) if at.turn else 1
    if at.mu <= 0:
        return a, 2 * rgamma(ctx, m - nu) if at.turn else 0
    b = -sinpi(ctx, nu) * expjpi(ctx, -at.turn * m) if at.turn else sinpi(ctx, m)
    return rising(ctx, nu - m + 1, 2 * m) * a, b and 2 * b / (ctx.pi * rgamma(ctx, nu + m + 1))


def _olver_at_image(ctx: Context, at: Setting) -> Pair:
    """Γ(degree + μ + 1) times Olver's Q of that degree, where R and S are taken (DLMF 14.9.12)."""
    nu, m, scale = at.nu, abs(at.mu), 1 / rgamma(ctx, at.degree + at.mu + 1)
    if at.degree == nu:
        return ctx.zero, scale
    scale /= rgamma(ctx, nu + m + 1)
    return scale * cospi(ctx, nu), scale * rgamma(ctx, m - nu)


def legendre_second(ctx: Context, at: Setting) -> Pair:
    """Legendre's Q (DLMF 14.3.10, 14.24.2)."""
    phase = expjpi(ctx, at.mu - at.turn * (at.degree + 1))
    a, b = _olver_at_image(ctx, at)
    return phase * a, phase * b


def ferrers_first(ctx: Context, at: Setting) -> Pair:
    """Ferrers's P (DLMF 14.23.1)."""
    phase = expjpi(ctx, at.side * at.mu / 2) if at.mu else 1
    a, b = legendre_first(ctx, at)
    return phase * a, phase * b


def ferrers_second(ctx: Context, at: Setting) -> Pair:
    """Ferrers's Q (DLMF 14.23.2), with the two parts of the coefficient of S gathered into one."""
    a, b = _olver_at_image(ctx, at)
    a *= expjpi(ctx, -at.side * at.mu / 2 - at.turn * (at.degree + 1))
    a += ctx.mpc(0, at.side * ctx.pi / 2) * ferrers_first(ctx, at)[0]
    turns = at.side * abs(at.mu) / 2
    if at.turn:
        return a, -b * expjpi(ctx, -turns) * cospi(ctx, at.degree + min(at.mu, Fraction(0)))
    return a, b * expjpi(ctx, turns) * cospi(ctx, max(at.mu, Fraction(0)))


def arrange(degree: ExactNumber, mu: Fraction, where: Where) -> tuple[Setting, Equation]:
    near, is_mirrored = nearer_pole(where)
    side, nu = side_of(where), principal_degree(degree)
    equation = Equation(nu, abs(mu), near, -side if is_mirrored else side)
    return Setting(degree, mu, nu, side, side * is_mirrored), equation


def _degrees_of_s(ctx: Context, e: Equation) -> list[ExactNumber]:
    """At a complex degree S may grow as R does, and then it is S of degree −ν − 1 that is small.

    At a low order that is where Re (ν + 1/2) η < 0. The other degree is a second choice wherever
    its series converges, for a high order moves that line.
    """
    if not e.nu.imag:
        return [e.nu]
    # Where Re ν < −1/2, the asymptotic series of S holds only far from the real axis.
    if e.phase(context(64)).real < (0 if e.nu.real == -HALF else -ctx.prec // 2):
        return [-e.nu - 1, e.nu]
    return [e.nu, -e.nu - 1] if sizes(e.where).wave < 0.99 else [e.nu]


def solution(ctx: Context, kind: Kind, degree: ExactNumber, mu: Fraction, where: Where) -> Pair:
    """A function, and its derivative in the η of x or −x, away from x = ±1."""
    at, e = arrange(degree, mu, where)

    def pieces(nu: ExactNumber, fine: Context) -> Iterator[Pair]:
        a, b = kind(fine, at._replace(nu=nu))
        for weight, find, of in ((a, regular_solution, e.nu), (b, recessive_solution, nu)):
            if weight:
                value, slope = find(context(fine.prec - 32), e._replace(nu=of))  # Is in `fine`.
                yield value * weight, slope * weight

    ways = [partial(pieces, nu) for nu in _degrees_of_s(ctx, e)]
    return cancelling_sum(ctx, ways, rate_of_change(degree, mu, where))
