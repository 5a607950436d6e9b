"""The set in reference_data/golden. `hiprec golden export reference_data/golden` renews it."""

import json
from fractions import Fraction
from functools import partial

import jsonschema
import pytest
from flint import acb, arb

from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._cli.main import run
from hiprec._context import exact
from hiprec._digits.binary64 import to_float
from hiprec._golden.cases import requests
from hiprec._golden.manifest import read_manifest
from hiprec._golden.model import input_numbers
from hiprec._installation import reference_data
from hiprec.testing import assert_agrees, golden_cases
from tests import arb as witness

SHIPPED = reference_data() / "golden"
NAMES = [quantity.name for quantity in all_quantities()]
SPECIAL = ("ferrers", "legendre", "conical", "spherical", "spheroidal", "cone-mode", "cone-overlap")


def validator(name):
    schema = json.loads((reference_data() / "schemas" / f"{name}.schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def test_it_holds_every_quantity_and_nothing_else():
    manifest = read_manifest()
    assert set(manifest.quantities) == set(NAMES)
    assert {path.name for path in SHIPPED.iterdir()} == {*manifest.checksums, "manifest.json"}
    assert sum(path.stat().st_size for path in SHIPPED.iterdir()) < 4 << 20
    validator("golden-manifest").validate(json.loads((SHIPPED / "manifest.json").read_text()))


@pytest.mark.parametrize("name", NAMES)
def test_it_holds_exactly_the_catalogs_cases(name):
    stored, quantity = read_manifest().read_quantity(name), find_quantity(name)
    held = [(name, case.id, case.tag, case.inputs, case.digits) for case in stored.cases]
    assert held == [request[:5] for request in requests(quantity)]
    assert [field.name for field in stored.outputs] == list(quantity.outputs)


@pytest.mark.parametrize("name", [name for name in NAMES if name.startswith(SPECIAL)])
def test_special_functions_have_50_digits_at_inputs_that_are_doubles(name):
    stored = read_manifest().read_quantity(name)
    for case in stored.cases:
        assert case.digits == 50
        assert all(number.is_exact for number in input_numbers(stored, case).values()), case.id
        assert "too-few-digits" not in {value.state for _, value in case.parts()}


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_it_follows_the_schema(name):
    validator("golden").validate(json.loads((SHIPPED / f"{name}.json").read_text()))


def test_the_schema_takes_every_state_and_refuses_a_guess(small_set):
    check = validator("golden")
    for name in read_manifest(small_set).quantities:
        text = (small_set / f"{name}.json").read_text()
        check.validate(json.loads(text))
        assert not check.is_valid(json.loads(text.replace('"normal"', '"too-few-digits"')))


@pytest.mark.slow
def test_it_verifies_on_the_special_functions():
    names = [f"--quantity={name}" for name in NAMES if name.startswith(SPECIAL)]
    assert run(["golden", "verify", "--sample=3", "--jobs=1", *names]) == 0


@pytest.mark.parametrize("name", NAMES)
def test_a_case_of_every_quantity_has_todays_digits(name):
    """Fewer digits than are stored keep this quick, and still show any slip in a formula."""
    quantity, case = find_quantity(name), golden_cases(name, tags="ordinary", extended=True)[0]
    digits = min(max(quantity.default_digits - 10, 4), case.digits)
    result = quantity.evaluate(digits=digits, outputs=list(case.outputs), **case.inputs)
    assert_agrees(
        lambda: {output: getattr(result, output) for output in case.outputs},
        case,
        case.outputs,
        rtol=Fraction(10) ** (1 - digits),
    )


@pytest.mark.slow
def test_it_verifies_whole():
    assert run(["golden", "verify", "--all"]) == 0


def ferrers_p(degree, order, x):
    return witness.legendre("p", degree, order, witness.ball(x), on_cut=True)


def bessel(kind, order, x):
    x = witness.ball(x)
    return (arb.pi() / 2 / x).sqrt() * kind(acb(x), witness.ball(order + Fraction(1, 2)))


@pytest.mark.parametrize(
    ("name", "output", "function", "where"),
    [
        ("ferrers-p", "p", ferrers_p, lambda degree, x=1, **_: abs(x) < 1 and degree <= 200),
        ("spherical-bessel", "j", partial(bessel, acb.bessel_j), lambda order, x: 0 < x < 200),
        ("spherical-bessel", "y", partial(bessel, acb.bessel_y), lambda order, x: 0 < x < 200),
    ],
)
def test_its_doubles_are_arbs(name, output, function, where):
    cases = golden_cases(name, where=lambda case: where(**case.inputs))
    cases = [case for case in cases if case.outputs[output][0].state not in ("zero", "tie")]
    assert len(cases) > 30
    for case in cases:
        truth = witness.witness(partial(function, **case.inputs), 60).real
        assert to_float(exact(truth)).hex() == case.outputs[output][0].binary64.hex(), case


def test_a_loop_over_a_core_case_meets_no_output_on_request():
    core, extended = (golden_cases("legendre-p", extended=flag)[0] for flag in (False, True))
    assert list(core.outputs) == ["p", "dp_dx"] and "d2p_dx2" in extended.outputs
