import math

import numpy as np
import pytest

import hiprec
from hiprec._scattering.material import HARD, SOFT
from hiprec._witnesses.cap_modes import basis_size, cap_modes
from hiprec._witnesses.damped_series import Illumination, damped_series
from hiprec._witnesses.measured import NoWitness


@pytest.mark.parametrize("order", [0, 1, 6])
@pytest.mark.parametrize("condition", ["dirichlet", "neumann"])
def test_the_modes_are_the_cones(condition, order):
    theta0 = math.radians(165)
    degrees, values = cap_modes(order, theta0, basis_size(theta0, 20, 14), [1.0])[condition]
    mode = hiprec.cone_mode(boundary=condition, order=order, theta0="165deg", index=4, digits=16)
    p = hiprec.ferrers_p(degree=mode.text("degree"), order=order, theta="1rad").p
    assert abs(degrees[-4] / mode.degree - 1) < 1e-12
    assert abs(values[0, 0, -4] ** 2 * mode.norm / p**2 - 1) < 1e-10


def test_a_plane_gives_the_image_of_a_source_at_the_points_own_radius():
    case = Illumination(SOFT, "", "", math.pi / 2, 1.5, 0.0, 1.5, 1.2, 0.0)
    distance = 3 * math.cos(0.6)
    value, error = damped_series(case, True, 8, 60)
    assert abs(value[0] + np.exp(1j * distance) / distance) <= error < 1e-8


def test_a_direction_beside_the_reflected_rays_is_refused():
    with pytest.raises(NoWitness, match="too long"):
        damped_series(
            Illumination(HARD, "", "", 2.4, math.inf, 0, math.inf, 1.658, 0), False, 8, 60
        )
