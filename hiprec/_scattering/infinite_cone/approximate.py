"""The classical approximations for thin and wide cones (Kleinman and Senior, 1963, chapter 3)."""

from fractions import Fraction

from hiprec._context import Complex, Context, Real, real
from hiprec._exact.angle import RIGHT, STRAIGHT, Angle, cos, radians, sin
from hiprec._numerics.quadrature import integrate
from hiprec._scattering.infinite_cone.problem import Problem
from hiprec._scattering.material import HARD, SOFT, Material
from hiprec._scattering.plane_wave import Amplitudes, axial_amplitudes, weighted


def thin_amplitudes(ctx: Context, problem: Problem) -> Amplitudes:
    """Felsen's (3.3), (3.15) and (3.29); the last needs E along φ̂, or axial incidence."""
    half_angle = radians(ctx, STRAIGHT - problem.theta0)
    c, c1 = cos(ctx, problem.theta), cos(ctx, problem.incidence)
    s, s1 = sin(ctx, problem.theta), sin(ctx, problem.incidence)
    if problem.material == SOFT:
        return Amplitudes(-ctx.j / (2 * (c + c1) * ctx.ln(2 / half_angle)))
    if problem.material == HARD:
        pattern = 1 + c * c1 + 2 * s * s1 * cos(ctx, problem.phi)
        return Amplitudes(ctx.j * half_angle**2 * pattern / (2 * (c + c1) ** 3))
    # On the axis, θ̂ is the φ̂ of a wave from the azimuth −90°.
    phi = problem.phi if problem.orientation == "phi" else problem.phi + RIGHT
    common = 2 * (2 + c + c1 + (s * s + s1 * s1) / (c + c1)) / ((1 + c) * (1 + c1) * (c + c1))
    extra = 4 * (1 - c) * (1 - c1) / (c + c1) ** 3
    scale = -ctx.j * half_angle**2 / 4
    s_theta = weighted(scale * common, sin(ctx, phi))
    s_phi = weighted(2 * scale / (c + c1) ** 3, s, s1)
    s_phi += weighted(scale * (common + extra), cos(ctx, phi))
    return problem.amplitudes(ctx, s_theta, s_phi)


def thin_second_order(ctx: Context, material: Material, theta0: Angle) -> Real:
    """Schensted's σ/λ² nose-on: (3.24) for a hard cone and (3.44) for a conductor."""
    u = 2 * cos(ctx, theta0 / 2) ** 2
    if material == HARD:
        return u**2 * (1 + (2 * ctx.ln(2 / u) - 1) * u) / (16 * ctx.pi)
    return u**2 * (1 + 3 * u) / (4 * ctx.pi)


def wide_amplitude(ctx: Context, material: Material, theta0: Angle) -> Complex:
    """Felsen's nose-on (3.7), (3.18) and (3.36)."""
    return material.reflection * ctx.j / (4 * radians(ctx, theta0 - RIGHT) ** 2)


def wide_mode_sum(ctx: Context, material: Material, theta0: Angle) -> Complex:
    """(3.6) and (3.18), which sum the modes as if each had its asymptotic degree and norm."""
    spacing = ctx.pi / radians(ctx, theta0)
    offset = 0.25 if material == HARD else 0.75
    bracket = offset + (1 - offset) * ctx.expjpi(-spacing)
    return (
        -((spacing / (2 * ctx.sinpi(spacing / 2))) ** 2)
        * ctx.expjpi((1 - offset) * spacing)
        * bracket
    )


def wide_second_order(ctx: Context, material: Material, theta0: Angle) -> Real:
    """Schensted's σ/λ² nose-on: (3.25) for a hard cone and (3.43) for a conductor."""
    c = cos(ctx, theta0)
    return (1 - (4 if material == HARD else 2) * c**2) / (16 * ctx.pi * c**4)


def transition_variable(ctx: Context, theta0: Angle, kz: Fraction) -> Real:
    """ξ = √(kz) |cos θ₀|."""
    return weighted(ctx.sqrt(real(ctx, kz)), -cos(ctx, theta0))


def transition_factor(ctx: Context, xi: Real) -> Complex:
    """The braces of (3.8), which fall from 1 to i/4ξ²."""
    w = ctx.mpc(1, -1) * xi
    return 1 - ctx.sqrt(ctx.pi) * w * ctx.exp(w * w) * ctx.erfc(w)


def transition_field(ctx: Context, material: Material, theta0: Angle, kz: Fraction) -> Complex:
    """The scattered field on the axis of a wide cone: (3.8), (3.19) and (3.35)."""
    braces = transition_factor(ctx, transition_variable(ctx, theta0, kz))
    obliquity = sin(ctx, theta0) ** (3 if material.is_electromagnetic else 1)
    return material.reflection * ctx.expj(real(ctx, kz)) * obliquity * braces


def distant_field(ctx: Context, material: Material, theta0: Angle, kz: Fraction) -> Complex:
    """The same at large ξ: (3.9), (3.20), and for a conductor (3.36)."""
    wave = ctx.expj(real(ctx, kz))
    if material.is_electromagnetic:
        return wide_amplitude(ctx, material, theta0) * wave / real(ctx, kz)
    return material.reflection * ctx.j * wave / (4 * transition_variable(ctx, theta0, kz) ** 2)


def optics_amplitudes(ctx: Context, theta0: Angle, theta: Angle, phi: Angle) -> Amplitudes:
    """Physical optics for a conductor in an axial wave, (3.34)."""
    product = cos(ctx, theta0 - theta / 2) * cos(ctx, theta0 + theta / 2)
    L = -(sin(ctx, theta0) ** 2) * cos(ctx, theta0) / (4 * cos(ctx, theta / 2) * product**1.5)
    return axial_amplitudes(ctx, -ctx.j * L, ctx.j * L, theta, phi)


def thin_field(
    ctx: Context, theta0: Angle, kr: Fraction, incidence: Angle, theta: Angle, phi: Angle
) -> Complex:
    """The scattered field u of a thin hard cone at any distance, (3.14), for θ + θ₁ < π.

    Felsen writes it as two integrals over conical functions. It is also the field of a line of
    sources along the axis. At the distance s from the tip the cone's section π(δs)², δ = π − θ₀,
    displaces the fluid: it acts as a monopole, a dipole along the axis and one of twice that
    strength across it. With k = 1, and R the distance from that section to the observer,

        u = −(δ²/4) ∫₀^∞ s² e^{i(s cos θ₁ + R)}/R [1 + (1 + i/R) D/R] ds,
        D = (s + r cos θ) cos θ₁ + 2r sin θ sin θ₁ cos φ.

    The path is that of steepest descent, s cos θ₁ + R = r + it.
    """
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
