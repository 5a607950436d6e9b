import pickle
from dataclasses import replace
from decimal import Decimal

import pytest

import hiprec
from hiprec._catalog.certificates import can_certify
from hiprec._catalog.cross_checks import (
    Contradicted,
    check_cross_checkable,
    contradiction,
    evidence_columns,
    has_witness,
    witnessed,
)
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._digits.rounding import ComplexDecimal
from tests.command import hiprec_command


def evaluate(line, digits, **more):
    name, *inputs = line.split()
    return find_quantity(name).evaluate(digits=digits, **dict(x.split("=") for x in inputs), **more)


def slipped(result, output, place):
    """The result with three units added to one digit of an output."""
    value = result.decimals[output]
    real, imag = value if isinstance(value, ComplexDecimal) else (value, None)
    real += Decimal(3).scaleb(real.as_tuple().exponent + result.digits - place)
    wrong = real if imag is None else ComplexDecimal(real, imag)
    return replace(result, decimals={**result.decimals, output: wrong})


FLUID = "boundary=fluid density_ratio=0.1 speed_ratio=0.5 c=1 axis_ratio=1.5"
WAVE = "incidence=30deg theta=100deg phi=50deg"
EXACT = [
    ("sphere-scattering boundary=dielectric refractive_index=1.5+0.1j ka=2 theta=1rad phi=1rad", 9),
    ("sphere-field boundary=fluid density_ratio=2 speed_ratio=0.7 ka=2 kr=1 part=scattered", 9),
    ("spheroid-scattering boundary=conductor c=2 axis_ratio=3 theta=40deg phi=20deg", 10),
    (f"spheroid-scattering boundary=hard c={{sqrt(3)}} axis_ratio=2 {WAVE}", 10),
    (f"spheroid-field boundary=hard c=1 axis_ratio=2 {WAVE}", 8),
    (
        f"spheroid-scattering boundary=conductor shape=oblate c=1 axis_ratio=1.5 "
        f"polarization=e {WAVE}",
        8,
    ),
    (
        f"spheroid-field {FLUID} kr=0.5 {WAVE}",
        6,
    ),
    (f"disk-scattering boundary=hard ka=1.5 {WAVE}", 4),
    ("disk-field boundary=conductor ka=1 kr=0.5 theta=60deg phi=30deg", 2),
    ("sphere-coefficient boundary=conductor ka=2 n=2", 9),
    ("sphere-coefficient boundary=hard ka=2 n=3", 9),
    ("spheroid-coefficient boundary=conductor c=2 axis_ratio=2 m=1 n=2 incidence=40deg", 8),
    ("spheroid-coefficient boundary=conductor c=2 axis_ratio=2 m=-1 n=2 incidence=40deg", 8),
    (
        f"spheroid-coefficient {FLUID} m=1 n=1 incident_n=3",
        7,
    ),
    ("disk-coefficient boundary=conductor ka=1 n=1 incidence=40deg polarization=e", 3),
    ("capped-cone-coefficient theta0=140deg kb=2 m=2 n=3 incidence=40deg polarization=e", 3),
    (f"capped-cone-scattering boundary=soft theta0=140deg kb=1 {WAVE}", 3),
    ("capped-cone-scattering theta0=140deg kb=2", 5),
    ("capped-cone-field theta0=140deg kb=2 kr=3 theta=60deg phi=30deg", 3),
    ("infinite-cone-scattering boundary=soft theta0=150deg theta=20deg", 8),
    ("infinite-cone-field boundary=conductor theta0=140deg kr=2 polarization=e incidence=1rad", 6),
    (
        "infinite-cone-field boundary=conductor theta0=140deg kr=1 source_kr=0.01 dipole=magnetic "
        "moment=theta theta=1rad phi=1rad part=scattered",
        5,
    ),
]
COSTLY = (
    *("spheroid-field", "spheroid-scattering boundary=conductor shape=oblate", "disk-"),
    *("capped-cone-field", "capped-cone-coefficient", "capped-cone-scattering boundary=soft"),
)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("line", "digits"),
    [pytest.param(*x, marks=[pytest.mark.slow] * x[0].startswith(COSTLY)) for x in EXACT],
)
def test_true_digits_are_confirmed_and_a_wrong_last_digit_is_contradicted(line, digits):
    result = evaluate(line, digits)
    checked = hiprec.cross_check(result, seconds=2)
    assert checked.decimals == result.decimals
    assert (checked.confirmed_digits, checked.contradiction) == (digits, None)
    seen = [n for n, v in result.decimals.items() if checked.evidence.get(f"witness_{n}") and v]
    output = max(seen, key=lambda name: abs(getattr(result, name)))
    with pytest.raises(Contradicted, match=f"finds {output} = ") as caught:
        hiprec.cross_check(slipped(result, output, digits), seconds=2)
    assert caught.value.result.confirmed_digits < digits


SPHERE = "sphere-scattering boundary=conductor ka=2"


def test_no_more_is_confirmed_than_the_witness_holds():
    wrong = slipped(evaluate(SPHERE, 30), "sigma_over_pi_a2", 25)
    checked = hiprec.cross_check(wrong)
    assert 10 <= checked.confirmed_digits <= checked.witness_digits <= 14
    assert len(checked.evidence["witness_sigma_over_pi_a2"].as_tuple().digits) <= 14


def test_a_false_exact_zero_is_contradicted_and_a_true_one_costs_no_digits():
    result = evaluate(SPHERE, 8)
    assert result.amplitude_phi == 0 and hiprec.cross_check(result).confirmed_digits == 8
    wrong = replace(result, decimals={**result.decimals, "sigma_over_pi_a2": Decimal(0)})
    assert "sigma_over_pi_a2" in contradiction(witnessed(wrong))


def test_physical_inputs_and_a_choice_of_outputs():
    line = "sphere-scattering boundary=hard radius=1cm frequency=38kHz speed=1477.3m/s"
    result = evaluate(line, 9, outputs=["ts_db"])
    checked = hiprec.cross_check(result)
    assert checked.confirmed_digits == 9 and abs(checked.witness_ts_db - result.ts_db) < 1e-6
    assert [name for name in checked.evidence if "sigma" in name] == []
    assert contradiction(witnessed(slipped(result, "ts_db", 9)))


def test_rounding_to_doubles_keeps_a_point_inside_a_dielectric():
    line = "sphere-field boundary=dielectric refractive_index=2 ka=1 theta=1rad phi=1rad kr=0."
    assert hiprec.cross_check(evaluate(line + "9" * 30, 6)).confirmed_digits == 6


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    "line",
    [
        "sphere-field boundary=conductor ka=1e-30 kr=1e12 theta=1rad phi=1rad part=scattered",
        "sphere-scattering boundary=fluid density_ratio=1e-12 speed_ratio=1 ka=1.7320508e-6",
        "sphere-scattering boundary=dielectric refractive_index=3 ka=8.266311996369971",
        "disk-field boundary=hard ka=0.5 kr=0 theta=170deg",
    ],
)
def test_where_doubles_are_strained_no_true_digit_is_contradicted(line):
    assert contradiction(witnessed(evaluate(line, 2), 1)) is None


def test_a_reports_truncation_is_shown_beside_the_truth_and_is_no_fault():
    checked = hiprec.cross_check(evaluate("capped-cone-scattering theta0=140deg kb=2 n0=3", 5))
    assert "truncation" in checked.witness and checked.confirmed_digits <= 1


@pytest.mark.parametrize(
    ("line", "exact"),
    [
        ("rayleigh-scattering body=sphere ka=0.5", "sphere-scattering boundary=conductor ka=0.5"),
        (
            "rayleigh-scattering body=spheroid axis_ratio=5/3 ka=3e-9 boundary=hard",
            "spheroid-scattering boundary=hard axis_ratio=5/3 c=4e-9",
        ),
        (
            "spheroid-physical-optics boundary=soft c=4 axis_ratio=2 incidence=40deg",
            "spheroid-scattering boundary=soft c=4 axis_ratio=2 incidence=40deg",
        ),
        ("infinite-cone-thin boundary=hard theta0=170deg", None),
    ],
)
def test_an_approximation_shows_the_real_answer_and_its_own_error(line, exact):
    checked = hiprec.cross_check(evaluate(line, 6))
    truth = evaluate(exact or line.replace("thin", "scattering"), 8).amplitude
    assert abs(checked.witness_amplitude / truth - 1) < 5e-3
    assert abs(checked.error_amplitude / abs(checked.amplitude / truth - 1) - 1) < 0.1
    assert checked.confirmed_digits <= 1 < checked.witness_digits


@pytest.mark.slow
def test_the_flat_cone_is_solved_in_the_theorys_polarization_and_with_its_phase():
    for polarization in "eh":
        line = f"flat-cone-gtd half_angle=90deg ka=4 incidence=10deg polarization={polarization}"
        assert hiprec.cross_check(evaluate(line, 2)).error_amplitude < 0.15
    rear = evaluate("cone-sphere-optics half_angle=30deg kb=6 form=rear", 1)
    assert abs(hiprec.cross_check(rear).witness_amplitude / rear.amplitude - 1) < 0.25


@pytest.mark.slow
@pytest.mark.parametrize(
    "quantity", [q for q in all_quantities() if has_witness(q.name)], ids=lambda q: q.name
)
def test_every_example_has_the_columns_that_were_announced(quantity):
    result = evaluate(f"{quantity.name} {quantity.example}", 2)
    checked = hiprec.cross_check(result, seconds=12)
    assert list(checked.evidence) == [c.name for c in evidence_columns(quantity, result.decimals)]
    assert checked.witness_digits >= 1


def test_every_quantity_has_a_proof_or_a_witness_or_says_why_not():
    pytest.importorskip("flint")
    for name in (q.name for q in all_quantities() if not has_witness(q.name)):
        with pytest.raises(hiprec.InputError, match="has no witness") as caught:
            check_cross_checkable(name)
        assert ("use --certify" in str(caught.value)) == can_certify(name), name
        assert "`certify` extra" not in str(caught.value), f"{name} has no proof either"


@pytest.mark.slow
def test_a_flat_cone_of_ka_12_has_five_digits_on_the_axis_and_four_off_it():
    for incidence, digits in (("0deg", 5), ("10deg", 4)):
        line = f"flat-cone-gtd half_angle=15deg ka=12 incidence={incidence} polarization=h"
        assert hiprec.cross_check(evaluate(line, digits)).witness_digits >= digits


def test_a_point_out_of_reach_is_refused_or_marked():
    result = evaluate("flat-cone-gtd half_angle=15deg ka=5000", 5)
    with pytest.raises(hiprec.InputError, match="too large"):
        hiprec.cross_check(result)
    marked = witnessed(result)
    assert marked.witness.startswith("none: the body is too large")
    assert (marked.confirmed_digits, marked.witness_amplitude) == (0, None)


@pytest.mark.parametrize("arguments", [{"result": 3}, {"seconds": 0}, {"seconds": "a"}])
def test_bad_arguments(arguments):
    with pytest.raises(hiprec.InputError):
        hiprec.cross_check(**{"result": evaluate(SPHERE, 3), **arguments})


def test_a_contradiction_survives_a_journey_between_processes():
    error = pickle.loads(pickle.dumps(Contradicted("no", evaluate(SPHERE, 3))))
    assert (str(error), error.result.digits) == ("no", 3)


def test_the_command():
    finished = hiprec_command(f"table {SPHERE},3 --digits 7 --cross-check --format csv --jobs 1")
    assert finished.status == 0
    assert [row["confirmed_digits"] for row in finished.rows()] == ["7", "7"]
