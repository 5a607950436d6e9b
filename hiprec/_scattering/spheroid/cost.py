"""About how long a spheroid takes. That decides what is said and shared out, never a digit.

The constants are empirical, and good to a factor of two or three.
"""

import math
from typing import Literal

from hiprec._context import context
from hiprec._exact.angle import Angle
from hiprec._scattering.material import Material
from hiprec._scattering.plane_wave import is_axial
from hiprec._scattering.spherical_waves import wave_count
from hiprec._scattering.spheroid.geometry import Spheroid

type Orders = Literal["one", "all"]

_TERM_SECONDS = 5.5e-6  # For one term of a wave's series, on a hard or soft body.
_DOUBLING_BITS = 4000  # Numbers this long double that.
_INCIDENCES_PER_BUILD = 12  # So many further incidences cost as much as the first.


def orders_of(incidence: Angle) -> Orders:
    """The azimuthal orders that a plane wave has."""
    return "one" if is_axial(incidence) else "all"


def run_seconds(
    body: Spheroid,
    material: Material,
    bits: int,
    near: bool,
    orders: Orders,
    every_incidence: bool = False,
) -> float:
    """The CPU time of one run at this precision."""
    ctx, width = context(bits), math.sqrt(body.equator_squared)
    radius = (math.sqrt(body.polar_squared) + width) / 2 * max(1, abs(complex(material.index)))
    degrees = wave_count(ctx, radius, near)
    if orders == "all":
        count = min(degrees, wave_count(ctx, width, near))
        waves = count * (degrees - count / 2)
    elif material.is_electromagnetic:  # It has several bases, and no neighbour to share them with.
        waves = degrees * (3 if material.is_penetrable else 2)
    else:
        waves = degrees
    weight = (2.7 if material.is_penetrable else 1) * (1.7 if material.is_electromagnetic else 1)
    weight *= (1.8 if material.is_lossy else 1) * (1.5 if body.sign < 0 else 1)
    weight *= 1 + degrees / _INCIDENCES_PER_BUILD if every_incidence else 1
    terms = degrees + float(body.c) + bits
    return _TERM_SECONDS * weight * waves * terms * (1 + bits / _DOUBLING_BITS)
