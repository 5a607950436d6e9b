"""Lists with an entry for each layer: how they are written, refused, stored and drawn."""

import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import hiprec
from hiprec._catalog.families.sphere.terms import sphere_at, sphere_of
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.sampling import Sampler
from hiprec._scattering.material import material_of
from hiprec.testing import cases_at
from tests.soundness import result_at

GLASS = {"boundary": "dielectric", "ka": 1, "n": 1, "refractive_index": "1.5", "digits": 8}
LISTS = {"core_ratio": "0.75;0.5", "core_refractive_index": "2+0.125j;1"}
LIGHT = "boundary=dielectric refractive_index=1.5"
SOUND = "boundary=fluid density_ratio=2 speed_ratio=2"
SOLID = "boundary=elastic density_ratio=2 speed_ratio=2"
CORE = "core_density_ratio=1 core_speed_ratio=1"


@pytest.mark.parametrize(
    "ratios", [" 3/4 ; {1/2}", hiprec.Layers([0.75, "1/2"]), hiprec.Layers(np.array([0.75, 0.5]))]
)
def test_spelling_decides_nothing(ratios):
    expected = hiprec.sphere_coefficient(**GLASS, **LISTS)
    assert hiprec.sphere_coefficient(**GLASS, **LISTS | {"core_ratio": ratios}) == expected


def test_a_plain_list_is_many_spheres_in_a_call_and_many_layers_in_a_point():
    one = hiprec.sphere_coefficient(**GLASS, **LISTS)
    ratios = ["0.9;0.1", hiprec.Layers([0.75, 0.5])]
    assert hiprec.sphere_coefficient(**GLASS, **LISTS | {"core_ratio": ratios})[1] == one
    point = GLASS | LISTS | {"core_ratio": [0.75, 0.5]}
    assert find_quantity("sphere-coefficient").evaluate(**point) == one


def test_a_solver_under_test_gets_tuples_of_doubles():
    point = {name: value for name, value in GLASS.items() if name != "digits"} | LISTS
    (case,) = cases_at("sphere-coefficient", [point])
    assert case.floats["core_refractive_index"] == (2 + 0.125j, 1.0)


def test_radii_with_units_give_the_ratios():
    point = f"{LIGHT} wavelength=1m radius=2cm core_radius=15mm;0.01m core_refractive_index=2;3 n=1"
    ratios = result_at("sphere-coefficient", point).inputs["core_ratio"]
    assert ratios.values == (Fraction(3, 4), Fraction(1, 2))


@pytest.mark.parametrize(
    ("point", "message"),
    [
        (f"{LIGHT} core_ratio=0.5;0.8 core_refractive_index=2;3", "out of order"),
        (f"{LIGHT} core_ratio=0.5;0.5 core_refractive_index=2;3", "out of order"),
        (f"{LIGHT} core_ratio=0.8;1 core_refractive_index=2;3", "entry 2 of core_ratio"),
        (f"{LIGHT} core_ratio=0.8; core_refractive_index=2", "an entry is empty"),
        (f"{LIGHT} core_ratio=0.8;0.5 core_refractive_index=2", "needs 2 entries, not 1"),
        (f"{LIGHT} core_ratio=0.8", "core_refractive_index needs 1 entry"),
        (f"{LIGHT} core_ratio=0.8 core_refractive_index=2-1j", r"give n \+ kj"),
        (f"{LIGHT} core_ratio=0.8 core=conductor core_refractive_index=2", "no inner layer is"),
        (f"{LIGHT} core_ratio=0.8 core=dielectric;conductor", "core has 2 entries"),
        (f"{LIGHT} core_ratio=0.8;0.5 core=conductor;dielectric", "must be the innermost"),
        (f"{LIGHT} core_ratio=0.8 core=hard", "does not suit an electromagnetic wave"),
        (f"{LIGHT} core_refractive_index=2", "needs core_ratio"),
        (f"{LIGHT} core=conductor core_ratio=0.8 kr=0.5", "inside the conductor core"),
        (f"{LIGHT} core_ratio={';'.join(f'1/{k}' for k in range(2, 102))}", "may have 100 layers"),
        (f"{LIGHT};2 core_ratio=0.5", "one value, not a list; .* core_refractive_index"),
        (f"{LIGHT} core_ratio=0.5 core_refractive_index=2 core_shear_ratio=0", "no inner layer is"),
        ("boundary=conductor core_ratio=0.5", "must be the innermost"),
        (f"{SOUND} core_ratio=0.8 core=conductor", "does not suit sound"),
        (f"{SOUND} shear_ratio=1", "boundary=fluid has no shear_ratio"),
        (f"{SOUND} core_ratio=0.8 {CORE} core_shear_ratio=0.5", "1 is a fluid, so its"),
        (f"{SOUND} core_ratio=0.8 {CORE} core=elastic core_shear_ratio=0.9", "layer 1: no solid"),
        (f"{SOUND} core_ratio=0.8 {CORE} core=elastic core_shear_ratio=0", "give fluid in core"),
        (f"{SOUND} core_ratio=0.8 {CORE} core=elastic core_shear_ratio=1e-9", "at least 1e-3"),
        (f"{SOLID} shear_ratio={{sqrt(3)+1e-9}}", "bulk modulus"),
        (f"{SOLID} shear_ratio=0.5-0.6j", "shear modulus"),
        (f"{SOLID} shear_ratio=0.5+0.1j", "negative imaginary part"),
        (SOLID, "needs .* shear_ratio"),
    ],
)
def test_bad_layers_are_refused_with_the_cause(point, message):
    with pytest.raises(hiprec.InputError, match=message):
        result_at("sphere-field", f"ka=1 {point}" + " kr=2" * ("kr=" not in point))


def test_a_core_larger_than_the_sphere_is_refused():
    with pytest.raises(hiprec.InputError, match="must be less than radius"):
        result_at("sphere-scattering", f"{LIGHT} wavelength=1m radius=1cm core_radius=10mm")


def test_no_input_of_a_material_is_dropped_in_silence():
    with pytest.raises(TypeError, match="core_index"):
        sphere_of(Fraction(1), "hard", core_index=2)
    with pytest.raises(TypeError, match="no one material"):
        material_of("hard", core_ratio=Fraction(1, 2))


def test_random_spheres_are_often_layered_elastic_and_lossy():
    quantity, chance = find_quantity("sphere-scattering"), random.Random(0)
    sampler = Sampler(quantity, chance.randrange, complex_points=True, implicit=True)
    counts = Counter()
    for sphere in (sphere_at(quantity.read(sampler.point())) for _ in range(60)):
        layered, lossy = len(sphere.layers) > 1, not sphere.is_lossless
        counts.update(layered=layered, elastic=sphere.has_solid, lossy=lossy)
    assert min(counts.values()) >= 18
