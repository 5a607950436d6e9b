"""The field about a semi-infinite cone as a series of its modes, damped smoothly, in doubles.

Kleinman and Senior (1963), (2.14), (2.58), (3.23) and (3.32). The series for the tip's far field
diverges. Its terms oscillate in the degree ν, at a rate that is the angle to the nearest ray of
geometrical optics, so a smooth cutoff of width w leaves an error of about exp(−(angle · w)²/4).
"""

import math
from typing import NamedTuple

import numpy as np

from hiprec._context import LOCK, context
from hiprec._scattering.material import HARD, SOFT, Material
from hiprec._witnesses.cap_modes import CapModes, basis_size, cap_modes
from hiprec._witnesses.measured import Array, Measured, NoWitness

# The rounding error relative to the sum of the terms' sizes, for each function of the basis.
_ROUNDING = 3e-16


class Illumination(NamedTuple):
    """A source at (`source_kr`, `incidence`, 0) and a point at (`kr`, `theta`, `phi`).

    Before a conductor the source is an `electric` or a `magnetic` dipole along `moment` (r, theta
    or phi). An infinite `source_kr` makes it a plane wave, and an infinite `kr` asks for the
    amplitude of the tip's far field.
    """

    material: Material
    dipole: str
    moment: str
    theta0: float
    source_kr: float
    incidence: float
    kr: float
    theta: float
    phi: float

    @property
    def is_scalar(self) -> bool:
        return not self.material.is_electromagnetic

    def source_axes(self) -> Array:
        """The unit vectors r, θ and φ of the source, a row each, along those of the point."""

        def axes(theta: float, phi: float) -> Array:
            sin, cos, x, y = math.sin(theta), math.cos(theta), math.cos(phi), math.sin(phi)
            return np.array([[sin * x, sin * y, cos], [cos * x, cos * y, -sin], [-y, x, 0]])

        return axes(self.incidence, 0) @ axes(self.theta, self.phi).T


def _cutoff(case: Illumination, digits: float) -> tuple[float, float]:
    """The last degree that is kept, and the width over which the terms are damped (0 for none)."""
    near, far = sorted((case.kr, case.source_kr))
    depth = digits * math.log(10)
    if near == math.inf:
        start, angle = 0.0, 2 * case.theta0 - math.pi - case.incidence - case.theta
    else:
        start = near + 0.5 * digits * near ** (1 / 3)
        angle = math.acos(min(1, max(-1, case.source_axes()[0, 0])))
    width = 2 * math.sqrt(depth + 6) / max(angle, 1e-9)
    damped = start + 2 * math.sqrt(depth) * width
    decay = math.log(min(far / near, 10)) if near < math.inf else 0
    plain = start + 3 + (depth + 6) / max(decay, 1e-9)
    return (plain, 0.0) if plain < damped else (damped, width)


def _radial(degree: float, near: float, far: float) -> Array:
    """The products of (z, z/r, (rz)′/r) for j_ν at `near`, a row each, and for h_ν at `far`."""
    ctx = context(60)
    nu = ctx.mpf(degree)

    def factors(r: float, outgoing: bool) -> list[complex]:
        if r == math.inf:  # The coefficient of e^{ikr}/(kr); j_ν has half of it.
            z = ctx.expjpi(-(nu + 1) / 2) / (1 if outgoing else 2)
            return [z, 0, 1j * z]
        z, above = (
            ctx.sqrt(ctx.pi / (2 * r)) * (ctx.besselj(n, r) + (outgoing and 1j * ctx.bessely(n, r)))
            for n in (nu + 0.5, nu + 1.5)
        )
        return [z, z / r, (nu + 1) * z / r - above]

    outer = factors(far, True)
    return np.array([[complex(a * b) for b in outer] for a in factors(near, False)])


def _terms(case: Illumination, m: int, condition: str, modes: CapModes) -> Array:
    """The share of each mode of order m, less the factor 2i, with axes component and mode."""
    nu, (source, point) = modes.degrees, modes.values.swapaxes(0, 1)
    with LOCK:
        radial = np.array([_radial(each, *sorted((case.kr, case.source_kr))) for each in nu])
    # Its axes become the factor at the point, the factor at the source, and the mode.
    radial = radial.transpose((1, 2, 0) if case.kr <= case.source_kr else (2, 1, 0))
    if case.is_scalar:
        return (radial[0, 0] * source[0] * point[0] * math.cos(m * case.phi))[None]
    # The wave functions are M = z (0, ∂φ, −∂θ) Y and N = (λ z/r, (rz)′/r ∂θ, (rz)′/r ∂φ) Y.
    lam, along = nu * (nu + 1), ("r", "theta", "phi").index(case.moment)
    is_n = (condition == "dirichlet") == (case.dipole == "electric")
    total = np.zeros((6, len(nu)), complex)
    for sign in (1j, -1j):
        if is_n:
            kind = 2 if along else 1
            strength = (lam * source[0], source[1], -sign * source[2])[along]
        else:
            kind, strength = 0, (0 * lam, -sign * source[2], -source[1])[along]
        z, over_r, slope = radial[:, kind] * strength / lam * np.exp(sign * m * case.phi) / 2
        wave_m = [0 * z, z * sign * point[2], -z * point[1]]
        wave_n = [lam * over_r * point[0], slope * point[1], slope * sign * point[2]]
        total += wave_n + wave_m if is_n else wave_m + wave_n
    return total


def _orders(case: Illumination, degree: float) -> range:
    """A mode of order m is negligible at an angle θ once m is well past ν sin θ."""
    turning = degree * math.sin(min(case.incidence, case.theta, math.pi / 2))
    return range(int(min(degree, turning + 10 * turning ** (1 / 3) + 6)) + 2 if turning else 2)


def _seconds(case: Illumination, digits: float) -> float:
    """A rough cost, by counts alone."""
    last = _cutoff(case, digits)[0]
    size, finite = basis_size(case.theta0, last, digits), (case.kr, case.source_kr)
    bessel = (0.1, 0.4, 4)[sum(map(math.isfinite, finite))] * (1 + min(*finite, last) / 100)
    return len(_orders(case, last)) * (size**3 / 1e9 + last * bessel / 1000)


def _sum(case: Illumination, digits: float) -> Measured:
    last, width = _cutoff(case, digits)
    size, middle = basis_size(case.theta0, last, digits), last - math.sqrt(digits * 2.3) * width
    skipped = {SOFT: "neumann", HARD: "dirichlet"}.get(case.material)
    value, bulk = np.zeros(1 if case.is_scalar else 6, complex), 0.0
    for m in _orders(case, last):
        found = cap_modes(m, case.theta0, size, [case.incidence, case.theta])
        for condition, (nu, values) in found.items():
            # A constant potential has no electromagnetic field.
            kept = (nu < last) & (case.is_scalar or nu > 1e-6)
            if condition != skipped and kept.any():
                terms = _terms(case, m, condition, CapModes(nu[kept], values[..., kept]))
                if width:
                    terms *= [math.erfc((each - middle) / width) / 2 for each in nu[kept]]
                value += (4j if m else 2j) * terms.sum(axis=1)
                bulk += 4 * abs(terms).sum(axis=1).max()
    return Measured(value, _ROUNDING * (size + 100) * bulk)


def _free_field(case: Illumination) -> Array:
    """The source's own field, and for a dipole its curl, without the cone."""
    axes = case.source_axes()
    if case.source_kr == math.inf:
        way, green, inverse = -axes[0], np.exp(-1j * case.kr * axes[0, 0]), 0.0
    else:
        offset = np.array([case.kr, 0, 0]) - case.source_kr * axes[0]
        inverse = 1 / float(np.linalg.norm(offset))
        way, green = offset * inverse, np.exp(1j / inverse) * inverse
    if case.is_scalar:
        return np.array([green])
    p = axes[("r", "theta", "phi").index(case.moment)]
    own = p - way * (way @ p) + (3 * way * (way @ p) - p) * inverse * (inverse - 1j)
    return green * np.concatenate([own, (1j - inverse) * np.cross(way, p)])


def damped_series(case: Illumination, scattered: bool, aim: int, seconds: float) -> Measured:
    """(u), or E then Z₀H along (r, θ, φ). The error is the change from a shorter, coarser sum.

    It has up to `aim` digits, as far as doubles and about `seconds` allow.
    """
    digits = next(
        (d for d in range(min(aim + 5, 15), 5, -1) if _seconds(case, d) <= seconds / 2), None
    )
    if digits is None:
        raise NoWitness(
            "the damped series is too long here: the cone is too thin, or the point is too far "
            "away or too near to the source or to a reflected ray"
        )
    value, error = _sum(case, digits)
    error += abs(value - _sum(case, digits - 2.5).value).max() + 10.0**-digits * abs(value).max()
    if scattered:
        free = _free_field(case)
        distance = max(each for each in (case.kr, case.source_kr) if each < math.inf)
        value, error = value - free, error + 1e-15 * (10 + distance) * abs(free).max()
    if not case.is_scalar:
        own, curl = value[:3], value[3:]
        value = np.concatenate([own, -1j * curl] if case.dipole == "electric" else [1j * curl, own])
    return Measured(value, float(error))
