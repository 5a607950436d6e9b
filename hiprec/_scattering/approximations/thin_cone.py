"""The field of a thin hard semi-infinite cone at any distance: Kleinman and Senior (1963), (3.14).

Felsen writes it as two integrals over conical functions. It is also the field of a line of sources
along the cone's axis, which is the form used here. At the distance s from the tip the cone's
section π(δs)², δ = π − θ₀, displaces the fluid: it acts as a monopole, a dipole along the axis and
one of twice that strength across it. With k = 1, the wave coming from the polar angle θ₁ and R the
distance from that section to the observer,

    u = −(δ²/4) ∫₀^∞ s² e^{i(s cos θ₁ + R)}/R [1 + (1 + i/R) D/R] ds,
    D = (s + r cos θ) cos θ₁ + 2r sin θ sin θ₁ cos φ.
"""

from fractions import Fraction

from hiprec._context import Complex, Context, Real, real
from hiprec._exact.angle import STRAIGHT, Angle, cos, radians, sin
from hiprec._numerics.quadrature import integrate


def scattered_field(
    ctx: Context, theta0: Angle, kr: Fraction, incidence: Angle, theta: Angle, phi: Angle
) -> Complex:
    """u for θ + θ₁ < π, along the path of steepest descent s cos θ₁ + R = r + it."""
    r, c, c1 = real(ctx, kr), cos(ctx, theta), cos(ctx, incidence)
    across = 2 * r * sin(ctx, theta) * sin(ctx, incidence) * cos(ctx, phi)
    # The path's branch points lie at t = i times these.
    near, far = (2 * r * cos(ctx, (theta + incidence * side) / 2) ** 2 for side in (1, -1))

    def integrand(t: Real) -> tuple[Complex]:
        rise = ctx.mpc(0, t)
        root = ctx.sqrt(near + rise) * ctx.sqrt(far + rise)  # ds/R = i dt/root.
        s = rise * (2 * r + rise) / (ctx.sqrt(near * far) + rise * c1 + root)
        distance = r + rise - s * c1
        dipoles = (1 + ctx.j / distance) * ((s + r * c) * c1 + across) / distance
        return (s * s * (1 + dipoles) * ctx.exp(-t) / root,)

    breaks = [ctx.mpf(ctx.prec)]
    while breaks[-1] > min(near, 32):
        breaks.append(breaks[-1] / 3)
    (total,) = integrate(ctx, integrand, [ctx.zero, *breaks[::-1]])
    return -ctx.j * radians(ctx, STRAIGHT - theta0) ** 2 / 4 * ctx.expj(r) * total
