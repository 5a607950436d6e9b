"""The witness: sources on rings inside the body, which share no expansion with the modes."""

import math
from functools import cache

import numpy as np

from hiprec._scattering.material import material_of
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.scatterer import Scatterer


@cache
def rings(boundary, degrees, kb, digits):
    body = bodies.capped_cone(math.radians(degrees), float(kb))
    return Scatterer(body, material_of(boundary), digits=digits)


def polarizations(boundary):
    return "he" if boundary == "conductor" else "h"


def misfit(values, witnessed):
    ours = np.array([complex(value) for value in values])
    return np.linalg.norm(ours - witnessed.value) / np.linalg.norm(ours)
