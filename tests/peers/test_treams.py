import cmath
import math
from itertools import product

import pytest

import hiprec
from tests.peers.asking import ask
from tests.support import approx

pytestmark = pytest.mark.slow
# ka, and from the outside in the inner radii over a and the indices.
SPHERES = [
    (3, [0.5], ["1.5", "2+1j"]),
    (0.25, [0.875], ["0.2+3j", "1.45"]),
    (8, [0.9, 0.6, 0.3], ["1.33", "1.6+0.02j", "1", "2.5+0.5j"]),
    (5, [k / 16 for k in range(15, 0, -1)], ["1.4", "2.1+0.01j"] * 8),
]


def test_layered_spheres():
    questions = [
        {"radii": [ka * each for each in (1, *ratios)], "indices": indices, "degree": 22}
        for ka, ratios, indices in SPHERES
    ]
    for (ka, ratios, indices), theirs in zip(SPHERES, ask("treams_sphere", questions), strict=True):
        body = {"ka": ka, "refractive_index": indices[0], "core_ratio": hiprec.Layers(ratios)}
        body |= {"core_refractive_index": hiprec.Layers(indices[1:]), "digits": 16}
        result, area = hiprec.sphere_optics(**body), math.pi * ka**2
        ours = {"extinction": result.q_ext * area, "scattering": result.q_sca * area}
        for n in (1, 2, 3):
            wave = hiprec.sphere_coefficient(boundary="dielectric", n=n, **body)
            ours |= {f"a{n}": wave.a, f"b{n}": wave.b}
        assert theirs == approx({name: complex(value) for name, value in ours.items()}, 1e-11)


KINDS = {"magnetic": 0, "electric": 1}
DEGREE = 7


def t_matrix(body):
    """Each entry that the mirror plane allows, for the degrees to DEGREE."""
    waves = list(product(range(1, DEGREE + 1), KINDS))
    for m, (n, kind), (n0, kind0) in product(range(-DEGREE, DEGREE + 1), waves, waves):
        if abs(m) <= min(n, n0) and (n + n0 + (kind != kind0)) % 2 == 0:
            entry = {"m": m, "n": n, "wave": kind, "n_incident": n0, "wave_incident": kind0}
            t = hiprec.spheroid_t_matrix(**body, **entry).t
            yield m, n, KINDS[kind], n0, KINDS[kind0], repr(complex(t))


@pytest.mark.parametrize(
    "body",
    [
        {"boundary": "dielectric", "refractive_index": "1.5+0.25j", "shape": "prolate"},
        {"boundary": "conductor", "shape": "oblate"},
    ],
)
def test_treams_finds_a_spheroids_field_and_averages_from_our_t_matrix(body):
    """treams has no spheroid, but this holds only if every phase is that of its parity basis."""
    body = body | {"c": "0.6", "axis_ratio": 2, "digits": 10}
    place = {"incidence": 0.9, "theta": 2.0, "phi": 0.7}
    question = {"entries": list(t_matrix(body)), "degree": DEGREE, "r": 12, **place}
    answers = ask("treams_scattered", [question | {"polarization": each} for each in "eh"])
    angles = {name: f"{angle}rad" for name, angle in place.items()}
    (s, c), turn = (math.sin(2.0), math.cos(2.0)), cmath.exp(0.7j)
    for polarization, theirs in zip("eh", answers, strict=True):
        field = hiprec.spheroid_field(
            **body, **angles, kr=12, polarization=polarization, part="scattered"
        )
        outward = theirs["x"] * turn.real + theirs["y"] * turn.imag
        e_r, e_theta = outward * s + theirs["z"] * c, outward * c - theirs["z"] * s
        e_phi = theirs["y"] * turn.real - theirs["x"] * turn.imag
        ours = [complex(each) for each in (field.e_r, field.e_theta, field.e_phi)]
        assert [e_r, e_theta, e_phi] == approx(ours, 1e-8)
    average, a_squared = hiprec.spheroid_average(**body), 0.6**2 / (1 - 1 / 2**2)
    assert theirs["extinction"] == approx(float(average.extinction_over_a2) * a_squared, 1e-8)
    assert theirs["scattering"] == approx(float(average.total_sigma_over_a2) * a_squared, 1e-8)
