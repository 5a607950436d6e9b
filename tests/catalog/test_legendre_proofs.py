"""The proofs of Legendre and Bessel functions, zeros and cone modes refuse what is wrong."""

from fractions import Fraction
from unittest import mock

import pytest

import hiprec
from hiprec._exact.angle import from_degrees
from hiprec._special.bessel.zeros import FUNCTIONS, bessel_zero
from hiprec._special.cone.modes import find_mode
from hiprec._witnesses.enclosures import bessel, cone_modes, legendre
from hiprec._witnesses.enclosures.balls import precision
from tests.soundness import check_proof, check_truncation, result_at

CONE = from_degrees(165)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("ferrers-p", "degree=2.3+1j order=1 x=-0.4-2j"),
        ("ferrers-p", "degree=3 order=2 x=4+1j"),
        ("ferrers-p", "degree=7 order=3 theta=100deg normalization=geodesy"),
        ("ferrers-p", "degree=7.5 order=-3 x=0.3 normalization=spherical-harmonic"),
        ("ferrers-p", "degree=400.25 order=4 x=-0.6"),
        ("ferrers-q", "degree=2.3-1j order=0.4 x=-3+0.1j"),
        ("legendre-p", "degree=2.3 order=1 x=-3"),
        ("legendre-q", "degree=2.3 order=0.1 x=-0.5"),
        ("legendre-q", "degree=2+5j order=2 x=-1-1j"),
        ("conical-p", "tau=3 order=1 x=1.5"),
        ("spherical-bessel", "order=2.5 x=-1+30j"),
        ("spherical-bessel", "order=0.3 x=-2"),
        ("cone-overlap", "theta0=120deg order=0 first=2.25 second=7.5"),
        ("cone-overlap", "theta0=120deg order=2 first=2.25 second=2.25"),
        ("cone-overlap", "theta0=90deg first=4 second_kind=dirichlet second=2"),
    ],
)
def test_wrong_digits_and_wide_balls(name, point):
    check_proof(name, point, 20)


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize(("order", "index"), [(0, 1), ("1/3", 1), (40, 1), (3, 500)])
def test_a_zero_is_proved_for_its_own_index_alone(function, order, index):
    point = f"function={function} order={order} index={index}"
    check_proof("spherical-bessel-zero", point, 15, index=index + 1)
    order = Fraction(order)
    for found, claimed in ((index, index + 1), (index + 1, index), (index + 2, index)):

        def misnumbered(ctx, function, order, _, found=found):
            return bessel_zero(ctx, function, order, found)

        with mock.patch.object(bessel, "bessel_zero", misnumbered), precision(192):
            assert bessel.enclose_zero(function, order, found) is not None
            assert bessel.enclose_zero(function, order, claimed) is None


def test_a_point_beside_a_zero_is_not_taken_for_it():
    def beside(*arguments):
        return bessel_zero(*arguments) + 1e-20

    with mock.patch.object(bessel, "bessel_zero", beside), precision(256):
        assert bessel.enclose_zero("j", Fraction(1), 1) is None


@pytest.mark.sampled(3)
@pytest.mark.parametrize("boundary", ["dirichlet", "neumann"])
@pytest.mark.parametrize(
    ("order", "degrees", "index"),
    [(0, 165, 2), (-3, 20, 5), (2, 90, 4), (20, 179, 1), (1, 120, 60)],
)
def test_a_mode_is_proved_for_its_own_index_alone(boundary, order, degrees, index):
    point = f"boundary={boundary} order={order} theta0={degrees}deg index={index}"
    check_proof("cone-mode", point, 15, index=index + 1)
    for found, claimed in ((index, index + 1), (index + 2, index)):

        def misnumbered(*arguments, found=found):
            return find_mode(*arguments[:-1], found)

        with mock.patch.object(cone_modes, "find_mode", misnumbered), precision(1024):
            at = boundary, order, from_degrees(degrees)
            assert cone_modes.enclose_mode(*at, found) is not None
            assert cone_modes.enclose_mode(*at, claimed) is None


@pytest.mark.parametrize("boundary", ["dirichlet", "neumann"])
@pytest.mark.parametrize("side", [-1, 1])
def test_a_degree_at_which_the_condition_does_not_change_sign_is_refused(boundary, side):
    def beside(*arguments):
        mode = find_mode(*arguments)
        return mode._replace(degree=mode.degree + Fraction(side, 10**20))

    with mock.patch.object(cone_modes, "find_mode", beside), precision(256):
        assert cone_modes.enclose_mode(boundary, 1, CONE, 3) is None


def test_a_count_of_nodes_that_stops_short_is_refused():
    with precision(256):
        assert cone_modes.modes_below(Fraction(21, 2), 1, CONE) == 19
        for top in range(1, 11):
            with mock.patch.object(cone_modes, "_order_without_nodes", return_value=top):
                assert cone_modes.modes_below(Fraction(21, 2), 1, CONE) is None


def test_an_overlap_is_not_proved_for_another_mode():
    check_proof("cone-overlap", "theta0=165deg first=3 second_kind=neumann second=2", second=3)
    same = "theta0=50deg first_kind=dirichlet first=2 second_kind=dirichlet second=2"
    check_proof("cone-overlap", same, second=3)


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("ferrers-p", "degree=2.5+1j order=1 x=0.3+0.2j"),
        ("cone-mode", "boundary=neumann order=1 theta0=165deg index=2"),
        ("cone-overlap", "theta0=120deg order=2 first=2.25 second=2.25"),
    ],
)
def test_a_coarse_difference_in_the_degree_is_covered_by_its_bound(name, point):
    check_truncation(result_at(name, point), legendre, "_step_bits", range(6, 40, 6))


def test_a_short_series_at_a_large_degree_is_covered_by_its_tail():
    check_truncation(result_at("ferrers-q", "degree=150.3 x=0.7"), legendre, "_terms_past_order")


def test_a_formula_is_proved_as_an_argument():
    check_proof("ferrers-p", "degree=2.5 order=1 theta={acos(1/3)}rad", 15)
    check_proof("conical-p", "tau=2 x={sqrt(3)}", 15)
    check_proof("legendre-q", "degree=2 x={-sqrt(2)/2}", 15)
    check_proof("spherical-bessel", "order=2 x={exp(1)}", 15)


def test_limits_are_refused():
    with pytest.raises(hiprec.AccuracyError, match="limit"):
        hiprec.certify(hiprec.cone_overlap(theta0="100deg", first="-1/2", second="-1/2"))
