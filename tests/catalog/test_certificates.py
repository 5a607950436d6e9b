"""What holds for every proof. Each family's own tests add its indices and truncations."""

from dataclasses import replace
from decimal import Decimal

import pytest

import hiprec
from hiprec._catalog.certificates import Contradiction, certifiable, find_proof
from hiprec._catalog.registry import find_quantity
from tests.soundness import check_proof, result_at

POINTS = [
    *((name, find_quantity(name).example) for name in certifiable()),
    ("ferrers-p", "degree=2.3 order=4.1 x=-0.99"),
    ("ferrers-q", "degree=2.3 order=0 x=0.999"),
    ("legendre-q", "degree=2.3 order=0.1 x=1.001"),
    ("spherical-bessel", "order=3 x=-2"),
    ("cone-mode", "boundary=neumann order=3 theta0=1rad index=4"),
    ("spheroidal-eigenvalue", "shape=oblate m=0 n=1 c=60"),
]


@pytest.mark.parametrize(("name", "point"), POINTS)
def test_true_digits_are_proved_but_no_wrong_last_digit_or_wide_ball(name, point):
    check_proof(name, point, 40)


def test_no_quantity_has_two_proofs():
    assert len(set(certifiable())) == len(certifiable())


def test_a_short_value_is_held_to_every_digit_claimed():
    result = hiprec.legendre_q(degree=0, x=2)
    with pytest.raises(Contradiction):
        hiprec.certify(replace(result, decimals={"q": Decimal("0.5493")}))


@pytest.mark.parametrize("wrong", ["0", "inf"])
def test_a_false_zero_or_pole_is_refuted(wrong):
    result = hiprec.legendre_q(degree=0, x=2)
    with pytest.raises(Contradiction):
        hiprec.certify(replace(result, decimals={"q": Decimal(wrong)}))


def test_an_output_that_the_proof_does_not_cover_is_refused():
    result = hiprec.legendre_q(degree=0, x=2)
    with pytest.raises(hiprec.AccuracyError, match="no proof covers other"):
        hiprec.certify(replace(result, decimals={**result.decimals, "other": Decimal(1)}))


def test_an_array_is_proved_element_by_element():
    values = hiprec.ferrers_p(degree="2.5", x=[["0.5", 1]], digits=8)
    proved = hiprec.certify(values)
    assert proved.basis.tolist() == [["certified", "exact"]]
    assert proved.text("p").tolist() == values.text("p").tolist()
    plasmas = hiprec.sphere_scattering("dielectric", 1, refractive_index=[2j, 1j], digits=5)
    with pytest.raises(hiprec.AccuracyError, match=r"proved: at index \(1,\): the tail"):
        hiprec.certify(plasmas)
    with pytest.raises(hiprec.InputError, match="not list"):
        hiprec.certify([values[0, 0]])


def test_an_estimate_is_never_relabelled():
    with pytest.raises(hiprec.InputError, match="cannot be proved"):
        hiprec.certify(result_at("creeping-wave", find_quantity("creeping-wave").example))
    assert hiprec.certify(hiprec.ferrers_p(degree="2.5", x=1)).basis == "exact"


@pytest.mark.slow
@pytest.mark.parametrize("name", certifiable())
def test_every_golden_point_inside_its_domain_certifies(name):
    for case in find_quantity(name).cases:
        result = result_at(name, case.inputs, 50)
        if case.tag != "high-index" and result.inputs.get("x") not in (-1, 0, 1):
            assert hiprec.certify(result).basis in ("certified", "exact"), case


def test_a_formula_is_refused_by_a_proof_that_cannot_enclose_it():
    result = hiprec.spheroidal_eigenvalue(m=0, n=0, c="{sqrt(3)}")
    with pytest.raises(hiprec.AccuracyError, match="needs a rational c"):
        replace(find_proof(result.quantity), formulas=()).contradicted(result)
