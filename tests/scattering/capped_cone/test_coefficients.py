"""The documented expansions, summed in plain mpmath, give the field of the ring sources."""

import math

from hiprec._catalog.registry import find_quantity
from hiprec._context import context
from hiprec._digits.driver import Estimate
from hiprec._special.cone.modes import find_mode
from tests.scattering.capped_cone.rings import polarizations, rings
from tests.support import number, oracle_context

ctx = oracle_context(15)
COEFFICIENT = find_quantity("capped-cone-coefficient")
SIDES = {"conductor": ("neumann", "dirichlet"), "hard": ("neumann",), "soft": ("dirichlet",)}
THETA, PHI, NEAR, FAR = math.radians(50), math.radians(20), 0.02, 20


def wave(kind, polarization, m, degree, bessel, x):
    """u, or the φ component of Stratton's m or n."""

    def p(theta):
        return (-1) ** m * ctx.legenp(degree, m, ctx.cos(theta))

    def z(x):
        return bessel(degree + 0.5, x) * ctx.sqrt(ctx.pi / (2 * x))

    cos, sin = ctx.cos_sin(m * PHI)
    if kind == "scalar":
        return z(x) * p(THETA) * cos
    if kind == "neumann":
        return -z(x) * ctx.diff(p, THETA) * (sin if polarization == "h" else cos)
    slope = ctx.diff(lambda x: x * z(x), x) / x
    return slope * m * p(THETA) / ctx.sin(THETA) * (-sin if polarization == "h" else cos)


def sums(boundary, polarization):
    """The total field near the tip and the scattered one far away, from the lowest degrees."""
    given = {"theta0": "140deg", "kb": "1/8", "incidence": "65deg", "polarization": polarization}
    is_vector, inside, outside = boundary == "conductor", 0, 0
    for m in range(3):
        for rank, n in enumerate(range(max(m, is_vector), 3), 1):
            point = COEFFICIENT.read({**given, "boundary": boundary, "m": m, "n": n})
            found = COEFFICIENT.kernel(context(64), size=14, **point)
            found = {name: v.value if isinstance(v, Estimate) else v for name, v in found.items()}
            for side, a, c in zip(SIDES[boundary], "ab", "cd", strict=False):
                index = rank + (is_vector and side == "neumann" and not m)
                degree = number(ctx, find_mode(context(64), side, m, point["theta0"], index).degree)
                kind = side if is_vector else "scalar", polarization, m
                inside += number(ctx, found[a]) * wave(*kind, degree, ctx.besselj, NEAR)
                outside += number(ctx, found[c]) * wave(*kind, n, ctx.hankel1, FAR)
    return inside, outside


def test_the_first_terms_give_the_field_near_the_tip_and_far_away(boundary):
    for polarization in polarizations(boundary):
        for kr, ours in zip((NEAR, FAR), sums(boundary, polarization), strict=True):
            expected = rings(boundary, 140, 1 / 8, 4).field(
                kr, THETA, PHI, math.radians(65), polarization, total=kr == NEAR
            )
            assert abs(ours / expected.value[2 if boundary == "conductor" else 0] - 1) < 5e-3
