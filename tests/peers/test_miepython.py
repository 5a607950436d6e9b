import itertools

import pytest

import hiprec
from tests.peers.asking import ask
from tests.support import approx

pytestmark = pytest.mark.slow
INDICES = ["0.75", "1.33+1e-5j", "1.5", "1.5+1j", "10+10j"]


def worst_errors(sizes, degrees):
    """By output, the largest relative error of miepython."""
    points = list(itertools.product(sizes, INDICES, degrees))
    answers = ask("miepython_sphere", [{"x": x, "m": m, "degrees": d} for x, m, d in points])
    worst = {}
    for (x, m, angle), answer in zip(points, answers, strict=True):
        ours = hiprec.sphere_optics(x, m, scattering_angle=f"{angle}deg", digits=17)
        for name, value in answer.items():
            error = abs(value / complex(getattr(ours, name)) - 1)
            worst[name] = max(worst.get(name, 0), error)
    return worst


def test_homogeneous_spheres():
    """Its series ends at Wiscombe's degree, which is enough for sums of squares only."""
    worst = worst_errors([0.2, 1, 5.2, 30, 100, 1000], [0, 30, 90, 140, 180])
    assert max(worst["q_sca"], worst["asymmetry"]) < 1e-12
    assert worst["q_ext"] < 1e-9
    assert max(worst["s1"], worst["s2"], worst["q_back"]) < 1e-5


def test_small_spheres():
    """Its efficiencies come from a few terms in x there."""
    worst = worst_errors([1e-6, 1e-3, 0.02, 0.06, 0.099], [0, 30, 140, 180])
    assert max(worst["s1"], worst["s2"]) < 1e-9
    assert max(worst.values()) < 1e-5


@pytest.mark.parametrize(("x", "m"), [(0.9, "0.1"), (9, "0.01"), (50, "0.0015+0.001j")])
def test_its_amplitude_confirms_our_extinction_where_its_own_is_wrong(x, m):
    (theirs,) = ask("miepython_sphere", [{"x": x, "m": m, "degrees": 0}])
    ours = float(hiprec.certify(hiprec.sphere_optics(x, m, digits=15)).q_ext)
    assert 4 * theirs["s1"].real / x**2 == approx(ours, 1e-9)
    assert theirs["q_ext"] != approx(ours, 1e-3), "mended: update docs/findings/peers.md"


def test_it_takes_an_imaginary_index_for_a_conductor():
    theirs, beside = ask(
        "miepython_sphere", [{"x": 1, "m": m, "degrees": 0} for m in ("3j", "1e-12+3j")]
    )
    conductor = hiprec.sphere_scattering("conductor", 1).extinction_over_pi_a2
    assert theirs["q_ext"] == approx(float(conductor), 1e-9)
    assert beside["q_ext"] == approx(float(hiprec.sphere_optics(1, "3j").q_ext), 1e-9)
