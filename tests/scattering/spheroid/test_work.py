"""How little a spheroid computes, how that is shared out, and what it says of its time."""

import os
import sys
from fractions import Fraction

import pytest

import hiprec
from hiprec._catalog.registry import find_quantity
from hiprec._context import context
from hiprec._exact.angle import Angle
from hiprec._run import spreading
from hiprec._run.runner import Workers, on_cores
from hiprec._scattering.material import CONDUCTOR, material_of
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spheroid import fields, response
from hiprec._scattering.spheroid.conductor import Conductor, conductor
from hiprec._scattering.spheroid.geometry import disk, latitude, spheroid
from hiprec._scattering.spheroid.response import Response
from hiprec._scattering.spheroid.target import Target
from tests.scattering.spheroid.common import DIELECTRIC

CTX = context(64)
ONE = Fraction(1)


def degrees(count):
    return Angle(Fraction(count, 180), Fraction(0))


@pytest.mark.parametrize("mu", [0, 1, 3])
@pytest.mark.parametrize(
    "body", [spheroid("prolate", ONE, 100 * ONE), spheroid("oblate", ONE, 20 * ONE), disk(ONE)]
)
def test_a_conductors_far_field_has_the_square_of_its_waves_error(body, mu):
    surface = Response(context(160), Target(body, CONDUCTOR), near=False).surface

    def far(limit):
        block = conductor(surface, mu, 0, limit)
        waves = block.scatter(latitude(surface.ctx, degrees(40)), "e")
        return block.patterns(waves)[1].at(surface.ctx, ONE / 3)

    # The first wave left out is about 2^−55 of the lowest.
    assert 0 < abs(far(mu + 13) / far(mu + 21) - 1) < 2.0**-90


@pytest.mark.parametrize("near", [False, True])
@pytest.mark.parametrize(
    ("material", "c"),
    [
        (CONDUCTOR, ONE / 10**6),
        (material_of(boundary="fluid", density_ratio=10**12 * ONE, speed_ratio=ONE), ONE / 300),
        (material_of(boundary="dielectric", refractive_index=1000 * ONE), ONE / 10**5),
    ],
)
def test_each_step_of_the_precision_adds_a_coupled_wave(material, c, near):
    """Or else two runs would share their truncation error, and could not show it."""
    target = Target(spheroid("prolate", c, 10000 * ONE), material)
    blocks = [Response(context(bits), target, near).block(1, 0) for bits in range(64, 224, 32)]
    counts = [len(each.bases[0].modes) for each in blocks]
    assert counts == sorted(set(counts))


def test_further_directions_reuse_the_patterns(monkeypatch):
    body = {"boundary": "conductor", "c": "0.1", "axis_ratio": 3, "digits": 5}
    hiprec.spheroid_scattering(**body)
    monkeypatch.delattr(Conductor, "patterns")
    assert hiprec.spheroid_scattering(**body, theta="50deg").amplitude


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.parametrize(
    ("material", "incidence", "near"),
    [
        (CONDUCTOR, 40, False),
        (CONDUCTOR, 0, True),
        (material_of(boundary="hard"), 90, True),
        (material_of(boundary="dielectric", refractive_index=2 * ONE), 40, False),
    ],
)
def test_workers_give_the_same_bits_and_their_blocks_are_kept(
    monkeypatch, material, incidence, near
):
    target, built = Target(spheroid("prolate", ONE / 20, 3 * ONE), material), []
    build = Response._build
    monkeypatch.setattr(Response, "_build", lambda *a: built.append(os.getpid()) or build(*a))
    monkeypatch.setattr(response, "_LONG_SECONDS", 0)
    monkeypatch.setattr(spreading, "_PROBE_SECONDS", 0)

    def pattern(jobs):
        solution = Response(CTX, target, near)
        monkeypatch.setattr(fields, "response", lambda *_, **__: solution)

        def field(polarization):
            wave = PlaneWave.upon(material, degrees(incidence), polarization)
            if near:
                return fields.near_field(CTX, target, wave, ONE, degrees(70), degrees(25), True)
            return fields.far_field(CTX, target, wave, degrees(70), degrees(25))

        return on_cores(Workers(jobs), field)("h"), field("e")

    alone = pattern(1)
    count = len(built)
    assert pattern(2) == alone
    assert len(built) - count <= count // 8  # At most the last order was left to this process.


@pytest.mark.parametrize(
    ("name", "point", "large"),
    [
        ("spheroid-scattering", {**DIELECTRIC, "incidence": "45deg"}, 60),
        ("spheroid-field", {"boundary": "soft", "incidence": "45deg", "digits": 50}, 119),
        ("spheroid-average", {"boundary": "conductor", "digits": 15}, 50),
    ],
)
def test_only_a_large_body_expects_to_take_a_minute(monkeypatch, name, point, large):
    class Said(Exception):
        pass

    def expect(_, seconds):
        raise Said(seconds > 60)

    monkeypatch.setattr(sys.modules[type(find_quantity(name)).__module__], "expect", expect)
    for c in (2, large):
        with pytest.raises(Said, match=str(c == large)):
            hiprec.evaluate(name, **point, shape="oblate", c=c, axis_ratio=100)
