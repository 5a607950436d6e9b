from dataclasses import replace
from fractions import Fraction

import pytest

from hiprec._catalog.definition import Case
from hiprec._catalog.inputs import IntegerInput
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._golden.cases import compute_case, requests

FERRERS = find_quantity("ferrers-p")


def only(quantity, text, tag="ordinary", **changes):
    (request,) = requests(replace(quantity, cases=(Case(tag, text),), **changes))
    return request


@pytest.mark.parametrize("quantity", list(all_quantities()), ids=lambda quantity: quantity.name)
def test_every_quantity_has_ordinary_and_hard_cases(quantity):
    tags = {request.tag for request in requests(quantity)}
    assert "ordinary" in tags
    assert len(tags) > 1


def test_an_id_is_frozen():
    # The start of the SHA-256 of "degree=2 x=0.5".
    assert only(FERRERS, "degree=2 x=0.5").id == "ferrers-p-2c65e489d8"


def test_an_id_depends_on_the_point_alone():
    plain = only(FERRERS, "degree=2 x=0.5").id
    assert only(FERRERS, "x=0x1p-1 order=0 degree=4/2", tag="other").id == plain
    assert only(FERRERS, "degree=2 order=1 x=0.5").id != plain
    shuffled = replace(FERRERS, cases=(Case("new", "degree=9 x=0.1"), *FERRERS.cases[::-1]))
    before, after = ({r.id: r.inputs for r in requests(each)} for each in (FERRERS, shuffled))
    assert len(after) == len(before) + 1
    assert all(after[key] == inputs for key, inputs in before.items())


def test_an_id_outlives_a_new_input():
    inputs, defaults = (
        (*FERRERS.inputs, IntegerInput("sheet", "")),
        {"sheet": 1, **FERRERS.defaults},
    )
    later = only(FERRERS, "degree=2 x=0.5", inputs=inputs, defaults=defaults, check=None)
    assert later.id == only(FERRERS, "degree=2 x=0.5").id


@pytest.mark.parametrize(("most", "digits"), [(500, 50), (50, 50), (49, 30), (29, 20), (12, 12)])
def test_fewer_digits_only_below_a_stated_limit(most, digits):
    assert only(FERRERS, "degree=2 x=0.5", most_digits=lambda **_: most).digits == digits


def test_a_polynomial_that_is_a_tie():
    x = 1 + Fraction(1, 2**52)
    case = compute_case(only(find_quantity("legendre-p"), f"degree=2 x={x}"))
    assert case.outputs["dp_dx"][0][1:] == (float(3 * x).hex(), "tie")
    assert case.outputs["p"][0][1:] == (float((3 * x * x - 1) / 2).hex(), "normal")


def test_a_value_beside_a_tie_is_not_taken_for_one():
    # P₃ = (5x³ − 3x)/2: the linear term is a tie, and the cubic one, 1e-240 of it, decides.
    x = (1 + Fraction(1, 2**52)) / 2**400
    truth = (5 * x**3 - 3 * x) / 2
    assert float(truth) != float(-3 * x / 2)
    case = compute_case(only(FERRERS, f"degree=3 x={x}"))
    assert case.outputs["p"][0][1:] == (float(truth).hex(), "normal")


def test_a_small_part_gets_its_double_from_further_digits():
    case = compute_case(only(find_quantity("spherical-bessel"), "order=1 x=0x1p-44"))
    real, j = case.outputs["h1"][0], case.outputs["j"][0]
    assert len(real.decimal) < 20
    assert real.binary64 == j.binary64 is not None


def test_no_double_is_given_on_ten_digits():
    request = only(FERRERS, "degree=2.5 x=0.5")._replace(digits=10)
    limited = replace(FERRERS, most_digits=lambda **_: 10)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("hiprec._golden.cases.find_quantity", lambda _: limited)
        assert compute_case(request).outputs["p"][0][1:] == (None, "too-few-digits")
