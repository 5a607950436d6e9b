"""Every spelling of a point gets the same digits, the same refusal and the same verdict."""

import random
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings, strategies

import hiprec
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.sampling import Sampler
from hiprec._soak.trials import irrational_point, resonant_sphere, spellings
from hiprec._tables.grid import read_assignments
from tests.command import hiprec_command
from tests.support import assert_close, number, oracle_context

DIGITS = 8
CHANCE = strategies.integers(0, 2**32).map(random.Random)


def outcome(name, spelling):
    """The text of the outputs that every spelling has, or the kind of refusal."""
    try:
        result = hiprec.evaluate(
            name, digits=DIGITS, outputs=[*find_quantity(name).outputs], **spelling
        )
    except hiprec.HiprecError as error:
        return type(error)
    return {output: result.text(output) for output in result.decimals}


def verdicts(name, spelling, output, text):
    """Those on the true digits, and on digits that are far off."""
    columns = {key: [value] * 2 for key, value in spelling.items()}
    counts = hiprec.audit({**columns, output: [text, str(3 * Decimal(text))]}, name).counts
    return {verdict: count for verdict, count in counts.items() if count}


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    "name",
    [
        *("ferrers-q", "legendre-p", "spherical-bessel", "sphere-scattering", "flat-cone-gtd"),
        *("spheroid-physical-optics", "spheroidal-eigenvalue"),
        *(
            pytest.param(name, marks=pytest.mark.slow)
            for name in ("sphere-field", "spheroid-field", "disk-scattering", "cone-mode")
        ),
    ],
)
@settings(max_examples=settings().max_examples // 5)
@given(chance=CHANCE, grain=strategies.sampled_from([None, 3, 40]))
def test_any_point(name, chance, grain):
    quantity = find_quantity(name)
    point = Sampler(quantity, chance.randrange, whole_domain=False, complex_points=True).point()
    if grain:
        point = irrational_point(point, grain)
    first, *others = texts = spellings(quantity, point, chance)
    assume(first != others[0])
    expected = outcome(name, first)
    assert [outcome(name, other) for other in others] == [expected] * len(others)
    for output, text in expected.items() if isinstance(expected, dict) else ():
        if text[-1:].isdigit() and Decimal(text):
            for spelling in texts:
                assert verdicts(name, spelling, output, text) == {"correct": 1, "wrong": 1}
            break


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("ferrers-q", "degree=-1.5 order=0.5 x=0.3"),
        ("ferrers-q", "degree={-1-sqrt(2)} order={sqrt(2)} x=0.3"),
        ("legendre-p", "degree={pi} order={-pi} x=-1"),
        ("sphere-field", "boundary=hard ka={sqrt(2)} kr={sqrt(2)-1e-80}"),
        ("sphere-field", "boundary=hard ka={sqrt(2)} kr={sqrt(2-exp(-300))}"),
    ],
)
def test_a_point_on_or_past_an_edge(name, point):
    point = read_assignments(point.split())
    other = {key: f"{{{text.strip('{}')}+ln(6)-ln(2)-ln(3)}}" for key, text in point.items()}
    other |= {key: text for key, text in point.items() if text.isalpha()}
    found = outcome(name, point)
    assert outcome(name, other) == found
    assert found == (
        {"p": "0+0j", "dp_dx": "0+0j", "dp_ddegree": "", "d2p_dx2": ""}
        if name == "legendre-p"
        else hiprec.InputError
    )


def test_a_point_too_near_a_surface_to_tell_its_side_is_refused():
    body = {"boundary": "dielectric", "refractive_index": 2, "ka": "{sqrt(2)}"}
    with pytest.raises(hiprec.InputError, match=r"difference of \{sqrt\(2\)-exp.* cannot be told"):
        hiprec.sphere_field(**body, kr="{sqrt(2)-exp(-30000)}")


def test_the_flash_of_a_cone_is_found_under_any_spelling():
    cone = {"half_angle": "{atan(1/4)}rad", "ka": 5}
    flash = outcome("flat-cone-pattern", cone | {"incidence": "{pi/2-atan(1/4)}rad"})
    assert outcome("flat-cone-pattern", cone | {"incidence": "{atan(4)}rad"}) == flash
    assert isinstance(flash, dict)


def mie_backscatter(ka, index):
    """σ/πa² of a dielectric sphere from mpmath's own Bessel functions."""
    ctx = oracle_context(120)
    x, total = number(ctx, ka), 0

    def riccati(function, n, z):
        below, value = (function(k + 0.5, z) * ctx.sqrt(ctx.pi * z / 2) for k in (n - 1, n))
        return value, below - n * value / z

    for n in range(1, 50):
        (psi, dpsi), (chi, dchi) = riccati(ctx.besselj, n, x), riccati(ctx.bessely, n, x)
        inner, dinner = riccati(ctx.besselj, n, index * x)
        a, b = (
            1 / (1 + 1j * (w * inner * dchi - chi * dinner) / (w * inner * dpsi - psi * dinner))
            for w in (index, ctx.one / index)
        )
        total += (-1) ** n * (2 * n + 1) * (a - b)
    return abs(total / x) ** 2


@settings(max_examples=settings().max_examples // 7)
@given(chance=CHANCE)
def test_no_spelling_steps_over_a_resonance(chance):
    point, digits = resonant_sphere(chance)
    index = int(point.get("refractive_index") or 1 / point["speed_ratio"])
    point = irrational_point(
        {"boundary": "dielectric", "refractive_index": index, "ka": point["ka"]}, digits
    )
    ka = point["ka"].bounds(400)[0]
    true, beside = (mie_backscatter(x, index) for x in (ka, ka + ka / 10 ** (digits - 12)))
    assert abs(true / beside - 1) > 1e-3, "the point is not on a resonance"
    for spelling in spellings(find_quantity("sphere-scattering"), point, chance):
        assert_close(outcome("sphere-scattering", spelling)["sigma_over_pi_a2"], true, DIGITS)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "sphere-scattering boundary=dielectric refractive_index=10 wavelength=2m --digits 10 "
            "radius=1.165526022029771491254455197741337044423480777347454m",
            "126.8515164",
        ),
        (
            "ferrers-q degree={-1-10*sqrt(2)+1e-100} order={10*sqrt(2)} x=0.9999 --digits 21",
            "2.16118386277217637498e+88",
        ),
        (
            "sphere-field boundary=dielectric refractive_index=2 theta=40deg radius=1m "
            "wavelength=4m kr={pi/2} --outputs e_r --digits 8",
            "0.27435709-0.75081309j",
        ),
    ],
)
def test_points_that_turn_on_how_finely_a_formula_is_given(line, expected):
    assert f"= {expected}\n" in hiprec_command(f"eval {line}").out


def test_a_ratio_that_is_a_formula_goes_with_a_physical_size():
    body = {"boundary": "soft", "wavelength": "1m", "semi_major": "0.2m", "digits": 10}
    by_ratio = hiprec.spheroid_scattering(**body, axis_ratio="{sqrt(3)}")
    assert (
        by_ratio.decimals
        == hiprec.spheroid_scattering(**body, semi_minor="{0.2/sqrt(3)}m").decimals
    )


def test_a_range_of_formulas_reaches_its_end():
    table = hiprec.table("ferrers-p", degree=1, theta="{sqrt(2)/4}rad..{sqrt(2)}rad:x2")
    assert len(table) == 3
    assert len(hiprec.table("ferrers-p", degree=1, theta="0rad..{pi/2}rad:0.5rad")) == 4
    assert len(hiprec.table("ferrers-p", degree=1, x="{sqrt(2)/8}..{sqrt(1/2)}:{sqrt(1/32)}")) == 4
