"""The null-field method against series that it shares nothing with; above all, its stated error."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import pytest

import hiprec
from hiprec._catalog.families.spheroid import witness
from hiprec._catalog.registry import find_quantity
from hiprec._digits.rounding import ComplexDecimal
from hiprec._exact.angle import RIGHT, from_degrees
from hiprec._scattering.material import CONDUCTOR, material_of
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._witnesses.measured import NoWitness
from tests.catalog.test_cross_checks import evaluate, slipped

pytest.importorskip("flint")

from flint import arb

from hiprec._witnesses.null_field import convergence, fields, t_matrix
from hiprec._witnesses.null_field.convergence import converged
from hiprec._witnesses.null_field.matrices import SpheroidalBody

GLASS = "boundary=dielectric refractive_index=1.5+0.5j"
LOSSY = "boundary=fluid density_ratio=2 speed_ratio=0.7-0.1j"
MATERIALS = [
    "boundary=hard",
    "boundary=soft",
    "boundary=conductor",
    "boundary=fluid density_ratio=0.1 speed_ratio=0.5",
    "boundary=dielectric refractive_index=1.5",
    LOSSY,
    GLASS,
]
WAVE = "incidence=50deg theta=70deg phi=40deg"


def every_output(line, digits):
    outputs = find_quantity(line.split()[0]).outputs
    return evaluate(line, digits, outputs=list(outputs))


def assert_witnessed(line, digits, method="null-field method", wrong_digit=None):
    """Every digit is confirmed, and a wrong one, by default the last, is contradicted."""
    result = every_output(line, digits)
    checked = hiprec.cross_check(result)
    assert (checked.witness, checked.confirmed_digits) == (method, digits)
    output = next(name for name in result.decimals if getattr(result, name))
    with pytest.raises(hiprec.Contradicted, match=output):
        hiprec.cross_check(slipped(result, output, wrong_digit or digits))


def test_twenty_digits_of_an_oblique_spheroid():
    assert_witnessed(f"spheroid-scattering boundary=conductor c=0.05 axis_ratio=2 {WAVE}", 20)


@pytest.mark.slow
@pytest.mark.parametrize("shape", ["prolate", "oblate polarization=e"])
@pytest.mark.parametrize("material", MATERIALS)
def test_twenty_digits_of_every_material(material, shape):
    assert_witnessed(f"spheroid-scattering {material} c=2 axis_ratio=2 shape={shape} {WAVE}", 20)


SMALL = "c=0.3 axis_ratio=2"
CROSSED = "m=-1 n=2 n_incident=3 wave=electric wave_incident=magnetic"
LINES = [
    f"spheroid-t-matrix {GLASS} {SMALL} {CROSSED}",
    f"spheroid-field {GLASS} {SMALL} theta=70deg phi=40deg",
    f"spheroid-t-matrix {LOSSY} {SMALL} shape=oblate m=2 n=2 n_incident=4",
    f"spheroid-average boundary=soft {SMALL}",
    f"spheroid-field {GLASS} {SMALL} {WAVE} kr=0.1 polarization=e",
    f"spheroid-field {LOSSY} {SMALL} {WAVE} kr=0 part=scattered",
    f"spheroid-field {GLASS} {SMALL} {WAVE} kr=3 shape=oblate",
    f"spheroid-field boundary=conductor {SMALL} {WAVE}",
    f"spheroid-scattering {GLASS} {SMALL} {WAVE}",
    f"spheroid-average {GLASS} {SMALL} shape=oblate",
    f"spheroid-t-matrix boundary=conductor {SMALL} m=1 n=2 n_incident=1 wave=magnetic "
    "wave_incident=electric",
    f"spheroid-coefficient {GLASS} {SMALL} m=1 n=2 incidence=40deg polarization=e",
    f"spheroid-coefficient {LOSSY} {SMALL} m=1 n=1 incident_n=3",
]
EVERY_KIND = [
    pytest.param(x, marks=[pytest.mark.slow] * (i not in (2, 3))) for i, x in enumerate(LINES)
]


@pytest.mark.parametrize("line", EVERY_KIND)
def test_every_kind_of_output(line):
    assert_witnessed(line, 16)


@pytest.mark.parametrize("line", EVERY_KIND)
def test_without_arb_the_ring_sources_serve(line, monkeypatch):
    monkeypatch.setattr(witness, "has_extra", lambda _: False)
    assert_witnessed(line, 4, "ring sources", wrong_digit=3)


@pytest.mark.slow
@pytest.mark.parametrize("kr", ["0.25", "0.24" + "9" * 20, "0.25" + "0" * 20 + "1"])
@pytest.mark.parametrize("has_arb", [True, False])
def test_a_point_keeps_its_side_of_a_dielectrics_surface(kr, has_arb, monkeypatch):
    monkeypatch.setattr(witness, "has_extra", lambda _: has_arb)
    line = f"spheroid-field {GLASS} c=0.2 axis_ratio=5/3 shape=oblate theta=90deg kr={kr}"
    assert hiprec.cross_check(evaluate(line, 4), seconds=2).confirmed_digits == 4


def test_an_entry_that_symmetry_forbids_is_contradicted():
    zero = evaluate(f"spheroid-t-matrix boundary=hard {SMALL} m=0 n=1 n_incident=2", 5)
    assert zero.t == 0 and hiprec.cross_check(zero).witness == "null-field method"
    wrong = replace(zero, decimals={"t": ComplexDecimal(Decimal("1.2345e-30"), Decimal(0))})
    with pytest.raises(hiprec.Contradicted, match="finds t = 0"):
        hiprec.cross_check(wrong)


def test_ring_sources_take_a_point_among_the_foci():
    line = "spheroid-field boundary=hard c=1 axis_ratio=2 kr=0.8 theta=80deg"
    assert_witnessed(line, 4, "ring sources")


@pytest.mark.parametrize("promised", [5, 20], ids=["rings first", "null field first"])
def test_the_second_method_has_only_the_time_that_is_left(promised, monkeypatch):
    budgets = []

    def refuse(seconds):
        budgets.append(seconds)
        raise NoWitness("not here")

    monkeypatch.setattr(witness, "time", SimpleNamespace(process_time=lambda: 45 * len(budgets)))
    monkeypatch.setattr(witness, "affordable_digits", lambda *_: promised)
    monkeypatch.setattr(witness, "converged", lambda *arguments: refuse(arguments[-1]))
    monkeypatch.setattr(witness.full_wave, "scatterer_for", lambda asked, _: refuse(asked.seconds))
    with pytest.raises(NoWitness, match="not here"):
        hiprec.cross_check(evaluate(f"spheroid-scattering boundary=soft {SMALL}", 12), seconds=60)
    assert budgets == [60, 15]


def test_a_formula_is_not_rounded_to_fewer_digits_than_are_checked():
    line = "spheroid-t-matrix boundary=soft c={1/pi^4} axis_ratio={sqrt(2)} m=0 n=0 n_incident=0"
    assert hiprec.cross_check(evaluate(line, 70)).confirmed_digits == 70


def test_a_reports_truncation_is_no_fault():
    result = evaluate("spheroid-scattering boundary=conductor c=2 axis_ratio=10 terms=3", 9)
    checked = hiprec.cross_check(result)
    assert checked.witness == "null-field method (converged, unlike this truncation)"


@pytest.mark.parametrize(("wave", "output"), [("electric", "a"), ("magnetic", "b")])
def test_a_body_that_is_almost_a_sphere_has_mies_coefficients(wave, output):
    body = SpheroidalBody(4 + Fraction(1, 10**13), Fraction(4), material_of("dielectric", 2))
    t = converged(body, t_matrix.t_entry(2, 3, 3, wave, wave), ["t"], 14, 60)["t"].value
    mie = hiprec.sphere_coefficient(boundary="dielectric", refractive_index=2, ka=2, n=3, digits=15)
    assert abs(t / getattr(mie, output) + 1) < 1e-12


NEEDLE = SpheroidalBody(Fraction(4), Fraction(1, 25), CONDUCTOR)
SIDEWAYS = fields.far_field(NEEDLE, PlaneWave(RIGHT), from_degrees(Fraction(70)), RIGHT)


@pytest.mark.parametrize("fewer", ["top", "nodes", "bits"])
def test_the_error_reveals_a_size_that_is_too_small(fewer, monkeypatch):
    """The rules for the sizes are empirical, so the error may not rest on them."""
    entry, sound = t_matrix.t_entry(1, 1, 1, "electric", "electric"), convergence._truncation
    truth = converged(NEEDLE, entry, [], 16, 60)["t"].value
    shortage = {"top": 9, "nodes": 11, "bits": 70}[fewer]

    def starved(body, observable, grade, below=None):
        truncation = sound(body, observable, grade)
        sizes = truncation.sizes._replace(**{fewer: getattr(truncation.sizes, fewer) - shortage})
        return truncation._replace(sizes=sizes)

    monkeypatch.setattr(convergence, "_truncation", starved)
    monkeypatch.setattr(convergence, "_PAIRS", 1)
    value, error = converged(NEEDLE, entry, [], 10, 60)["t"]
    assert abs(value / truth - 1) < error / abs(truth)
    assert error / abs(truth) > 1e-9


@pytest.mark.slow
def test_a_resonance_that_a_few_digits_would_miss_is_found():
    """Order 9 is on a peak that is 1e-24 wide; beside it the amplitude is -0.27 + 0.10i."""
    size = Fraction("0.29084463299475838245313536298747") ** 2 / 3
    body = SpheroidalBody(size, 4 * size, material_of("fluid", None, 1, Fraction(1, 40)))
    echo = fields.far_field(body, PlaneWave(RIGHT, None), RIGHT, from_degrees(Fraction(0)))
    assert abs(converged(body, echo, ["amplitude"], 4, 60)["amplitude"].value) > 6


def test_truncations_that_do_not_agree_are_refused():
    wandering = convergence.Observable(lambda solver, _: {"x": arb(solver.sizes.top)}, order=1)
    with pytest.raises(NoWitness, match="does not converge"):
        converged(NEEDLE, wandering, ["x"], 5, 60)


def test_less_time_gives_fewer_digits_and_then_a_refusal():
    held = [convergence.affordable_digits(NEEDLE, SIDEWAYS, 50, seconds) for seconds in (1, 5, 1e4)]
    assert 0 < held[0] < held[1] < held[2] == 50
    with pytest.raises(NoWitness, match="too large or too thin"):
        converged(NEEDLE, SIDEWAYS, [], 50, 1e-3)
    with pytest.raises(NoWitness, match="too large or too thin"):
        converged(NEEDLE._replace(axial_squared=Fraction(10**6)), SIDEWAYS, [], 5, 1e9)
