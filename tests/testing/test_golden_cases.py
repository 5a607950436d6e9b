import subprocess
import sys
from fractions import Fraction

import mpmath
import pytest
from hypothesis import find, given, settings

import hiprec
from hiprec import Angle, InputError
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._golden.cases import requests
from hiprec.testing import golden_cases, parametrize, points
from hiprec.testing._selection import _core_ids
from tests.support import approx, assert_close


def test_a_case_holds_exact_inputs_and_all_digits(monkeypatch):
    monkeypatch.setattr(mpmath.mp, "dps", 5)
    (case,) = golden_cases("cone_mode", boundary="dirichlet", order=1, theta0="11pi/12", index=1)
    assert case.inputs["theta0"] == Angle(Fraction(11, 12))
    assert case.floats["theta0"] == approx(2.8797932657906435, rel=1e-15)
    assert_close(case.expected("degree"), "1.031631307302330210074995387400258", 33)
    assert case.outputs["degree"][0].binary64 == float("1.031631307302330210074995387400258")
    assert case.outputs["p"][0].state == "zero"
    assert case in {case}


def test_selection():
    every = golden_cases("ferrers-p")
    chosen = golden_cases(
        "ferrers-p", tags=["end-point"], theta=None, where=lambda c: c.inputs["order"] > 0
    )
    assert chosen == tuple(
        c for c in every if c.tag == "end-point" and "x" in c.inputs and c.inputs["order"] > 0
    )
    assert set(every) < set(golden_cases())


@pytest.fixture(scope="module")
def wider_set(tmp_path_factory):
    directory = tmp_path_factory.mktemp("wider")
    hiprec.export_golden(directory, quantities=["creeping-wave", "sphere-coefficient"], jobs=1)
    return directory


def test_cases_of_wider_domains_come_only_on_request(wider_set):
    def boundaries(**selection):
        cases = golden_cases("sphere-coefficient", directory=wider_set, **selection)
        return {case.inputs["boundary"] for case in cases}

    assert boundaries() == {"conductor", "hard", "soft"}
    assert boundaries(tags="penetrable") == {"dielectric", "fluid"}
    assert boundaries(boundary="fluid") == {"fluid"}
    assert boundaries(tags=["ordinary", "penetrable"]) > {"conductor", "fluid"}
    assert boundaries(extended=True) == boundaries() | {"dielectric", "fluid", "elastic"}


def test_a_core_case_shows_a_rarely_given_input_only_if_it_is_named(wider_set):
    assert not any("wave" in c.inputs for c in golden_cases("creeping-wave", directory=wider_set))
    every = golden_cases("creeping-wave", directory=wider_set, extended=True)
    named = golden_cases("creeping-wave", directory=wider_set, wave=every[0].inputs["wave"])
    assert named == every[:3]


def test_the_catalog_keeps_every_core_case_with_its_inputs():
    listed = {each.id: each for quantity in all_quantities() for each in requests(quantity)}
    assert _core_ids() - listed.keys() == set()
    for case in golden_cases():
        implicit = find_quantity(case.quantity).implicit
        assert case.inputs.keys() == listed[case.id].inputs.keys() - implicit


@pytest.mark.parametrize(
    ("quantity", "selection", "message"),
    [
        ("ferrers", {}, "did you mean"),
        ("ferrers-p", {"tags": ["ordinary", "end-piont"]}, "did you mean end-point"),
        ("ferrers-p", {"degree": 12345}, "no golden case"),
        ("ferrers-p", {"nu": 1}, "unknown input"),
        ("ferrers-p", {"directory": "nowhere"}, "not a golden set"),
    ],
)
def test_a_selection_is_never_silently_empty(quantity, selection, message):
    with pytest.raises(InputError, match=message):
        golden_cases(quantity, **selection)


@parametrize(golden_cases("sphere-coefficient"))
def test_parametrize_names_a_test_by_the_case(case, request):
    assert request.node.name.endswith(f"[{case.id}]")
    assert_close(hiprec.sphere_coefficient(**case.inputs).a, case.expected("a"), 29)


def test_importing_needs_neither_pytest_nor_hypothesis():
    code = "import sys, hiprec.testing; sys.exit(bool({'pytest', 'hypothesis'} & {*sys.modules}))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize("quantity", list(all_quantities()), ids=lambda quantity: quantity.name)
def test_every_quantity_has_a_strategy(quantity):
    @given(points(quantity.name) | points(quantity.name, whole_domain=True, doubles=False))
    def is_valid(point):
        assert quantity.read(point)

    is_valid()


@given(points("spheroidal-radial", shape="oblate", m=2))
def test_a_strategy_gives_doubles_and_keeps_what_is_fixed(point):
    assert (point["shape"], point["m"]) == ("oblate", 2)
    assert (type(point["n"]), type(point["c"]), type(point["xi"])) == (int, float, float)
    assert point["n"] >= 2


@given(points("ferrers-p", x=None))
def test_a_drawn_angle_is_a_double_in_radians(point):
    assert point["theta"] == Angle(radian_part=Fraction(float(point["theta"])))
    assert hiprec.ferrers_p(**point, digits=5).digits == 5


@given(points("sphere-scattering"), points("ferrers-p"))
def test_a_strategy_keeps_to_the_inputs_of_the_core_cases(sphere, ferrers):
    assert sphere["boundary"] in ("conductor", "hard", "soft")
    assert "normalization" not in ferrers


@pytest.mark.slow
@settings(max_examples=4)
@given(points("ferrers-p", extended=True), points("sphere-scattering", boundary="fluid"))
def test_a_strategy_draws_the_other_inputs_on_request(ferrers, sphere):
    assert "normalization" in ferrers
    assert sphere["speed_ratio"] > 0


def test_a_strategy_finds_an_edge():
    assert find(points("ferrers-p"), lambda point: 0 < 1 - abs(point.get("x", 0)) < 1e-6)


@pytest.mark.parametrize("fixed", [{"nu": 1}, {"x": 2}, {"degree": None}])
def test_a_strategy_refuses_a_bad_input_at_once(fixed):
    with pytest.raises(InputError):
        points("ferrers-p", **fixed)
