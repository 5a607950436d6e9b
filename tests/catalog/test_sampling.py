import random
from fractions import Fraction

import pytest

from hiprec import Angle
from hiprec._catalog.inputs import ChoiceInput
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._catalog.sampling import Sampler


def sample(quantity, count, **options):
    sampler = Sampler(quantity, random.Random(1).randrange, **options)
    return [sampler.point() for _ in range(count)]


@pytest.mark.sampled(2)
@pytest.mark.parametrize("quantity", list(all_quantities()), ids=lambda quantity: quantity.name)
def test_points_are_valid_and_vary_every_required_input(quantity):
    points = sample(quantity, 25)
    for point in points:
        assert point.items() <= quantity.read(point).items()
    for spec in quantity.inputs:
        if spec.name not in quantity.defaults and not isinstance(spec, ChoiceInput):
            assert len({point[spec.name] for point in points}) > 2, spec.name


@pytest.mark.parametrize("quantity", list(all_quantities()), ids=lambda quantity: quantity.name)
@pytest.mark.parametrize("draw", [lambda count: 0, lambda count: count - 1], ids=["low", "high"])
def test_any_draws_end_in_a_point(quantity, draw):
    assert quantity.read(Sampler(quantity, draw).point())


def test_the_edges_and_the_far_domain_are_reached():
    points = sample(find_quantity("ferrers-p"), 1500)
    cosines = [point["x"] for point in points if "x" in point]
    angles = [point["theta"] for point in points if "theta" in point]
    assert {-1, 0, 1} <= set(cosines)
    assert any(0 < 1 + x < Fraction(1, 10**30) for x in cosines)
    assert any(x.denominator % 5 == 0 for x in cosines)
    assert Angle(Fraction(1)) in angles
    assert any(angle.radian_part for angle in angles)
    assert any(0 < abs(p["degree"] - round(p["degree"])) < 1e-20 for p in points)
    assert any(p["degree"] == p["order"] != round(p["order"]) for p in points)
    assert min(p["degree"] for p in points) < -1000
    assert max(p["degree"] for p in points) > 1000


def test_inputs_that_need_each_other_are_reached():
    points = sample(find_quantity("capped-cone-scattering"), 100)
    assert sum("relaxation" in point for point in points) > 3
    assert sum("n0" not in point for point in points) > 3


def test_typical_points_stay_in_the_typical_range():
    points = sample(find_quantity("spheroidal-eigenvalue"), 200, whole_domain=False)
    assert all(p["m"] <= 8 and p["n"] <= 60 and p["c"] <= 60 for p in points)


def test_no_point_where_the_fixed_inputs_allow_none():
    assert sample(find_quantity("spheroidal-eigenvalue"), 1, fixed={"m": 5, "n": 2}) == [None]


def test_complex_points_and_implicit_inputs_are_drawn_only_on_request():
    ferrers, legendre = find_quantity("ferrers-p"), find_quantity("legendre-p")
    assert all("normalization" not in p and not p["degree"].imag for p in sample(ferrers, 100))
    assert not any(legendre.is_complex("p", point) for point in sample(legendre, 200))
    points = sample(ferrers, 100, complex_points=True, implicit=True)
    assert any(p["normalization"] != "dlmf" for p in points)
    assert any(p["degree"].imag for p in points)
