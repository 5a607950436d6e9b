"""The field at a point outside a sphere, or inside a penetrable one."""

from fractions import Fraction

from hiprec._context import Complex, Context, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._exact.complex_rational import number
from hiprec._scattering.far_field import weighted
from hiprec._scattering.near_field import AxialField, axial_wave
from hiprec._scattering.partial_waves import minus_i_power
from hiprec._scattering.sphere.coefficients import Pair, Sphere, all_degrees, with_slopes
from hiprec._special.bessel.sequences import j_sequence, y_sequence
from hiprec._special.legendre.polynomials import pi_and_tau, polynomials


def _waves(ctx: Context, sphere: Sphere, kr: Fraction) -> list[tuple[list[Complex], Pair]]:
    """By degree, the strengths and the radial function of the scattered or the interior field."""
    degrees = all_degrees(ctx, sphere, True)
    if sphere.refraction and kr < sphere.ka:
        inner = with_slopes(j_sequence, ctx, sphere.refraction * kr, len(degrees))
        return [([wave.interior for wave in d], j) for d, j in zip(degrees, inner, strict=True)]
    j, y = (with_slopes(kind, ctx, kr, len(degrees)) for kind in (j_sequence, y_sequence))
    return [
        ([-wave.scattered for wave in degree], (ctx.mpc(jn, yn), ctx.mpc(djn, dyn)))
        for degree, (jn, djn), (yn, dyn) in zip(degrees, j, y, strict=True)
    ]


def _incident_share(sphere: Sphere, kr: Fraction, is_total: bool) -> int:
    """What the series lacks of the incident wave: inside it is the total field."""
    return is_total - (kr < sphere.ka and not sphere.is_transparent)


def scalar_field(
    ctx: Context, sphere: Sphere, kr: Fraction, theta: Angle, is_total: bool
) -> Complex:
    """Σ (−i)ⁿ (2n + 1) × strength × radial function × Pₙ(cos θ)."""
    if is_total and sphere.boundary == "soft" and kr == sphere.ka:
        return 0
    x = cos(ctx, theta)
    incident = weighted(ctx.expj(-real(ctx, kr) * x), _incident_share(sphere, kr, is_total))
    if sphere.is_transparent:
        return incident
    waves = _waves(ctx, sphere, kr)
    p = polynomials(ctx, x, len(waves))
    return incident + ctx.fdot(
        (minus_i_power(ctx, n) * a * f, (2 * n + 1) * p[n])
        for n, ((a,), (f, _)) in enumerate(waves)
    )


def _vector_series(ctx: Context, sphere: Sphere, kr: Fraction, theta: Angle) -> AxialField:
    index = number(ctx, sphere.refraction) if sphere.refraction and kr < sphere.ka else 1
    waves, x = _waves(ctx, sphere, kr), index * real(ctx, kr)
    angular, terms = pi_and_tau(ctx, cos(ctx, theta), len(waves)), []
    for n in range(1, len(waves)):
        (strengths, (f, df)), (pi, tau) = waves[n], angular[n]
        across, along = ctx.j * (f / x + df), ctx.j * n * (n + 1) * f / x
        weight = minus_i_power(ctx, n) * (2 * n + 1) / (n * (n + 1))
        a, b = (weight * strength for strength in strengths)
        terms.append(
            AxialField(
                e_r=a * along * pi,
                e_theta=a * across * tau + b * f * pi,
                e_phi=-a * across * pi - b * f * tau,
                h_r=-index * b * along * pi,
                h_theta=-index * (b * across * tau + a * f * pi),
                h_phi=-index * (b * across * pi + a * f * tau),
            )
        )
    field, sine = AxialField(*map(ctx.fsum, zip(*terms, strict=True))), sin(ctx, theta)
    return field._replace(e_r=weighted(field.e_r, sine), h_r=weighted(field.h_r, sine))


def vector_field(
    ctx: Context, sphere: Sphere, kr: Fraction, theta: Angle, is_total: bool
) -> AxialField:
    """E and Z₀H."""
    share = _incident_share(sphere, kr, is_total)
    field = AxialField(*(weighted(each, share) for each in axial_wave(ctx, kr, theta)))
    if not sphere.is_transparent:
        field = field.plus(_vector_series(ctx, sphere, kr, theta))
    if sphere.boundary != "conductor" or kr != sphere.ka:
        return field
    if is_total:
        return field._replace(e_theta=0, e_phi=0, h_r=0)
    # The scattered E_θ is minus the incident one, which vanishes on the equator.
    return field if cos(ctx, theta) else field._replace(e_theta=0)
