"""Each inequality behind the tail of a sphere's series, against the terms that it bounds."""

from fractions import Fraction
from unittest import mock

import pytest
from flint import arb

from hiprec._catalog.families.sphere.terms import sphere_at
from hiprec._catalog.registry import find_quantity
from hiprec._tables.grid import read_assignments
from hiprec._witnesses.enclosures import sphere, sphere_tail
from hiprec._witnesses.enclosures.balls import ball, precision
from hiprec._witnesses.enclosures.sphere_layers import MatchedLayers, radial

STEEL = "boundary=elastic density_ratio=8 speed_ratio=4 shear_ratio=2"
BODIES = [
    "boundary=soft ka=0.25",
    "boundary=conductor ka=30",
    "boundary=dielectric ka=1 refractive_index=0.01+1.05j",  # Beside plasmons of high degree.
    "boundary=dielectric ka=1 refractive_index=1.05j",
    # On the plasmon of degree 10, which only a faint loss keeps finite.
    "boundary=dielectric ka=1e-15 refractive_index=1e-25+{sqrt(1.1)}j",
    "boundary=dielectric ka=2 refractive_index=1.1 core_ratio=0.9 core_refractive_index=9",
    "boundary=fluid ka=6 density_ratio=0.125 speed_ratio=0.5-0.1j",
    f"{STEEL} ka=1",
    f"{STEEL} ka=1 core=soft core_ratio=0.99",
]


def body_of(point):
    return sphere_at(find_quantity("sphere-scattering").read(read_assignments(point.split())))


@pytest.mark.parametrize("point", BODIES)
def test_the_earliest_tail_bounds_the_terms_after_it(point):
    body = body_of(point)
    first = mock.patch.object(sphere_tail, "term_count", return_value=max(5, int(body.ka) + 3))
    with first, precision(600):
        tail, x = sphere_tail.Tail(body, 0), ball(body.ka)
        top, gap = tail.count + 12, tail._gap(tail.count)
        solution, total = MatchedLayers(body, top), arb(0)
        j, h = (radial(x, top, outgoing) for outgoing in (False, True))
        for n in range(tail.count, top):
            for a in sphere.coefficients(solution, n):
                assert abs(j[n][0] - a * h[n][0]) < abs(j[n][0]) * (4 * n + 1) / gap
                total += (n + 1) ** 3 * abs(a)
        assert total < tail.far
        for kr in (body.ka, body.ka * Fraction(199, 200))[: 1 + body.material.is_penetrable]:
            short = sphere.near_field(sphere.PartialWaves(body), kr, arb(1))
            with mock.patch.object(sphere, "term_count", return_value=top):
                long = sphere.near_field(sphere.PartialWaves(body, is_bounded=False), kr, arb(1))
            assert all(wide.contains(narrow) for wide, narrow in zip(short, long, strict=True))


@pytest.mark.parametrize(
    ("point", "degree"),
    [
        # The last wave that the core traps has the degree m·ka·0.9 at most.
        (
            "boundary=dielectric ka=2 refractive_index=1.1 core_ratio=0.9 core_refractive_index=90",
            162,
        ),
        # A plasmon of degree n resonates at ε = −(n + 1)/n.
        ("boundary=dielectric ka=0.001 refractive_index={sqrt(1.002)}j", 500),
        # A plate of thickness h carries bending waves, at k⁴ = 12ρ/(E′h²) even without water.
        (f"{STEEL} ka=1 core=soft core_ratio=0.99999", 316),
        # Rayleigh's wave is slower than the shear wave, however heavy the solid.
        ("boundary=elastic density_ratio=1e12 speed_ratio=1 shear_ratio=0.01 ka=1", 100),
        # On a light solid, Scholte's wave has k² > 1/(2μ).
        ("boundary=elastic density_ratio=1e-6 speed_ratio=2 shear_ratio=1 ka=1", 707),
    ],
)
def test_no_resonance_lies_in_a_tail(point, degree):
    with precision(64):
        assert sphere_tail.Tail(body_of(point), 0).count > degree


@pytest.mark.parametrize("ratio", ["0.01", "0.9", "0.999"])
@pytest.mark.parametrize("speed", [2.4, 100])
def test_a_shell_is_as_hard_as_is_claimed(ratio, speed):
    """Over a void, its energy is x²|p u_r| on its outer face."""
    solid = f"boundary=elastic density_ratio=8 speed_ratio={speed} shear_ratio=2"
    body = body_of(f"{solid} ka=0.001 core=soft core_ratio={ratio}")
    with precision(400):
        (shell,), x = sphere_tail.Tail(body, 0)._regions, ball(body.ka)
        solution, (j, h) = MatchedLayers(body, 61), (radial(x, 61, each) for each in (False, True))
        for n in (5, 20, 60):
            (a,) = sphere.coefficients(solution, n)
            p, slope = (
                regular - a * outgoing for regular, outgoing in zip(j[n], h[n], strict=True)
            )
            assert shell.hardness(n) < abs(p * x / slope)
