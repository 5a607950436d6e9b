"""A cone of 90° is a plane, before which the damped series must give the source's image."""

import math

import numpy as np
import pytest

from hiprec._scattering.material import CONDUCTOR
from hiprec._witnesses.damped_series import Illumination, damped_series

THETA, PHI, INCIDENCE, KR = 1.1, 0.7, 0.6, 0.5


def axes(theta, phi):
    s, c, x, y = math.sin(theta), math.cos(theta), math.cos(phi), math.sin(phi)
    return np.array([[s * x, s * y, c], [c * x, c * y, -s], [-y, x, 0]])


def image(source, moment, source_kr):
    """The mirrored dipole's own field and its curl, in Cartesian parts."""
    mirror, (place, *_) = np.array([1, 1, -1]), axes(INCIDENCE, 0)
    p = mirror * axes(INCIDENCE, 0)[moment] * (1 if source == "magnetic" else -1)
    point = KR * axes(THETA, PHI)[0]
    if source_kr == math.inf:
        n, inverse = -mirror * place, 0
        wave = np.exp(1j * n @ point)
    else:
        offset = point - source_kr * mirror * place
        inverse = 1 / np.linalg.norm(offset)
        n, wave = offset * inverse, np.exp(1j / inverse) * inverse
    own = np.cross(np.cross(n, p), n) + (3 * n * (n @ p) - p) * (inverse**2 - 1j * inverse)
    return wave * own, wave * (1 + 1j * inverse) * np.cross(n, p)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("source", "moment", "source_kr"),
    [("electric", 0, 9), ("electric", 2, 9), ("magnetic", 1, 9), ("electric", 1, math.inf)],
)
def test_a_dipole_or_a_plane_wave_before_a_conducting_plane(source, moment, source_kr):
    name = ("r", "theta", "phi")[moment]
    case = Illumination(CONDUCTOR, source, name, math.pi / 2, source_kr, INCIDENCE, KR, THETA, PHI)
    value, error = damped_series(case, True, 5, 60)
    own, other = (axes(THETA, PHI) @ each for each in image(source, moment, source_kr))
    expected = np.concatenate([own, other] if source == "electric" else [-other, own])
    assert abs(value - expected).max() <= error < 1e-5 * abs(expected).max()
