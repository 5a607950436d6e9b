from fractions import Fraction

import pytest

import hiprec
from tests.peers.asking import ask
from tests.support import approx

pytestmark = pytest.mark.slow
FREQUENCIES = (12, 38, 70, 120, 200, 333, 400)
SYMBOLS = {"tungsten-carbide": "WC", "copper": "Cu"}
SHELL = "spherical fluid shell with"
# echoSMs' name for a target, and the kinds of its layers.
TARGETS = {
    "fixed rigid sphere": ("hard",),
    "pressure release sphere": ("soft",),
    "gas filled sphere": ("fluid",),
    "weakly scattering sphere": ("fluid",),
    f"{SHELL} pressure release interior": ("fluid", "soft"),
    f"{SHELL} gas interior": ("fluid", "fluid"),
    f"{SHELL} weakly scattering interior": ("fluid", "fluid"),
    "WC38.1 calibration sphere": ("elastic",),
}


def our_ts(kinds, theirs):
    given = {name: Fraction(str(value.real)) for name, value in theirs.items()}
    inputs = {"boundary": kinds[0], "radius": f"{given['a']}m", "frequency": f"{given['f']}Hz"}
    layers = {"": "target"}
    if kinds[1:]:
        inputs |= {"core": kinds[1], "core_ratio": 1 - given["shell_thickness"] / given["a"]}
        layers = {"": "shell", "core_": "target"}
    ratios = {"rho": "density", "c": "speed", "longitudinal_c": "speed", "transverse_c": "shear"}
    for prefix, layer in layers.items():
        for key, ratio in ratios.items():
            if value := given.get(f"{layer}_{key}"):
                outside = given["medium_rho" if key == "rho" else "medium_c"]
                inputs[f"{prefix}{ratio}_ratio"] = value / outside
    speed = f"{given['medium_c']}m/s"
    return float(hiprec.sphere_scattering(**inputs, speed=speed, digits=15).ts_db)


@pytest.mark.parametrize("name", TARGETS)
def test_reference_spheres(name):
    for theirs in ask("echosms_target", [{"name": name, "f": 1000 * f} for f in FREQUENCIES]):
        assert theirs["ts"].real == approx(our_ts(TARGETS[name], theirs), abs=1e-8)


def test_calibration_spheres():
    table = hiprec.regenerate(
        "calibration-spheres", water_density="1026.8", water_speed="1477.3", digits=12
    )
    questions = [
        {
            "name": f"{SYMBOLS[row['material']]}{float(row['diameter_mm']):g} calibration sphere",
            "f": 1000 * float(row["frequency_khz"]),
        }
        for row in table
    ]
    # Its catalog gives the 21 mm sphere the radius of one of 30 mm.
    for question in questions:
        question |= {"a": 0.0105} if question["name"].startswith("WC21") else {}
    theirs = [answer["ts"].real for answer in ask("echosms_target", questions)]
    assert theirs == approx([float(each) for each in table["ts_db"]], abs=1e-8)


def test_its_21_mm_sphere_is_one_of_30_mm():
    (theirs,) = ask("echosms_target", [{"name": "WC21 calibration sphere", "f": 38000}])
    assert theirs["a"] == 0.015, "mended: update docs/findings/peers.md"
    assert theirs["ts"].real == approx(our_ts(("elastic",), theirs), abs=1e-8)
