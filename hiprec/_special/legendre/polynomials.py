"""Legendre polynomials of the degrees 0, 1, 2, ... at one x, by recurrence (DLMF 18.9.1)."""

from hiprec._context import Context, Real


def polynomials(ctx: Context, x: Real, count: int) -> list[Real]:
    """Pₙ(x) for n below `count`, and at least to n = 1."""
    p = [ctx.one, x]
    for n in range(1, count - 1):
        p.append(((2 * n + 1) * x * p[n] - n * p[n - 1]) / (n + 1))
    return p


def pi_and_tau(ctx: Context, x: Real, count: int) -> list[tuple[Real, Real]]:
    """πₙ = Pₙ′(x) and τₙ = d(πₙ sin θ)/dθ at x = cos θ, for n below `count`."""
    p, pi = polynomials(ctx, x, count), [ctx.zero, ctx.one]
    for n in range(1, count - 1):
        pi.append(pi[n - 1] + (2 * n + 1) * p[n])
    return [(pi[n], n * (n + 1) * p[n] - x * pi[n]) for n in range(count)]
