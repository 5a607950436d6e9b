"""The spheroid, the spheroidal coordinates of a point, and the echo by optics (section VII).

With Δ = ξ² − 1 (prolate) or ξ² + 1 (oblate), z = cξη and ρ² = c²Δ(1 − η²).
"""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Complex, Context, Real, context, exact, raised, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._scattering.material import Material

# Coordinates reach the spheroidal functions as exact numbers, which subtract them from 1.
_COORDINATE_BITS = 64


class Spheroid(NamedTuple):
    """A spheroid about the z axis, with the semi-axes a > b and c = k√(a² − b²).

    `thickness` is b/a. `sign` is 1 for a prolate body and −1 for an oblate one.
    """

    sign: int
    c: Fraction
    thickness: Fraction

    @property
    def is_disk(self) -> bool:
        return not self.thickness

    @property
    def aspect(self) -> Fraction:
        """The semi-axis along z over the radius of the equator; it is ξ/√Δ on the surface."""
        return self.thickness**-self.sign

    @property
    def ka_squared(self) -> Fraction:
        return self.c**2 / (1 - self.thickness**2)

    @property
    def polar_squared(self) -> Fraction:
        """The square of k times the semi-axis along z."""
        return self.equator_squared * self.aspect**2

    @property
    def equator_squared(self) -> Fraction:
        """The square of k times the radius of the equator."""
        return self.ka_squared * (self.thickness**2 if self.sign > 0 else 1)

    def ka(self, ctx: Context) -> Real:
        return ctx.sqrt(real(ctx, self.ka_squared))

    def xi(self, ctx: Context) -> Fraction:
        """ξ₀, the coordinate of the surface, (5)."""
        fine = raised(ctx, _COORDINATE_BITS)
        return exact(fine.sqrt(real(fine, self.polar_squared / self.c**2)))


def spheroid(shape: str, c: Fraction, axis_ratio: Fraction) -> Spheroid:
    return Spheroid(1 if shape == "prolate" else -1, c, 1 / axis_ratio)


def disk(ka: Fraction) -> Spheroid:
    """The oblate spheroid ξ = 0."""
    return Spheroid(-1, ka, Fraction(0))


class Latitude(NamedTuple):
    """η, exact on the axis and on the equator, and √(1 − η²)."""

    eta: Fraction
    sine: Real


def latitude(ctx: Context, theta: Angle) -> Latitude:
    """Where the direction θ meets infinity, (10)."""
    return Latitude(exact(cos(raised(ctx, _COORDINATE_BITS), theta)), sin(ctx, theta))


class MeridianPoint(NamedTuple):
    """A point in a meridian plane, in spheroidal and in spherical coordinates."""

    xi: Fraction
    eta: Fraction
    kr: Fraction
    theta: Angle

    def latitude(self, ctx: Context) -> Latitude:
        return Latitude(self.eta, ctx.sqrt(real(ctx, 1 - self.eta**2)))


def side(body: Spheroid, kr: Fraction | None, theta: Angle) -> int:
    """1, 0 or −1 for a point outside, on or inside the body; None for kr is on it."""
    if kr is None:
        return 0
    if body.is_disk:
        return int(kr > body.c or bool(kr and cos(context(64), theta)))
    if not kr:
        return -1
    on_surface = (body.polar_squared / kr**2 - 1) / (body.aspect**2 - 1)  # sin²θ there.
    is_rational = not theta.radian_part and theta.pi_part.denominator in (1, 2, 3, 4, 6)
    bits = 64
    while True:  # Ends because any other sin²θ is irrational.
        square = exact(sin(context(bits), theta) ** 2)
        if is_rational:
            square = Fraction(round(4 * square), 4)
        if is_rational or abs(square - on_surface) * 2 ** (bits - 8) > square:
            return body.sign * ((square > on_surface) - (square < on_surface))
        bits *= 2


def _coordinates(ctx: Context, body: Spheroid, kr: Fraction, theta: Angle) -> tuple[Real, Real]:
    """ξ and |η|. Their squares are the roots of a quadratic; the smaller follows from z = cξη."""
    r, height = kr / body.c, abs(cos(ctx, theta)) * real(ctx, kr / body.c)
    if not r or not sin(ctx, theta):
        return (max(r, 1), min(r, 1)) if body.sign > 0 else (r, 1)
    if body.sign > 0:
        rho = sin(ctx, theta) * real(ctx, r)
        xi = max(ctx.one, (ctx.hypot(rho, height - 1) + ctx.hypot(rho, height + 1)) / 2)
        return xi, height / xi
    excess = real(ctx, r * r - 1)
    larger = ctx.sqrt((ctx.hypot(excess, 2 * height) + abs(excess)) / 2)
    smaller = height and height / larger
    return (larger, smaller) if excess > 0 else (smaller, larger)


def place(ctx: Context, body: Spheroid, kr: Fraction | None, theta: Angle) -> MeridianPoint:
    """The point (r, θ), or without r the point of the surface in the direction θ.

    A point on a disk is on its face z > 0, unless θ is above 90°.
    """
    fine = raised(ctx, _COORDINATE_BITS)
    along, on_surface = cos(fine, theta), not side(body, kr, theta)
    if kr is None:
        across = sin(fine, theta) * real(fine, body.aspect)
        kr = exact(fine.sqrt(real(fine, body.polar_squared)) / fine.hypot(along, across))
    xi, eta = map(exact, _coordinates(fine, body, kr, theta))
    eta = min(eta, Fraction(1))
    return MeridianPoint(body.xi(ctx) if on_surface else xi, -eta if along < 0 else eta, kr, theta)


def _reach(ctx: Context, body: Spheroid, incidence: Angle) -> Real:
    """kp: how far the body extends from its center towards the source."""
    along, across = cos(ctx, incidence) ** 2, sin(ctx, incidence) ** 2
    return ctx.sqrt(
        real(ctx, body.polar_squared) * along + real(ctx, body.equator_squared) * across
    )


def least_radius(ctx: Context, body: Spheroid, incidence: Angle) -> Real:
    """k times the smaller principal radius of curvature at the specular point.

    With the semi-axes h along z and r across, the two are r²/p and r²h²/p³.
    """
    kp = _reach(ctx, body, incidence)
    return real(ctx, body.equator_squared) / kp * min(1, real(ctx, body.polar_squared) / kp**2)


def geometrical_optics(
    ctx: Context, material: Material, body: Spheroid, incidence: Angle
) -> Complex:
    """S of the specular ray, (162): ±½k√(R₁R₂) e^{−2ikp}, with √(R₁R₂) = hr²/p²."""
    kp = _reach(ctx, body, incidence)
    volume = ctx.sqrt(real(ctx, body.polar_squared)) * real(ctx, body.equator_squared)
    return material.reflection * volume / (2 * kp**2) * ctx.expj(-2 * kp)


def physical_optics(ctx: Context, material: Material, body: Spheroid, incidence: Angle) -> Complex:
    """S from the lit half. Stretching the body to a sphere of radius p gives the integral."""
    kp = _reach(ctx, body, incidence)
    return geometrical_optics(ctx, material, body, incidence) * (1 - ctx.expj(kp) * ctx.sinc(kp))
