"""The orders of one point on several cores."""

import sys
from fractions import Fraction

import pytest

from hiprec._catalog.registry import find_quantity
from hiprec._context import LOCK
from hiprec._exact.angle import from_degrees
from hiprec._run import spreading
from hiprec._run.runner import Workers, on_cores
from hiprec._scattering.capped_cone import converged
from hiprec._scattering.capped_cone.matching import MatchedOrder
from hiprec._scattering.material import CONDUCTOR
from hiprec._scattering.plane_wave import PlaneWave


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_every_bit_is_the_same_and_a_model_is_held_once(monkeypatch):
    monkeypatch.setattr(spreading, "_PROBE_SECONDS", 0)
    monkeypatch.setattr(spreading, "_WORTH_SECONDS", 0)
    body = converged.CappedCone(CONDUCTOR, from_degrees(141), Fraction(1, 9))
    resolutions, wave = converged.Demand(body, None).resolutions(8), PlaneWave(from_degrees(50))

    def factored():
        with LOCK:
            return converged._factored.__wrapped__(resolutions, body.kb)

    def waves(orders):
        return [MatchedOrder(matching, wave).outgoing for matching, _ in orders]

    in_turn = waves(factored())
    converged.MODELS.clear()
    spread, again = (on_cores(Workers(2), factored)() for _ in range(2))
    assert len(spread) > 3 and waves(spread) == waves(again) == in_turn
    for (_, model), (matching, same) in zip(spread, again, strict=True):
        assert same is model and matching.junction is model.junction


def test_a_large_oblique_point_is_expected_to_take_over_a_minute_and_a_small_one_is_not():
    quantity = find_quantity("capped-cone-scattering")
    point = {"boundary": "conductor", "polarization": "h", "incidence": from_degrees(40)}
    small, large = (
        quantity.seconds(10, (), theta0=from_degrees(120), kb=Fraction(kb), **point)
        for kb in (1, 60)
    )
    assert 0 < small < 60 < large
